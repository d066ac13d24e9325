package dev.layersweep.internal.discrete;

import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.CaseFailure;
import java.util.OptionalDouble;

/** The Dirichlet walls of a linear problem. Where two meet, the corner takes the value of the bottom or the top. */
public final class Walls {
    private Walls() {}

    /** Writes their values to a vector. */
    public static void impose(Coefficients problem, Space space, double[] u) {
        for (int wall = 0; wall < 2 * space.dimension(); wall++) {
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                if (problem.isDirichlet(unknown, wall)) {
                    double[] values = given(problem, space, unknown, wall);
                    for (int along = 0; along < values.length; along++) {
                        u[unknown * space.nodes() + space.wallNode(wall, along)] = values[along];
                    }
                }
            }
        }
    }

    /** Most are 0, and placing their points would slow a step in time. */
    private static double[] given(Coefficients problem, Space space, int unknown, int wall) {
        OptionalDouble factor = problem.wall(Term.WALL_VALUE, unknown, wall).constantValue();
        return factor.orElse(0) != 0
                        && problem.wall(Term.WALL_DATA, unknown, wall).isZero()
                ? new double[space.height()]
                : over(problem, Term.WALL_DATA, Term.WALL_VALUE, unknown, wall, space.wallPoints(wall));
    }

    /** One part of a wall's condition α u + β ∂u/∂n = g over another. */
    public static double[] over(Coefficients problem, Term part, Term divisor, int unknown, int wall, Points points) {
        double[] values = problem.wall(part, unknown, wall).at(points);
        double[] divisors = problem.wall(divisor, unknown, wall).at(points);
        for (int n = 0; n < points.count(); n++) {
            if (divisors[n] == 0) {
                throw new CaseFailure(
                        "bad wall",
                        "the condition on the " + Term.WALLS.get(wall) + " wall loses its highest term at "
                                + Finite.describe(points, n) + "; a wall must be of one kind throughout");
            }
            values[n] /= divisors[n];
        }
        return values;
    }

    /** For {@link Lattice#openWalls}: those on which some unknown is not given. */
    public static int open(Coefficients problem, Space space) {
        int open = 0;
        for (int wall = 0; wall < 2 * space.dimension(); wall++) {
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                open |= problem.isDirichlet(unknown, wall) ? 0 : 1 << wall;
            }
        }
        return open;
    }
}
