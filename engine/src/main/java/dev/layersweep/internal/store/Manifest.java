package dev.layersweep.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What layersweep last wrote to an output folder, and from which journals. A lost or damaged line costs no more than a
 * file set aside without need.
 */
final class Manifest {
    private static final String NAME = "manifest.txt";

    /** No part of a name starts with a dot, so that none leads out of the folder. */
    private static final Pattern LINE = Pattern.compile(
            "(journal|results|report)\t(\\d{1,18})\t([0-9a-f]{1,8})\t((?:\\w[^/\\\\:\\p{Cntrl}]*/?)++)");

    /** The files of one kind are replaced together. */
    enum Kind {
        JOURNAL,
        RESULTS,
        REPORT
    }

    private final Path file;
    private final Map<Kind, Map<String, Fingerprint>> files = new EnumMap<>(Kind.class);

    /** Empty where there is none yet. */
    Manifest(Path recordsDirectory) {
        file = recordsDirectory.resolve(NAME);
        text(file).lines().map(LINE::matcher).filter(Matcher::matches).forEach(line -> {
            Fingerprint print = new Fingerprint(Long.parseLong(line.group(2)), Long.parseLong(line.group(3), 16));
            of(Kind.valueOf(line.group(1).toUpperCase(Locale.ROOT))).put(line.group(4), print);
        });
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (NoSuchFileException absent) {
            return "";
        } catch (IOException failure) {
            throw new StorageFailure("cannot read " + file, failure);
        }
    }

    /** By the path from the output folder, with slashes. Changes to the map are changes to the manifest. */
    Map<String, Fingerprint> of(Kind kind) {
        return files.computeIfAbsent(kind, none -> new TreeMap<>());
    }

    void save() {
        StringBuilder text = new StringBuilder();
        files.forEach((kind, prints) -> prints.forEach((name, print) -> text.append(String.join(
                "\t",
                kind.name().toLowerCase(Locale.ROOT),
                Long.toString(print.length()),
                Long.toHexString(print.checksum()),
                name + "\n"))));
        AtomicFile.writeDurably(file, out -> out.write(text.toString().getBytes(UTF_8)));
    }
}
