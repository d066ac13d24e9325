package dev.layersweep.internal.linear;

import java.util.Arrays;

/** The sparsity pattern of a {@link Lattice}. All unknowns of two coupled nodes are coupled. */
public final class GridPattern {
    /** With no more entries a matrix stays in the cache, where a product is faster with every column at hand. */
    private static final int SMALL = 1 << 20;

    private final Lattice lattice;
    private final int unknowns;
    private final int left;
    private final int right;
    private final int bottom;
    private final int top;
    private final int width;
    private final int[] rowStarts;
    private final CsrPattern rows;

    public GridPattern(Lattice lattice) {
        this.lattice = lattice;
        unknowns = lattice.unknowns();
        left = lattice.first(0);
        right = lattice.last(0);
        bottom = lattice.first(1);
        top = lattice.last(1);
        width = lattice.width();
        rowStarts = new int[lattice.size() + 1];
        int span = 2 * lattice.stencil().reach() + 1;
        int[] scratch = new int[span * span * unknowns];
        for (int j = bottom; j <= top; j++) {
            for (int n = 0, row = unknown(left, j); n < width; n++, row++) {
                int length = repeats(j) ? length(row - shift()) : list(left + n / unknowns, j, scratch, 0);
                rowStarts[row + 1] = Math.addExact(rowStarts[row], length);
            }
        }
        CsrPattern repeating = repeating();
        rows = entryCount() > SMALL ? repeating : new CsrPattern(size(), rowStarts, repeating.columns());
    }

    /** A grid row has the pattern of the row one period below it, unless the bottom or the top cuts either off. */
    private boolean repeats(int j) {
        int reach = lattice.stencil().reach();
        return j - lattice.stencil().period() - reach >= bottom && j + reach <= top;
    }

    private int shift() {
        return lattice.stencil().period() * width;
    }

    private int length(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    /** With the columns of those grid rows alone that repeat no other. */
    CsrPattern repeating() {
        int[] backs = new int[top - bottom + 1];
        int[] shifts = new int[backs.length];
        int[] stored = {};
        for (int s = 0, j = bottom; j <= top; s++, j++) {
            int first = s * width;
            if (repeats(j)) {
                int model = s - lattice.stencil().period();
                backs[s] = backs[model] + rowStarts[first] - rowStarts[first - shift()];
                shifts[s] = shifts[model] + shift();
            } else {
                backs[s] = rowStarts[first] - stored.length;
                stored = Arrays.copyOf(stored, rowStarts[first + width] - backs[s]);
                for (int n = 0; n < width; n++) {
                    list(left + n / unknowns, j, stored, rowStarts[first + n] - backs[s]);
                }
            }
        }
        return new CsrPattern(size(), rowStarts, stored, width, backs, shifts);
    }

    /** Writes the columns of a row of a node, and returns their number. */
    private int list(int i, int j, int[] target, int start) {
        int[] steps = lattice.stencil().around(i, j);
        int count = 0;
        for (int s = 0; s < steps.length; s += 2) {
            int column = unknown(i + steps[s], j + steps[s + 1]);
            for (int k = 0; k < unknowns && column >= 0; k++) {
                target[start + count++] = column + k;
            }
        }
        return count;
    }

    public Lattice lattice() {
        return lattice;
    }

    public int side() {
        return lattice.side();
    }

    /** Unknowns in a row of the grid. */
    public int width() {
        return width;
    }

    public int size() {
        return rowStarts.length - 1;
    }

    public int entryCount() {
        return rowStarts[size()];
    }

    /** The first unknown at a node; −1 where it has none. */
    public int unknown(int i, int j) {
        return i >= left && j >= bottom && i <= right && j <= top ? (j - bottom) * width + (i - left) * unknowns : -1;
    }

    public int rowStart(int row) {
        return rowStarts[row];
    }

    /** Where the entry that couples two unknowns is stored. */
    public int position(int row, int column) {
        return rows.position(row, column);
    }

    public CsrMatrix matrix(double[] values) {
        return new CsrMatrix(rows, values);
    }
}
