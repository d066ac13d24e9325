package dev.layersweep.internal.element;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import org.joml.Matrix2d;
import org.joml.Vector2d;

/**
 * Where a point lies in a space: its cell, the kind of its element, and its reference coordinates.
 *
 * @param inverse the inverse Jacobian of the element's map
 */
record Location(int i, int j, int kind, double xi, double eta, Matrix2d inverse) {
    /** A point whose least λ is above this value counts as inside the element. */
    private static final double ON_EDGE = -1e-12;

    private static final int BISECTION_ROUNDS = 3;

    /** Mesh lines may bend, so bisection along them gives only a nearby cell. The search then widens from that cell. */
    static Location of(Space space, Points points, int at) {
        Mesh mesh = space.mesh();
        int last = mesh.cells() - 1;
        int lastRow = ElementBatch.rows(space) - 1;
        int i = 0;
        int j = lastRow / 2;
        for (int round = 0; round < (mesh instanceof TensorMesh ? 1 : BISECTION_ROUNDS); round++) {
            i = bisect(mesh, 0, j, points, at);
            j = lastRow == 0 ? 0 : bisect(mesh, 1, i, points, at);
        }
        Location best = inCell(space, i, j, points, at);
        for (int reach = 1;
                mesh instanceof GridMesh && best.depth(space) < ON_EDGE && reach < 2 * last;
                reach = 2 * reach + 1) {
            for (int row = Math.max(0, j - reach); row <= Math.min(lastRow, j + reach); row++) {
                for (int column = Math.max(0, i - reach); column <= Math.min(last, i + reach); column++) {
                    Location other = inCell(space, column, row, points, at);
                    best = other.depth(space) > best.depth(space) ? other : best;
                }
            }
        }
        return best;
    }

    private double depth(Space space) {
        return space.element().depth(xi, eta);
    }

    private static Location inCell(Space space, int i, int j, Points points, int at) {
        Element element = space.element();
        Location first = inElement(space, i, j, element.kindAt(i, j, 0.5, 0), points, at);
        if (element.kinds() == 1) {
            return first;
        }
        Location second = inElement(space, i, j, element.kindAt(i, j, 0.5, 1), points, at);
        return second.depth(space) > first.depth(space) ? second : first;
    }

    private static Location inElement(Space space, int i, int j, int kind, Points points, int at) {
        Element element = space.element();
        int x = i + element.vertexStep(kind, 0, 0);
        int y = j + element.vertexStep(kind, 0, 1);
        Matrix2d jacobian = new Matrix2d();
        Vector2d local = new Vector2d();
        for (int axis = 0; axis < space.dimension(); axis++) {
            local.setComponent(axis, -vertexLessPoint(space.mesh(), axis, x, y, points, at));
            for (int direction = 0; direction < space.dimension(); direction++) {
                int di = i + element.vertexStep(kind, direction + 1, 0) - x;
                int dj = j + element.vertexStep(kind, direction + 1, 1) - y;
                jacobian.set(direction, axis, space.mesh().step(axis, x, y, di, dj));
            }
        }
        jacobian.invert().transform(local);
        return new Location(i, j, kind, local.x, local.y, jacobian);
    }

    /** The cell of a mesh line along an axis that holds the point's coordinate. */
    private static int bisect(Mesh mesh, int axis, int line, Points points, int at) {
        int low = 0;
        int high = mesh.cells();
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (vertexLessPoint(mesh, axis, axis == 0 ? middle : line, axis == 0 ? line : middle, points, at) <= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A vertex's coordinate less the point's. Anchors and offsets are subtracted separately, so no digits are lost. */
    private static double vertexLessPoint(Mesh mesh, int axis, int i, int j, Points points, int at) {
        return (mesh.anchor(axis, i, j) - points.anchors(axis)[at])
                + (mesh.offset(axis, i, j) - points.offsets(axis)[at]);
    }
}
