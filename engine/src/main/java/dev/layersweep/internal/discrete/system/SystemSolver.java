package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Purpose;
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
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.PreconditionerFactory;
import dev.layersweep.internal.linear.Refinement;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.WorkVectors;
import dev.layersweep.internal.linear.dissection.EliminationTree;
import dev.layersweep.internal.linear.dissection.Factorisations;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves linear systems with the solver and the preconditioner that a method names, and with no other. */
public final class SystemSolver {
    /** A residual above both this and the tolerance is one that rounding has forced. */
    private static final double TRUSTED_RESIDUAL = 1e-6;

    private final WorkVectors work = new WorkVectors();
    private final Factorisations factorisations = new Factorisations(work);
    private final ForwardCheck check = new ForwardCheck();

    /** The matrix that the factors or the preconditioner belong to. */
    private @Nullable CsrMatrix prepared;

    private @Nullable Preconditioner preconditioner;

    /**
     * What is asked of one solve.
     *
     * @param tolerance of the residual
     * @param guessed whether the solution's array holds a guess, for the factorisation to start from
     */
    public record Aim(double tolerance, Purpose use, boolean guessed) {}

    /** Announces the largest system to come. */
    public void reserve(int unknowns) {
        work.reserve(unknowns);
    }

    /**
     * Solves a system from 1D, where "auto" stands for ILU, an exact factorisation there. Its arrays are overwritten.
     *
     * @throws CaseFailure if the variant breaks down, stalls or runs out of iterations
     */
    public SolveReport solve(LinearSystem system, Method method, Checkpoint stop, double[] solution) {
        return solve(system, null, method, stop, solution);
    }

    /** The same for a system with a grid pattern, whose elimination tree is asked for only if it is needed. */
    public SolveReport solve(
            LinearSystem system,
            @Nullable Supplier<EliminationTree> tree,
            Method method,
            Checkpoint stop,
            double[] solution) {
        return solve(
                system,
                tree,
                method,
                new Aim(method.number(MethodKey.TOLERANCE), Purpose.STEERING, false),
                stop,
                solution);
    }

    /** The same, with an aim of its own. */
    public SolveReport solve(
            LinearSystem system,
            @Nullable Supplier<EliminationTree> tree,
            Method method,
            Aim aim,
            Checkpoint stop,
            double[] solution) {
        ScaledSystem scaled = ScaledSystem.of(system);
        try {
            return solve(scaled, system.width(), tree, method, aim, stop, solution);
        } finally {
            forget(scaled.matrix());
        }
    }

    /** Keeps the factors or the preconditioner for the next solve with the same matrix. */
    @SuppressWarnings("ReferenceEquality") // the object stands for its entries, until it is forgotten
    SolveReport solve(
            ScaledSystem system,
            int width,
            @Nullable Supplier<EliminationTree> tree,
            Method method,
            Aim aim,
            Checkpoint stop,
            double[] solution) {
        if (aim.guessed) {
            system.scale(solution);
        }

        boolean direct = method.solver() == Method.Solver.DIRECT;
        Krylov krylov =
                switch (method.solver()) {
                    case CG -> new ConjugateGradients();
                    case DIRECT -> new Refinement();
                    case AUTO, BICGSTAB -> new BiCgStab();
                };
        if (prepared != system.matrix()) {
            prepared = system.matrix();
            preconditioner = null;
            factorisations.begin(system, direct, method.preconditioner() == Method.Preconditioner.AUTO);
        }
        ForwardCheck.Solve solve = (wanted, tolerance, x) -> {
            Limits limits = new Limits(tolerance, method.integer(MethodKey.MAX_ITERATIONS), stop);
            if (tree != null && usesDissection(method)) {
                return factorisations.solve(wanted, tree.get(), krylov, limits, x, aim.guessed && x == solution);
            }
            preconditioner = preconditioner != null ? preconditioner : preconditioner(system, width, method, stop);
            return CheckedSolve.run(wanted, krylov, preconditioner, limits, work, x);
        };
        try {
            SolveReport report = solve.run(system, aim.tolerance, solution);
            if (aim.use == Purpose.RESULT && system.norm() > ForwardCheck.TAME_NORM) {
                report = check.settle(system, solve, aim.tolerance, report, solution);
            }
            system.unscale(solution);
            return direct ? new SolveReport(0, report.residual(), report.doubt()) : report;
        } catch (Unsolved unsolved) {
            throw unsolved.toFailure(describe(method));
        }
    }

    /** To be called when the entries of a matrix change. */
    @SuppressWarnings("ReferenceEquality") // as above
    void forget(CsrMatrix matrix) {
        if (prepared == matrix) {
            prepared = null;
            preconditioner = null;
        }
    }

    /** Whether a method's 2D solves factor the matrix by nested dissection. */
    public static boolean usesDissection(Method method) {
        return method.ownPreconditioner() == null
                && (method.preconditioner() == Method.Preconditioner.AUTO
                        || method.preconditioner() == Method.Preconditioner.DISSECTION);
    }

    /**
     * A solve on an unadapted mesh may be nearly singular, and only steers the mesh. One that is reported may not be.
     *
     * @throws CaseFailure if rounding has kept the residual too large
     */
    public static void requireAccurate(SolveReport report, Method method) {
        if (report.residual() > Math.max(TRUSTED_RESIDUAL, method.number(MethodKey.TOLERANCE))) {
            throw new CaseFailure(
                    "nearly singular system",
                    String.format(
                            Locale.ROOT,
                            "rounding keeps the residual at %.1e; use a layer-adapted mesh or scheme = \"supg\"",
                            report.residual()));
        }
    }

    private static Preconditioner preconditioner(ScaledSystem system, int width, Method method, Checkpoint stop) {
        PreconditionerFactory own = method.ownPreconditioner();
        if (own != null) {
            return own.prepare(system.matrix());
        }
        return switch (method.preconditioner()) {
            case JACOBI -> new Jacobi(system.matrix());
            case MULTIGRID -> GeometricMultigrid.of(system.matrix(), width, system.scales());
            case ILU -> new IncompleteLu(system.matrix(), method.integer(MethodKey.FILL), stop);
            case AUTO, DISSECTION -> new IncompleteLu(system.matrix(), 0, stop);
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
