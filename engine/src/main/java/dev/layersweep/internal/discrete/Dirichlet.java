package dev.layersweep.internal.discrete;

import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.CaseFailure;
import java.util.OptionalDouble;

/** The Dirichlet boundaries of a linear problem. Where two meet, the corner takes the value of the bottom or the top. */
public final class Dirichlet {
    private Dirichlet() {}

    /** Writes their values to a vector. */
    public static void impose(Coefficients problem, Space space, double[] u) {
        for (int boundary = 0; boundary < 2 * space.dimension(); boundary++) {
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                if (problem.isDirichlet(unknown, boundary)) {
                    double[] values = given(problem, space, unknown, boundary);
                    for (int along = 0; along < values.length; along++) {
                        u[unknown * space.nodes() + space.boundaryNode(boundary, along)] = values[along];
                    }
                }
            }
        }
    }

    /** Most are 0, and placing their points would slow a step in time. */
    private static double[] given(Coefficients problem, Space space, int unknown, int boundary) {
        OptionalDouble factor =
                problem.boundary(Term.BOUNDARY_VALUE, unknown, boundary).constantValue();
        return factor.orElse(0) != 0
                        && problem.boundary(Term.BOUNDARY_DATA, unknown, boundary)
                                .isZero()
                ? new double[space.height()]
                : over(
                        problem,
                        Term.BOUNDARY_DATA,
                        Term.BOUNDARY_VALUE,
                        unknown,
                        boundary,
                        space.boundaryPoints(boundary));
    }

    /** One part of a boundary's condition α u + β ∂u/∂n = g over another. */
    public static double[] over(
            Coefficients problem, Term part, Term divisor, int unknown, int boundary, Points points) {
        double[] values = problem.boundary(part, unknown, boundary).at(points);
        double[] divisors = problem.boundary(divisor, unknown, boundary).at(points);
        for (int n = 0; n < points.count(); n++) {
            if (divisors[n] == 0) {
                throw new CaseFailure(
                        "bad wall",
                        "the condition on the " + Term.SIDES.get(boundary) + " wall loses its highest term at "
                                + Finite.describe(points, n) + "; a wall must be of one kind throughout");
            }
            values[n] /= divisors[n];
        }
        return values;
    }

    /** For {@link Lattice#freeSides}: those on which some unknown is not given. */
    public static int open(Coefficients problem, Space space) {
        int open = 0;
        for (int boundary = 0; boundary < 2 * space.dimension(); boundary++) {
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                open |= problem.isDirichlet(unknown, boundary) ? 0 : 1 << boundary;
            }
        }
        return open;
    }
}
