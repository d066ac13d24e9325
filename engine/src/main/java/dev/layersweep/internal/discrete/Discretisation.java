package dev.layersweep.internal.discrete;

import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.SolveReport;
import java.util.Optional;

/** Solves linear problems on one mesh. A solve that may not be trusted throws a {@code CaseFailure}. */
public interface Discretisation {
    Space space();

    /** The form in which it takes its coefficients. */
    Form form();

    /** Overwrites u, which holds a guess or zeros, with the solution. */
    SolveReport solve(LinearProblem problem, double[] u);

    /** Finds what must be added to u to give the solution. If the problem has an iterate, u must be that iterate. */
    SolveReport correct(LinearProblem problem, double[] u, double[] change);

    /**
     * Promises that every later call is to {@link #solve}, with the same matrix as the last.
     *
     * @return the order in which it takes vectors from now on, if they are permuted for SIMD
     */
    Optional<LaneOrder> keepMatrix();

    /** The equations of the last problem, with the values of its solution u on Dirichlet boundaries moved into the right-hand side. */
    Equations equations(double[] u);

    /** A linear system over the unknowns of a {@link Lattice}, not scaled. It shares no array. */
    record Equations(CsrMatrix matrix, double[] rhs) {}
}
