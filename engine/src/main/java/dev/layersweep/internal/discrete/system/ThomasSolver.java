package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.ThomasFactors;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.task.Checkpoint;
import org.jspecify.annotations.Nullable;

/** For one unknown on three points. Beyond a Neumann or Robin boundary it puts one more node, which nothing is coupled with. */
public final class ThomasSolver implements LatticeSolver {
    private final LatticeMatrix matrix;
    private final Numbering numbering;
    private final Setup setup;
    private final Checkpoint stop;
    private final Tridiagonal system = new Tridiagonal();
    private final LineSystemSolver solver = new LineSystemSolver();
    private final int nodes;
    private final int shift;
    private final LaneOrder order;
    private final double[] values;
    private final double[] spare;
    private final double[] change;
    private boolean inLanes;

    /** Solves with this matrix so far. */
    private int solves;

    /** From the second solve on, if nothing can grow in them. */
    private @Nullable ThomasFactors factors;

    ThomasSolver(LatticeMatrix matrix, Numbering numbering, Setup setup, Checkpoint stop) {
        this.matrix = matrix;
        this.numbering = numbering;
        this.setup = setup;
        this.stop = stop;
        nodes = numbering.space().nodes();
        shift = 1 - numbering.lattice().first(0);
        system.resize(numbering.lattice().size() + 1);
        order = new LaneOrder(nodes);
        values = setup.arena().take(nodes + 2);
        spare = setup.arena().take(nodes);
        change = setup.arena().take(nodes);
    }

    @Override
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public void takeMatrix() {
        double[] below = matrix.band(0, 0, 0, 0, -1, 0);
        double[] above = matrix.band(0, 0, 0, 0, 1, 0);
        for (int i = 0; i < nodes; i++) {
            system.below()[i + shift] = i == 0 ? 0 : -below[i];
            system.above()[i + shift] = i == nodes - 1 ? 0 : -above[i];
        }
        System.arraycopy(matrix.band(0, 0, 0, 0, 0, 0), 0, system.rowSum(), shift, nodes);
        solves = 0;
        factors = null;
    }

    /** From now on vectors are in {@link LaneOrder}. The matrix stays by node. */
    public void reorder() {
        inLanes = true;
    }

    /** Overwrites u, but for its values on Dirichlet boundaries. The right-hand side may change there. */
    public SolveReport solve(double[] rhs, double[] u) {
        if (++solves == 2) {
            ThomasFactors made = new ThomasFactors(system, shift, order);
            factors = made.isTame() ? made : null;
        }
        rhs[0] = shift == 0 ? u[0] : rhs[0];
        rhs[nodes - 1] = nodes - 1 + shift == system.cells() ? u[nodes - 1] : rhs[nodes - 1];
        if (factors != null) {
            double residual = repeat(factors, rhs, u);
            if (LineSystemSolver.isSound(residual, setup.method())) {
                return new SolveReport(0, residual);
            }
            factors = null;
        }
        toSystem(rhs, system.rhs());
        toSystem(rhs, values);
        SolveReport report = solver.solve(system, setup.method(), setup.use(), stop, values);
        System.arraycopy(values, shift, inLanes ? spare : u, 0, nodes);
        if (inLanes) {
            order.enter(spare, u);
        }
        return report;
    }

    /** Nothing can grow, so the residual is found only in the solves 2, 4, 8 and so on with a matrix. */
    private double repeat(ThomasFactors kept, double[] rhs, double[] u) {
        double probe;
        if (inLanes) {
            probe = kept.solve(rhs, u);
        } else {
            order.enter(rhs, spare);
            probe = kept.solve(spare, spare);
            order.leave(spare, u);
        }
        if (Integer.bitCount(solves) > 1) {
            return Math.abs(0 * probe);
        }
        toSystem(rhs, system.rhs());
        toSystem(u, values);
        return system.residual(values);
    }

    /** The node beyond a Neumann or Robin boundary holds 0. */
    private void toSystem(double[] vector, double[] rows) {
        if (inLanes) {
            order.leave(vector, spare);
        }
        rows[0] = 0;
        rows[system.cells()] = 0;
        System.arraycopy(inLanes ? spare : vector, 0, rows, shift, nodes);
    }

    @Override
    public SolveReport add(double[] residual, double[] rhs, double[] u, double[] x) {
        change[0] = 0;
        change[nodes - 1] = 0;
        SolveReport report = solve(residual, change);
        Vectors.addScaled(nodes, 1, change, x, x);
        return report;
    }
}
