package dev.layersweep.internal.report.study;

import dev.layersweep.internal.solve.Column;

/** The largest value of a column over some cases, and how those cases ended. */
public final class Maximum {
    private final Column column;
    private final StatusCounts counts = new StatusCounts();
    private double value = Double.NaN;
    private long lacking;
    private long unrecorded;
    private long unestimated;

    public Maximum(Column column) {
        this.column = column;
    }

    public static Maximum of(Column column, Iterable<GridCase> cases) {
        Maximum maximum = new Maximum(column);
        cases.forEach(maximum::add);
        return maximum;
    }

    public void add(GridCase gridCase) {
        counts.add(gridCase);
        double candidate = gridCase.value(column);
        if (Double.isNaN(candidate)) {
            lacking++;
            unrecorded += gridCase.predates(column) ? 1 : 0;
            unestimated += gridCase.omits(column) ? 1 : 0;
        } else if (Double.isNaN(value) || candidate > value) {
            value = candidate;
        }
    }

    /** NaN unless there are cases, and all have a value. */
    public double value() {
        return lacking == 0 ? value : Double.NaN;
    }

    /** How many cases have no value, for whatever reason. */
    public long lacking() {
        return lacking;
    }

    /** How many cases were stored by a release that did not measure the column. */
    public long unrecorded() {
        return unrecorded;
    }

    /** Whether there are cases, and none has a second solution from which the column could be measured. */
    public boolean isOmitted() {
        return unestimated > 0 && unestimated == counts.cases();
    }

    public StatusCounts counts() {
        return counts;
    }
}
