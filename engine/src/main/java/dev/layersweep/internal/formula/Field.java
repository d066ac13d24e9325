package dev.layersweep.internal.formula;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** A function of position, with every parameter fixed. Threads may share it. */
@FunctionalInterface
public interface Field {
    Field ZERO = constant(0);

    /** Writes the value at each point in use to the start of {@code values}. */
    void evaluate(Points points, double[] values);

    /** The one value of a field that is known not to vary. */
    default OptionalDouble constantValue() {
        return OptionalDouble.empty();
    }

    /**
     * An interval that holds, to rounding, every value on a box where the field is defined. It may be far wider than
     * the values, and closes in on them as the box shrinks.
     *
     * @param box a span for each axis
     * @return {@link Bounds#UNKNOWN} unless the field is a formula in position alone
     */
    default Bounds bounds(Span... box) {
        return Bounds.UNKNOWN;
    }

    /** Where the field may jump or have a kink, as far as that is known and depends on position alone. */
    default List<Switch> switches() {
        return List.of();
    }

    default boolean isZero() {
        return constantValue().orElse(1) == 0;
    }

    default Field scaled(double factor) {
        return factor == 1 ? this : combined(factor, this, 0, ZERO);
    }

    /** By second-order differences that step away from each point's boundary, so stay in a domain that begins at low. */
    default Field derivative(int axis, double step, double low) {
        return (points, slopes) -> {
            double[] start = points.offsets(axis);
            double[] offsets = new double[start.length];
            double[] steps = new double[start.length];
            Arrays.setAll(steps, i -> points.anchors(axis)[i] == low ? step : -step);
            double[][] values = new double[3][];
            for (int k = 2; k >= 0; k--) { // ends with the points back in their places
                points.borrow(axis, points.anchors(axis), k == 0 ? start : offsets);
                for (int i = 0; i < start.length; i++) {
                    offsets[i] = start[i] + k * steps[i];
                }
                values[k] = at(points);
            }
            for (int i = 0; i < points.count(); i++) {
                slopes[i] = (4 * (values[1][i] - values[0][i]) - (values[2][i] - values[0][i])) / (2 * steps[i]);
            }
        };
    }

    /** The value at each point in use, in a new array. */
    default double[] at(Points points) {
        double[] values = new double[points.capacity()];
        evaluate(points, values);
        return values;
    }

    /** p·a + q·b. */
    static Field combined(double p, Field a, double q, Field b) {
        OptionalDouble first = p == 0 ? OptionalDouble.of(0) : a.constantValue();
        OptionalDouble second = b.constantValue();
        if (first.isPresent() && second.isPresent()) {
            return constant(p * first.getAsDouble() + q * second.getAsDouble());
        }
        return new Combination(p, a, q, b);
    }

    static Field constant(double value) {
        return new Constant(value);
    }

    /**
     * A place where a formula changes its branch.
     *
     * @param level changes sign there. It never fails a case, but is NaN where it is not defined.
     * @param jumps whether the value itself may jump; if not, only its derivatives do
     */
    record Switch(Field level, boolean jumps) {}
}
