package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.Band;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.ScaledMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scales the rows of a matrix, solves with it, and refines the solution where its residual proves little. In 1D it solves
 * by a band with pivoting, unless the method names another way; all else is {@link SystemSolver}'s.
 *
 * <p>A vector that is called {@code b} or {@code d} is numbered as the lattice's unknowns are, and {@code b} is scaled.
 */
final class SparseSolver {
    /** In place of the default tolerance, for methods whose own error may fall below that. */
    private static final double HIGH_ORDER_TOLERANCE = 1e-13;

    /** However good a guess is, its residual is reduced by this factor. */
    private static final double LOOSEST_TOLERANCE = 1e-3;

    /** Up to this norm, a scaled matrix is about as well conditioned as that of diffusion alone. */
    private static final double WELL_CONDITIONED = 100;

    /** A step of refinement reduces its residual by this factor. */
    private static final double REFINEMENT_TOLERANCE = 1e-2;

    /** A step that changes the solution by this share leaves an error of about the default tolerance. */
    private static final double SETTLED = 1e-7;

    private static final int MOST_REFINEMENTS = 4;

    private final LatticeMatrix matrix;
    private final Numbering numbering;
    private final Assembler assembler;
    private final LatticeSolver.Setup setup;
    private final Arena arena;
    private final Sparsity sparsity;
    private final CsrMatrix rows;
    private final int size;
    private final double[] scales;
    private final double @Nullable [] weights;
    private final @Nullable Band band;
    private final double tolerance;
    private SystemSolver.@Nullable Operator operator;

    SparseSolver(LatticeMatrix matrix, Numbering numbering, Assembler assembler, LatticeSolver.Setup setup) {
        this.matrix = matrix;
        this.numbering = numbering;
        this.assembler = assembler;
        this.setup = setup;
        Method method = setup.method();
        arena = setup.arena();
        sparsity = Sparsity.of(numbering.lattice());
        rows = matrix.compressedRows(sparsity.pattern());
        size = rows.size();
        scales = arena.takeDirty(size);
        weights = SystemSolver.needsWeights(method) ? arena.takeDirty(size) : null;
        band = numbering.lattice().dimension() == 1 && SystemSolver.eliminates(method) ? new Band() : null;
        boolean tightened = SystemSolver.eliminates(method)
                && method.order() > 2
                && method.value(MethodKey.TOLERANCE).equals(MethodKey.TOLERANCE.defaultValue());
        tolerance = tightened ? HIGH_ORDER_TOLERANCE : method.number(MethodKey.TOLERANCE);
    }

    void takeMatrix() {
        if (matrix.hasBands()) {
            numbering.extract(matrix, sparsity.pattern(), rows.values());
        }
        operator = new SystemSolver.Operator(ScaledMatrix.of(rows, scales), sparsity, weights);
        if (weights != null) {
            findWeights(weights);
        }
        if (band != null) {
            band.factor(rows, numbering.lattice().reach(), true);
        }
    }

    private void findWeights(double[] found) {
        Lattice lattice = numbering.lattice();
        for (int row = 0; row < size; row++) {
            int i = lattice.first(0) + row % lattice.width() / lattice.unknowns();
            found[row] = assembler.volume(i, lattice.first(1) + row / lattice.width()) / Math.abs(scales[row]);
        }
        Vectors.scale(size, Vectors.normaliser(Vectors.largest(size, found)), found);
    }

    /** As {@link LatticeSolver#solve}. */
    SolveReport solve(double[] rhs, double[] u) {
        int mark = arena.mark();
        try {
            return add(matrix.residual(rhs, u), rhs, u, u, arena.takeDirty(size));
        } finally {
            arena.release(mark);
        }
    }

    /** As {@link LatticeSolver#correct}. */
    SolveReport correct(double[] rhs, boolean isResidual, double[] u, double[] change) {
        int mark = arena.mark();
        try {
            double[] residual = matrix.residual(isResidual ? rhs : matrix.residual(rhs, u), change);
            // With one unknown the numbering only drops nodes, so b can take the residual's place.
            double[] b = numbering.space().unknowns() == 1 ? residual : arena.takeDirty(size);
            return add(residual, isResidual ? null : rhs, u, change, b);
        } finally {
            arena.release(mark);
        }
    }

    /**
     * Adds A⁻¹ residual to x. The tolerance is relative to the right-hand side of the whole problem, so a good u saves work.
     *
     * @param residual that of u, as far as the bands hold the matrix
     * @param rhs that of the whole problem, or null to take A u + residual for it
     * @param b room for the scaled residual
     */
    private SolveReport add(double[] residual, double @Nullable [] rhs, double[] u, double[] x, double[] b) {
        double[] d = arena.takeDirty(size);
        double whole = rhs == null || band != null ? 0 : Vectors.largest(size, scaled(rhs, d));
        scaled(residual, b);
        if (!matrix.hasBands() && Vectors.largest(numbering.space().size(), u) > 0) {
            numbering.gather(u, d);
            subtractProduct(d, b, b);
        } else if (rhs == null && band == null) {
            numbering.gather(u, d);
            Vectors.scale(size, -1, d);
            subtractProduct(d, b, d);
            whole = Vectors.largest(size, d);
        }
        double gained = whole / Vectors.largest(size, b);
        double slack = gained > 1 ? Math.min(gained, Math.max(1, LOOSEST_TOLERANCE / tolerance)) : 1;
        SolveReport first = solve(b, slack * tolerance, d);
        numbering.add(d, x);
        SolveReport report = new SolveReport(first.iterations(), first.residual() / slack);
        boolean doubtful = setup.use() == Purpose.RESULT
                && Objects.requireNonNull(operator).scaled().norm() > WELL_CONDITIONED;
        return band != null || doubtful ? refine(report, b, d, u, x) : report;
    }

