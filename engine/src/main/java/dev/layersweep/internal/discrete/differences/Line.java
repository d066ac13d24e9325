package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.task.Parallel;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One axis of a mesh as a stencil sees it: beyond each boundary lies a cell as wide as the last. 1D has a y of one node. */
final class Line {
    final int nodes;

    /** By node, the widths of the cells before and after it. */
    final double[][] widths;

    private final @Nullable LineMesh mesh;
    private final @Nullable LaneOrder order;
    private final int[] @Nullable [] neighbours = new int[3][];
    private final int runs;
    private final AtomicReferenceArray<double[][]> places;
    private final double[] @Nullable [] weights = new double[3 * 5 * 3][];

    /** With an order, all that is said to be by node is by place. */
    Line(@Nullable LineMesh mesh, @Nullable LaneOrder order) {
        this.mesh = mesh;
        this.order = order;
        nodes = mesh == null ? 1 : mesh.cells() + 1;
        runs = Parallel.rangeCount(nodes, Run.CAPACITY) + 2;
        places = new AtomicReferenceArray<>(5 * runs);
        widths = new double[2][nodes];
        Arrays.setAll(widths[0], i -> mesh == null ? 1 : mesh.widths()[Math.max(0, node(i) - 1)]);
        Arrays.setAll(widths[1], i -> mesh == null ? 1 : mesh.widths()[Math.min(nodes - 2, node(i))]);
    }

    /** Whether the point so many half cells from a node lies beyond a boundary. */
    boolean isOutside(int node, int halves) {
        return halves < 0 ? node == 0 : halves > 0 && node == nodes - 1;
    }

    /** The part of the domain that a node stands for. */
    double volume(int node) {
        return nodes == 1 ? 1 : ((node == 0 ? 0 : widths[0][node]) + (node == nodes - 1 ? 0 : widths[1][node])) / 2;
    }

    /** The anchors and the offsets of the points so many half cells from the nodes of a run, by its first node. */
    double[][] places(int halves, int first, int count) {
        int index = 5 * (first == nodes - 1 ? runs - 1 : (first + Run.CAPACITY - 1) / Run.CAPACITY) + halves + 2;
        double[][] found = places.get(index);
        if (found == null) {
            found = new double[2][count];
            for (int n = 0; n < count; n++) {
                found[0][n] = anchor(first + n, halves);
                found[1][n] = offset(first + n, halves);
            }
            places.set(index, found);
        }
        return found;
    }

    /** All nodes, with an inner one in the place of each boundary, where the data need not be finite. */
    Points innerPoints() {
        Points points = new Points(1, nodes);
        points.setCount(nodes);
        for (int n = 0; n < nodes; n++) {
            int inner = Math.max(1, Math.min(nodes - 2, n));
            points.anchors(0)[n] = anchor(inner, 0);
            points.offsets(0)[n] = offset(inner, 0);
        }
        return points;
    }

    double anchor(int node, int halves) {
        return Objects.requireNonNull(mesh).anchor(base(node, halves));
    }

    double offset(int node, int halves) {
        int base = base(node, halves);
        return Objects.requireNonNull(mesh).offset(base) + (halves & 1) * mesh.widths()[Math.min(nodes - 2, base)] / 2;
    }

    private int base(int node, int halves) {
        return Math.max(0, Math.min(nodes - 1, node(node) + Math.floorDiv(halves, 2)));
    }

    int place(int node) {
        return order == null ? node : order.place(node);
    }

    private int node(int place) {
        return order == null ? place : order.node(place);
    }

    /** Copies the values that lie a step from some nodes, in a row of a vector that begins at start. */
    void gather(double[] vector, int start, int first, int step, int count, double[] result) {
        if (order == null || step == 0) {
            System.arraycopy(vector, start + first + step, result, 0, count);
            return;
        }
        int[] sources = neighbours[step + 1];
        if (sources == null) {
            sources = IntStream.range(0, nodes)
                    .map(place -> place(node(place) + step))
                    .toArray();
            neighbours[step + 1] = sources;
        }
        for (int n = 0; n < count; n++) {
            result[n] = vector[start + sources[first + n]];
        }
    }

    /**
     * By node, what the value a step away adds to a derivative at the point so many half cells away; null for nothing.
     * Values are interpolated linearly. Derivatives are those of the parabola, but for the central difference at the node.
     */
    synchronized double @Nullable [] weights(int order, int halves, int step) {
        if (order == 0 && Math.abs(2 * step - halves) > 1) {
            return null;
        }
        int index = (order * 5 + halves + 2) * 3 + step + 1;
        double[] found = weights[index];
        if (found == null) {
            found = new double[nodes];
            for (int i = 0; i < nodes; i++) {
                found[i] = order == 0
                        ? 1 - Math.abs(2 * step - halves) / 2.0
                        : derivative(order, halves, step, widths[0][i], widths[1][i]);
            }
            weights[index] = found;
        }
        return found;
    }

    private static double derivative(int order, int halves, int step, double h, double k) {
        double back = step == 1 ? 0 : (2 * step + 1) / h;
        double ahead = step == -1 ? 0 : (2 * step - 1) / k;
        double second = 2 * (ahead - back) / (h + k);
        if (order == 2) {
            return second;
        }
        return halves == 0
                ? step / (h + k)
                : halves < 0 ? back + (halves + 1) * h * second / 2 : ahead + (halves - 1) * k * second / 2;
    }
}
