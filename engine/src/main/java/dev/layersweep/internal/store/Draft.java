package dev.layersweep.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A hidden directory in an output folder, where new files wait until all are complete. */
final class Draft implements AutoCloseable {
    private static final String SUFFIX = ".drafts";

    private final Path folder;
    private final Path path;

    Draft(Path folder) {
        this.folder = folder;
        this.path = folder.resolve("." + Provenance.uniqueName() + SUFFIX);
        try {
            Files.createDirectory(path);
        } catch (IOException failure) {
            throw new StorageFailure("cannot write to " + folder, failure);
        }
    }

    /** Removes the drafts that a killed process has left. */
    static void removeAll(Path folder) {
        OutputFolder.list(folder, SUFFIX).stream()
                .filter(path -> String.valueOf(path.getFileName()).matches("\\.\\d{8}T.*"))
                .forEach(Draft::remove);
    }

    Path path() {
        return path;
    }

    /** The drafted files, by their relative paths with slashes. */
    Map<String, Fingerprint> files() {
        Map<String, Fingerprint> files = new TreeMap<>();
        for (Path file : tree(path)) {
            if (Files.isRegularFile(file)) {
                files.put(path.relativize(file).toString().replace(File.separatorChar, '/'), Fingerprint.of(file));
            }
        }
        return files;
    }

    /** Puts a file in its place in one step. */
    void install(String name) {
        Path target = folder.resolve(name);
        try {
            AtomicFile.createParent(target);
            Files.move(path.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException linkedToAnotherDisk) {
            AtomicFile.writeDurably(target, out -> Files.copy(path.resolve(name), out));
        } catch (IOException failure) {
            throw new StorageFailure("cannot write " + target, failure);
        }
    }

    @Override
    public void close() {
        remove(path);
    }

    /** A file that cannot be removed, such as an open one on NFS, is left for the next run. */
    private static void remove(Path directory) {
        tree(directory).forEach(path -> path.toFile().delete());
    }

    /** Each directory after its contents. */
    private static List<Path> tree(Path directory) {
        try (Stream<Path> paths = Files.walk(directory)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        } catch (IOException failure) {
            throw new StorageFailure("cannot list " + directory, failure);
        }
    }
}
