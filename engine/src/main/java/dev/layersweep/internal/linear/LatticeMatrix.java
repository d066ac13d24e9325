package dev.layersweep.internal.linear;

import dev.layersweep.internal.task.Parallel;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix over all nodes of a {@link Lattice}, the boundary included. Each kind of coupling is a band: one array over the
 * cells. A vector holds one unknown after another, each by node.
 *
 * <p>In place of a node's coupling with itself it holds the sum of the row, as {@link Tridiagonal} does and for the same
 * reason: row k of node n is Σₗ (sumₖₗ uₗ(n) + Σ aₖₗ (uₗ(m) − uₗ(n))) over the neighbours m.
 *
 * <p>The sparse solvers work on a copy in {@link #compressedRows}. An assembler whose sides are all Dirichlet may write
 * those rows itself and ask for no band, which halves the matrix's memory. It then moves the couplings with the boundary to
 * the right-hand side.
 */
public final class LatticeMatrix {
    private static final int STRIP = 32;

    private final int dimension;
    private final int degree;
    private final int reach;
    private final int cells;
    private final int unknowns;
    private final int width;
    private final int nodes;
    private final Arena arena;
    private final double[] @Nullable [] bands;
    private boolean hasBands;
    private @Nullable CsrMatrix compressed;

    public LatticeMatrix(int dimension, Stencil stencil, int cells, int unknowns, Arena arena) {
        this.dimension = dimension;
        degree = stencil.degree();
        reach = stencil.reach();
        this.cells = cells;
        this.unknowns = unknowns;
        this.arena = arena;
        width = degree * cells + 1;
        nodes = dimension == 1 ? width : width * width;
        int kinds = degree * (2 * reach + 1);
        bands = new double[unknowns * unknowns * (dimension == 1 ? kinds : kinds * kinds)][];
    }

    /** The longest step of a coupling along an axis. */
    public int reach() {
        return reach;
    }

    /** The index of a node's cell in the arrays of {@link #band}. */
    public int cell(int i, int j) {
        return j / degree * (cells + 1) + i / degree;
    }

    /**
     * By cell, the couplings of an equation at the nodes that lie in their cell as (i, j) does, with an unknown a step
     * away. The step may lead out of the lattice; such entries are not part of the matrix.
     */
    public double[] band(int equation, int unknown, int i, int j, int di, int dj) {
        int index = index(equation, unknown, i, j, di, dj);
        double[] band = bands[index];
        VarHandle.acquireFence(); // another thread may just have made the band, and its zeros must be seen
        return band != null ? band : create(index);
    }

    private synchronized double[] create(int index) {
        double[] band = bands[index];
        if (band == null) {
            band = arena.take(bandLength());
            hasBands = true;
            VarHandle.releaseFence();
            bands[index] = band;
        }
        return band;
    }

    /** The same band, or null if no assembler has asked for it. */
    public double @Nullable [] existing(int equation, int unknown, int i, int j, int di, int dj) {
        return bands[index(equation, unknown, i, j, di, dj)];
    }

    /** False if the assembler has written the compressed rows itself. */
    public boolean hasBands() {
        return hasBands;
    }

    /** Room for the entries of the pattern, which must always be the same. It is never cleared. */
    public CsrMatrix compressedRows(GridPattern pattern) {
        if (compressed == null) {
            compressed = pattern.matrix(arena.takeDirty(pattern.entryCount()));
        }
        return compressed;
    }

    private int index(int equation, int unknown, int i, int j, int di, int dj) {
        int span = 2 * reach + 1;
        int alongX = ((equation * unknowns + unknown) * degree + (i < degree ? i : i % degree)) * span + di + reach;
        return dimension == 1 ? alongX : (alongX * degree + j % degree) * span + dj + reach;
    }

    private int bandLength() {
        return dimension == 1 ? cells + 1 : (cells + 1) * (cells + 1);
    }

    public void clear() {
        for (double[] band : bands) {
            if (band != null) {
                Arrays.fill(band, 0, bandLength(), 0);
            }
        }
    }

    /** rhs − A u, for the matrix in the bands. It is the right-hand side itself if u is 0, and else an array of the arena. */
    public double[] residual(double[] rhs, double[] u) {
        int size = unknowns * nodes;
        if (!hasBands() || Vectors.largest(size, u) == 0) {
            return rhs;
        }
        double[] residual = arena.takeDirty(size);
        System.arraycopy(rhs, 0, residual, 0, size);
        subtractProduct(u, residual);
        return residual;
    }

    /** result −= A u, for the matrix in the bands. */
    public void subtractProduct(double[] u, double[] result) {
        int reachY = (dimension - 1) * reach;
        Parallel.ranges(nodes / width, STRIP, (from, to) -> {
            for (int j = from; j < to; j++) {
                for (int block = 0; block < unknowns * unknowns * degree; block++) {
                    for (int dj = Math.max(-j, -reachY); dj <= Math.min(width - 1 - j, reachY); dj++) {
                        subtractRow(
                                block / degree / unknowns, block / degree % unknowns, block % degree, j, dj, u, result);
                    }
                }
            }
        });
    }

    private void subtractRow(int equation, int unknown, int place, int j, int dj, double[] u, double[] result) {
        for (int di = -reach; di <= reach; di++) {
            double[] band = existing(equation, unknown, place, j, di, dj);
            if (band != null) {
                int first = place - Math.min(0, Math.floorDiv(place + di, degree)) * degree;
                int count = Math.floorDiv(width - 1 - Math.max(0, di) - first, degree) + 1;
                int node = j * width + first;
                subtract(
                        band,
                        cell(first, j),
                        count,
                        u,
                        unknown * nodes + node,
                        dj * width + di,
                        result,
                        equation * nodes + node);
            }
        }
    }

    private void subtract(double[] band, int cell, int count, double[] u, int from, int step, double[] result, int to) {
        double own = step == 0 ? 0 : 1;
        for (int c = 0, n = 0; c < count; c++, n += degree) {
            result[to + n] -= band[cell + c] * (u[from + n + step] - own * u[from + n]);
        }
    }

    /** Writes the entries that a pattern has, with true diagonals, in its order. */
    public void extract(GridPattern pattern, double[] values) {
        Lattice lattice = pattern.lattice();
        int period = lattice.stencil().period();
        Parallel.ranges(lattice.last(1) - lattice.first(1) + 1, STRIP, (from, to) -> {
            for (int j = lattice.first(1) + from; j < lattice.first(1) + to; j++) {
                for (int i = lattice.first(0); i < lattice.first(0) + period; i++) {
                    for (int equation = 0; equation < unknowns; equation++) {
                        extract(pattern, equation, i, j, values);
                    }
                }
            }
        });
    }

    /** One equation at the nodes of a lattice row that lie whole periods from the first. */
    private void extract(GridPattern pattern, int equation, int first, int j, double[] values) {
        Lattice lattice = pattern.lattice();
        int[] steps = lattice.stencil().around(first, j);
        double[] @Nullable [] row = new double[steps.length / 2 * unknowns][];
        int own = 0;
        for (int n = 0; n < row.length; n++) {
            int s = 2 * (n / unknowns);
            row[n] = existing(equation, n % unknowns, first, j, steps[s], steps[s + 1]);
            own = steps[s] == 0 && steps[s + 1] == 0 ? s / 2 : own;
        }
        int period = lattice.stencil().period();
        boolean innerRow = dimension == 1 || (j > reach && j < width - 1 - reach);
        for (int i = first, cell = cell(i, j), last = lattice.last(0);
                i <= last;
                i += period, cell += period / degree) {
            int start = pattern.rowStart(pattern.unknown(i, j) + equation);
            for (int unknown = 0; unknown < unknowns; unknown++) {
                if (innerRow && i > reach && i < width - 1 - reach) {
                    extractInner(row, unknown, own, cell, values, start);
                } else {
                    extractNearBoundary(pattern, row, steps, unknown, i, j, values, start);
                }
            }
        }
    }

    private void extractInner(double[] @Nullable [] row, int unknown, int own, int cell, double[] values, int start) {
        int diagonal = own * unknowns + unknown;
        double others = 0;
        for (int n = unknown; n < row.length; n += unknowns) {
            double[] band = row[n];
            double entry = band == null ? 0 : band[cell];
            values[start + n] = entry;
            others += n == diagonal ? 0 : entry;
        }
        values[start + diagonal] -= others;
    }

    private void extractNearBoundary(
            GridPattern pattern,
            double[] @Nullable [] row,
            int[] steps,
            int unknown,
            int i,
            int j,
            double[] values,
            int start) {
        int diagonal = 0;
        double others = 0;
        for (int s = 0, at = start + unknown; s < steps.length; s += 2) {
            double[] band = row[s / 2 * unknowns + unknown];
            int x = i + steps[s];
            int y = j + steps[s + 1];
            double entry = band == null || Math.min(x, y) < 0 || Math.max(x, y) >= width ? 0 : band[cell(i, j)];
            if (x == i && y == j) {
                diagonal = at;
            } else {
                others += entry;
            }
            if (pattern.unknown(x, y) >= 0) {
                values[at] = entry;
                at += unknowns;
            }
        }
        values[diagonal] -= others;
    }
}
