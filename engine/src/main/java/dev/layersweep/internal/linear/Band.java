package dev.layersweep.internal.linear;

import static dev.layersweep.internal.simd.BandKernel.GROUP;

import dev.layersweep.internal.simd.BandKernel;
import dev.layersweep.internal.simd.Simd;
import java.util.Arrays;

/** A narrow band matrix, assembled and then factored in place, without pivoting. It can be reused. */
public final class Band implements Preconditioner {
    /** A smaller share of the pivot becomes 0, so that no product is subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-140;

    /** Right of the diagonal it becomes U, whose own diagonal is 1. */
    private double[] entries = {};

    /** By pivot: one over it, and then its column of −L. */
    private double[] columns = {};

    private int size;
    private int reach;
    private int stride;

    /** Starts a zero matrix whose entries lie within {@code reach} of the diagonal. */
    public void reset(int size, int reach) {
        this.size = size;
        this.reach = reach;
        // A group of columns may stick out of the band, and must not meet the next row.
        stride = (2 * reach + GROUP - 1) / GROUP * GROUP + GROUP;
        int length = index(size, size);
        if (entries.length < length || columns.length < size * (reach + 1)) {
            entries = new double[Math.max(entries.length, length)];
            columns = new double[Math.max(columns.length, size * (reach + 1))];
        }
        Arrays.fill(entries, 0, length, 0);
    }

    /** Becomes the factors of a matrix. */
    public Band factor(CsrMatrix matrix, int matrixReach) {
        reset(matrix.size(), matrixReach);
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

    /** A zero pivot shows as values that are not finite. */
    public void factor() {
        for (int k = 0; k < size; k++) {
            int rows = Math.min(reach, size - 1 - k);
            int first = (k + 1) / GROUP * GROUP;
            takePivot(k, first, rows);
            BandKernel.BEST.addRow(
                    entries,
                    stride,
                    index(k, first),
                    (k + rows - first + GROUP) / GROUP,
                    columns,
                    k * (reach + 1) + 1,
                    rows);
        }
    }

    /** Leaves nothing but U in the pivot's row, from the first column of a group on. */
    private void takePivot(int k, int first, int rows) {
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
        for (int at = index(k, first); at != pivot + 1; at++) {
            a[at] = 0;
        }
    }

    /** The two arrays may be one. */
    @Override
    public void apply(double[] rhs, double[] x) {
        System.arraycopy(rhs, 0, x, 0, size);
        double[] lower = columns;
        for (int k = 0, column = 0; k < size; k++, column += reach + 1) {
            double value = x[k] * lower[column];
            x[k] = value;
            for (int d = Math.min(reach, size - 1 - k); d != 0; d--) {
                x[k + d] = Simd.fma(lower[column + d], value, x[k + d]);
            }
        }
        double[] upper = entries;
        for (int k = size - 1; k >= 0; k--) {
            double value = x[k];
            for (int j = Math.min(k + reach, size - 1), row = index(k, 0); j != k; j--) {
                value -= upper[row + j] * x[j];
            }
            x[k] = value;
        }
    }
}
