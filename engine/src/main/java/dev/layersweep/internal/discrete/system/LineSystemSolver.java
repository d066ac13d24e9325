package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.linear.BandSolver;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Thomas;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Solves the systems of an interval: by the Thomas algorithm, and with pivoting where that is not accurate, unless the
 * method names a Krylov solver or a preconditioner.
 */
public final class LineSystemSolver {
    /** A larger residual shows that the elimination has let entries grow. */
    private static final double SOUND_RESIDUAL = 1e-11;

    private final Thomas thomas = new Thomas();
    private @Nullable SystemSolver iterative;

    /** Fills in u between its first and last value. */
    public SolveReport solve(Tridiagonal system, Method method, Purpose use, Checkpoint stop, double[] u) {
        if (eliminates(method)) {
            thomas.solve(system, u);
            double residual = system.residual(u);
            if (isSound(residual, method)) {
                return new SolveReport(0, residual);
            }
        }
        double[] interior = new double[system.cells() - 1];
        SolveReport report = solveBand(system.toCsr(), 1, system.interiorRhs(u), method, use, stop, interior);
        System.arraycopy(interior, 0, u, 1, interior.length);
        return report;
    }

    /** Solves with a matrix whose entries lie within {@code reach} of the diagonal. Its arrays may be overwritten. */
    public SolveReport solveBand(
            CsrMatrix matrix, int reach, double[] rhs, Method method, Purpose use, Checkpoint stop, double[] solution) {
        if (eliminates(method)) {
            return pivot(matrix, reach, rhs, method, use, solution);
        }
        iterative = iterative != null ? iterative : new SystemSolver();
        LinearSystem system = new LinearSystem(matrix, rhs, new double[matrix.size()], matrix.size());
        ScaledSystem.findWeights(matrix, system.weights());
        SolveReport report = iterative.solve(system, method, stop, solution);
        if (use == Purpose.RESULT) {
            SystemSolver.requireAccurate(report, method);
        }
        return report;
    }

    static boolean isSound(double residual, Method method) {
        return residual <= SOUND_RESIDUAL && residual <= method.number(MethodKey.TOLERANCE);
    }

    /** Whether the method leaves the way to solve to a factorisation. */
    static boolean eliminates(Method method) {
        return (method.solver() == Method.Solver.AUTO || method.solver() == Method.Solver.DIRECT)
                && method.preconditioner() == Method.Preconditioner.AUTO
                && method.ownPreconditioner() == null;
    }

    private static SolveReport pivot(
            CsrMatrix matrix, int reach, double[] rhs, Method method, Purpose use, double[] solution) {
        BandSolver.Result result = BandSolver.solve(matrix, reach, rhs);
        if (!Double.isFinite(result.residual())) {
            throw new CaseFailure("overflow", "the discrete solution is not finite; rescale the problem");
        }
        if (use == Purpose.RESULT && result.singular()) {
            throw new CaseFailure(
                    "singular matrix",
                    "the discrete problem has no unique solution in double precision on this mesh; try scheme = "
                            + "\"supg\" or mesh = \"auto\"");
        }
        double tolerance = method.number(MethodKey.TOLERANCE);
        if (use == Purpose.RESULT && result.residual() > tolerance) {
            throw new CaseFailure(
                    "inaccurate solve",
                    String.format(
                            Locale.ROOT,
                            "the residual %.1e is above the tolerance %.1e",
                            result.residual(),
                            tolerance));
        }
        System.arraycopy(result.x(), 0, solution, 0, matrix.size());
        return new SolveReport(0, result.residual());
    }
}
