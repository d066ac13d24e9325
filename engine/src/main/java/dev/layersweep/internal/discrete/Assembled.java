package dev.layersweep.internal.discrete;

import dev.layersweep.internal.discrete.system.LatticeSolver;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** A discretisation that assembles a {@link LatticeMatrix}, and keeps its factors while that stays the same. */
final class Assembled implements Discretisation {
    /** Row sums whose Gram matrix has a smaller pivot, beside its trace, are dependent but for rounding. */
    private static final double DEPENDENT = 1e-13;

    private final Space space;
    private final Assembler assembler;
    private final LatticeSolver.Setup setup;
    private final PhaseTimer timer;
    private final LatticeMatrix matrix;
    private final double[] rhs;
    private @Nullable LatticeSolver solver;
    private @Nullable Coefficients last;

    /** Bit side·unknowns + unknown is set where the unknown has a Dirichlet condition. */
    private long dirichlet;

    /** Whether the last problem was solved as a correction, which does not keep its right-hand side. */
    private boolean corrected;

    Assembled(Space space, Assembler assembler, LatticeSolver.Setup setup, PhaseTimer timer) {
        this.space = space;
        this.assembler = assembler;
        this.setup = setup;
        this.timer = timer;
        matrix = new LatticeMatrix(
                space.dimension(), assembler.stencil(), space.mesh().cells(), space.unknowns(), setup.arena());
        rhs = setup.arena().takeDirty(space.size());
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public Form form() {
        return assembler.form();
    }

    @Override
    public SolveReport solve(LinearProblem problem, double[] u) {
        LatticeSolver inverse = assemble(problem);
        Dirichlet.impose(problem.coefficients(), space, u);
        corrected = false;
        SolveReport report = inverse.solve(rhs, u);
        timer.book(PhaseTimer.Phase.SOLVE);
        return report;
    }

    @Override
    public SolveReport correct(LinearProblem problem, double[] u, double[] change) {
        LatticeSolver inverse = assemble(problem);
        System.arraycopy(u, 0, change, 0, space.size());
        Dirichlet.impose(problem.coefficients(), space, change);
        Vectors.addScaled(space.size(), -1, u, change, change);
        corrected = true;
        SolveReport report = inverse.correct(rhs, problem.state() != null, u, change);
        timer.book(PhaseTimer.Phase.SOLVE);
        return report;
    }

    @Override
    public Optional<LaneOrder> keepMatrix() {
        return Objects.requireNonNull(solver).keepMatrix();
    }

    @Override
    public Equations equations(double[] u) {
        return Objects.requireNonNull(solver).equations(corrected ? null : rhs, u);
    }

    private LatticeSolver assemble(LinearProblem problem) {
        if (solver != null && problem.reuse() != LinearProblem.Reuse.NOTHING) {
            assembler.assemble(problem, null, rhs);
        } else {
            takeBoundaries(problem.coefficients());
            matrix.clear();
            assembler.assemble(problem, matrix, rhs);
            requireUnique();
            solver = solver != null
                    ? solver
                    : new LatticeSolver(matrix, space, assembler, problem.coefficients(), setup);
            solver.takeMatrix();
        }
        timer.book(PhaseTimer.Phase.ASSEMBLY);
        return solver;
    }

    @SuppressWarnings("ReferenceEquality") // only to skip work
    private void takeBoundaries(Coefficients problem) {
        if (problem == last) {
            return;
        }
        long given = 0;
        for (int n = 0; n < 2 * space.dimension() * space.unknowns(); n++) {
            given |= problem.isDirichlet(n % space.unknowns(), n / space.unknowns()) ? 1L << n : 0;
        }
        if (solver != null && given != dirichlet) {
            throw new CaseFailure(
                    "bad wall",
                    "a condition gains or loses its derivative in time; a boundary must be of one kind throughout");
        }
        dirichlet = given;
        last = problem;
    }

    /** Without a Dirichlet boundary, a constant may solve the homogeneous problem. The row sums show that exactly. */
    private void requireUnique() {
        long fixed = 0;
        for (int side = 0; side < 2 * space.dimension(); side++) {
            fixed |= dirichlet >> (side * space.unknowns());
        }
        long floatingBits = ~fixed & ((1L << space.unknowns()) - 1);
        if (floatingBits == 0) {
            return;
        }
        int[] floating = BitSet.valueOf(new long[] {floatingBits}).stream().toArray();
        double[][] gram = new double[floating.length][floating.length];
        double[] sums = new double[floating.length];
        for (int row = 0; row < space.size(); row++) {
            int i = row % space.width();
            int j = row % space.nodes() / space.width();
            for (int n = 0; n < sums.length; n++) {
                double[] band = matrix.existing(row / space.nodes(), floating[n], i, j, 0, 0);
                sums[n] = band == null ? 0 : band[matrix.cell(i, j)];
            }
            double scale = Vectors.normaliser(Vectors.largest(sums.length, sums));
            for (int n = 0; n < sums.length * sums.length; n++) {
                gram[n / sums.length][n % sums.length] +=
                        scale * sums[n / sums.length] * (scale * sums[n % sums.length]);
            }
        }
        RealMatrix products = MatrixUtils.createRealMatrix(gram);
        if (!new LUDecomposition(products, DEPENDENT * (1 + products.getTrace()))
                .getSolver()
                .isNonSingular()) {
            throw new CaseFailure(
                    "no unique solution",
                    "every boundary has a Neumann condition and no reaction fixes the level, so a constant may be added to any"
                            + " solution; give one boundary a value");
        }
    }
}
