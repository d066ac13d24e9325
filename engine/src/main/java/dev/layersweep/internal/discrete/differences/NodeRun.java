package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive nodes in a row of the mesh. It moves values between the lattice and arrays by node of the run. A node
 * from which the stencil may leave the mesh along x is a run by itself.
 */
final class NodeRun {
    static final int CAPACITY = 1024;

    private final Space space;
    private final StencilAxis[] axes;
    private final double[] spare;
    private int first;
    private int row;
    private int count;

    NodeRun(Space space, StencilAxis[] axes) {
        this.space = space;
        this.axes = axes;
        spare = newArray();
    }

    double[] newArray() {
        return new double[Math.min(CAPACITY, space.width())];
    }

    void moveTo(int i, int j, int nodes) {
        first = i;
        row = j;
        count = nodes;
    }

    int count() {
        return count;
    }

    /** The index along an axis of its first node. */
    int index(int axis) {
        return axis == 0 ? first : row;
    }

    /** The place in a vector of an unknown at its first node. */
    int start(int unknown) {
        return unknown * space.nodes() + row * space.width() + first;
    }

    /** Shortens a step along an axis, counted in half cells, so that it ends on the boundary at the furthest. */
    int clamp(int axis, int halves) {
        return Math.max(-2 * index(axis), Math.min(2 * (axes[axis].last - index(axis)), halves));
    }

    /** From an array of a {@link StencilAxis}, the entries of the points so many half cells away. */
    void along(int axis, double[] byNode, int halves, double[] result) {
        int from = index(axis) + StencilAxis.shift(halves);
        if (axis == 0) {
            System.arraycopy(byNode, from, result, 0, count);
        } else {
            Arrays.fill(result, 0, count, byNode[from]);
        }
    }

    /** The coordinates of the points so many half cells along an axis. */
    void place(int axis, int halves, double[] anchors, double[] offsets) {
        along(axis, axes[axis].anchors(), halves, anchors);
        along(axis, axes[axis].offsets(halves), halves, offsets);
    }

    /** The values of an unknown a step away. A vector of null is 0 at the nodes of the mesh. */
    void gather(double @Nullable [] vector, Ghosts ghosts, int unknown, int di, int dj, double[] result) {
        if (!ghosts.isInside(first + di, row + dj)) {
            for (int n = 0; n < count; n++) {
                result[n] = ghosts.value(vector, unknown, first + n + di, row + dj);
            }
        } else if (vector == null) {
            Arrays.fill(result, 0, count, 0);
        } else {
            System.arraycopy(vector, start(unknown) + dj * space.width() + di, result, 0, count);
        }
    }

    /** Adds weights to the matrix, in the rows of one equation, for an unknown (di, dj) away. At (0, 0) they go to the row sums. */
    void scatter(double[] weights, Ghosts ghosts, int equation, int unknown, int di, int dj, LatticeMatrix matrix) {
        if (ghosts.isInside(first + di, row + dj)) {
            double[] band = matrix.band(equation, unknown, 0, 0, di, dj);
            System.arraycopy(band, start(0), spare, 0, count);
            Vectors.combine(count, 1, weights, 1, spare, spare);
            System.arraycopy(spare, 0, band, start(0), count);
        } else {
            for (int n = 0; n < count; n++) {
                ghosts.addDifference(matrix, equation, unknown, first + n, row, first + n + di, row + dj, weights[n]);
            }
        }
    }

    /** Is given one node of a difference formula: the step to it, and its weights by node of the run. */
    @FunctionalInterface
    interface Neighbour {
        void visit(int di, int dj, double[] weights);
    }

    /** Goes through the formula for a value or a derivative at a point, on the three nodes an axis that are nearest. */
    void formula(Slot slot, int halvesX, int halvesY, double[] room, Neighbour neighbour) {
        int centreX = centre(halvesX);
        int centreY = centre(halvesY);
        for (int dj = -1; dj <= 1; dj++) {
            double[] alongY = axes[1].weights(slot.order(1), halvesY - 2 * centreY, dj);
            for (int di = -1; di <= 1 && alongY != null; di++) {
                double[] alongX = axes[0].weights(slot.order(0), halvesX - 2 * centreX, di);
                if (alongX != null) {
                    along(0, alongX, 2 * centreX, room);
                    Vectors.scale(count, alongY[StencilAxis.MARGIN + row + centreY], room);
                    neighbour.visit(centreX + di, centreY + dj, room);
                }
            }
        }
    }

    /** The step to the middle one of the three nodes. Of two equally near nodes, it takes the one nearer to the stencil's centre. */
    private static int centre(int halves) {
        return Integer.signum(halves) * (Math.max(0, Math.abs(halves) - 1) / 2);
    }
}
