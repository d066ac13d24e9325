package dev.layersweep.internal.element;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A batch of a space's pieces that are all of one kind, with one array a quantity, so that work on them can use vectors. */
public final class ElementBatch {
    public static final int CAPACITY = 128;

    /** By direction and axis: the edges from the image of (0, 0) to those of (1, 0) and (0, 1). */
    private final double[][][] edges = new double[2][2][CAPACITY];

    private final double[] determinants = new double[CAPACITY];
    private final int[] columns = new int[CAPACITY];
    private final int[] rows = new int[CAPACITY];
    private final int[] corners = new int[CAPACITY];
    private final double[][] anchors = new double[2][CAPACITY];
    private final double[][] origins = new double[2][CAPACITY];
    private @Nullable Space space;
    private int kind;
    private int count;
    private boolean anchored;

    /** The rows of cells that a space has. */
    public static int rows(Space space) {
        return space.dimension() == 1 ? 1 : space.mesh().cells();
    }

    /** Loads one batch after another from some rows of cells, and runs the work on each. */
    public void visit(Space visited, int fromRow, int toRow, Runnable work) {
        space = visited;
        Element element = visited.element();
        int cells = visited.mesh().cells();
        int stride = element.period();
        for (kind = 0; kind < element.kinds(); kind++) {
            count = 0;
            for (int j = fromRow; j < toRow; j++) {
                int first = element.occurs(kind, 0, j) ? 0 : element.occurs(kind, 1, j) ? 1 : cells;
                for (int i = first; i < cells; i += stride) {
                    columns[count] = i;
                    rows[count] = j;
                    if (++count == CAPACITY) {
                        run(work);
                    }
                }
            }
            if (count > 0) {
                run(work);
            }
        }
    }

    private void run(Runnable work) {
        Space loaded = space();
        int degree = loaded.element().degree();
        int width = loaded.width();
        for (int t = 0; t < count; t++) {
            corners[t] = degree * (rows[t] * width + columns[t]);
        }
        if (loaded.dimension() == 1) {
            System.arraycopy(((TensorMesh) loaded.mesh()).axis(0).widths(), columns[0], edges[0][0], 0, count);
            System.arraycopy(edges[0][0], 0, determinants, 0, count);
        } else {
            for (int n = 0; n < 4; n++) {
                measure(loaded.mesh(), loaded.element(), n / 2, n % 2);
            }
            for (int t = 0; t < count; t++) {
                determinants[t] = edges[0][0][t] * edges[1][1][t] - edges[0][1][t] * edges[1][0][t];
            }
        }
        anchored = false;
        work.run();
        count = 0;
    }

    private void measure(Mesh mesh, Element element, int direction, int axis) {
        int i = element.vertexStep(kind, 0, 0);
        int j = element.vertexStep(kind, 0, 1);
        int di = element.vertexStep(kind, direction + 1, 0) - i;
        int dj = element.vertexStep(kind, direction + 1, 1) - j;
        double[] edge = edges[direction][axis];
        if (mesh instanceof GridMesh grid) {
            measure(grid, axis, grid.node(i, j), grid.node(i + di, j + dj), edge);
        } else if ((axis == 0 ? di : dj) == 0) {
            Arrays.fill(edge, 0);
        } else {
            measure(((TensorMesh) mesh).axis(axis).widths(), axis == 0 ? columns : rows, axis == 0 ? di : dj, edge);
        }
    }

    private void measure(GridMesh mesh, int axis, int from, int to, double[] edge) {
        double[] anchors = mesh.anchors(axis);
        double[] offsets = mesh.offsets(axis);
        for (int t = 0, stride = mesh.cells() + 1; t < count; t++) {
            int first = rows[t] * stride + columns[t];
            edge[t] = (anchors[first + to] - anchors[first + from]) + (offsets[first + to] - offsets[first + from]);
        }
    }

    private void measure(double[] widths, int[] cells, int sign, double[] edge) {
        for (int t = 0; t < count; t++) {
            edge[t] = sign * widths[cells[t]];
        }
    }

    public Space space() {
        return Objects.requireNonNull(space);
    }

    public int count() {
        return count;
    }

    public int kind() {
        return kind;
    }

    /** Of a piece's cell. */
    public int column(int piece) {
        return columns[piece];
    }

    public int row(int piece) {
        return rows[piece];
    }

    /** By piece, the index of its cell's first node. */
    public int[] corners() {
        return corners;
    }

    /** From there to a node of the piece. */
    public int nodeStep(int node) {
        return space().element().step(kind, node, 1) * space().width()
                + space().element().step(kind, node, 0);
    }

    /** Of the map from the reference piece; negative where that is inverted. */
    public double[] determinants() {
        return determinants;
    }

    /**
     * The derivative of ξ (direction 0) or η along an axis in 2D, times the determinant, is this array where the direction is the axis, and else its negative.
     */
    public double[] cofactors(int direction, int axis) {
        return edges[1 - direction][1 - axis];
    }

    private static int sign(int direction, int axis) {
        return direction == axis ? 1 : -1;
    }

    /** The derivative of ξ (direction 0) or η along an axis. */
    public double inverse(int direction, int axis, int piece) {
        double cofactor = space().dimension() == 1 ? 1 : sign(direction, axis) * cofactors(direction, axis)[piece];
        return cofactor / determinants[piece];
    }

    /** Copies the values of one unknown, times a scale, to arrays by node. */
    public void gather(double[] vector, int unknown, double scale, double[][] byNode) {
        for (int node = 0; node < byNode.length; node++) {
            double[] target = byNode[node];
            int step = unknown * space().nodes() + nodeStep(node);
            for (int t = 0; t < count; t++) {
                target[t] = scale * vector[corners[t] + step];
            }
        }
    }

    /** Puts the points at the image of (ξ, η) in every piece. */
    public void place(double xi, double eta, Points points) {
        Element element = space().element();
        points.setCount(count);
        for (int axis = 0; axis < element.dimension(); axis++) {
            for (int t = 0; t < count && !anchored; t++) {
                int i = columns[t] + element.vertexStep(kind, 0, 0);
                int j = rows[t] + element.vertexStep(kind, 0, 1);
                anchors[axis][t] = space().mesh().anchor(axis, i, j);
                origins[axis][t] = space().mesh().offset(axis, i, j);
            }
            System.arraycopy(anchors[axis], 0, points.anchors(axis), 0, count);
            RowKernels.BEST.mix(1, origins[axis], xi, edges[0][axis], eta, edges[1][axis], points.offsets(axis), count);
        }
        anchored = true;
    }
}
