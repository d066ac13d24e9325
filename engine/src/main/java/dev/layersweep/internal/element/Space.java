package dev.layersweep.internal.element;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;

/**
 * The continuous piecewise polynomials of one element on a mesh, for one or more unknowns. A vector holds one unknown
 * after another, each in the order of the nodes; node (i, j) of the lattice has the index j·width + i.
 */
public record Space(Mesh mesh, Element element, int unknowns) {
    /** The number of points at which a field is evaluated in one call. */
    public static final int BATCH = 256;

    /** The space of another degree on the same mesh. */
    public Space withDegree(int degree) {
        return new Space(mesh, element.withDegree(degree), unknowns);
    }

    public int dimension() {
        return element.dimension();
    }

    /** The number of nodes along an axis. */
    public int width() {
        return element.degree() * mesh.cells() + 1;
    }

    /** The number of rows of nodes, which is 1 in 1D. */
    public int height() {
        return dimension() == 1 ? 1 : width();
    }

    public int nodes() {
        return width() * height();
    }

    /** The length of a vector. */
    public int size() {
        return Math.multiplyExact(unknowns, nodes());
    }

    /** The index of a node from its position along a side. The sides are numbered left, right, bottom, top. */
    public int boundaryNode(int boundary, int along) {
        int across = boundary % 2 * (width() - 1);
        return boundary < 2 ? along * width() + across : across * width() + along;
    }

    /** The nodes on one side of the domain. */
    public Points boundaryPoints(int boundary) {
        Points points = new Points(dimension(), height());
        points.setCount(height());
        for (int along = 0; along < height(); along++) {
            place(boundaryNode(boundary, along) % width(), boundaryNode(boundary, along) / width(), points, along);
        }
        return points;
    }

    /** Sets the point with the index {@code at} to the position of node (i, j). */
    public void place(int i, int j, Points points, int at) {
        int p = element.degree();
        for (int axis = 0; axis < dimension(); axis++) {
            int cellI = p == 1 ? i : i / p;
            int cellJ = p == 1 ? j : j / p;
            points.anchors(axis)[at] = mesh.anchor(axis, cellI, cellJ);
            points.offsets(axis)[at] =
                    mesh.offset(axis, cellI, cellJ) + (p == 1 ? 0 : offsetInCell(axis, cellI, cellJ, i % p, j % p));
        }
    }

    /** The offset of node (a, b) of cell (i, j) from the cell's first vertex, by the map of the node's element. */
    private double offsetInCell(int axis, int i, int j, int a, int b) {
        double p = element.degree();
        if (a == 0 || b == 0 || mesh instanceof TensorMesh) {
            return a / p * mesh.step(axis, i, j, Integer.signum(a), 0)
                    + b / p * mesh.step(axis, i, j, 0, Integer.signum(b));
        }
        int kind = element.kindAt(i, j, a / p, b / p);
        double xi = element.reference(kind, 0, a / p, b / p);
        double eta = element.reference(kind, 1, a / p, b / p);
        double sum = 0;
        for (int vertex = 0; vertex < 3; vertex++) {
            sum += (vertex == 0 ? 1 - xi - eta : vertex == 1 ? xi : eta)
                    * mesh.step(axis, i, j, element.vertexStep(kind, vertex, 0), element.vertexStep(kind, vertex, 1));
        }
        return sum;
    }

    /** Writes the nodal interpolant of a field into the part of a vector that belongs to one unknown. */
    public void interpolate(Field field, int unknown, double[] vector) {
        Points points = new Points(dimension(), Math.min(BATCH, width()));
        double[] values = new double[points.capacity()];
        for (int j = 0; j < height(); j++) {
            for (int from = 0; from < width(); from += BATCH) {
                points.setCount(Math.min(BATCH, width() - from));
                for (int n = 0; n < points.count(); n++) {
                    place(from + n, j, points, n);
                }
                field.evaluate(points, values);
                System.arraycopy(values, 0, vector, unknown * nodes() + j * width() + from, points.count());
            }
        }
    }
}
