package dev.layersweep.internal.linear.network;

import dev.layersweep.internal.simd.RowKernels;
import dev.layersweep.internal.simd.Simd;

/** A network on one level of the hierarchy, with its Gauss–Seidel sweeps. Coarse levels have diagonal edges too. */
final class Level {
    private static final RowKernels ROWS = RowKernels.BEST;

    final Network network;
    final boolean hasDiagonals;

    /** By the lower left node of a cell, the weights of its two diagonals. */
    final double[] rising;

    final double[] falling;

    /** By node, one over the sum of its edges. */
    final double[] inverses;

    private final double[] sums;
    private final double[] zeros;
    private final double[] east;
    private final double[] north;
    private final int n;
    private final int stride;

    Level(Network network, boolean hasDiagonals) {
        this.network = network;
        this.hasDiagonals = hasDiagonals;
        east = network.east();
        north = network.north();
        n = network.cells();
        stride = network.stride();
        rising = hasDiagonals ? network.newVector() : new double[0];
        falling = hasDiagonals ? network.newVector() : rising;
        inverses = network.newVector();
        sums = new double[RowKernels.padded(stride)];
        zeros = new double[sums.length];
    }

    void invertDiagonal(int j) {
        for (int at = network.node(1, j), end = network.node(n, j); at < end; at++) {
            double sum = east[at] + east[at - 1] + north[at] + north[at - stride];
            if (hasDiagonals) {
                sum += rising[at] + falling[at - 1] + rising[at - stride - 1] + falling[at - stride];
            }
            inverses[at] = 1 / sum;
        }
    }

    /** Row j of a forward sweep from x = 0, which needs only the nodes before each one. */
    void sweepForward(int j, double[] rhs, double[] x) {
        int first = network.node(1, j);
        if (hasDiagonals) {
            addDiagonalsBelow(first, rhs, first, x);
        }
        double[] known = hasDiagonals ? sums : rhs;
        int back = hasDiagonals ? first : 0;
        double previous = 0;
        for (int at = first, end = first + n - 1; at < end; at++) {
            double sum = Simd.fma(north[at - stride], x[at - stride], known[at - back]);
            previous = Simd.fma(inverses[at] * east[at - 1], previous, inverses[at] * sum);
            x[at] = previous;
        }
    }

    /** Row j of the residual after that sweep, which needs only the nodes after each one. It starts at the first free node. */
    double[] residualAfterForward(int j, double[] x) {
        int first = network.node(1, j);
        ROWS.addNeighbours(zeros, 0, east, first, north, first, x, first + 1, first + stride, sums, n - 1);
        if (hasDiagonals) {
            addDiagonalsAbove(first, x);
        }
        return sums;
    }

    void sweepBackward(int j, double[] rhs, double[] x) {
        int first = network.node(1, j);
        ROWS.addNeighbours(
                rhs, first, north, first - stride, north, first, x, first - stride, first + stride, sums, n - 1);
        if (hasDiagonals) {
            addDiagonalsBelow(first, sums, 0, x);
            addDiagonalsAbove(first, x);
        }
        double next = 0;
        for (int at = first + n - 2; at >= first; at--) {
            double sum = Simd.fma(east[at - 1], x[at - 1], sums[at - first]);
            next = Simd.fma(inverses[at] * east[at], next, inverses[at] * sum);
            x[at] = next;
        }
    }

    private void addDiagonalsBelow(int first, double[] base, int from, double[] x) {
        int below = first - stride;
        ROWS.addNeighbours(base, from, rising, below - 1, falling, below, x, below - 1, below + 1, sums, n - 1);
    }

    private void addDiagonalsAbove(int first, double[] x) {
        ROWS.addNeighbours(
                sums, 0, rising, first, falling, first - 1, x, first + stride + 1, first + stride - 1, sums, n - 1);
    }
}
