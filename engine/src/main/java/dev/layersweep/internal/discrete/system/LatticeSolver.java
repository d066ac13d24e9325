package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Checkpoint;

/** Solves with one {@link LatticeMatrix} after another, of one shape. */
public sealed interface LatticeSolver permits ThomasSolver, SparseSolver {
    /**
     * What a solver is made from.
     *
     * @param systems may be shared with other solvers, at the price of factoring again
     */
    record Setup(Method method, Purpose use, Arena arena, SystemSolver systems) {}

    static LatticeSolver of(
            LatticeMatrix matrix, Numbering numbering, Assembler assembler, Setup setup, Checkpoint stop) {
        Lattice lattice = numbering.lattice();
        return lattice.dimension() == 1 && lattice.reach() == 1 && LineSystemSolver.eliminates(setup.method())
                ? new ThomasSolver(matrix, numbering, setup, stop)
                : new SparseSolver(matrix, numbering, assembler, setup, stop);
    }

    Numbering numbering();

    /** Takes a copy of the matrix as it is now, for the solves that follow. */
    void takeMatrix();

    /** The matrix has changed, and the solves that follow still use the copy. */
    default void keepMatrix() {}

    /**
     * Adds A⁻¹ residual to x, but for the Dirichlet boundaries. The residual may be overwritten.
     *
     * @param rhs that of the whole problem, and u an approximation of its solution: what the accuracy is measured against
     */
    SolveReport add(double[] residual, double[] rhs, double[] u, double[] x);
}
