package dev.layersweep.internal.discrete;

import dev.layersweep.internal.problem.Coefficients;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A problem's equations, and the iterate at which they are linearised. The vectors belong to the space of the
 * discretisation that is given it.
 *
 * @param state the iterate of Newton's method; null for a linear problem, which is linearised at 0
 * @param past what the earlier time levels give to u_t = rate·(u − past)
 * @param step null for a steady problem
 */
public record LinearProblem(
        Coefficients coefficients,
        double @Nullable [] state,
        double @Nullable [] past,
        @Nullable Step step,
        Reuse reuse) {
    /** What it shares with the last problem that the discretisation was given. */
    public enum Reuse {
        NOTHING,
        /** Only the right-hand side and the boundary data are new. */
        MATRIX,
        /** All is new, but its residual may be solved for with the last matrix, as in the simplified Newton method. */
        FACTORS
    }

    /**
     * One step in time.
     *
     * @param time at which the equations are taken
     * @param number from 1
     * @param earlier the levels that the scheme reads beside the past, latest first. Each has its solution as its state.
     */
    public record Step(double time, double length, int number, List<LinearProblem> earlier) {}

    /** A steady problem. */
    public LinearProblem(Coefficients coefficients, double @Nullable [] state, double @Nullable [] past, Reuse reuse) {
        this(coefficients, state, past, null, reuse);
    }

    public static LinearProblem of(Coefficients coefficients) {
        return new LinearProblem(coefficients, null, null, Reuse.NOTHING);
    }

    /** The problem so many time levels earlier. */
    public LinearProblem level(int age) {
        return age == 0 ? this : Objects.requireNonNull(step).earlier.get(age - 1);
    }
}
