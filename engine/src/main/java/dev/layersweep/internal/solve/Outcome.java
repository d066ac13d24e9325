package dev.layersweep.internal.solve;

import dev.layersweep.internal.task.Warning;
import java.util.Arrays;
import java.util.Collection;
import java.util.StringJoiner;

/**
 * The status and the measured values of one case.
 *
 * @param message empty, or "cause: detail"; several warnings are joined by " | "
 * @param values by {@link Column#place}; NaN where there is none
 */
public record Outcome(int n, Status status, String message, double[] values) {
    private static final int QUANTITIES = Quantity.values().length;

    static Outcome of(int n, Collection<Warning> warnings, double[] values) {
        StringJoiner message = new StringJoiner(" | ");
        warnings.forEach(warning -> message.add(warning.toString()));
        return warnings.isEmpty()
                ? new Outcome(n, Status.OK, "", values)
                : new Outcome(n, Status.WARNING, message.toString(), values);
    }

    public static Outcome failed(int n, String message) {
        return new Outcome(n, Status.FAILED, message, noValues());
    }

    public static double[] noValues() {
        return noValues(QUANTITIES);
    }

    public static double[] noValues(int places) {
        double[] values = new double[places];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public double value(Quantity quantity) {
        return values[quantity.ordinal()];
    }

    public double value(Column column) {
        return column.place() < values.length ? values[column.place()] : Double.NaN;
    }

    /** Whether its times come from a benchmark. */
    public boolean isTimed() {
        return !Double.isNaN(value(Quantity.SECONDS_SPREAD));
    }

    /** The cause of the failure or of the first warning. It is read from the message, since journals store only that. */
    public String cause() {
        int colon = message.indexOf(':');
        return colon < 0 ? message : message.substring(0, colon);
    }
}
