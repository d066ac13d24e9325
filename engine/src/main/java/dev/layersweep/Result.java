package dev.layersweep;

import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.store.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What was measured of one case: a row of results.csv. A value that the case does not have is NaN. */
public final class Result {
    /** How far the values may be trusted. */
    public enum Status {
        /** Nothing casts doubt on them. */
        OK,
        /** There are values, and a message that says why to doubt them. */
        WARNING,
        /** There are no values, and a message that says why. */
        FAILED
    }

    private final Row row;

    Result(Row row) {
        this.row = row;
    }

    /** The case's ε. */
    public double eps() {
        return row.key().eps();
    }

    /** The case's μ. */
    public double mu() {
        return row.key().mu();
    }

    /** The number of intervals along each axis. */
    public int n() {
        return row.key().n();
    }

    /** How far the values may be trusted. */
    public Status status() {
        return Status.valueOf(row.outcome().status().name());
    }

    /** Why the status is not {@link Status#OK}; empty if it is. */
    public String message() {
        return row.outcome().message();
    }

    /**
     * The estimated error in the energy norm; by default ‖u₁ − u₂‖, of the P1 and P2 solutions on the final mesh. It is
     * NaN if the estimate is "none".
     */
    public double energyError() {
        return row.outcome().value(Quantity.ENERGY_ERROR);
    }

    /** The observed order of {@link #energyError} from the grid's next smaller N. */
    public double rate() {
        return row.rate(Column.of(Quantity.ENERGY_ERROR));
    }

    /**
     * Any measured value, by its column in results.csv, such as "exact_l2_error" or "krylov_iterations".
     *
     * @throws IllegalArgumentException with the list of names, if this is none of them
     */
    public double value(String column) {
        List<String> columns =
                Arrays.stream(Quantity.values()).map(Quantity::column).toList();
        if (!columns.contains(column)) {
            throw new IllegalArgumentException("unknown column \"" + column + "\"; known are " + columns);
        }
        return row.outcome().value(Quantity.values()[columns.indexOf(column)]);
    }

    @Override
    public String toString() {
        boolean estimated = !Double.isNaN(energyError());
        Column error = Column.of(estimated ? Quantity.ENERGY_ERROR : Quantity.EXACT_ENERGY_ERROR);
        double value = row.outcome().value(error);
        String rate = Double.isNaN(row.rate(error)) ? "" : String.format(Locale.ROOT, ", rate %.2f", row.rate(error));
        String values = Double.isNaN(value)
                ? "no error estimated"
                : String.format(Locale.ROOT, "%s %.3e%s", estimated ? "error" : "exact error", value, rate);
        return "eps = " + eps() + ", mu = " + mu() + ", N = " + n() + ": "
                + (status() == Status.FAILED ? "failed" : values) + (message().isEmpty() ? "" : " (" + message() + ")");
    }
}
