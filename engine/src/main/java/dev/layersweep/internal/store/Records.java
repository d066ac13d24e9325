package dev.layersweep.internal.store;

import dev.layersweep.internal.run.Pools;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.Parallel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What the journals of a folder say about a sweep.
 *
 * @param origins where each journal with cases of the sweep was written, oldest first
 * @param outside how many stored cases the sweep does not have
 * @param damaged how many lines cannot be read, not counting a torn last one
 * @param mismatch why the stored values and this sweep's must not be mixed
 */
public record Records(
        Sweep sweep,
        CaseTable table,
        List<Map<String, String>> origins,
        long outside,
        long damaged,
        Mismatch mismatch) {

    static Records none(Sweep sweep) {
        return new Records(sweep, new CaseTable(sweep), List.of(), 0, 0, Mismatch.NONE);
    }

    /** Reads the journals against the sweep as it was understood by the release that wrote them. */
    static Records read(Path directory, SweepSource source, int threads) {
        Records current = read(directory, source.sweep(), threads);
        return EarlierDefaults.differ(current)
                ? read(directory, source.sweep(EarlierDefaults::restore), threads)
                : current;
    }

    private static Records read(Path directory, Sweep sweep, int threads) {
        List<Path> files = OutputFolder.list(directory, JournalLine.SUFFIX);
        if (files.isEmpty()) {
            return none(sweep);
        }
        SeriesIndex index = SeriesIndex.of(sweep);
        List<Journal> journals = Pools.compute(threads, () -> {
            Journal[] read = new Journal[files.size()];
            Parallel.each(read.length, i -> read[i] = Journal.read(files.get(i), sweep, index));
            return Arrays.asList(read);
        });
        CaseTable table = new CaseTable(sweep);
        List<Map<String, String>> origins = new ArrayList<>();
        long outside = 0;
        long damaged = 0;
        for (Journal journal : journals) {
            for (Journal.Entry entry : journal.entries()) {
                table.put(entry.seriesIndex(), entry.outcome());
            }
            if (!journal.entries().isEmpty()) {
                origins.add(journal.origin());
            }
            outside += journal.outside();
            damaged += journal.damaged();
        }
        return new Records(sweep, table, origins, outside, damaged, Mismatch.of(journals, sweep, index));
    }

    /** The cases finished so far. */
    public Results results() {
        return new Results(sweep, table.rows(), Provenance.merge(origins));
    }

    Records with(Map<String, String> origin) {
        List<Map<String, String>> more = new ArrayList<>(origins);
        more.add(origin);
        return new Records(sweep, table, more, outside, damaged, mismatch);
    }
}
