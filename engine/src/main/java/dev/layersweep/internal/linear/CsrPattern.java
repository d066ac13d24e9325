package dev.layersweep.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The row starts and the columns of a square matrix in compressed sparse rows. Row i has the entries from {@code
 * rowStarts[i]} up to {@code rowStarts[i + 1]}, by rising column.
 *
 * <p>The rows come in stretches of one length, such as the rows of a grid, and a stretch may repeat the columns of another
 * up to a shift. Those are then stored once, which spares a third of a matrix's memory.
 */
final class CsrPattern {
    final int size;
    final int[] rowStarts;

    /** Entry k of stretch s lies in the column stored[k − backs[s]] + shifts[s]. */
    final int[] stored;

    private final int length;
    private final int[] backs;
    private final int[] shifts;
    private volatile int @Nullable [] columns;

    /** Work on some rows of one stretch. */
    @FunctionalInterface
    interface Rows {
        void visit(int from, int to, int back, int shift);
    }

    /** With every column stored. The arrays may be longer than they need be. */
    CsrPattern(int size, int[] rowStarts, int[] columns) {
        this(size, rowStarts, columns, size, new int[1], new int[1]);
    }

    CsrPattern(int size, int[] rowStarts, int[] stored, int length, int[] backs, int[] shifts) {
        this.size = size;
        this.rowStarts = rowStarts;
        this.stored = stored;
        this.length = length;
        this.backs = backs;
        this.shifts = shifts;
        columns = backs.length == 1 ? stored : null;
    }

    void forRows(int from, int to, Rows work) {
        for (int row = from; row < to; row = (row / length + 1) * length) {
            work.visit(row, Math.min(to, (row / length + 1) * length), backs[row / length], shifts[row / length]);
        }
    }

    /** The column of every entry, written out when first asked for. */
    int[] columns() {
        int[] known = columns;
        if (known == null) {
            int[] all = new int[rowStarts[size]];
            forRows(0, size, (from, to, back, shift) -> {
                for (int k = rowStarts[from]; k < rowStarts[to]; k++) {
                    all[k] = stored[k - back] + shift;
                }
            });
            columns = all;
            return all;
        }
        return known;
    }

    /** Negative if there is no such entry. */
    int position(int row, int column) {
        int back = backs[row / length];
        int found = Arrays.binarySearch(
                stored, rowStarts[row] - back, rowStarts[row + 1] - back, column - shifts[row / length]);
        return found < 0 ? -1 : found + back;
    }
}
