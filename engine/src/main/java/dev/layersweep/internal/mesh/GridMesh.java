package dev.layersweep.internal.mesh;

import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;
import java.util.List;

/**
 * A triangulated mesh of a rectangle with n × n cells, reused from level to level. Node (i, j) has the index j (n + 1)
 * + i.
 *
 * <p>Each coordinate is an offset from an anchor, as in a {@link LineMesh}, so that cells far thinner than the spacing
 * of doubles survive. The arrays that it hands out may be longer than the mesh.
 */
public final class GridMesh implements Mesh {
    private List<Interval> domain = List.of(Interval.UNIT, Interval.UNIT);
    private Diagonal diagonal = Diagonal.UNION_JACK;
    private int n;
    private final double[][] anchors = new double[2][0];
    private final double[][] offsets = new double[2][0];

    public static GridMesh tensor(LineMesh x, LineMesh y) {
        GridMesh mesh = new GridMesh();
        mesh.setTensor(x, y, Diagonal.UNION_JACK);
        return mesh;
    }

    public Diagonal diagonal() {
        return diagonal;
    }

    /** Makes room for meshes of up to so many cells a side. */
    public void reserve(int cells) {
        int nodes = (cells + 1) * (cells + 1);
        for (int axis = 0; axis < 2 && anchors[axis].length < nodes; axis++) {
            anchors[axis] = Arrays.copyOf(anchors[axis], nodes);
            offsets[axis] = Arrays.copyOf(offsets[axis], nodes);
        }
    }

    /** Becomes the product of two meshes with the same number of cells. */
    public void setTensor(LineMesh x, LineMesh y, Diagonal diagonal) {
        this.diagonal = diagonal;
        domain = List.of(x.domain(), y.domain());
        n = x.cells();
        reserve(n);
        for (int j = 0; j <= n; j++) {
            for (int i = 0, node = node(0, j); i <= n; i++, node++) {
                anchors[0][node] = x.anchor(i);
                offsets[0][node] = x.offset(i);
                anchors[1][node] = y.anchor(j);
                offsets[1][node] = y.offset(j);
            }
        }
    }

    /** Doubles n by interpolating the piecewise linear mesh map: a cell's centre lands on the middle of its diagonal. */
    public void refine() {
        int coarse = n;
        reserve(2 * coarse);
        n = 2 * coarse;
        for (int axis = 0; axis < 2; axis++) {
            for (int j = coarse; j >= 0; j--) {
                for (int i = coarse; i >= 0; i--) {
                    anchors[axis][node(2 * i, 2 * j)] = anchors[axis][j * (coarse + 1) + i];
                    offsets[axis][node(2 * i, 2 * j)] = offsets[axis][j * (coarse + 1) + i];
                }
            }
            for (int j = 0; j <= n; j++) {
                interpolateRow(axis, j);
            }
        }
    }

    private void interpolateRow(int axis, int j) {
        int up = j % 2 * (n + 1);
        for (int i = 1 - j % 2; i <= n; i += 2 - j % 2) {
            int step = i % 2 * (up == 0 || diagonal.rises(i / 2, j / 2) ? 1 : -1) + up;
            int node = node(i, j);
            int from = node - step;
            place(axis, node, anchors[axis][from], offsets[axis][from] + difference(axis, from, node + step) / 2);
        }
    }

    /** Sets a coordinate, and anchors it at the other boundary if that is nearer. */
    public void place(int axis, int node, double anchor, double offset) {
        Interval extent = domain.get(axis);
        boolean crossed = Math.abs(offset) > extent.length() / 2;
        double nearer = !crossed ? anchor : offset > 0 ? extent.high() : extent.low();
        anchors[axis][node] = nearer;
        offsets[axis][node] = offset + (anchor - nearer);
    }

    @Override
    public GridMesh bisected() {
        GridMesh finer = new GridMesh();
        finer.domain = domain;
        finer.diagonal = diagonal;
        finer.n = n;
        for (int axis = 0; axis < 2; axis++) {
            finer.anchors[axis] = Arrays.copyOf(anchors[axis], (2 * n + 1) * (2 * n + 1));
            finer.offsets[axis] = Arrays.copyOf(offsets[axis], (2 * n + 1) * (2 * n + 1));
        }
        finer.refine();
        return finer;
    }

    @Override
    public Quality quality() {
        return Quality.of(this);
    }

    @Override
    public double anchor(int axis, int i, int j) {
        return anchors[axis][node(i, j)];
    }

    @Override
    public double offset(int axis, int i, int j) {
        return offsets[axis][node(i, j)];
    }

    @Override
    public double step(int axis, int i, int j, int di, int dj) {
        return difference(axis, node(i, j), node(i + di, j + dj));
    }

    @Override
    public List<Interval> domain() {
        return domain;
    }

    @Override
    public int cells() {
        return n;
    }

    public int nodeCount() {
        return (n + 1) * (n + 1);
    }

    public int node(int i, int j) {
        return j * (n + 1) + i;
    }

    /** The node that is {@code along} steps along an axis, on the given mesh line in that direction. */
    public int node(int axis, int along, int line) {
        return axis == 0 ? node(along, line) : node(line, along);
    }

    public double[] anchors(int axis) {
        return anchors[axis];
    }

    public double[] offsets(int axis) {
        return offsets[axis];
    }

    /** The position of a node, rounded to a double. */
    public double coordinate(int axis, int node) {
        return anchors[axis][node] + offsets[axis][node];
    }

    /** The step from one node to another, to full relative accuracy near any boundary. */
    public double difference(int axis, int from, int to) {
        return (anchors[axis][to] - anchors[axis][from]) + (offsets[axis][to] - offsets[axis][from]);
    }
}
