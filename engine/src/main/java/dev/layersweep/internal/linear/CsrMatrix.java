package dev.layersweep.internal.linear;

import dev.layersweep.internal.task.Parallel;
import java.util.Arrays;

/** A square matrix in compressed sparse rows, as {@link CsrPattern} describes them. The arrays may be longer than that. */
public final class CsrMatrix implements LinearOperator {
    final CsrPattern pattern;
    private final double[] values;

    public CsrMatrix(int size, int[] rowStarts, int[] columns, double[] values) {
        this(new CsrPattern(size, rowStarts, columns), values);
    }

    CsrMatrix(CsrPattern pattern, double[] values) {
        this.pattern = pattern;
        this.values = values;
    }

    @Override
    public int size() {
        return pattern.size;
    }

    public int[] rowStarts() {
        return pattern.rowStarts;
    }

    /** A large grid's pattern must write these out, so the default solver does without them. */
    public int[] columns() {
        return pattern.columns();
    }

    public double[] values() {
        return values;
    }

    public int entryCount() {
        return pattern.rowStarts[pattern.size];
    }

    @Override
    public void multiply(double[] x, double[] y) {
        Parallel.ranges(
                size(),
                Vectors.PART,
                (first, end) -> pattern.forRows(first, end, (from, to, back, shift) -> {
                    if (back == 0 && shift == 0) {
                        multiply(x, y, from, to);
                    } else {
                        multiplyRepeated(x, y, from, to, back, shift);
                    }
                }));
    }

    /** Rows are too short for vectors, and a vector gather is no faster and may put its vectors on the heap. */
    private void multiply(double[] x, double[] y, int from, int to) {
        int[] starts = pattern.rowStarts;
        int[] places = pattern.stored;
        double[] entries = values;
        for (int row = from, k = starts[from]; row < to; row++) {
            double sum = 0;
            for (int end = starts[row + 1]; k != end; k++) {
                sum += entries[k] * x[places[k]];
            }
            y[row] = sum;
        }
    }

    /** The same for rows that repeat others. Its two more additions an entry would slow a small matrix by half. */
    private void multiplyRepeated(double[] x, double[] y, int from, int to, int back, int shift) {
        int[] starts = pattern.rowStarts;
        int[] places = pattern.stored;
        double[] entries = values;
        for (int row = from, k = starts[from]; row < to; row++) {
            double sum = 0;
            for (int end = starts[row + 1]; k != end; k++) {
                sum += entries[k] * x[places[k - back] + shift];
            }
            y[row] = sum;
        }
    }

    /** The norm of |A||x|. */
    double magnitude(double[] x) {
        double[] squares = new double[1];
        pattern.forRows(0, size(), (from, to, back, shift) -> {
            for (int row = from; row < to; row++) {
                double sum = 0;
                for (int k = pattern.rowStarts[row]; k < pattern.rowStarts[row + 1]; k++) {
                    sum += Math.abs(values[k] * x[pattern.stored[k - back] + shift]);
                }
                squares[0] += sum * sum;
            }
        });
        return Math.sqrt(squares[0]);
    }

    /** Where an entry is in {@code values}; negative if the pattern does not have it. */
    public int position(int row, int column) {
        return pattern.position(row, column);
    }

    /** A copy that shares nothing, with arrays of just the length in use. */
    public CsrMatrix copy() {
        return new CsrMatrix(
                size(),
                Arrays.copyOf(rowStarts(), size() + 1),
                Arrays.copyOf(columns(), entryCount()),
                Arrays.copyOf(values, entryCount()));
    }
}
