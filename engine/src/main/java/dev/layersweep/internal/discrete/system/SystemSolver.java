package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.linear.BiCgStab;
import dev.layersweep.internal.linear.CheckedSolve;
import dev.layersweep.internal.linear.CheckedSolve.Limits;
import dev.layersweep.internal.linear.CheckedSolve.Unsolved;
import dev.layersweep.internal.linear.ConjugateGradients;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.GeometricMultigrid;
import dev.layersweep.internal.linear.IncompleteLu;
import dev.layersweep.internal.linear.Jacobi;
import dev.layersweep.internal.linear.Krylov;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.PreconditionerFactory;
import dev.layersweep.internal.linear.ScaledMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.linear.dissection.Factorisations;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves with the Krylov method and the preconditioner that a method names, and with no other. It keeps the factors or the
 * preconditioner of the last matrix, and their memory for the next.
 */
public final class SystemSolver {
    private final Factorisations factorisations = new Factorisations();

    /** The operator that the factors or the preconditioner belong to. */
    private @Nullable Operator prepared;

    private @Nullable Preconditioner preconditioner;

    /**
     * A matrix to solve with. When its entries change, a new object must stand for it.
     *
     * @param weights the factors on the scaled rows that make the matrix of a symmetric problem symmetric; null unless the
     *     method {@link #needsWeights}
     */
    record Operator(ScaledMatrix scaled, Sparsity sparsity, double @Nullable [] weights) {}

    /**
     * Solves from x = 0, until the relative residual is below the tolerance. In 1D the default preconditioner is ILU(0).
     *
     * @throws CaseFailure if the variant breaks down, stalls or runs out of iterations
     */
    @SuppressWarnings("ReferenceEquality") // the object stands for its entries
    SolveReport solve(Operator operator, double[] rhs, double tolerance, LatticeSolver.Setup setup, double[] x) {
        Method method = setup.method();
        if (prepared != operator) {
            prepared = operator;
            preconditioner = null;
            factorisations.begin(
                    operator.scaled,
                    method.solver() == Method.Solver.DIRECT,
                    method.preconditioner() == Method.Preconditioner.AUTO);
        }
        Krylov krylov =
                switch (method.solver()) {
                    case CG -> new ConjugateGradients(operator.weights);
                    case DIRECT -> Krylov.DIRECT;
                    case AUTO, BICGSTAB -> new BiCgStab();
                };
        CsrMatrix matrix = operator.scaled.matrix();
        Limits limits = new Limits(tolerance, method.integer(MethodKey.MAX_ITERATIONS), setup.stop());
        try {
            if (operator.sparsity.lattice().dimension() == 2 && usesDissection(method)) {
                return factorisations.solve(matrix, rhs, operator.sparsity, krylov, limits, setup.arena(), x);
            }
            preconditioner = preconditioner != null ? preconditioner : preconditioner(operator, method, setup.stop());
            return CheckedSolve.run(matrix, rhs, krylov, preconditioner, limits, setup.arena(), x);
        } catch (Unsolved unsolved) {
            throw unsolved.toFailure(describe(method));
        }
    }

    /** Whether a method names neither a Krylov solver nor a preconditioner. */
    public static boolean eliminates(Method method) {
        return (method.solver() == Method.Solver.AUTO || method.solver() == Method.Solver.DIRECT)
                && method.preconditioner() == Method.Preconditioner.AUTO
                && method.ownPreconditioner() == null;
    }

    /** CG needs a symmetric matrix, and multigrid one in the form of finite elements. */
    static boolean needsWeights(Method method) {
        return method.solver() == Method.Solver.CG || method.preconditioner() == Method.Preconditioner.MULTIGRID;
    }

    /** Whether a method's 2D solves factor the matrix by nested dissection. */
    public static boolean usesDissection(Method method) {
        return method.ownPreconditioner() == null
                && (method.preconditioner() == Method.Preconditioner.AUTO
                        || method.preconditioner() == Method.Preconditioner.DISSECTION);
    }

    private static Preconditioner preconditioner(Operator operator, Method method, Checkpoint stop) {
        CsrMatrix matrix = operator.scaled.matrix();
        PreconditionerFactory own = method.ownPreconditioner();
        if (own != null) {
            return operator.weights == null ? own.prepare(matrix) : symmetrised(own, matrix, operator.weights);
        }
        return switch (method.preconditioner()) {
            case JACOBI -> new Jacobi(matrix);
            case MULTIGRID ->
                GeometricMultigrid.of(matrix, operator.sparsity.lattice().width(), operator.weights);
            case ILU -> new IncompleteLu(matrix, method.integer(MethodKey.FILL), stop);
            case AUTO, DISSECTION -> new IncompleteLu(matrix, 0, stop);
        };
    }

    /** A caller's preconditioner for CG may rely on symmetry, so it is given √W A /√W in place of A. */
    private static Preconditioner symmetrised(PreconditionerFactory own, CsrMatrix matrix, double[] weights) {
        int size = matrix.size();
        double[] roots = Arrays.stream(weights, 0, size).map(Math::sqrt).toArray();
        CsrMatrix symmetric = matrix.copy();
        for (int row = 0; row < size; row++) {
            for (int k = symmetric.rowStarts()[row]; k < symmetric.rowStarts()[row + 1]; k++) {
                symmetric.values()[k] *= roots[row] / roots[symmetric.columns()[k]];
            }
        }
        Preconditioner inverse = own.prepare(symmetric);
        double[] weighted = new double[size];
        return (residual, correction) -> {
            Vectors.multiply(size, roots, residual, weighted);
            inverse.apply(weighted, correction);
            for (int row = 0; row < size; row++) {
                correction[row] /= roots[row];
            }
        };
    }

    private static String describe(Method method) {
        if (method.solver() == Method.Solver.DIRECT) {
            return "direct";
        }
        String solver = method.solver() == Method.Solver.CG ? "cg with " : "bicgstab with ";
        if (method.ownPreconditioner() != null) {
            return solver + "the caller's preconditioner";
        }
        return solver
                + switch (method.preconditioner()) {
                    case AUTO -> "the default preconditioner";
                    case ILU -> "ilu(" + method.integer(MethodKey.FILL) + ")";
                    default -> MethodKey.text(method.preconditioner());
                };
    }
}
