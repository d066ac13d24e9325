package dev.layersweep.internal.store;

import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.sweep.BadInput;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The folder that a sweep writes to. Its records/ holds the journals and the sweep file; the rest is derived. */
public final class OutputFolder {
    public static final String PLOTS = "plots";

    static final String RECORDS = "records";

    private final Path path;

    OutputFolder(Path path) {
        this.path = path;
    }

    /**
     * A folder that a run has written to.
     *
     * @throws BadInput if it is none
     */
    public static OutputFolder at(Path path) {
        if (!exists(path)) {
            String found = Files.isDirectory(path)
                    ? "it has no " + RECORDS + "/" + SweepSource.NAME
                    : Files.exists(path) ? "it is a file" : "it does not exist";
            throw new BadInput(path + " is not the output folder of a sweep: " + found
                    + ". A run writes to results/<sweep name>, or to the folder given with --out");
        }
        return new OutputFolder(path);
    }

    public static boolean exists(Path path) {
        return Files.isRegularFile(path.resolve(RECORDS).resolve(SweepSource.NAME));
    }

    public Path path() {
        return path;
    }

    public Path resultsFile() {
        return path.resolve(ResultsCsv.NAME);
    }

    /** Reads the stored sweep and its records. It changes nothing, and is safe during a run. */
    public Records records() {
        Records records = Records.read(
                recordsDirectory(), source(), Limits.ofThisMachine().threads());
        List<String> conflicts = records.mismatch().conflicts();
        if (!conflicts.isEmpty()) {
            throw new BadInput("the journals in " + recordsDirectory() + " do not all belong to the " + SweepSource.NAME
                    + " beside them:\n  " + String.join("\n  ", conflicts)
                    + "\nPut back the sweep file that they were computed from, or move the foreign journals away");
        }
        return records;
    }

    /**
     * Loads the finished cases, and writes results.csv anew from them.
     *
     * @param notices takes what the user should know about the folder
     * @param then writes whatever else is derived from the results, while no other process can
     */
    public <T> T refresh(Consumer<String> notices, BiFunction<Results, DerivedFiles, T> then) {
        try (FolderLock lock = lock()) {
            return lock.alone(() -> {
                Results results = records().results();
                try (DerivedFiles files = new DerivedFiles(this, notices)) {
                    files.replaceResults(results, Limits.ofThisMachine().threads());
                    return then.apply(results, files);
                }
            });
        }
    }

    /** Whether a run is at work here, as far as the file system's locks can tell. */
    public boolean isBusy() {
        return FolderLock.isBusy(path);
    }

    SweepSource source() {
        return SweepSource.readCopy(recordsDirectory());
    }

    Path recordsDirectory() {
        return path.resolve(RECORDS);
    }

    FolderLock lock() {
        try {
            Files.createDirectories(path.toFile().getCanonicalFile().toPath());
            return FolderLock.open(path);
        } catch (IOException failure) {
            throw new BadInput("cannot write to the folder " + path + ": " + StorageFailure.reason(failure), failure);
        }
    }

    /** Moves the records and what was derived from them into a new output folder below this one, and returns that. */
    Path setAside() {
        Previous previous = new Previous(path);
        DerivedFiles.names(this).forEach(previous::take);
        previous.take(RECORDS);
        return previous.path();
    }

    /** The files with a suffix, sorted by name; none if the directory does not exist. */
    static List<Path> list(Path directory, String suffix) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                if (entry.toString().endsWith(suffix)) {
                    files.add(entry);
                }
            }
        } catch (NoSuchFileException absent) {
            return List.of();
        } catch (IOException failure) {
            throw new StorageFailure("cannot list " + directory, failure);
        }
        Collections.sort(files);
        return files;
    }
}
