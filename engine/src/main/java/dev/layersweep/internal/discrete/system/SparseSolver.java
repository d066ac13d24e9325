package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.BandSolver;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.linear.dissection.EliminationTree;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Copies the matrix to CSR, and solves by a band in 1D or else by {@link SystemSolver}. */
final class SparseSolver implements LatticeSolver {
    /** In place of the default tolerance, for methods whose own error may fall below that. */
    private static final double HIGH_ORDER_TOLERANCE = 1e-13;

    /** However good a guess is, its correction is found to this share. */
    private static final double LOOSEST_TOLERANCE = 1e-3;

    /** The share of the solution by which the last round of a band's refinement may change it. */
    private static final double SETTLED = 1e-7;

    private static final int MOST_ROUNDS = 5;

    private final LatticeMatrix matrix;
    private final Numbering numbering;
    private final Assembler assembler;
    private final Setup setup;
    private final Checkpoint stop;
    private final Sparsity sparsity;
    private final LinearSystem system;
    private final double[] unknowns;
    private final boolean banded;
    private final double tolerance;

    /** By row, for the solvers that need a symmetric matrix, or one in the form of finite elements; else null. */
    private final double @Nullable [] volumes;

    private final double @Nullable [] change;
    private @Nullable ScaledSystem scaled;
    private @Nullable BandSolver band;
    private boolean stale;

    SparseSolver(LatticeMatrix matrix, Numbering numbering, Assembler assembler, Setup setup, Checkpoint stop) {
        this.matrix = matrix;
        this.numbering = numbering;
        this.assembler = assembler;
        this.setup = setup;
        this.stop = stop;
        Method method = setup.method();
        Lattice lattice = numbering.lattice();
        Arena arena = setup.arena();
        sparsity = Sparsity.of(lattice);
        GridPattern pattern = sparsity.pattern();
        system = new LinearSystem(
                pattern.matrix(arena.take(pattern.entryCount())),
                arena.take(pattern.size()),
                arena.take(pattern.size()),
                pattern.width());
        unknowns = arena.take(pattern.size());
        banded = lattice.dimension() == 1 && LineSystemSolver.eliminates(method);
        boolean symmetric =
                method.solver() == Method.Solver.CG || method.preconditioner() == Method.Preconditioner.MULTIGRID;
        volumes = symmetric ? arena.take(pattern.size()) : null;
        change = banded || symmetric ? arena.take(numbering.space().size()) : null;
        boolean tightened = LineSystemSolver.eliminates(method)
                && method.order() > 2
                && method.value(MethodKey.TOLERANCE).equals(MethodKey.TOLERANCE.defaultValue());
        tolerance = tightened ? HIGH_ORDER_TOLERANCE : method.number(MethodKey.TOLERANCE);
    }

    @Override
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public void takeMatrix() {
        numbering.extract(matrix, sparsity.pattern(), system.matrix().values());
        Arrays.fill(system.rhs(), 0, system.matrix().size(), 0);
        if (volumes != null) {
            weighRows(volumes);
            ScaledSystem.findWeights(system.matrix(), system.weights());
        }
        scaled = volumes != null ? ScaledSystem.of(system) : ScaledSystem.byRows(system);
        band = banded ? new BandSolver(system.matrix(), numbering.lattice().reach()) : null;
        setup.systems().forget(system.matrix());
        stale = false;
    }

    @Override
    public void keepMatrix() {
        stale = true;
    }

    private void weighRows(double[] factors) {
        Lattice lattice = numbering.lattice();
        CsrMatrix rows = system.matrix();
        for (int row = 0; row < rows.size(); row++) {
            double volume = assembler.volume(
                    lattice.first(0) + row % lattice.width() / lattice.unknowns(),
                    lattice.first(1) + row / lattice.width());
            factors[row] = Math.copySign(volume, rows.values()[rows.position(row, row)]);
            for (int entry = rows.rowStarts()[row]; entry < rows.rowStarts()[row + 1]; entry++) {
                rows.values()[entry] *= factors[row];
            }
        }
    }

    /**
     * A band loses the digits that the row sums keep, and a symmetric scaling hides the smallest cells from the residual.
     * Both are mended by solving again for what is left.
     */
    @Override
    public SolveReport add(double[] residual, double[] rhs, double[] u, double[] x) {
        if (change == null) {
            SolveReport report = solve(residual, rhs);
            numbering.add(unknowns, x);
            return report;
        }
        int size = numbering.space().size();
        int iterations = 0;
        double doubt = 0;
        double scale = Vectors.largest(size, u);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            SolveReport report = solve(residual, round == 0 ? rhs : residual);
            iterations += report.iterations();
            doubt = round == 0 ? report.doubt() : doubt;
            Arrays.fill(change, 0, size, 0);
            numbering.add(unknowns, change);
            Vectors.addScaled(size, 1, change, x, x);
            scale = Math.max(scale, Vectors.largest(size, x));
            matrix.subtractProduct(change, residual);
            double left = scale == 0 ? 0 : largestScaled(residual) / scale;
            if (stale
                    || (banded
                            ? Vectors.largest(size, change) <= SETTLED * scale
                            : left <= Math.max(tolerance, report.residual()))) {
                return new SolveReport(iterations, banded ? left : report.residual(), doubt);
            }
        }
        if (setup.use() == Purpose.STEERING && Double.isFinite(scale)) {
            return new SolveReport(iterations, 1);
        }
        throw new CaseFailure(
                "nearly singular system",
                "rounding or the solver's error does not fall when it is solved for again; the problem may have no unique"
                        + " solution, or need a layer-adapted mesh");
    }

    /** The largest entry of a residual, each over the size of its row. */
    private double largestScaled(double[] residual) {
        double[] scales = system.weights();
        gather(residual, unknowns);
        for (int row = 0; row < system.matrix().size(); row++) {
            unknowns[row] *= volumes == null ? scales[row] : scales[row] * scales[row];
        }
        return Vectors.largest(system.matrix().size(), unknowns);
    }

    /** Leaves the solution in {@link #unknowns}. */
    private SolveReport solve(double[] residual, double[] rhs) {
        int size = system.matrix().size();
        gather(residual, system.rhs());
        ScaledSystem current = Objects.requireNonNull(scaled).withNewRhs();
        if (band != null) {
            band.apply(current.rhs(), unknowns);
            current.unscale(unknowns);
            return new SolveReport(0, 0);
        }
        gather(rhs, unknowns);
        for (int row = 0; row < size; row++) {
            unknowns[row] *= current.rowScales()[row] * current.rhsScale();
        }
        double gained = Vectors.norm(size, unknowns) / Vectors.norm(size, current.rhs());
        double slack = gained > 1 ? Math.min(gained, Math.max(1, LOOSEST_TOLERANCE / tolerance)) : 1;
        Supplier<EliminationTree> tree = numbering.lattice().dimension() == 2 ? sparsity::tree : null;
        SolveReport found = setup.systems()
                .solve(
                        current,
                        system.width(),
                        tree,
                        setup.method(),
                        new SystemSolver.Aim(slack * tolerance, setup.use(), false),
                        stop,
                        unknowns);
        SolveReport report = new SolveReport(found.iterations(), found.residual() / slack, found.doubt() / slack);
        if (setup.use() == Purpose.RESULT) {
            SystemSolver.requireAccurate(report, setup.method());
        }
        return report;
    }

    private void gather(double[] vector, double[] rows) {
        numbering.gather(vector, rows);
        for (int row = 0; volumes != null && row < system.matrix().size(); row++) {
            rows[row] *= volumes[row];
        }
    }
}
