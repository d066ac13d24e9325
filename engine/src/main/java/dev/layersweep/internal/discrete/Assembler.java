package dev.layersweep.internal.discrete;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;

/** What differences and elements do differently: the equations at every node that is not on a Dirichlet boundary. */
public interface Assembler {
    Form form();

    Stencil stencil();

    /** Adds to a matrix of zeros, and overwrites the right-hand side. */
    void assemble(LinearProblem problem, LatticeMatrix matrix, double[] rhs);

    /** The right-hand side alone, for a problem with the matrix that was assembled last. */
    void assembleRhs(LinearProblem problem, LatticeMatrix matrix, double[] rhs);

    /** Whether {@link #assembleRhs}, on a line with one unknown, has agreed to take its vectors in this order from now on. */
    default boolean reorder(LaneOrder order) {
        return false;
    }

    /** By which a node's equation must be multiplied, for a symmetric problem to have a symmetric matrix. */
    default double volume(int i, int j) {
        return 1;
    }
}
