package dev.layersweep.internal.linear;

/** Gaussian elimination with row scaling and partial pivoting, for narrow bands on which {@link Thomas} is unsafe. */
public final class BandSolver implements Preconditioner {
    private static final double ROUNDING = 0x1p-52;

    private final int size;
    private final int reach;

    /** Row i holds the columns from i − reach to i + 2 reach; row exchanges fill the last third. */
    private final double[] band;

    private final double[] scales;
    private final int[] pivotRows;
    private boolean singular;

    /**
     * A solution and its quality.
     *
     * @param residual the largest true residual of a row over the size of that row, relative to max |x|
     * @param singular whether a pivot was lost to rounding, so that x solves only some matrix that rounds to this one
     */
    public record Result(double[] x, double residual, boolean singular) {}

    /** Factors a matrix whose entries lie within {@code reach} of the diagonal. */
    public BandSolver(CsrMatrix matrix, int reach) {
        this.size = matrix.size();
        this.reach = reach;
        band = new double[Math.multiplyExact(size, 3 * reach + 1)];
        scales = new double[size];
        pivotRows = new int[size];
        for (int i = 0; i < size; i++) {
            scales[i] = Math.scalb(1.0, -Math.getExponent(rowSize(matrix, i)));
            for (int entry = matrix.rowStarts()[i]; entry < matrix.rowStarts()[i + 1]; entry++) {
                band[index(i, matrix.columns()[entry])] = scales[i] * matrix.values()[entry];
            }
        }
        for (int k = 0; k < size; k++) {
            eliminate(k);
        }
    }

    public static Result solve(CsrMatrix matrix, int reach, double[] rhs) {
        BandSolver solver = new BandSolver(matrix, reach);
        double[] x = new double[matrix.size()];
        solver.apply(rhs, x);
        return new Result(x, residual(matrix, rhs, x), solver.singular);
    }

    private void eliminate(int k) {
        int lastRow = Math.min(size - 1, k + reach);
        int lastColumn = Math.min(size - 1, k + 2 * reach);
        int best = k;
        for (int i = k + 1; i <= lastRow; i++) {
            best = Math.abs(band[index(i, k)]) > Math.abs(band[index(best, k)]) ? i : best;
        }
        pivotRows[k] = best;
        for (int j = k; j <= lastColumn && best != k; j++) {
            swap(band, index(k, j), index(best, j));
        }
        if (Math.abs(band[index(k, k)]) < ROUNDING) {
            band[index(k, k)] = Math.copySign(ROUNDING, band[index(k, k)]);
            singular = true;
        }
        for (int i = k + 1; i <= lastRow; i++) {
            double factor = band[index(i, k)] / band[index(k, k)];
            band[index(i, k)] = factor;
            for (int j = k + 1; j <= lastColumn && factor != 0; j++) {
                band[index(i, j)] -= factor * band[index(k, j)];
            }
        }
    }

    @Override
    public void apply(double[] rhs, double[] x) {
        for (int i = 0; i < size; i++) {
            x[i] = scales[i] * rhs[i];
        }
        for (int k = 0; k < size; k++) {
            swap(x, k, pivotRows[k]);
            for (int i = Math.min(size - 1, k + reach); i > k; i--) {
                x[i] -= band[index(i, k)] * x[k];
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = Math.min(size - 1, i + 2 * reach); j > i; j--) {
                x[i] -= band[index(i, j)] * x[j];
            }
            x[i] /= band[index(i, i)];
        }
    }

    private int index(int row, int column) {
        return row * 3 * reach + column + reach;
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }

    private static double rowSize(CsrMatrix matrix, int row) {
        double sum = 0;
        for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            sum += Math.abs(matrix.values()[entry]);
        }
        return sum;
    }

    private static double residual(CsrMatrix matrix, double[] rhs, double[] x) {
        double worst = 0;
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            double defect = rhs[i];
            for (int entry = matrix.rowStarts()[i]; entry < matrix.rowStarts()[i + 1]; entry++) {
                defect -= matrix.values()[entry] * x[matrix.columns()[entry]];
            }
            worst = Math.max(worst, Math.abs(defect) / rowSize(matrix, i));
            largest = Math.max(largest, Math.abs(x[i]));
        }
        return worst == 0 ? 0 : worst / largest;
    }
}
