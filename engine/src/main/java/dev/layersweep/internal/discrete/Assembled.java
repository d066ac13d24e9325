package dev.layersweep.internal.discrete;

import dev.layersweep.internal.discrete.system.LatticeSolver;
import dev.layersweep.internal.discrete.system.Numbering;
import dev.layersweep.internal.discrete.system.ThomasSolver;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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
    private final double[] residual;
    private @Nullable LatticeSolver solver;
    private @Nullable BitSet givenBoundaries;
    private @Nullable LaneOrder order;

    Assembled(Space space, Assembler assembler, LatticeSolver.Setup setup, PhaseTimer timer) {
        this.space = space;
        this.assembler = assembler;
        this.setup = setup;
        this.timer = timer;
        matrix = new LatticeMatrix(
                space.dimension(), assembler.stencil(), space.mesh().cells(), space.unknowns(), setup.arena());
        rhs = setup.arena().take(space.size());
        residual = setup.arena().take(space.size());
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
        SolveReport report =
                inverse instanceof ThomasSolver thomas ? thomas.solve(rhs, u) : inverse.add(findResidual(u), rhs, u, u);
        timer.book(PhaseTimer.Phase.SOLVE);
        return report;
    }

    @Override
    public SolveReport correct(LinearProblem problem, double[] u, double[] change) {
        LatticeSolver inverse = assemble(problem);
        System.arraycopy(u, 0, change, 0, space.size());
        Dirichlet.impose(problem.coefficients(), space, change);
        if (problem.state() == null) {
            findResidual(change);
            Vectors.addScaled(space.size(), -1, u, change, change);
        } else {
            Vectors.addScaled(space.size(), -1, u, change, change);
            findResidual(change);
        }
        SolveReport report = inverse.add(residual, rhs, u, change);
        timer.book(PhaseTimer.Phase.SOLVE);
        return report;
    }

    @Override
    public Optional<LaneOrder> keepMatrix() {
        LaneOrder lanes = new LaneOrder(space.nodes());
        if (solver instanceof ThomasSolver thomas && assembler.reorder(lanes)) {
            thomas.reorder();
            order = lanes;
        }
        return Optional.ofNullable(order);
    }

    @Override
    public Equations equations(double[] u) {
        Numbering numbering = Objects.requireNonNull(solver).numbering();
        double[] boundaries = Arrays.copyOf(u, space.size());
        numbering.clearFree(boundaries);
        GridPattern pattern = Sparsity.of(numbering.lattice()).pattern();
        CsrMatrix copy = pattern.matrix(new double[pattern.entryCount()]);
        numbering.extract(matrix, pattern, copy.values());
        double[] free = new double[pattern.size()];
        numbering.gather(findResidual(boundaries), free);
        return new Equations(copy.copy(), free);
    }

    private double[] findResidual(double[] u) {
        if (order == null) {
            System.arraycopy(rhs, 0, residual, 0, space.size());
        } else {
            order.leave(rhs, residual);
        }
        matrix.subtractProduct(u, residual);
        return residual;
    }

    private LatticeSolver assemble(LinearProblem problem) {
        if (problem.reuse() != LinearProblem.Reuse.NOTHING) {
            assembler.assemble(problem, null, rhs);
        } else {
            requireSameBoundaries(problem.coefficients());
            matrix.clear();
            assembler.assemble(problem, matrix, rhs);
        }
        timer.book(PhaseTimer.Phase.ASSEMBLY);
        if (solver == null) {
            solver = LatticeSolver.of(
                    matrix, new Numbering(problem.coefficients(), space, assembler.stencil()), assembler, setup, timer);
        }
        if (problem.reuse() == LinearProblem.Reuse.NOTHING) {
            requireUnique(problem.coefficients());
            solver.takeMatrix();
        }
        return solver;
    }

    private void requireSameBoundaries(Coefficients problem) {
        BitSet given = new BitSet();
        for (int n = 0; n < 2 * space.dimension() * space.unknowns(); n++) {
            given.set(n, problem.isDirichlet(n % space.unknowns(), n / space.unknowns()));
        }
        if (givenBoundaries != null && !givenBoundaries.equals(given)) {
            throw new CaseFailure(
                    "bad wall",
                    "a condition gains or loses its derivative in time; a wall must be of one kind throughout");
        }
        givenBoundaries = given;
    }

    /** Without a Dirichlet boundary, a constant may solve the homogeneous problem. The row sums show that exactly. */
    private void requireUnique(Coefficients problem) {
        int[] floating = IntStream.range(0, space.unknowns())
                .filter(unknown -> IntStream.range(0, 2 * space.dimension())
                        .noneMatch(boundary -> problem.isDirichlet(unknown, boundary)))
                .toArray();
        if (floating.length == 0) {
            return;
        }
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
                    "every wall is of Neumann's kind and no reaction fixes the level, so a constant may be added to any"
                            + " solution; give one wall a value");
        }
    }
}
