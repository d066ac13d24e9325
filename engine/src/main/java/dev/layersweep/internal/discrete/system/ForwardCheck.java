package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.linear.CheckedSolve.Unsolved;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.linear.WorkVectors;

/**
 * Where convection dominates, a small residual need not mean a small error: in a closed eddy only the diffusion holds
 * the solution. So the residual is solved for again, until that no longer changes the solution.
 */
final class ForwardCheck {
    /** Up to this norm, a scaled matrix is about as well conditioned as that of diffusion alone. */
    static final double TAME_NORM = 100;

    /** Each correction is found to this share, so one this much above the tolerance leaves the solution within it. */
    private static final double ROUGHLY = 1e-2;

    private static final double LEAST_TOLERANCE = 1e-9;
    private static final int MOST_ROUNDS = 4;

    private final WorkVectors work = new WorkVectors();

    /** Solves with the factors or the preconditioner in hand. */
    @FunctionalInterface
    interface Solve {
        SolveReport run(ScaledSystem system, double tolerance, double[] x) throws Unsolved;
    }

    /** Improves x, a solution of the scaled system. Iterations that only confirm it are not counted. */
    SolveReport settle(ScaledSystem system, Solve solve, double tolerance, SolveReport first, double[] x) {
        int size = system.matrix().size();
        double[] residual = work.get(0, size);
        double[] correction = work.get(1, size);
        int iterations = first.iterations();
        double change = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            system.matrix().multiply(x, residual);
            Vectors.addScaled(size, -1, residual, system.rhs(), residual);
            SolveReport report;
            try {
                report = solve.run(system.withRhs(residual), ROUGHLY, correction);
            } catch (Unsolved unconfirmed) {
                break;
            }
            Vectors.addScaled(size, 1, correction, x, x);
            double before = change;
            double moved = system.largestUnscaled(correction);
            change = moved == 0 ? 0 : moved / system.largestUnscaled(x);
            if (change * ROUGHLY <= Math.max(tolerance, LEAST_TOLERANCE)) {
                return new SolveReport(iterations, first.residual());
            }
            iterations += report.iterations();
            if (change > before / 2) {
                break;
            }
        }
        return new SolveReport(iterations, first.residual(), Math.min(1, change));
    }
}
