package dev.layersweep.internal.element;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;

/**
 * The continuous functions that are an element's polynomials on each piece of a mesh, for some unknowns. A vector
 * holds one unknown after another, each by node; node (i, j) of the lattice has the index j·width + i.
 */
public record Space(Mesh mesh, Element element, int unknowns) {
    /** Points that a field is given at once. */
    public static final int BATCH = 256;

    /** The space of another degree on the same mesh. */
    public Space withDegree(int degree) {
        return new Space(mesh, element.withDegree(degree), unknowns);
    }

    public int dimension() {
        return element.dimension();
    }

    /** Nodes along an axis. */
    public int width() {
        return element.degree() * mesh.cells() + 1;
    }

    /** Rows of nodes. */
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

    /** The index of the node that is so far along a boundary, which is numbered as in {@link Term#SIDES}. */
    public int boundaryNode(int boundary, int along) {
        int across = boundary % 2 * (width() - 1);
        return boundary < 2 ? along * width() + across : across * width() + along;
    }

    /** The nodes of a boundary. */
    public Points boundaryPoints(int boundary) {
        Points points = new Points(dimension(), height());
        points.setCount(height());
        for (int along = 0; along < height(); along++) {
            place(boundaryNode(boundary, along) % width(), boundaryNode(boundary, along) / width(), points, along);
        }
        return points;
    }

    /** Puts a point at a node. */
    public void place(int i, int j, Points points, int at) {
        int p = element.degree();
        for (int axis = 0; axis < dimension(); axis++) {
            int cellI = p == 1 ? i : i / p;
            int cellJ = p == 1 ? j : j / p;
            points.anchors(axis)[at] = mesh.anchor(axis, cellI, cellJ);
            points.offsets(axis)[at] =
                    mesh.offset(axis, cellI, cellJ) + (p == 1 ? 0 : within(axis, cellI, cellJ, i % p, j % p));
        }
    }

    /** From a cell's first vertex to its node (a, b), along the edges of the piece that holds that. */
    private double within(int axis, int i, int j, int a, int b) {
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

    /** Writes a field at every node to a vector, as one of its unknowns. */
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
