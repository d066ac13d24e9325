package dev.layersweep.internal.element;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A batch of a space's elements, all of one kind. Each quantity has one array over the batch, so that loops vectorise.
 */
public final class ElementBatch {
    public static final int CAPACITY = 128;

    /** The Jacobian of each element's map: the derivative by ξ (direction 0) or η of the coordinate along an axis. */
    private final double[][][] jacobians = new double[2][2][CAPACITY];

    private final double[] determinants = new double[CAPACITY];
    private final int[] columns = new int[CAPACITY];
    private final int[] rows = new int[CAPACITY];
    private final int[] corners = new int[CAPACITY];
    private final double[][] anchors = new double[2][CAPACITY];
    private final double[][] origins = new double[2][CAPACITY];
    private @Nullable Space space;
    private int kind;
    private int count;
    private boolean originsKnown;

    /** The number of rows of cells, which is 1 in 1D. */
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
            System.arraycopy(((TensorMesh) loaded.mesh()).axis(0).widths(), columns[0], jacobians[0][0], 0, count);
            System.arraycopy(jacobians[0][0], 0, determinants, 0, count);
        } else {
            for (int n = 0; n < 4; n++) {
                edgeComponents(loaded.mesh(), loaded.element(), n / 2, n % 2);
            }
            for (int t = 0; t < count; t++) {
                determinants[t] = jacobians[0][0][t] * jacobians[1][1][t] - jacobians[0][1][t] * jacobians[1][0][t];
            }
        }
        originsKnown = false;
        work.run();
        count = 0;
    }

    private void edgeComponents(Mesh mesh, Element element, int direction, int axis) {
        int i = element.vertexStep(kind, 0, 0);
        int j = element.vertexStep(kind, 0, 1);
        int di = element.vertexStep(kind, direction + 1, 0) - i;
        int dj = element.vertexStep(kind, direction + 1, 1) - j;
        double[] edge = jacobians[direction][axis];
        if (mesh instanceof GridMesh grid) {
            edgeComponents(grid, axis, grid.node(i, j), grid.node(i + di, j + dj), edge);
        } else if ((axis == 0 ? di : dj) == 0) {
            Arrays.fill(edge, 0);
        } else {
            edgeComponents(
                    ((TensorMesh) mesh).axis(axis).widths(), axis == 0 ? columns : rows, axis == 0 ? di : dj, edge);
        }
    }

    private void edgeComponents(GridMesh mesh, int axis, int from, int to, double[] edge) {
        double[] anchors = mesh.anchors(axis);
        double[] offsets = mesh.offsets(axis);
        for (int t = 0, stride = mesh.cells() + 1; t < count; t++) {
            int first = rows[t] * stride + columns[t];
            edge[t] = (anchors[first + to] - anchors[first + from]) + (offsets[first + to] - offsets[first + from]);
        }
    }

    private void edgeComponents(double[] widths, int[] cells, int sign, double[] edge) {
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

    /** The index i of an element's cell. */
    public int column(int index) {
        return columns[index];
    }

    public int row(int index) {
        return rows[index];
    }

    /** For each element, the index of the first node of its cell. */
    public int[] corners() {
        return corners;
    }

    /** The index of an element's node, less that of the first node of its cell. */
    public int nodeStep(int node) {
        return space().element().step(kind, node, 1) * space().width()
                + space().element().step(kind, node, 0);
    }

    /** The Jacobian determinant of each element's map, which is negative where the element is inverted. */
    public double[] determinants() {
        return determinants;
    }

    /**
     * In 2D, the derivative of ξ (direction 0) or η along an axis, times the determinant. The sign is omitted: negate
     * the entries if the direction differs from the axis.
     */
    public double[] cofactors(int direction, int axis) {
        return jacobians[1 - direction][1 - axis];
    }

    private static int sign(int direction, int axis) {
        return direction == axis ? 1 : -1;
    }

    /** The derivative of ξ (direction 0) or η along an axis. */
    public double inverse(int direction, int axis, int index) {
        double cofactor = space().dimension() == 1 ? 1 : sign(direction, axis) * cofactors(direction, axis)[index];
        return cofactor / determinants[index];
    }

    /** Copies the nodal values of one unknown, times a scale, into arrays indexed by local node and then by element. */
    public void gather(double[] vector, int unknown, double scale, double[][] byNode) {
        for (int node = 0; node < byNode.length; node++) {
            double[] target = byNode[node];
            int step = unknown * space().nodes() + nodeStep(node);
            for (int t = 0; t < count; t++) {
                target[t] = scale * vector[corners[t] + step];
            }
        }
    }

    /** Sets one point for each element, at the image of (ξ, η). */
    public void place(double xi, double eta, Points points) {
        Element element = space().element();
        points.setCount(count);
        for (int axis = 0; axis < element.dimension(); axis++) {
            for (int t = 0; t < count && !originsKnown; t++) {
                int i = columns[t] + element.vertexStep(kind, 0, 0);
                int j = rows[t] + element.vertexStep(kind, 0, 1);
                anchors[axis][t] = space().mesh().anchor(axis, i, j);
                origins[axis][t] = space().mesh().offset(axis, i, j);
            }
            System.arraycopy(anchors[axis], 0, points.anchors(axis), 0, count);
            RowKernels.BEST.mix(
                    1, origins[axis], xi, jacobians[0][axis], eta, jacobians[1][axis], points.offsets(axis), count);
        }
        originsKnown = true;
    }
}
