package dev.layersweep.internal.mesh;

import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;

/**
 * A mesh of an interval, reused from level to level. Cell k lies between nodes k and k + 1.
 *
 * <p>The cell widths define the mesh. A node is kept as an offset from an anchor, so that cells far thinner than the spacing of
 * doubles survive. The anchor is the nearer boundary, or for a node in a thin interior layer the nearest double. The arrays
 * that it hands out may be longer than the mesh.
 */
public final class LineMesh {
    private Interval domain = Interval.UNIT;
    private double[] widths = {};
    private double[] anchors = {0};
    private double[] offsets = {0};
    private int cells;

    public static LineMesh uniform(Interval domain, int cells) {
        LineMesh mesh = new LineMesh();
        mesh.setUniform(domain, cells);
        return mesh;
    }

    public void setUniform(Interval domain, int cells) {
        Arrays.fill(reshape(domain, cells), 0, cells, 1);
        fit();
    }

    /** Starts a new mesh: fill the array returned with relative widths, and call {@link #fit}. Old widths stay. */
    public double[] reshape(Interval domain, int cells) {
        this.domain = domain;
        this.cells = cells;
        if (widths.length < cells) {
            widths = Arrays.copyOf(widths, cells);
            anchors = new double[cells + 1];
            offsets = new double[cells + 1];
        }
        return widths;
    }

    /** Scales the widths to fill the domain, and anchors each node at the nearer boundary. */
    public void fit() {
        double[] h = widths;
        double[] x = offsets;
        double scale = domain.length() / sum(h, cells);
        for (int k = 0; k < cells; k++) {
            h[k] *= scale;
        }
        double half = domain.length() / 2;
        int node = 0;
        // Each sum waits for the one before, so the nodes are placed two at a time.
        double distance = 0;
        for (; node < cells - 1 && distance + h[node] <= half; node += 2) {
            x[node] = distance;
            x[node + 1] = distance + h[node];
            distance += h[node] + h[node + 1];
        }
        if (node < cells && distance <= half) {
            x[node++] = distance;
        }
        Arrays.fill(anchors, 0, node, domain.low());
        Arrays.fill(anchors, node, cells + 1, domain.high());
        double offset = 0;
        for (int i = cells; i > node; i -= 2) {
            x[i] = offset;
            x[i - 1] = offset - h[i - 1];
            offset -= h[i - 1] + h[i - 2];
        }
        if ((cells - node) % 2 == 0) {
            x[node] = offset;
        }
    }

    /** A mesh with exactly these nodes, of which the first and the last are the ends of the domain. */
    public static LineMesh ofNodes(Interval domain, Position[] nodes) {
        LineMesh mesh = new LineMesh();
        int cells = nodes.length - 1;
        double[] h = mesh.reshape(domain, cells);
        Arrays.setAll(h, k -> nodes[k + 1].minus(nodes[k]));
        for (int i = 0; i <= cells; i++) {
            // N times the cell beside a node is about the width of the layer that the node lies in.
            double layer = cells * Math.min(h[Math.max(0, i - 1)], h[Math.min(cells - 1, i)]);
            mesh.anchors[i] = nodes[i].anchor(domain, layer);
            mesh.offsets[i] = nodes[i].minus(mesh.anchors[i]);
        }
        return mesh;
    }

    public LineMesh copy() {
        LineMesh copy = new LineMesh();
        System.arraycopy(widths, 0, copy.reshape(domain, cells), 0, cells);
        System.arraycopy(anchors, 0, copy.anchors, 0, cells + 1);
        System.arraycopy(offsets, 0, copy.offsets, 0, cells + 1);
        return copy;
    }

    public LineMesh bisected() {
        LineMesh finer = copy();
        finer.bisect();
        return finer;
    }

    /** Halves every cell. The old nodes keep every bit. */
    public void bisect() {
        int coarse = cells;
        double[] oldAnchors = anchors;
        double[] oldOffsets = offsets;
        double[] h = reshape(domain, 2 * coarse);
        anchors[cells] = oldAnchors[coarse];
        offsets[cells] = oldOffsets[coarse];
        for (int k = coarse - 1; k >= 0; k--) {
            double half = h[k] / 2;
            h[2 * k + 1] = half;
            h[2 * k] = half;
            // A midpoint takes the anchor of whichever neighbour leaves it the smaller offset.
            double fromLeft = oldOffsets[k] + half;
            double fromRight = offsets[2 * k + 2] - half;
            boolean right = anchors[2 * k + 2] != oldAnchors[k] && Math.abs(fromRight) < Math.abs(fromLeft);
            anchors[2 * k + 1] = right ? anchors[2 * k + 2] : oldAnchors[k];
            offsets[2 * k + 1] = right ? fromRight : fromLeft;
            anchors[2 * k] = oldAnchors[k];
            offsets[2 * k] = oldOffsets[k];
        }
    }

    public Interval domain() {
        return domain;
    }

    public int cells() {
        return cells;
    }

    public double[] widths() {
        return widths;
    }

    public double[] anchors() {
        return anchors;
    }

    public double[] offsets() {
        return offsets;
    }

    public double anchor(int node) {
        return anchors[node];
    }

    public double offset(int node) {
        return offsets[node];
    }

    /** The position of a node, rounded to a double. */
    public double coordinate(int node) {
        return anchor(node) + offsets[node];
    }

    public Position position(int node) {
        return Position.of(anchors[node], offsets[node]);
    }

    public double fromLow(int node) {
        return (anchors[node] - domain.low()) + offsets[node];
    }

    public double fromHigh(int node) {
        return (domain.high() - anchors[node]) - offsets[node];
    }

    public double smallestCell() {
        double smallest = widths[0];
        for (int k = 1; k < cells; k++) {
            if (widths[k] < smallest) {
                smallest = widths[k];
            }
        }
        return smallest;
    }

    /** Keeps four running sums, since with one each addition would wait for the last. */
    private static double sum(double[] values, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = 0;
        for (; k < count - 3; k += 4) {
            first += values[k];
            second += values[k + 1];
            third += values[k + 2];
            fourth += values[k + 3];
        }
        for (; k < count; k++) {
            first += values[k];
        }
        return (first + second) + (third + fourth);
    }
}
