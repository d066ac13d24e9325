package dev.layersweep.internal.report.study;

import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.store.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A case of the grid, with its row if it has run. */
public record GridCase(Track track, int n, @Nullable Row row) {
    public boolean is(Status status) {
        return row != null && row.outcome().status() == status;
    }

    /**
     * NaN unless a benchmark has timed the case. Other times include the JVM's warm-up and the load of other threads.
     */
    public double benchmarkSeconds() {
        return Double.isNaN(value(Quantity.SECONDS_SPREAD)) ? Double.NaN : value(Quantity.TOTAL_SECONDS);
    }

    public double value(Quantity quantity) {
        return value(Column.of(quantity));
    }

    /** NaN where there is none. */
    public double value(Column column) {
        return row == null || is(Status.FAILED) ? Double.NaN : row.outcome().value(column);
    }

    /** Whether it was solved by a release that did not measure a column. */
    public boolean predates(Column column) {
        return row != null
                && !is(Status.FAILED)
                && column.quantity().yieldsToParameter()
                && Double.isNaN(value(column))
                && Double.isNaN(value(Quantity.NODAL_ERROR))
                && !Double.isNaN(value(Quantity.ENERGY_ERROR));
    }

    /** Whether a column is empty because the method computes no second solution. */
    public boolean omits(Column column) {
        return column.quantity().isOmittedBy(track.method());
    }

    /** The observed order from the next smaller N to this one; NaN where there is none. */
    public double rate(Column error) {
        return row == null ? Double.NaN : row.rate(error);
    }

    /** The case at the next larger N, if the grid has one. */
    public @Nullable GridCase finer() {
        int next = Arrays.binarySearch(track.series().sizes(), n) + 1;
        return next < track.length() ? track.caseAt(next) : null;
    }

    public String message() {
        return row == null ? "" : row.outcome().message();
    }
}
