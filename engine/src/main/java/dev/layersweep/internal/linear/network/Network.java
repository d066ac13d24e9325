package dev.layersweep.internal.linear.network;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LinearOperator;
import dev.layersweep.internal.simd.KrylovKernels;
import dev.layersweep.internal.simd.RowKernels;
import dev.layersweep.internal.task.Parallel;
import java.util.Arrays;

/**
 * (A x)ᵢ = Σ w (xᵢ − xₖ) over the edges along the axes of a grid with n × n cells. The first and last node of each row
 * are held at 0; the bottom and top are free. Vectors have a row of zeros below and above the grid.
 */
public final class Network implements LinearOperator {
    final Arena arena;
    private final int n;
    private final double[] east;
    private final double[] north;

    public Network(int n, Arena arena) {
        this.n = n;
        this.arena = arena;
        east = newVector();
        north = newVector();
    }

    /** A vector of zeros, with room for a kernel to read past its end. */
    public double[] newVector() {
        return arena.take(size() + RowKernels.PADDING);
    }

    /** A network with half as many cells a side, and no weights yet. */
    Network coarser() {
        return new Network(n / 2, arena);
    }

    public int cells() {
        return n;
    }

    public int stride() {
        return n + 1;
    }

    public int node(int i, int j) {
        return (j + 1) * (n + 1) + i;
    }

    /** By node, the weight of the edge to the next node in its row. Edges that do not exist must stay 0. */
    public double[] east() {
        return east;
    }

    /** By node, the weight of the edge to the node above. */
    public double[] north() {
        return north;
    }

    @Override
    public int size() {
        return (n + 3) * (n + 1);
    }

    @Override
    public void multiply(double[] x, double[] y) {
        Parallel.ranges(
                n + 1,
                64,
                (from, to) -> KrylovKernels.BEST.fivePoint(east, north, n + 1, x, y, node(0, from), node(0, to)));
        clearFixed(y);
    }

    /** Zeroes the entries that stand for no unknown. */
    public void clearFixed(double[] x) {
        Arrays.fill(x, 0, node(0, 0), 0);
        Arrays.fill(x, node(0, n + 1), size(), 0);
        for (int j = 0; j <= n; j++) {
            x[node(0, j)] = 0;
            x[node(n, j)] = 0;
        }
    }
}
