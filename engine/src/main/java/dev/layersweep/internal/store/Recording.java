package dev.layersweep.internal.store;

import dev.layersweep.internal.run.Pools;
import dev.layersweep.internal.run.Runner;
import dev.layersweep.internal.run.Shard;
import dev.layersweep.internal.solve.CaseSolver;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.Parallel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One process's use of an output folder, from the check that its sweep belongs there to the last table. */
public final class Recording implements AutoCloseable {
    /** At ten ticks a second, each journal reaches the disk every five seconds. */
    private static final int TICKS_PER_SYNC = 50;

    private final OutputFolder folder;
    private final FolderLock lock;
    private final Request request;
    private final List<JournalWriter> journals = new ArrayList<>();
    private final String name = Provenance.uniqueName();
    private Records records;
    private byte[] header = {};
    private int ticks;

    /**
     * The work that a process wants to record in a folder.
     *
     * @param fresh whether to set the stored records aside
     * @param redo the stored cases that count as left to compute
     * @param threads for reading and writing
     * @param notices takes what the user should know about the folder
     */
    public record Request(
            SweepSource source, Shard shard, boolean fresh, Redo redo, int threads, Consumer<String> notices) {}

    private Recording(OutputFolder folder, FolderLock lock, Request request) {
        this.folder = folder;
        this.lock = lock;
        this.request = request;
        // Shards of the stored sweep, of which many may start at once, do their reading outside the lock.
        records = lock.alone(this::enter).orElseGet(() -> checked(folder, request));
        if (!lock.isSupported()) {
            request.notices().accept("This file system has no locks: a second run here would compute cases twice.");
        }
    }

    /**
     * Creates the folder if need be, stores the sweep in it, and reads what is done.
     *
     * @throws BadInput if another run is at work on the same cases, or the folder holds another sweep's values
     */
    public static Recording open(Path path, Request request) {
        OutputFolder folder = new OutputFolder(path);
        FolderLock lock = folder.lock();
        try {
            return new Recording(folder, lock, request);
        } catch (RuntimeException refused) {
            lock.close();
            throw refused;
        }
    }

    private Optional<Records> enter() {
        boolean changes = request.fresh() || !request.source().isCopiedIn(folder.recordsDirectory());
        if ((changes && lock.othersAtWork()) || !lock.claim(request.shard())) {
            throw new BadInput("another run is at work in " + folder.path() + ". Wait for it or stop it, or use another"
                    + " --out folder. Only different shards of the same sweep file and COUNT can run side by side");
        }
        if (!changes) {
            return Optional.empty();
        }
        boolean hasJournals = !OutputFolder.list(folder.recordsDirectory(), JournalLine.SUFFIX)
                .isEmpty();
        if (request.fresh() && hasJournals) {
            request.notices().accept("The earlier results are now in " + folder.setAside() + ".");
        }
        Records read = checked(folder, request);
        request.source().copyTo(folder.recordsDirectory());
        return Optional.of(read);
    }

    /** What {@link #open} would find, or refuse; this changes nothing. */
    public static Records preview(Path path, Request request) {
        OutputFolder folder = new OutputFolder(path);
        return request.fresh() ? Records.none(request.source().sweep()) : checked(folder, request);
    }

    private static Records checked(OutputFolder folder, Request request) {
        Records read = read(folder, request);
        List<String> conflicts = read.mismatch().conflicts();
        if (!conflicts.isEmpty()) {
            throw new BadInput(folder.path() + " holds results that differ from this sweep in\n  "
                    + String.join("\n  ", conflicts)
                    + "\nNothing was changed. Use another --out folder, or --fresh to set the old results aside and start over."
                    + (read.mismatch().settings().isEmpty()
                            ? ""
                            : "\nTo compare old and new settings in one table, give both values as a list."));
        }
        Optional<String> stored = read.mismatch().otherAlgorithm();
        int due = stored.isEmpty()
                ? 0
                : read.table().counts(any -> true, request.redo()).due();
        if (stored.isPresent() && due > 0) {
            throw new BadInput(folder.path() + " holds results of version " + stored.get()
                    + " of the numerical algorithm, and this layersweep has version " + CaseSolver.ALGORITHM_VERSION
                    + ". The two are never mixed in one table, so the " + (due == 1 ? "case" : due + " cases")
                    + " left to compute cannot be added. Nothing was changed."
                    + "\n  To compute every case anew, use another --out folder, or --fresh to set the old results aside."
                    + "\n  To see the stored tables, use \"layersweep report\" on the folder."
                    + "\n  To add to them, use the release that wrote them.");
        }
        return read;
    }

    private static Records read(OutputFolder folder, Request request) {
        return Records.read(folder.recordsDirectory(), request.source(), request.threads());
    }

    public OutputFolder folder() {
        return folder;
    }

    /** What was stored at the start; its table takes the new cases too. */
    public Records records() {
        return records;
    }

    /** A journal for one more worker. Call this and {@link #tick} from one thread. */
    public Runner.Sink newSink() {
        Sweep sweep = records.sweep();
        if (journals.isEmpty()) {
            Map<String, String> origin = Provenance.current();
            header = JournalWriter.header(
                    sweep.definition(), origin, Column.of(sweep.problem().kind()));
            records = records.with(origin);
        }
        Path file = folder.recordsDirectory().resolve(name + "-" + journals.size() + JournalLine.SUFFIX);
        JournalWriter journal =
                new JournalWriter(file, header, Column.of(sweep.problem().kind()));
        journals.add(journal);
        List<Series> series = sweep.series();
        CaseTable table = records.table();
        return (index, outcome) -> {
            journal.append(series.get(index), outcome);
            table.put(index, outcome);
        };
    }

    /** Syncs a few of the journals, so that no call takes long. */
    public void tick() {
        ticks = (ticks + 1) % TICKS_PER_SYNC;
        for (int i = ticks; i < journals.size(); i += TICKS_PER_SYNC) {
            journals.get(i).sync();
        }
    }

    /**
     * Closes the journals and writes results.csv, unless other shards are still at work: the last one does it for all.
     *
     * @param alongside writes whatever else is derived from the results, while no other process can
     * @return the results, if they were written
     */
    public Optional<Results> finish(BiConsumer<Results, DerivedFiles> alongside) {
        return Pools.compute(request.threads(), () -> {
            Parallel.each(journals.size(), i -> journals.get(i).close());
            return lock.alone(() -> publish(alongside));
        });
    }

    private Optional<Results> publish(BiConsumer<Results, DerivedFiles> alongside) {
        lock.releaseClaim();
        if (lock.othersAtWork()) {
            return Optional.empty();
        }
        Results results = (request.shard().isWhole() ? records : read(folder, request)).results();
        try (DerivedFiles files = new DerivedFiles(folder, request.notices())) {
            Parallel.each(2, part -> {
                if (part == 0) {
                    files.replaceResults(results, request.threads());
                } else {
                    alongside.accept(results, files);
                }
            });
        }
        return Optional.of(results);
    }

    @Override
    public void close() {
        try (lock) {
            journals.forEach(JournalWriter::close);
        }
    }
}
