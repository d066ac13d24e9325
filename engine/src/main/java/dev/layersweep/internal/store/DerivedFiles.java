package dev.layersweep.internal.store;

import dev.layersweep.internal.store.Manifest.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Replaces the files that are derived from the records, and loses nothing by it. An old file is dropped only if the new
 * one equals it, or if the {@link Manifest} shows it to be as layersweep wrote it, from journals that are still whole.
 * Any other moves to previous/. Callers hold the folder's lock.
 */
public final class DerivedFiles implements AutoCloseable {
    /** Release 0.1.0 kept no manifest, so its reports are known by their names. This list never grows. */
    private static final String UNLISTED_REPORTS =
            "tables\\.(tex|md)|report\\.html|plots/(convergence|heat-map|error-eps|error-time)-\\d+\\.svg";

    private final Path folder;
    private final Manifest manifest;
    private final Previous previous;
    private final Consumer<String> notices;
    private final List<String> lostJournals;
    private final Set<String> oldReports;

    DerivedFiles(OutputFolder output, Consumer<String> notices) {
        this.folder = output.path();
        this.manifest = new Manifest(output.recordsDirectory());
        this.previous = new Previous(folder);
        this.notices = notices;
        this.oldReports = reportNames(folder, manifest);
        Draft.removeAll(folder);
        Map<String, Fingerprint> journals = manifest.of(Kind.JOURNAL);
        lostJournals = journals.entrySet().stream()
                .filter(journal -> !journal.getValue().matchesStartOf(folder.resolve(journal.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        if (hasLostRecords()) {
            names(output).forEach(previous::take);
            journals.clear();
        }
        for (Path journal : OutputFolder.list(output.recordsDirectory(), JournalLine.SUFFIX)) {
            journals.compute(
                    OutputFolder.RECORDS + "/" + journal.getFileName(),
                    (name, known) ->
                            known != null && known.length() == journal.toFile().length()
                                    ? known
                                    : Fingerprint.of(journal));
        }
    }

    /** The names of all files in a folder that may have been derived from its records. */
    static Set<String> names(OutputFolder output) {
        Set<String> names = reportNames(output.path(), new Manifest(output.recordsDirectory()));
        names.add(ResultsCsv.NAME);
        return names;
    }

    private static Set<String> reportNames(Path folder, Manifest manifest) {
        Set<String> names = new TreeSet<>(manifest.of(Kind.REPORT).keySet());
        if (names.isEmpty()) {
            for (String directory : List.of("", OutputFolder.PLOTS + "/")) {
                String[] found = folder.resolve(directory + ".").toFile().list();
                for (String name : found == null ? new String[0] : found) {
                    names.add(directory + name);
                }
            }
            names.removeIf(name -> !name.matches(UNLISTED_REPORTS));
        }
        return names;
    }

    /** Whether a journal that the old files were derived from is missing, cut short or changed. */
    public boolean hasLostRecords() {
        return !lostJournals.isEmpty();
    }

    /**
     * Replaces the reports, and takes away those of last time that are not among them.
     *
     * @param writer fills an empty directory with any files
     */
    public void replaceReports(Consumer<Path> writer) {
        replace(Kind.REPORT, oldReports, writer);
    }

    /** Replaces results.csv. This may run at the same time as {@link #replaceReports}. */
    void replaceResults(Results results, int threads) {
        replace(
                Kind.RESULTS,
                Set.of(),
                draft -> AtomicFile.writeDurably(
                        draft.resolve(ResultsCsv.NAME), out -> new ResultsCsv(results).write(out, threads)));
    }

    private void replace(Kind kind, Set<String> oldNames, Consumer<Path> writer) {
        try (Draft draft = new Draft(folder)) {
            writer.accept(draft.path());
            install(kind, oldNames, draft);
        }
    }

    private synchronized void install(Kind kind, Set<String> oldNames, Draft draft) {
        Map<String, Fingerprint> written = manifest.of(kind);
        Map<String, Fingerprint> drafted = draft.files();
        Set<String> names = new TreeSet<>(oldNames);
        names.addAll(drafted.keySet());
        for (String name : names) {
            if (!holds(written, name) && !holds(drafted, name)) {
                previous.take(name);
            }
            if (drafted.containsKey(name)) {
                draft.install(name);
            } else {
                AtomicFile.remove(folder.resolve(name));
            }
        }
        written.clear();
        written.putAll(drafted);
        manifest.save();
    }

    private boolean holds(Map<String, Fingerprint> files, String name) {
        Fingerprint print = files.get(name);
        return print != null && print.matches(folder.resolve(name));
    }

    /** Tells the user what was set aside. */
    @Override
    public synchronized void close() {
        if (hasLostRecords()) {
            notices.accept("Records are lost: " + folder.resolve(lostJournals.get(0))
                    + " is missing, cut short or changed"
                    + (lostJournals.size() > 1 ? ", and so are " + (lostJournals.size() - 1) + " more" : "")
                    + ". If this folder is a copy, copy its records again.");
        }
        if (!previous.isEmpty()) {
            notices.accept("Moved to " + previous.path() + ", since they may hold "
                    + (hasLostRecords() ? "the lost cases: " : "edits, or cases that the journals lack: ")
                    + previous.names() + ".");
        }
    }
}
