package dev.layersweep.internal.discrete;

import dev.layersweep.internal.problem.Coefficients;
import org.jspecify.annotations.Nullable;

/**
 * One linear problem. Its vectors belong to the space of the discretisation that is given it.
 *
 * @param state the iterate of Newton's method, which the coefficients may read
 * @param past what the earlier time levels give, which they may read too
 */
public record LinearProblem(
        Coefficients coefficients, double @Nullable [] state, double @Nullable [] past, Reuse reuse) {
    /** What it shares with the last problem that the discretisation was given. */
    public enum Reuse {
        NOTHING,
        /** Only the right-hand side and the data on the boundaries are new. */
        MATRIX,
        /** All is new, but its residual may be solved for with the last matrix, as in the simplified Newton method. */
        FACTORS
    }

    public static LinearProblem of(Coefficients coefficients) {
        return new LinearProblem(coefficients, null, null, Reuse.NOTHING);
    }
}
