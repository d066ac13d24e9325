package dev.layersweep.internal.element;

import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.problem.Diagonal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Lagrange element with evenly spaced nodes. A cell of the mesh holds one interval, one rectangle or two triangles,
 * each the affine image of the reference element in (ξ, η). All nodes of a mesh form a lattice with {@code degree}
 * steps to a cell.
 *
 * <p>The reference element is the set where some linear functions λ, one for each face, are nonnegative; on a triangle
 * they are the barycentric coordinates. With p the degree, the basis function of node n is the product over the faces
 * of the binomial coefficient C(pλ, pλ(n)).
 */
public abstract sealed class Element permits Segment, Quadrilateral, Triangle {
    /** The derivatives that {@link #basis} gives: the value, ∂ξ, ∂η, ∂ξξ, ∂ξη and ∂ηη. */
    public static final int DERIVATIVES = 6;

    private static final Map<Integer, Element> SEGMENTS = new ConcurrentHashMap<>();
    private static final Map<Integer, Element> QUADRILATERALS = new ConcurrentHashMap<>();
    private static final Map<List<Object>, Element> TRIANGLES = new ConcurrentHashMap<>();

    private final int dimension;
    private final int degree;
    private final int[][] faces;
    private final int[][] nodes;
    private final Map<Integer, Rule> rules = new ConcurrentHashMap<>();
    private volatile @Nullable Stencil stencil;

    /** A face is the three numbers a, b, c of λ = a + bξ + cη. */
    Element(int dimension, int degree, int[]... faces) {
        this.dimension = dimension;
        this.degree = degree;
        this.faces = faces;
        List<int[]> inside = new ArrayList<>();
        for (int l = 0; l <= (dimension - 1) * degree; l++) {
            for (int k = 0; k <= degree; k++) {
                int[] node = {k, l};
                if (Arrays.stream(faces).allMatch(face -> scaledFace(face, node, degree) >= 0)) {
                    inside.add(node);
                }
            }
        }
        nodes = inside.toArray(new int[0][]);
    }

    /** A segment in 1D, and a quadrilateral in 2D. There is one object for each element. */
    public static Element box(int dimension, int degree) {
        return dimension == 1
                ? SEGMENTS.computeIfAbsent(degree, Segment::new)
                : QUADRILATERALS.computeIfAbsent(degree, Quadrilateral::new);
    }

    public static Element triangle(int degree, Diagonal diagonal) {
        return TRIANGLES.computeIfAbsent(List.of(degree, diagonal), key -> new Triangle(degree, diagonal));
    }

    public Element withDegree(int other) {
        return box(dimension, other);
    }

    /** The pattern of elements repeats after this number of cells along either axis. */
    public int period() {
        return 1;
    }

    /** The number of kinds of element, where a kind is one position and orientation within a cell. */
    public int kinds() {
        return 1;
    }

    /** The kind of the element of cell (i, j) that holds a point, where x and y run from 0 to 1 across the cell. */
    public int kindAt(int i, int j, double x, double y) {
        return 0;
    }

    public boolean occurs(int kind, int i, int j) {
        return true;
    }

    /** The offset in cells, 0 or 1, from a cell's first vertex to the image of (0, 0), (1, 0) or (0, 1). */
    public int vertexStep(int kind, int vertex, int axis) {
        return vertex == axis + 1 ? 1 : 0;
    }

    /** The offset in cells from a cell's first vertex to the image of (ξ, η), where ξ and η are 0 or 1. */
    public int vertexStep(int kind, int xi, int eta, int axis) {
        return vertexStep(kind, 0, axis) + xi * edge(kind, 0, axis) + eta * edge(kind, 1, axis);
    }

    public boolean isTriangle() {
        return false;
    }

    public int dimension() {
        return dimension;
    }

    public int degree() {
        return degree;
    }

    public int nodeCount() {
        return nodes.length;
    }

    /** The number of the node at (ξ, η) = (k, l)/degree. */
    public int nodeAt(int k, int l) {
        return IntStream.range(0, nodes.length)
                .filter(n -> nodes[n][0] == k && nodes[n][1] == l)
                .findFirst()
                .orElseThrow();
    }

