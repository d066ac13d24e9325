package dev.layersweep.internal.linear;

import dev.layersweep.internal.simd.LineKernel;
import java.util.Arrays;

/**
 * The equations below[i] (uᵢ − uᵢ₋₁) + above[i] (uᵢ − uᵢ₊₁) + rowSum[i] uᵢ = load[i] for 0 &lt; i &lt; cells, with
 * both end values given.
 *
 * <p>The diagonal is never stored: on a fine mesh it is N² times the row sum, which it would round away. The arrays
 * are reused, and may be longer than the system.
 */
public final class Tridiagonal {
    private double[] below = {};
    private double[] above = {};
    private double[] rowSum = {};
    private double[] rhs = {};
    private int cells;

    /** Makes room for a system; the entries are left undefined. */
    public void resize(int cells) {
        this.cells = cells;
        if (rhs.length <= cells) {
            below = new double[cells + 1];
            above = new double[cells + 1];
            rowSum = new double[cells + 1];
            rhs = new double[cells + 1];
        }
    }

    public int cells() {
        return cells;
    }

    public double[] below() {
        return below;
    }

    public double[] above() {
        return above;
    }

    public double[] rowSum() {
        return rowSum;
    }

    public double[] rhs() {
        return rhs;
    }

    /** The largest true residual of a row over the size of that row, relative to max |u|; NaN if u is not finite. */
    public double residual(double[] u) {
        return LineKernel.BEST.residual(below, above, rowSum, rhs, u, cells);
    }

    /** The matrix of the interior nodes. */
    public CsrMatrix toCsr() {
        int size = cells - 1;
        int[] starts = new int[size + 1];
        int[] columns = new int[3 * size - 2];
        double[] values = new double[columns.length];
        int entry = 0;
        for (int i = 1; i <= size; i++) {
            if (i > 1) {
                columns[entry] = i - 2;
                values[entry++] = -below[i];
            }
            columns[entry] = i - 1;
            values[entry++] = below[i] + above[i] + rowSum[i];
            if (i < size) {
                columns[entry] = i;
                values[entry++] = -above[i];
            }
            starts[i] = entry;
        }
        return new CsrMatrix(size, starts, columns, values);
    }

    /** The right-hand side of {@link #toCsr}, with the end values of u moved into it. */
    public double[] interiorRhs(double[] u) {
        double[] interior = Arrays.copyOfRange(rhs, 1, cells);
        interior[0] += below[1] * u[0];
        interior[cells - 2] += above[cells - 1] * u[cells];
        return interior;
    }
}
