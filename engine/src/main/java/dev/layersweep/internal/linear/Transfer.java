package dev.layersweep.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bilinear interpolation P from every second unknown of a grid to all of them, with the boundaries held at 0. The
 * restriction is Pᵀ W, where W holds a weight for each row.
 */
final class Transfer {

    /** A Galerkin product of couplings up to five steps long has couplings up to three steps long. */
    private static final int REACH = 3;

    private static final int SPAN = 2 * REACH + 1;

    private final int coarseWidth;
    private final int coarseHeight;
    private final int[] starts;
    private final int[] parents;
    private final double[] shares;
    private final double @Nullable [] rowWeights;

    Transfer(int width, int height, double @Nullable [] rowWeights) {
        this.rowWeights = rowWeights;
        coarseWidth = width / 2;
        coarseHeight = Math.max(1, height / 2);
        starts = new int[width * height + 1];
        parents = new int[(3 * coarseWidth + 1) * (3 * coarseHeight + 1)];
        shares = new double[parents.length];
        int count = 0;
        for (int fine = 0; fine < width * height; fine++) {
            int i = fine % width;
            int j = height == 1 ? 1 : fine / width;
            for (int y = Math.max(0, (j - 1) >> 1); y <= Math.min(coarseHeight - 1, j / 2); y++) {
                for (int x = Math.max(0, (i - 1) >> 1); x <= Math.min(coarseWidth - 1, i / 2); x++) {
                    parents[count] = y * coarseWidth + x;
                    shares[count++] = share(i) * share(j);
                }
            }
            starts[fine + 1] = count;
        }
    }

    /** The odd unknowns are the coarse ones. */
    private static double share(int index) {
        return index % 2 == 1 ? 1 : 0.5;
    }

    private double weight(int row) {
        return rowWeights == null ? 1 : rowWeights[row];
    }

    void restrict(double[] fine, double[] coarse) {
        Arrays.fill(coarse, 0);
        for (int row = 0; row < starts.length - 1; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                coarse[parents[k]] += shares[k] * weight(row) * fine[row];
            }
        }
    }

    void addProlonged(double[] coarse, double[] fine) {
        for (int row = 0; row < starts.length - 1; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                fine[row] += shares[k] * coarse[parents[k]];
            }
        }
    }

    /** Pᵀ W A P, gathered in a dense stencil for each coarse unknown. */
    CsrMatrix coarsen(CsrMatrix a) {
        double[] stencils = new double[coarseWidth * coarseHeight * SPAN * SPAN];
        for (int row = 0; row < a.size(); row++) {
            for (int entry = a.rowStarts()[row]; entry < a.rowStarts()[row + 1]; entry++) {
                spread(row, a.columns()[entry], weight(row) * a.values()[entry], stencils);
            }
        }
        int size = coarseWidth * coarseHeight;
        int[] rowStarts = new int[size + 1];
        int[] columns = new int[stencils.length];
        int count = 0;
        for (int row = 0; row < size; row++) {
            for (int s = 0; s < SPAN * SPAN; s++) {
                double value = stencils[row * SPAN * SPAN + s];
                if (value != 0 || s == SPAN * SPAN / 2) {
                    columns[count] = row + (s / SPAN - REACH) * coarseWidth + s % SPAN - REACH;
                    stencils[count++] = value;
                }
            }
            rowStarts[row + 1] = count;
        }
        return new CsrMatrix(size, rowStarts, columns, stencils).copy();
    }

    private void spread(int row, int column, double value, double[] stencils) {
        for (int p = starts[row]; p < starts[row + 1]; p++) {
            for (int q = starts[column]; q < starts[column + 1]; q++) {
                int dx = parents[q] % coarseWidth - parents[p] % coarseWidth;
                int dy = parents[q] / coarseWidth - parents[p] / coarseWidth;
                stencils[(parents[p] * SPAN + dy + REACH) * SPAN + dx + REACH] += shares[p] * value * shares[q];
            }
        }
    }
}
