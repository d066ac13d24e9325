package dev.layersweep.internal.linear;

import static dev.layersweep.internal.simd.SweepKernel.LANES;

import dev.layersweep.internal.simd.SweepKernel;

/**
 * A permutation of the nodes of a line that lets a sweep along the line use SIMD. After its first node, the line is cut into
 * {@code LANES} segments, which are interleaved. A node's place is its permuted index. The first and the last node keep their
 * indices, and so do any nodes that are left over.
 */
public record LaneOrder(int nodes) {
    /** Nodes in a segment. */
    int rows() {
        return (nodes - 1) / LANES;
    }

    /** The first place after the segments. */
    int end() {
        return 1 + LANES * rows();
    }

    /** The node at a place. */
    public int node(int place) {
        return place < 1 || place >= end() ? place : 1 + (place - 1) % LANES * rows() + (place - 1) / LANES;
    }

    /** The place of a node. */
    public int place(int node) {
        return node < 1 || node >= end() ? node : 1 + (node - 1) % rows() * LANES + (node - 1) / rows();
    }

    /** Copies a vector into the permuted order. */
    public void enter(double[] byNode, double[] byPlace) {
        copyEnds(byNode, byPlace);
        for (int lane = 0, rows = rows(); lane < LANES; lane++) {
            for (int row = 0, first = 1 + lane * rows; row < rows; row++) {
                byPlace[1 + lane + row * LANES] = byNode[first + row];
            }
        }
    }

    /** Copies a permuted vector back into the order of the nodes. */
    public void leave(double[] byPlace, double[] byNode) {
        copyEnds(byPlace, byNode);
        for (int lane = 0; lane < LANES; lane += 4) {
            leaveFour(byPlace, 1 + lane, byNode, 1 + lane * rows(), rows());
        }
    }

    private static void leaveFour(double[] byPlace, int from, double[] byNode, int to, int rows) {
        for (int row = 0; row < rows; row++) {
            byNode[to + row] = byPlace[from + row * LANES];
            byNode[to + rows + row] = byPlace[from + 1 + row * LANES];
            byNode[to + 2 * rows + row] = byPlace[from + 2 + row * LANES];
            byNode[to + 3 * rows + row] = byPlace[from + 3 + row * LANES];
        }
    }

    /** Whether its segments are those of a line with half as many cells. */
    public boolean bisects(LaneOrder coarse) {
        return nodes == 2 * coarse.nodes - 1 && rows() == 2 * coarse.rows();
    }

    /** The largest |coarse − fine| at its nodes, where the fine vector is in an order that {@link #bisects} this one. */
    public double largestGap(double[] coarse, double[] fine) {
        double largest = Math.max(Math.abs(coarse[0] - fine[0]), SweepKernel.BEST.largestGap(coarse, fine, rows()));
        for (int i = end(); i < nodes; i++) {
            largest = Math.max(largest, Math.abs(coarse[i] - fine[2 * i]));
        }
        return largest;
    }

    private void copyEnds(double[] source, double[] target) {
        target[0] = source[0];
        System.arraycopy(source, end(), target, end(), nodes - end());
    }
}
