package dev.layersweep.internal.linear;

import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * A system scaled by diagonal matrices, with a right-hand side of size about 1. Its residual then measures the smallest cells and
 * the largest alike, and nothing depends on the units of the problem.
 *
 * @param norm the matrix's largest sum of magnitudes in a row: about 2 unless convection dominates
 * @param scales by which the columns were multiplied; null where only the rows were
 */
public record ScaledSystem(
        CsrMatrix matrix, double[] rhs, double[] rowScales, double @Nullable [] scales, double rhsScale, double norm) {
    /** Where convection dominates, the diagonal is kept this far from 0 beside its row. */
    private static final double LEAST_DIAGONAL = 1e-8;

    /** Scales both sides by the root of the weights, which keeps symmetry. The system's arrays are overwritten. */
    public static ScaledSystem of(LinearSystem system) {
        CsrMatrix matrix = system.matrix();
        int n = matrix.size();
        double[] scales = system.weights();
        Parallel.ranges(n, Vectors.PART, (from, to) -> {
            for (int i = from; i < to; i++) {
                scales[i] = 1 / Math.sqrt(scales[i]);
            }
        });
        double norm =
                largestOfRows(matrix, (from, to, back, shift) -> scaleRows(matrix, scales, from, to, back, shift));
        return new ScaledSystem(matrix, system.rhs(), scales, scales, 1, norm).withNewRhs();
    }

    /**
     * Scales the rows alone, each to a size of about 1. Every node then counts alike in the residual, however small its
     * cell, as the errors at the nodes need. The system's arrays are overwritten; its weights are not read.
     */
    public static ScaledSystem byRows(LinearSystem system) {
        CsrMatrix matrix = system.matrix();
        double norm = largestOfRows(
                matrix, (from, to, back, shift) -> scaleToUnitRows(matrix, system.weights(), from, to, back, shift));
        return new ScaledSystem(matrix, system.rhs(), system.weights(), null, 1, norm).withNewRhs();
    }

    /** Weights for {@link #of} from the matrix alone: the diagonal, which convection hardly enters, kept clear of 0. */
    public static void findWeights(CsrMatrix matrix, double[] weights) {
        for (int i = 0; i < matrix.size(); i++) {
            weights[i] = 0;
            for (int entry = matrix.rowStarts()[i]; entry < matrix.rowStarts()[i + 1]; entry++) {
                weights[i] += Math.abs(matrix.values()[entry]) * (matrix.columns()[entry] == i ? 1 : LEAST_DIAGONAL);
            }
        }
    }

    /** The same matrix, once the array of the right-hand side has been filled with another that is not scaled yet. */
    public ScaledSystem withNewRhs() {
        int n = matrix.size();
        double largestRhs = largest(n, (from, to) -> {
            long bits = 0;
            for (int i = from; i < to; i++) {
                rhs[i] *= rowScales[i];
                bits = Math.max(bits, Double.doubleToRawLongBits(rhs[i]) & Long.MAX_VALUE);
            }
            return Double.longBitsToDouble(bits);
        });
        if (!Double.isFinite(norm + largestRhs)) {
            throw new CaseFailure(
                    "overflow",
                    "the linear system has entries that are not finite; a cell has collapsed, or the data are too large");
        }
        double factor = Vectors.normaliser(largestRhs);
        Parallel.ranges(n, Vectors.PART, (from, to) -> {
            for (int i = from; i < to; i++) {
                rhs[i] *= factor;
            }
        });
        return new ScaledSystem(matrix, rhs, rowScales, scales, factor, norm);
    }

    /** The same matrix, with a right-hand side that is scaled already. */
    public ScaledSystem withRhs(double[] other) {
        return new ScaledSystem(matrix, other, rowScales, scales, rhsScale, norm);
    }

    /** The largest magnitude that {@link #unscale} would give. */
    public double largestUnscaled(double[] x) {
        double largest = 0;
        for (int i = 0; i < matrix.size(); i++) {
            largest = Math.max(largest, Math.abs(x[i] * (scales == null ? 1 : scales[i])));
        }
        return largest / rhsScale;
    }

    private static double largest(int n, Parallel.RangeSum part) {
        double[] parts = new double[Parallel.rangeCount(n, Vectors.PART)];
        Parallel.ranges(n, Vectors.PART, (from, to) -> parts[from / Vectors.PART] = part.over(from, to));
        return Vectors.largest(parts.length, parts);
    }

    @FunctionalInterface
    private interface RowsNorm {
        double over(int from, int to, int back, int shift);
    }

    private static double largestOfRows(CsrMatrix matrix, RowsNorm rows) {
        return largest(matrix.size(), (first, end) -> {
            double[] largest = new double[1];
            matrix.pattern.forRows(
                    first,
                    end,
                    (from, to, back, shift) -> largest[0] = Math.max(largest[0], rows.over(from, to, back, shift)));
            return largest[0];
        });
    }

    /** Returns the norm that these rows would have with a unit diagonal. */
    private static double scaleToUnitRows(CsrMatrix matrix, double[] scales, int from, int to, int back, int shift) {
        int[] rowStarts = matrix.rowStarts();
        int[] columns = matrix.pattern.stored;
        double[] values = matrix.values();
        double leastDiagonal = 1;
        for (int row = from; row < to; row++) {
            double sum = 0;
            double diagonal = 0;
            for (int k = rowStarts[row], end = rowStarts[row + 1]; k != end; k++) {
                sum += Math.abs(values[k]);
                diagonal = columns[k - back] + shift == row ? values[k] : diagonal;
            }
            double scale = Math.copySign(2 / sum, diagonal);
            for (int k = rowStarts[row], end = rowStarts[row + 1]; k != end; k++) {
                values[k] *= scale;
            }
            scales[row] = scale;
            leastDiagonal = Math.min(leastDiagonal, diagonal * scale);
        }
        return 2 / Math.max(leastDiagonal, LEAST_DIAGONAL);
    }

    private static double scaleRows(CsrMatrix matrix, double[] scales, int from, int to, int back, int shift) {
        int[] rowStarts = matrix.rowStarts();
        int[] columns = matrix.pattern.stored;
        double[] values = matrix.values();
        double largest = 0;
        for (int row = from; row < to; row++) {
            double scale = scales[row];
            double sum = 0;
            for (int k = rowStarts[row], end = rowStarts[row + 1]; k != end; k++) {
                double value = values[k] * scale * scales[columns[k - back] + shift];
                values[k] = value;
                sum += Math.abs(value);
            }
            if (!(sum <= largest)) {
                largest = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
            }
        }
        return largest;
    }

    /** Turns values of the original system's unknowns into values of this one's. */
    public void scale(double[] x) {
        for (int i = 0; i < matrix.size(); i++) {
            x[i] = x[i] / (scales == null ? 1 : scales[i]) * rhsScale;
        }
    }

    /** Turns a solution of this system into that of the original one. */
    public void unscale(double[] x) {
        double factor = 1 / rhsScale;
        for (int i = 0; i < matrix.size(); i++) {
            x[i] = x[i] * (scales == null ? 1 : scales[i]) * factor;
        }
    }
}
