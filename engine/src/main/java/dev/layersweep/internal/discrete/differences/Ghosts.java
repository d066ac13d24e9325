package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nodes just beyond the boundary. On a Neumann or Robin side, the central difference of the condition gives
 * ghost = mirror − pull·boundary + push, where the mirror is the node as far inside. Elsewhere u is extended linearly.
 */
final class Ghosts {
    private final Space space;
    private final int last;

    /** By side and unknown; null where there is no such condition. Then by node along the side. */
    private final double[][] @Nullable [] pulls;

    private final double[][] @Nullable [] pushes;

    /** A ghost as sign·mirror − pull·boundary + push. The boundary node is (i, j), and the mirror a step further. */
    private record Ghost(int i, int j, int di, int dj, double sign, double pull, double push) {}

    Ghosts(Coefficients equations, Space space, NodeRules rules) {
        this.space = space;
        last = space.width() - 1;
        pulls = new double[2 * space.dimension()][space.unknowns()][];
        pushes = new double[pulls.length][space.unknowns()][];
        for (int side = 0; side < pulls.length; side++) {
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                if (!equations.isDirichlet(unknown, side) && !rules.replaces(side)) {
                    pulls[side][unknown] = timesSpan(equations, Term.BOUNDARY_VALUE, unknown, side);
                    pushes[side][unknown] = timesSpan(equations, Term.BOUNDARY_DATA, unknown, side);
                }
            }
        }
    }

    /** α/β or g/β, times the distance from the mirror to the ghost. */
    private double[] timesSpan(Coefficients equations, Term part, int unknown, int side) {
        double span = 2 * ((TensorMesh) space.mesh()).axis(side / 2).widths()[side % 2 * (last - 1)];
        double[] values =
                Dirichlet.over(equations, part, Term.BOUNDARY_SLOPE, unknown, side, space.boundaryPoints(side));
        Arrays.setAll(values, n -> span * values[n]);
        return values;
    }

    boolean isInside(int i, int j) {
        return Math.min(i, j) >= 0 && Math.max(i, j) <= last;
    }

    /** The value of an unknown at any node. A vector of null is 0 at the nodes of the mesh. */
    double value(double @Nullable [] u, int unknown, int i, int j) {
        if (isInside(i, j)) {
            return u == null ? 0 : u[unknown * space.nodes() + j * space.width() + i];
        }
        Ghost ghost = ghost(unknown, i, j);
        return ghost.sign * value(u, unknown, ghost.i + ghost.di, ghost.j + ghost.dj)
                - ghost.pull * value(u, unknown, ghost.i, ghost.j)
                + ghost.push;
    }

    /** Adds weight·(u(toI, toJ) − u(i, j)) to the row of the node (i, j), with ghosts replaced by nodes of the mesh. */
    void addDifference(LatticeMatrix matrix, int equation, int unknown, int i, int j, int toI, int toJ, double weight) {
        if (weight == 0 || (toI == i && toJ == j)) {
            return;
        }
        if (isInside(toI, toJ)) {
            matrix.band(equation, unknown, i, j, toI - i, toJ - j)[matrix.cell(i, j)] += weight;
            return;
        }
        Ghost ghost = ghost(unknown, toI, toJ);
        addDifference(matrix, equation, unknown, i, j, ghost.i + ghost.di, ghost.j + ghost.dj, weight * ghost.sign);
        addDifference(matrix, equation, unknown, i, j, ghost.i, ghost.j, -weight * ghost.pull);
        matrix.band(equation, unknown, i, j, 0, 0)[matrix.cell(i, j)] += weight * (ghost.sign - 1 - ghost.pull);
    }

    /** A ghost beyond a corner is mirrored in x first, and then in y. Nodes further out occur only in the unused branch of an if. */
    private Ghost ghost(int unknown, int i, int j) {
        boolean alongX = i < 0 || i > last;
        int high = (alongX ? i : j) < 0 ? 0 : 1;
        int side = (alongX ? 0 : 2) + high;
        double[] pull = pulls[side][unknown];
        double[] push = pushes[side][unknown];
        int along = alongX ? j : i;
        int inwards = 1 - 2 * high;
        return new Ghost(
                alongX ? high * last : i,
                alongX ? j : high * last,
                alongX ? inwards : 0,
                alongX ? 0 : inwards,
                pull == null ? -1 : 1,
                pull == null ? -2 : at(pull, along),
                push == null ? 0 : at(push, along));
    }

    /** Past a corner, the values along a side are extended linearly. */
    private static double at(double[] values, int along) {
        int nearest = Math.max(0, Math.min(values.length - 1, along));
        return nearest == along ? values[along] : 2 * values[nearest] - values[2 * nearest - along];
    }
}
