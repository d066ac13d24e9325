package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.ScaledMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves with one {@link LatticeMatrix} after another, of one shape. A tridiagonal system goes to the Thomas algorithm.
 * Every other system goes to {@link SparseSolver}, and so does one that the Thomas algorithm solves inaccurately.
 */
public final class LatticeSolver {
    /** A residual above both this and the tolerance is one that rounding has forced. */
    private static final double TRUSTED_RESIDUAL = 1e-6;

    private final LatticeMatrix matrix;
    private final Space space;
    private final Assembler assembler;
    private final Coefficients boundaries;
    private final Setup setup;
    private final @Nullable ThomasSolver thomas;
    private @Nullable SparseSolver sparse;

    /** Whether the sparse solver has taken the present matrix. */
    private boolean taken;

    /**
     * What a solver is made from.
     *
     * @param factors may be shared with other solvers, at the price of factoring again
     */
    public record Setup(Method method, Purpose use, Arena arena, SystemSolver factors, Checkpoint stop) {}

    /** The coefficients say which boundaries are Dirichlet. */
    public LatticeSolver(LatticeMatrix matrix, Space space, Assembler assembler, Coefficients boundaries, Setup setup) {
        this.matrix = matrix;
        this.space = space;
        this.assembler = assembler;
        this.boundaries = boundaries;
        this.setup = setup;
        thomas = ThomasSolver.serves(space, matrix.reach()) && SystemSolver.eliminates(setup.method)
                ? new ThomasSolver(matrix, space, boundaries, setup.use, setup.arena)
                : null;
    }

    /** Announces that the matrix has been assembled anew. */
    public void takeMatrix() {
        taken = false;
        if (thomas != null) {
            thomas.takeMatrix();
        }
    }

    /** As {@link Discretisation#keepMatrix}. */
    public Optional<LaneOrder> keepMatrix() {
        return thomas == null ? Optional.empty() : thomas.keepFactors(assembler);
    }

    /** Solves A u = rhs. On entry u holds the Dirichlet values, and a guess or zeros elsewhere. */
    public SolveReport solve(double[] rhs, double[] u) {
        SolveReport report = thomas == null ? null : thomas.solve(rhs, u);
        return checked(report != null ? report : sparse().solve(rhs, u));
    }

    /**
     * Solves A (u + change) = rhs, or A change = rhs if the right-hand side is the residual of u already. On entry the change
     * holds its Dirichlet values, and zeros elsewhere. The right-hand side may be overwritten.
     */
    public SolveReport correct(double[] rhs, boolean isResidual, double[] u, double[] change) {
        if (thomas != null) {
            int mark = setup.arena.mark();
            SolveReport report = thomas.solve(isResidual ? rhs : thomas.residual(rhs, u), change);
            setup.arena.release(mark);
            if (report != null) {
                return checked(report);
            }
        }
        return checked(sparse().correct(rhs, isResidual, u, change));
    }

    /** As {@link Discretisation#equations}. The right-hand side is null after a correction. */
    public Discretisation.Equations equations(double @Nullable [] rhs, double[] u) {
        return sparse().equations(thomas == null || rhs == null ? rhs : thomas.byNode(rhs), u);
    }

    private SparseSolver sparse() {
        if (sparse == null) {
            sparse = new SparseSolver(matrix, new Numbering(boundaries, space, assembler.stencil()), assembler, setup);
        }
        if (!taken) {
            sparse.takeMatrix();
            taken = true;
        }
        return sparse;
    }

    /** A solve that only steers a mesh may be nearly singular. One that is reported may not be. */
    private SolveReport checked(SolveReport report) {
        ScaledMatrix.requireFinite(report.residual());
        if (setup.use == Purpose.RESULT
                && report.residual() > Math.max(TRUSTED_RESIDUAL, setup.method.number(MethodKey.TOLERANCE))) {
            throw new CaseFailure(
                    "nearly singular system",
                    String.format(
                            Locale.ROOT,
                            "rounding keeps the residual at %.1e; use a layer-adapted mesh or scheme = \"supg\"",
                            report.residual()));
        }
        return report;
    }
}
