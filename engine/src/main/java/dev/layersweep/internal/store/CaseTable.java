package dev.layersweep.internal.store;

import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A place for the outcome of each case of a sweep. Threads may fill different places at once. */
public final class CaseTable {
    private static final int[] NO_SIZES = {};

    private final List<Series> series;
    private final int[] firstPlace;
    private final @Nullable Outcome[] outcomes;

    public CaseTable(Sweep sweep) {
        series = sweep.series();
        firstPlace = new int[series.size() + 1];
        for (int index = 0; index < series.size(); index++) {
            firstPlace[index + 1] = firstPlace[index] + series.get(index).sizes().length;
        }
        outcomes = new Outcome[firstPlace[series.size()]];
    }

    /** Enters an outcome, unless the case already has values. A benchmark's outcome replaces one that was not timed. */
    public void put(int seriesIndex, Outcome outcome) {
        int place = firstPlace[seriesIndex]
                + Arrays.binarySearch(series.get(seriesIndex).sizes(), outcome.n());
        Outcome known = outcomes[place];
        if (known == null || known.status() == Status.FAILED || (outcome.isTimed() && !known.isTimed())) {
            outcomes[place] = outcome;
        }
    }

    /** The finished cases, in grid order. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(outcomes.length);
        for (int index = 0; index < series.size(); index++) {
            addRows(index, rows);
        }
        return Collections.unmodifiableList(rows);
    }

    private void addRows(int index, List<Row> rows) {
        Outcome coarser = null;
        for (int place = firstPlace[index]; place < firstPlace[index + 1]; place++) {
            Outcome outcome = outcomes[place];
            if (outcome != null) {
                rows.add(new Row(series.get(index).at(outcome.n()), outcome, coarser));
            }
            coarser = outcome;
        }
    }

    /** Every series of the sweep, in order, with only the sizes left to do; none at all where it is not wanted. */
    public List<Series> remaining(IntPredicate wanted, Redo redo) {
        List<Series> remaining = new ArrayList<>(series.size());
        for (int index = 0; index < series.size(); index++) {
            Series one = series.get(index);
            int[] sizes = wanted.test(index) ? remainingSizes(index, redo) : NO_SIZES;
            boolean untouched = sizes.length == one.sizes().length;
            remaining.add(untouched ? one : new Series(one.eps(), one.mu(), one.variant(), sizes));
        }
        return remaining;
    }

    private int[] remainingSizes(int index, Redo redo) {
        int[] sizes = series.get(index).sizes();
        int[] left = new int[sizes.length];
        int count = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (isDue(firstPlace[index] + i, redo)) {
                left[count++] = sizes[i];
            }
        }
        return count == 0 ? NO_SIZES : Arrays.copyOf(left, count);
    }

    /** Counts the cases of the wanted series. */
    public Counts counts(IntPredicate wanted, Redo redo) {
        int all = 0;
        int finished = 0;
        int failed = 0;
        int due = 0;
        for (int index = 0; index < series.size(); index++) {
            int end = wanted.test(index) ? firstPlace[index + 1] : 0;
            for (int place = firstPlace[index]; place < end; place++) {
                Outcome outcome = outcomes[place];
                all++;
                finished += outcome == null ? 0 : 1;
                failed += outcome != null && outcome.status() == Status.FAILED ? 1 : 0;
                due += isDue(place, redo) ? 1 : 0;
            }
        }
        return new Counts(finished - failed, failed, all - finished, due);
    }

    private boolean isDue(int place, Redo redo) {
        Outcome outcome = outcomes[place];
        return outcome == null || redo.includes(outcome);
    }

    /**
     * The number of cases in each state. A case with a warning counts as done, and one that is to be computed as due.
     */
    public record Counts(int done, int failed, int remaining, int due) {
        public int finished() {
            return done + failed;
        }
    }
}
