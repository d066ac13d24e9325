package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.problem.Coefficients;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The nodes beyond the Neumann and Robin boundaries, which a scheme reads when it stands on such a boundary. The central difference of the
 * condition gives ghost = mirror − pull·boundary + push, where the mirror is the node as far inside. An unknown that is given
 * on the boundary is extended linearly.
 */
final class Ghosts {
    private final Space space;
    private final int open;
    private final Line[] lines;

    /** By boundary and unknown; null where the unknown is given. Then by node along the boundary. */
    private final double[][] @Nullable [] pulls;

    private final double[][] @Nullable [] pushes;

    Ghosts(Coefficients problem, Space space, int open, Line[] lines) {
        this.space = space;
        this.open = open;
        this.lines = lines;
        pulls = new double[2 * space.dimension()][space.unknowns()][];
        pushes = new double[pulls.length][space.unknowns()][];
        for (int n = 0; n < pulls.length * space.unknowns() && open != 0; n++) {
            int boundary = n % pulls.length;
            int unknown = n / pulls.length;
            if (!problem.isDirichlet(unknown, boundary)) {
                Points points = space.boundaryPoints(boundary);
                double span = 2 * lines[boundary / 2].widths[0][boundary % 2 * (space.width() - 1)];
                pulls[boundary][unknown] = times(
                        span,
                        Dirichlet.over(problem, Term.BOUNDARY_VALUE, Term.BOUNDARY_SLOPE, unknown, boundary, points));
                pushes[boundary][unknown] = times(
                        span,
                        Dirichlet.over(problem, Term.BOUNDARY_DATA, Term.BOUNDARY_SLOPE, unknown, boundary, points));
            }
        }
    }

    private static double[] times(double factor, double[] values) {
        Arrays.setAll(values, n -> factor * values[n]);
        return values;
    }

    /** The value of an unknown at a node, or at most one step beyond the boundaries. */
    double value(double[] u, int unknown, int i, int j) {
        int last = space.width() - 1;
        if (Math.min(i, j) >= 0 && Math.max(i, j) <= last) {
            return u[unknown * space.nodes() + j * space.width() + lines[0].place(i)];
        }
        int axis = i < 0 || i > last ? 0 : 1;
        int inwards = (axis == 0 ? i : j) < 0 ? 1 : -1;
        int boundary = 2 * axis + (inwards > 0 ? 0 : 1);
        int di = axis == 0 ? inwards : 0;
        int dj = inwards - di;
        int along = axis == 0 ? j : i;
        return mirror(boundary, unknown) * value(u, unknown, i + 2 * di, j + 2 * dj)
                - pull(boundary, unknown, along) * value(u, unknown, i + di, j + dj)
                + push(boundary, unknown, along);
    }

    /** Moves the couplings with ghosts to the nodes and to the right-hand side. Those of x go first, since a corner's lead to those of y. */
    void eliminate(LatticeMatrix matrix, boolean matrixToo, double[] rhs) {
        for (int boundary = 0; open >> boundary != 0; boundary++) {
            for (int n = 0; n < space.unknowns() * space.unknowns() * 3 && (open >> boundary & 1) == 1; n++) {
                if (space.dimension() == 2 || n % 3 == 1) {
                    eliminate(
                            matrix,
                            matrixToo,
                            rhs,
                            boundary,
                            n / 3 / space.unknowns(),
                            n / 3 % space.unknowns(),
                            n % 3 - 1);
                }
            }
        }
    }

    /** For the ghosts that lie a step aside along the boundary. */
    private void eliminate(
            LatticeMatrix matrix, boolean matrixToo, double[] rhs, int boundary, int equation, int unknown, int aside) {
        int out = 2 * (boundary % 2) - 1;
        IntFunction<int[]> step = across -> boundary < 2 ? new int[] {across, aside} : new int[] {aside, across};
        IntFunction<double[]> band =
                across -> matrix.band(equation, unknown, 0, 0, step.apply(across)[0], step.apply(across)[1]);
        double[] ghosts = matrix.existing(equation, unknown, 0, 0, step.apply(out)[0], step.apply(out)[1]);
        if (ghosts == null) {
            return;
        }
        double[] mirrors = band.apply(-out);
        double[] beside = band.apply(0);
        double[] sums = matrix.band(equation, unknown, 0, 0, 0, 0);
        for (int along = 0; along < space.height(); along++) {
            int node = space.boundaryNode(boundary, along);
            boolean done = boundary >= 2 && (along + aside < 0 || along + aside >= space.width());
            double weight = done ? 0 : ghosts[node];
            double pull = pull(boundary, unknown, along + aside);
            rhs[equation * space.nodes() + node] -= weight * push(boundary, unknown, along + aside);
            if (matrixToo) {
                mirrors[node] += weight * mirror(boundary, unknown);
                beside[node] -= aside == 0 ? 0 : weight * pull;
                sums[node] += weight * (mirror(boundary, unknown) - 1 - pull);
            }
        }
    }

    private double mirror(int boundary, int unknown) {
        return pulls[boundary][unknown] == null ? -1 : 1;
    }

    private double pull(int boundary, int unknown, int along) {
        return at(pulls[boundary][unknown], along, -2);
    }

    private double push(int boundary, int unknown, int along) {
        return at(pushes[boundary][unknown], along, 0);
    }

    /** Past a corner, the values along a boundary are extended linearly. */
    private static double at(double @Nullable [] values, int along, double otherwise) {
        if (values == null) {
            return otherwise;
        }
        int nearest = Math.max(0, Math.min(values.length - 1, along));
        return nearest == along ? values[along] : 2 * values[nearest] - values[2 * nearest - along];
    }
}
