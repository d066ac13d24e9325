package dev.layersweep.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One V-cycle of the textbook method for a matrix on a grid: bilinear transfer in the indices, Galerkin coarse matrices,
 * and a symmetric pair of Gauss–Seidel sweeps.
 */
public final class GeometricMultigrid implements Preconditioner {
    private static final int COARSEST = 7;

    private final CsrMatrix matrix;
    private final int[] columns;
    private final int[] diagonals;
    private final double[] defect;
    private final Transfer transfer;
    private final Preconditioner coarse;
    private final double[] coarseResidual;
    private final double[] coarseCorrection;

    private GeometricMultigrid(CsrMatrix matrix, int width, double @Nullable [] weights) {
        this.matrix = matrix;
        columns = matrix.columns();
        diagonals = new int[matrix.size()];
        Arrays.setAll(diagonals, row -> matrix.position(row, row));
        defect = new double[matrix.size()];
        transfer = new Transfer(width, matrix.size() / width, weights);
        CsrMatrix galerkin = transfer.coarsen(matrix);
        coarse = of(galerkin, width / 2, null);
        coarseResidual = new double[galerkin.size()];
        coarseCorrection = new double[galerkin.size()];
    }

    /**
     * Sets up the cycle.
     *
     * @param width unknowns in a row of the grid, which is square or a single row
     * @param weights the factors on the rows that give them the form of finite elements, as Galerkin's product needs
     */
    public static Preconditioner of(CsrMatrix matrix, int width, double @Nullable [] weights) {
        // Fill of a level as high as the size is a complete factorisation.
        return width <= COARSEST
                ? new IncompleteLu(matrix, matrix.size(), () -> {})
                : new GeometricMultigrid(matrix, width, weights);
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        int n = matrix.size();
        Arrays.fill(correction, 0, n, 0);
        for (int row = 0; row < n; row++) {
            relax(row, residual, correction);
        }
        matrix.multiply(correction, defect);
        Vectors.addScaled(n, -1, defect, residual, defect);
        transfer.restrict(defect, coarseResidual);
        coarse.apply(coarseResidual, coarseCorrection);
        transfer.addProlonged(coarseCorrection, correction);
        for (int row = n - 1; row >= 0; row--) {
            relax(row, residual, correction);
        }
    }

    private void relax(int row, double[] rhs, double[] x) {
        double sum = rhs[row];
        for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
            sum -= matrix.values()[k] * x[columns[k]];
        }
        x[row] += sum / matrix.values()[diagonals[row]];
    }
}