    /** The number of lattice steps along an axis from a cell's first node to a node of one of its elements. */
    public int step(int kind, int node, int axis) {
        return degree * vertexStep(kind, 0, axis)
                + nodes[node][0] * edge(kind, 0, axis)
                + nodes[node][1] * edge(kind, 1, axis);
    }

    /** The reference coordinate ξ (direction 0) or η of a point, where x and y run from 0 to 1 across the cell. */
    public double reference(int kind, int direction, double x, double y) {
        return (x - vertexStep(kind, 0, 0)) * edge(kind, direction, 0)
                + (y - vertexStep(kind, 0, 1)) * edge(kind, direction, 1);
    }

    private int edge(int kind, int direction, int axis) {
        return vertexStep(kind, direction + 1, axis) - vertexStep(kind, 0, axis);
    }

    /** The least λ at a point, which is negative if the point is outside the element. */
    public double depth(double xi, double eta) {
        double least = Double.POSITIVE_INFINITY;
        for (int[] face : faces) {
            least = Math.min(least, face[0] + face[1] * xi + face[2] * eta);
        }
        return least;
    }

    /**
     * Σ |v·∇λ| over the faces, which is 2|v|/h for the element's length h in the direction of the reference vector v.
     */
    public double crossings(double alongXi, double alongEta) {
        double sum = 0;
        for (int[] face : faces) {
            sum += Math.abs(face[1] * alongXi + face[2] * alongEta);
        }
        return sum;
    }

    /** The basis functions and their derivatives at a point, indexed by derivative and then by node. */
    public double[][] basis(double xi, double eta) {
        double[][] basis = new double[DERIVATIVES][nodes.length];
        for (int n = 0; n < nodes.length; n++) {
            basis[0][n] = 1;
            for (int[] face : faces) {
                double value = degree * (face[0] + face[1] * xi + face[2] * eta);
                for (int root = 0; root < scaledFace(face, nodes[n], degree); root++) {
                    double scale = 1.0 / (root + 1);
                    multiply(basis, n, (value - root) * scale, degree * face[1] * scale, degree * face[2] * scale);
                }
            }
        }
        return basis;
    }

    /** Multiplies basis function n by a linear factor with this value and gradient, by the product rule. */
    private static void multiply(double[][] basis, int n, double value, double byXi, double byEta) {
        basis[5][n] = basis[5][n] * value + 2 * basis[2][n] * byEta;
        basis[4][n] = basis[4][n] * value + basis[1][n] * byEta + basis[2][n] * byXi;
        basis[3][n] = basis[3][n] * value + 2 * basis[1][n] * byXi;
        basis[2][n] = basis[2][n] * value + basis[0][n] * byEta;
        basis[1][n] = basis[1][n] * value + basis[0][n] * byXi;
        basis[0][n] *= value;
    }

    private static int scaledFace(int[] face, int[] node, int degree) {
        return degree * face[0] + face[1] * node[0] + face[2] * node[1];
    }

    /** The Gauss rule with this number of points along each axis. */
    public Rule rule(int points) {
        return rules.computeIfAbsent(points, count -> new Rule(this, count));
    }

    /** The sparsity pattern, in which two nodes are coupled if they share an element. */
    public Stencil stencil() {
        Stencil known = stencil;
        return known != null ? known : findStencil();
    }

    /** Caches know a stencil by its identity, so only one thread may make it. */
    private synchronized Stencil findStencil() {
        if (stencil == null) {
            int cells = period();
            List<int[]> elements = new ArrayList<>();
            for (int n = 0; n < cells * cells * kinds(); n++) {
                int kind = n % kinds();
                int[] cell = {n / kinds() % cells, n / kinds() / cells};
                if (occurs(kind, cell[0], cell[1])) {
                    int[] places = new int[2 * nodes.length];
                    Arrays.setAll(places, at -> degree * cell[at % 2] + step(kind, at / 2, at % 2));
                    elements.add(places);
                }
            }
            // Only on the union jack, whose period is 2, do diagonal lines of the lattice separate the unknowns.
            stencil = Stencil.of(degree, cells * degree, elements, cells == 2 && degree <= 2);
        }
        return stencil;
    }
}
