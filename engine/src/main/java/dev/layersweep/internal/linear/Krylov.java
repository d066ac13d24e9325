package dev.layersweep.internal.linear;

import java.util.function.Supplier;

/** A preconditioned Krylov recurrence. The caller judges whether its result is accurate enough. */
@FunctionalInterface
public interface Krylov {
    /** One step x += M⁻¹ r, for an exact factorisation M. It counts as no iteration, and leaves r to the caller. */
    Krylov DIRECT = (a, m, x, r, vectors, monitor) -> {
        double[] correction = vectors.get();
        m.apply(r, correction);
        Vectors.addScaled(a.size(), 1, correction, x, x);
        return "";
    };

    /**
     * Improves x, and updates its residual r, until the monitor stops it.
     *
     * @param vectors gives a further work vector on each call
     * @return why the recurrence cannot go on, or the empty string if the monitor ended it
     */
    String iterate(
            LinearOperator a, Preconditioner m, double[] x, double[] r, Supplier<double[]> vectors, Monitor monitor);

    /** Watches the steps. */
    @FunctionalInterface
    interface Monitor {
        /**
         * Whether to stop, now that x has moved by {@code step · direction}.
         *
         * @param newIteration false for the second step of an iteration that has two
         */
        boolean stop(double step, double[] direction, boolean newIteration);
    }
}