    /**
     * Iterative refinement: solves for the residual again, until that no longer changes the solution. A band needs it, since
     * its diagonal has lost digits that the row sums keep. So does dominant convection: in a closed eddy only the diffusion
     * holds the solution, and a small residual need not mean a small error.
     *
     * @param d the last correction, which was found for b
     */
    private SolveReport refine(SolveReport first, double[] b, double[] d, double[] u, double[] x) {
        int length = numbering.space().size();
        double magnitude =
                Math.max(Math.max(Vectors.largest(length, u), Vectors.largest(length, x)), Double.MIN_NORMAL);
        double settled = Math.max(SETTLED, band != null ? 0 : tolerance / REFINEMENT_TOLERANCE);
        double change = Vectors.largest(size, d) / magnitude;
        int iterations = first.iterations();
        boolean converging = true;
        for (int step = 0; step < MOST_REFINEMENTS && change > settled && converging; step++) {
            subtractRowSums(d, b);
            try {
                int more = solve(b, REFINEMENT_TOLERANCE, d).iterations();
                numbering.add(d, x);
                double before = change;
                change = Vectors.largest(size, d) / magnitude;
                converging = change <= before / 2;
                iterations += change > settled ? more : 0; // iterations that only confirm the solution are not counted
            } catch (CaseFailure unconfirmed) {
                setup.stop().check(); // if it was time that ran out, this fails again
                converging = false;
            }
        }
        double doubt = change <= settled ? 0 : Math.min(1, change);
        if (band == null) {
            return new SolveReport(iterations, first.residual(), doubt);
        }
        ScaledMatrix.requireFinite(magnitude + change);
        requireRegular(band, doubt);
        subtractRowSums(d, b);
        return new SolveReport(0, Vectors.largest(size, b) / magnitude);
    }

    private void requireRegular(Band factors, double doubt) {
        if (setup.use() == Purpose.RESULT && factors.isSingular()) {
            throw new CaseFailure(
                    "singular matrix",
                    "the discrete problem has no unique solution in double precision on this mesh; try scheme = "
                            + "\"supg\" or mesh = \"auto\"");
        }
        if (setup.use() == Purpose.RESULT && doubt > 0) {
            throw new CaseFailure(
                    "nearly singular system",
                    "rounding does not fall when it is solved for again; the problem may have no unique solution, or"
                            + " need a layer-adapted mesh");
        }
    }

    /** Solves A d = b. Factors in single precision need a right-hand side of a size of about 1. */
    private SolveReport solve(double[] b, double reduction, double[] d) {
        double largest = Vectors.largest(size, b);
        ScaledMatrix.requireFinite(largest);
        if (band != null) {
            band.apply(b, d);
            return new SolveReport(0, 0);
        }
        double factor = Vectors.normaliser(largest);
        Vectors.scale(size, factor, b);
        SolveReport report = setup.factors().solve(Objects.requireNonNull(operator), b, reduction, setup, d);
        Vectors.scale(size, 1 / factor, b);
        Vectors.scale(size, 1 / factor, d);
        return report;
    }

    /** b −= A d, by the row sums if the matrix has them. */
    private void subtractRowSums(double[] d, double[] b) {
        if (!matrix.hasBands()) {
            subtractProduct(d, b, b);
            return;
        }
        int mark = arena.mark();
        double[] change = arena.take(numbering.space().size());
        double[] residual = arena.take(numbering.space().size());
        numbering.add(d, change);
        matrix.subtractProduct(change, residual);
        Vectors.addScaled(size, 1, scaled(residual, change), b, b);
        arena.release(mark);
    }

    /** result = b − A d, by the compressed rows. The result may be b or d. */
    private void subtractProduct(double[] d, double[] b, double[] result) {
        int mark = arena.mark();
        double[] product = arena.takeDirty(size);
        rows.multiply(d, product);
        Vectors.addScaled(size, -1, product, b, result);
        arena.release(mark);
    }

    /** Overwrites and returns b. */
    private double[] scaled(double[] rhs, double[] b) {
        numbering.gather(rhs, b);
        Vectors.multiply(size, scales, b, b);
        return b;
    }

    /** As {@link LatticeSolver#equations}. Without a right-hand side, it gives the one that u solves. */
    Discretisation.Equations equations(double @Nullable [] rhs, double[] u) {
        CsrMatrix unscaled = rows.copy();
        for (int row = 0; row < size; row++) {
            for (int k = unscaled.rowStarts()[row]; k < unscaled.rowStarts()[row + 1]; k++) {
                unscaled.values()[k] /= scales[row];
            }
        }
        double[] free = new double[size];
        if (rhs == null) {
            double[] solution = new double[size];
            numbering.gather(u, solution);
            unscaled.multiply(solution, free);
        } else {
            double[] boundaries = Arrays.copyOf(u, numbering.space().size());
            numbering.clearFree(boundaries);
            numbering.gather(matrix.residual(rhs, boundaries), free);
        }
        return new Discretisation.Equations(unscaled, free);
    }
}
