package dev.layersweep.internal.sweep.file;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Sweep;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A sweep file that has been read and checked in full. Every fault is a {@link BadInput} that gives file and line.
 *
 * @param text the file as it was saved
 * @param casesFiles the same of each file that a {@code cases} key names, by the key's value
 * @param notes what is allowed but may not be meant, for the user to see
 */
public record SweepFile(Sweep sweep, byte[] text, Map<String, byte[]> casesFiles, List<String> notes) {
    public static final int MAX_BYTES = 1 << 20;
    static final int MAX_CASES_FILE_BYTES = 256 << 20;
    /** A {@code cases} path counts from the folder of the sweep file. */
    public static SweepFile read(Path path) {
        byte[] text;
        try {
            text = bytes(path, MAX_BYTES);
        } catch (UncheckedIOException unreadable) {
            throw new BadInput("cannot read the sweep file " + unreadable.getMessage(), unreadable);
        }
        return read(path.toString(), text, written -> bytes(beside(path, written), MAX_CASES_FILE_BYTES));
    }

    /**
     * Reads a sweep from copies of its files.
     *
     * @param name what messages call the file
     * @param casesFiles from the value of a {@code cases} key to the bytes; may throw an {@link UncheckedIOException}
     */
    public static SweepFile read(String name, byte[] text, Function<String, byte[]> casesFiles) {
        return read(name, text, casesFiles, UnaryOperator.identity());
    }

    /** The same, with each method changed once its defaults are set: an earlier release may have had others. */
    public static SweepFile read(
            String name, byte[] text, Function<String, byte[]> casesFiles, UnaryOperator<Method> migration) {
        Map<String, byte[]> fetched = new LinkedHashMap<>();
        SweepReader reader = new SweepReader(written -> fetched.computeIfAbsent(written, casesFiles), migration);
        Sweep sweep = reader.read(name, text);
        return new SweepFile(sweep, text, Collections.unmodifiableMap(fetched), reader.notes());
    }

    private static Path beside(Path sweepFile, String written) {
        try {
            Path path = sweepFile.resolveSibling(written);
            return Files.exists(path) ? path : sweepFile.resolveSibling(written.replace('\\', '/'));
        } catch (InvalidPathException invalid) {
            throw new UncheckedIOException(written + ": " + invalid.getReason(), new IOException(invalid));
        }
    }

    private static byte[] bytes(Path path, int limit) {
        try (InputStream in = Files.newInputStream(path)) {
            // A pipe has no size, so the limit also bounds what is read.
            if (Files.size(path) <= limit) {
                byte[] bytes = in.readNBytes(limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
            }
            String advice = limit == MAX_BYTES ? "; put long lists of cases in a CSV file" : "";
            throw new IOException("it is above the limit of " + (limit >> 20) + " MiB" + advice);
        } catch (NoSuchFileException missing) {
            throw new UncheckedIOException(path + ": there is no such file", missing);
        } catch (AccessDeniedException denied) {
            throw new UncheckedIOException(path + ": permission denied", denied);
        } catch (IOException failure) {
            throw new UncheckedIOException(path + ": " + failure.getMessage(), failure);
        }
    }
}
