package dev.layersweep.internal.linear;

import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.Locale;

/**
 * Runs a Krylov method and accepts its result on the true residual alone. A recurrence can drift and report convergence
 * with a wholly wrong solution; it is then restarted from the true residual, for as long as that halves the residual.
 */
public final class CheckedSolve {
    /** A residual within this factor of ‖ |A||x| ‖ is rounding error: no method can be asked for less. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    private static final double DIVERGED = 1e30;

    private final CsrMatrix matrix;
    private final double[] rhs;
    private final double rhsNorm;
    private final Limits limits;
    private final double[] residual;
    private int iterations;
    private int steps;

    /** The norm of the residual over that of the right-hand side. */
    private double relative;

    /** When to accept a solve, and when to give it up. */
    public record Limits(double tolerance, int maxIterations, Checkpoint stop) {
        public Limits atMost(int iterations) {
            return new Limits(tolerance, Math.min(iterations, maxIterations), stop);
        }
    }

    private CheckedSolve(CsrMatrix matrix, double[] rhs, Limits limits, double[] residual) {
        this.matrix = matrix;
        this.rhs = rhs;
        this.rhsNorm = Vectors.norm(matrix.size(), rhs);
        this.limits = limits;
        this.residual = residual;
    }

    /**
     * Solves from x = 0. The matrix and the right-hand side must have entries of a size of about 1.
     *
     * @throws Unsolved if the method breaks down, stalls or runs out of iterations
     */
    public static SolveReport run(
            CsrMatrix matrix,
            double[] rhs,
            Krylov method,
            Preconditioner inverse,
            Limits limits,
            Arena arena,
            double[] x)
            throws Unsolved {
        int mark = arena.mark();
        try {
            CheckedSolve solve = new CheckedSolve(matrix, rhs, limits, arena.takeDirty(matrix.size()));
            Arrays.fill(x, 0, matrix.size(), 0);
            System.arraycopy(rhs, 0, solve.residual, 0, matrix.size());
            return solve.rhsNorm == 0 ? new SolveReport(0, 0) : solve.iterate(method, inverse, arena, x);
        } finally {
            arena.release(mark);
        }
    }

    private SolveReport iterate(Krylov method, Preconditioner inverse, Arena arena, double[] x) throws Unsolved {
        double previous = Double.POSITIVE_INFINITY;
        int mark = arena.mark();
        while (true) {
            limits.stop().check();
            String breakdown =
                    method.iterate(matrix, inverse, x, residual, () -> arena.takeDirty(matrix.size()), this::stop);
            arena.release(mark);
            // After a single step from 0 the residual has just been computed from x, and cannot have drifted.
            if (steps != 1 || !breakdown.isEmpty()) {
                findResidual(x);
            }
            if (relative <= limits.tolerance()
                    || (relative < 1 && relative <= ROUNDING * matrix.magnitude(x) / rhsNorm)) {
                return new SolveReport(iterations, relative);
            }
            if (!(relative < DIVERGED)) {
                throw unsolved("solver diverged", "");
            }
            if (iterations >= limits.maxIterations()) {
                throw unsolved("solver did not converge", "");
            }
            if (!breakdown.isEmpty() && !(relative < Math.min(1, previous) / 2)) {
                throw unsolved("solver broke down", breakdown + ", with ");
            }
            if (!(relative < previous / 2)) {
                throw unsolved("solver stalled", "");
            }
            previous = relative;
        }
    }

    private boolean stop(double step, double[] direction, boolean newIteration) {
        limits.stop().check();
        iterations += newIteration ? 1 : 0;
        steps++;
        measure();
        return relative <= limits.tolerance() || !(relative < DIVERGED) || iterations >= limits.maxIterations();
    }

    private void findResidual(double[] x) {
        matrix.multiply(x, residual);
        Vectors.addScaled(matrix.size(), -1, residual, rhs, residual);
        measure();
    }

    private void measure() {
        relative = Vectors.norm(matrix.size(), residual) / rhsNorm;
    }

    private Unsolved unsolved(String cause, String reason) {
        return new Unsolved(
                cause,
                String.format(
                        Locale.ROOT,
                        "%sa true residual of %.1e after %d iterations on %d unknowns",
                        reason,
                        relative,
                        iterations,
                        matrix.size()));
    }

    /** A solve that may not be used. Unlike a {@link CaseFailure}, it leaves the caller free to try another way. */
    public static final class Unsolved extends Exception {
        private static final long serialVersionUID = 1L;
        private final String kind;

        Unsolved(String kind, String detail) {
            super(detail, null, false, false);
            this.kind = kind;
        }

        /** The failure of the case, with the name of what was tried. */
        public CaseFailure toFailure(String variant) {
            return new CaseFailure(kind, variant + ": " + getMessage());
        }
    }
}
