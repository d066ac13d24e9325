package dev.layersweep.internal.linear;

import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Parallel;

/**
 * A matrix whose rows have been scaled to a size of about 1, with a positive diagonal. Every node then counts alike in a
 * residual, however small its cell is, and nothing depends on the units of the problem.
 *
 * @param scales the factor of each row. It is a power of two, so scaling rounds nothing.
 * @param norm the largest sum of magnitudes in a row, over the row's diagonal: about 2 unless convection dominates
 */
public record ScaledMatrix(CsrMatrix matrix, double[] scales, double norm) {
    /** The norm of a matrix with a zero on its diagonal. */
    private static final double GREATEST_NORM = 1e8;

    /** Scales a matrix in place, and overwrites the array of scales. */
    public static ScaledMatrix of(CsrMatrix matrix, double[] scales) {
        double[] norms = new double[Parallel.rangeCount(matrix.size(), Vectors.PART)];
        Parallel.ranges(matrix.size(), Vectors.PART, (first, end) -> {
            int part = first / Vectors.PART;
            matrix.pattern.forRows(
                    first,
                    end,
                    (from, to, back, shift) ->
                            norms[part] = Math.max(norms[part], scaleRows(matrix, scales, from, to, back, shift)));
        });
        double norm = Vectors.largest(norms.length, norms);
        requireFinite(norm);
        return new ScaledMatrix(matrix, scales, norm);
    }

    /** Fails the case unless a measure of a system, or of its solution, is finite. */
    public static void requireFinite(double measure) {
        if (!Double.isFinite(measure)) {
            throw new CaseFailure(
                    "overflow",
                    "the linear system or its solution is not finite; a cell has collapsed, or the data are too large");
        }
    }

    /** Returns the norm of these rows, or NaN if an entry is not finite. */
    private static double scaleRows(CsrMatrix matrix, double[] scales, int from, int to, int back, int shift) {
        int[] rowStarts = matrix.rowStarts();
        int[] columns = matrix.pattern.stored;
        double[] values = matrix.values();
        double leastShare = 1;
        double notFinite = 0;
        for (int row = from; row < to; row++) {
            double sum = 0;
            double diagonal = 0;
            for (int k = rowStarts[row], end = rowStarts[row + 1]; k != end; k++) {
                sum += Math.abs(values[k]);
                diagonal = columns[k - back] + shift == row ? values[k] : diagonal;
            }
            double scale = diagonal < 0 ? -Vectors.normaliser(sum) : Vectors.normaliser(sum);
            for (int k = rowStarts[row], end = rowStarts[row + 1]; k != end; k++) {
                values[k] *= scale;
            }
            scales[row] = scale;
            notFinite += 0 * sum;
            if (Math.abs(diagonal) < leastShare * sum) {
                leastShare = Math.abs(diagonal) / sum;
            }
        }
        return Math.min(1 / leastShare, GREATEST_NORM) + notFinite;
    }
}
