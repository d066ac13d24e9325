package dev.layersweep.internal.report.study;

import dev.layersweep.internal.solve.Column;

/** The largest value of a column over some cases, and how those cases ended. */
public final class Peak {
    private final Column column;
    private final Tally tally = new Tally();
    private double value = Double.NaN;
    private long lacking;
    private long unrecorded;
    private long unestimated;

    public Peak(Column column) {
        this.column = column;
    }

    public static Peak of(Column column, Iterable<Slot> slots) {
        Peak peak = new Peak(column);
        slots.forEach(peak::add);
        return peak;
    }

    public void add(Slot slot) {
        tally.add(slot);
        double candidate = slot.value(column);
        if (Double.isNaN(candidate)) {
            lacking++;
            unrecorded += slot.predates(column) ? 1 : 0;
            unestimated += slot.omits(column) ? 1 : 0;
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

    /** How many were stored by a release that did not measure the column. */
    public long unrecorded() {
        return unrecorded;
    }

    /** Whether there are cases, and none has a second solution from which the column could be measured. */
    public boolean isOmitted() {
        return unestimated > 0 && unestimated == tally.cases();
    }

    public Tally tally() {
        return tally;
    }
}
