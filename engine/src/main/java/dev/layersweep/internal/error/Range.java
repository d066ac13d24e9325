package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;

/** The least and the greatest value of one unknown. */
public record Range(double least, double most) {
    /** A solution that varies by less, relative to its size, is constant but for rounding. */
    private static final double LEAST_SPREAD = 1e-7;

    public static Range of(DiscreteFunction u, int unknown) {
        double[] values = u.values();
        int first = unknown * u.space().nodes();
        double least = values[first];
        double most = least;
        for (int n = first, end = first + u.space().nodes(); n < end; n++) {
            if (values[n] < least) {
                least = values[n];
            } else if (values[n] > most) {
                most = values[n];
            }
        }
        return new Range(least, most);
    }

    public double size() {
        return Math.max(most, -least);
    }

    /** max − min, but no less than the rounding error of a solution whose largest magnitude is given. */
    public double spread(double largest) {
        return Math.max(most - least, LEAST_SPREAD * largest);
    }
}
