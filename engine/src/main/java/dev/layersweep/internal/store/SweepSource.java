package dev.layersweep.internal.store;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.file.SweepFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;

/** A sweep with the very bytes that it was read from, so that an output folder can keep them. */
public final class SweepSource {
    static final String NAME = "sweep.toml";

    private final SweepFile file;

    /** The bytes of each file by the name of its copy. The sweep file comes last. */
    private final Map<String, byte[]> copies = new LinkedHashMap<>();

    private SweepSource(SweepFile file) {
        this.file = file;
        file.casesFiles().forEach((name, bytes) -> copies.put(copyName(name), bytes));
        copies.put(NAME, file.text());
    }

    /** Reads a sweep file, or the copy that an output folder keeps. */
    public static SweepSource read(Path fileOrFolder) {
        return Files.isDirectory(fileOrFolder)
                ? OutputFolder.at(fileOrFolder).source()
                : new SweepSource(SweepFile.read(fileOrFolder));
    }

    static SweepSource readCopy(Path directory) {
        Path copy = directory.resolve(NAME);
        try {
            return new SweepSource(SweepFile.read(
                    copy.toString(), Files.readAllBytes(copy), name -> cases(directory.resolve(copyName(name)))));
        } catch (IOException failure) {
            throw new StorageFailure("cannot read " + copy, failure);
        }
    }

    /** The sweep's reader says what it was trying to do, so a failure names only the file. */
    private static byte[] cases(Path copy) {
        try {
            return Files.readAllBytes(copy);
        } catch (IOException failure) {
            throw new StorageFailure(copy.toString(), failure);
        }
    }

    /** A list of cases may lie anywhere, and two may share a name; so its copy is named after its whole path. */
    private static String copyName(String casesFile) {
        CRC32C checksum = new CRC32C();
        checksum.update(casesFile.getBytes(StandardCharsets.UTF_8));
        return "cases-" + Long.toHexString(checksum.getValue()) + ".csv";
    }

    public Sweep sweep() {
        return file.sweep();
    }

    /** The sweep with each method changed once its defaults are set. */
    Sweep sweep(UnaryOperator<Method> migration) {
        return SweepFile.read(
                        NAME,
                        file.text(),
                        name -> Objects.requireNonNull(file.casesFiles().get(name)),
                        migration)
                .sweep();
    }

    /** Harmless oddities of the file, for the user. */
    public List<String> notes() {
        return file.notes();
    }

    boolean isCopiedIn(Path directory) {
        try {
            for (Map.Entry<String, byte[]> copy : copies.entrySet()) {
                if (!Arrays.equals(copy.getValue(), Files.readAllBytes(directory.resolve(copy.getKey())))) {
                    return false;
                }
            }
            return true;
        } catch (IOException missing) {
            return false;
        }
    }

    void copyTo(Path directory) {
        copies.forEach((name, bytes) -> AtomicFile.writeDurably(directory.resolve(name), out -> out.write(bytes)));
    }
}
