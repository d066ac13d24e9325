package dev.layersweep.internal.linear;

import static dev.layersweep.internal.simd.BandKernel.GROUP;

import dev.layersweep.internal.simd.BandKernel;
import dev.layersweep.internal.simd.Simd;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gaussian elimination of a narrow band matrix, with or without partial pivoting. One matrix after another reuses its arrays. */
public final class Band implements Preconditioner {
    /** A smaller share of the pivot becomes 0, so that no product is subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-140;

    /** With pivoting, a smaller pivot is lost in the rounding of rows of size 1, and is replaced by this. */
    private static final double LEAST_PIVOT = 0x1p-52;

    /** The matrix. Its part right of the diagonal becomes U, whose own diagonal is 1. */
    private double[] entries = {};

    /** By pivot: one over it, and then its column of −L. */
    private double[] columns = {};

    /** By pivot, the row that it came from; null without pivoting. */
    private int @Nullable [] pivotRows;

    private boolean singular;
    private int size;

    /** How far L and U reach from the diagonal. Row exchanges double the reach of U. */
    private int reach;

    private int upperReach;
    private int stride;

    /** Starts a zero matrix whose entries lie within {@code reach} of the diagonal. */
    public void reset(int size, int reach, boolean pivoting) {
        this.size = size;
        this.reach = reach;
        upperReach = pivoting ? 2 * reach : reach;
        pivotRows = pivoting ? new int[size] : null;
        singular = false;
        // A group of columns may stick out of the band, and must not meet the next row.
        stride = (reach + upperReach + GROUP - 1) / GROUP * GROUP + GROUP;
        int length = Math.multiplyExact(size, stride + 1);
        if (entries.length < length || columns.length < size * (reach + 1)) {
            entries = new double[Math.max(entries.length, length)];
            columns = new double[Math.max(columns.length, size * (reach + 1))];
        }
        Arrays.fill(entries, 0, length, 0);
    }

    /** Becomes the factors of a matrix. For pivoting, its rows must have a size of about 1. */
    public Band factor(CsrMatrix matrix, int matrixReach, boolean pivoting) {
        reset(matrix.size(), matrixReach, pivoting);
        int[] places = matrix.columns();
        for (int row = 0; row < size; row++) {
            for (int k = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; k != end; k++) {
                entries[index(row, places[k])] = matrix.values()[k];
            }
        }
        factor();
        return this;
    }

    /** Adds to the entries (i, j) and (j, i), or once to the diagonal. */
    public void addSymmetric(int i, int j, double value) {
        entries[index(j, i)] = entries[index(i, j)] += value;
    }

    private int index(int row, int column) {
        return row * stride + column;
    }

    /** Without pivoting, a zero pivot shows as values that are not finite. */
    public void factor() {
        for (int k = 0; k < size; k++) {
            int rows = Math.min(reach, size - 1 - k);
            int last = Math.min(k + upperReach, size - 1);
            int first = (k + 1) / GROUP * GROUP;
            if (pivotRows != null) {
                pivotRows[k] = exchangeRows(k, rows, last);
            }
            takePivot(k, first, rows, last);
            BandKernel.BEST.addRow(
                    entries,
                    stride,
                    index(k, first),
                    (last - first + GROUP) / GROUP,
                    columns,
                    k * (reach + 1) + 1,
                    rows);
        }
    }

    /** Whether a pivot was lost to rounding, so that these are the factors of some matrix that only rounds to the given one. */
    public boolean isSingular() {
        return singular;
    }

    /** Brings the largest entry of column k to the diagonal, and returns its row. */
    private int exchangeRows(int k, int rows, int lastColumn) {
        int best = k;
        for (int i = k + 1; i <= k + rows; i++) {
            best = Math.abs(entries[index(i, k)]) > Math.abs(entries[index(best, k)]) ? i : best;
        }
        for (int j = k; j <= lastColumn && best != k; j++) {
            swap(entries, index(k, j), index(best, j));
        }
        if (Math.abs(entries[index(k, k)]) < LEAST_PIVOT) {
            entries[index(k, k)] = Math.copySign(LEAST_PIVOT, entries[index(k, k)]);
            singular = true;
        }
        return best;
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }

    /** Leaves nothing but U in the pivot's row, from the first column of a group on. */
    private void takePivot(int k, int first, int rows, int lastColumn) {
        double[] a = entries;
        double[] lower = columns;
        int pivot = index(k, k);
        int column = k * (reach + 1);
        double inverse = 1 / a[pivot];
        double least = NEGLIGIBLE * Math.abs(a[pivot]);
        lower[column] = inverse;
        for (int d = rows; d != 0; d--) {
            double right = a[pivot + d];
            double below = a[pivot + d * stride];
            a[pivot + d] = Math.abs(right) < least ? 0 : right * inverse;
            lower[column + d] = Math.abs(below) < least ? 0 : -below;
        }
        for (int at = pivot + lastColumn - k; at != pivot + rows; at--) {
            a[at] = Math.abs(a[at]) < least ? 0 : a[at] * inverse;
        }
        for (int at = index(k, first); at != pivot + 1; at++) {
            a[at] = 0;
        }
    }

    /** The two arrays may be one. */
    @Override
    public void apply(double[] rhs, double[] x) {
        System.arraycopy(rhs, 0, x, 0, size);
        int[] exchanges = pivotRows;
        double[] lower = columns;
        for (int k = 0, column = 0; k < size; k++, column += reach + 1) {
            if (exchanges != null) {
                swap(x, k, exchanges[k]);
            }
            double value = x[k] * lower[column];
            x[k] = value;
            for (int d = Math.min(reach, size - 1 - k); d != 0; d--) {
                x[k + d] = Simd.fma(lower[column + d], value, x[k + d]);
            }
        }
        double[] upper = entries;
        for (int k = size - 1; k >= 0; k--) {
            double value = x[k];
            for (int j = Math.min(k + upperReach, size - 1), row = index(k, 0); j != k; j--) {
                value -= upper[row + j] * x[j];
            }
            x[k] = value;
        }
    }
}
