package dev.layersweep.internal.discrete.system;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Tridiagonal;

/**
 * Static condensation of quadratic elements on an interval. The row of the midpoint m of a cell with the ends 0 and 1 gives
 *
 * <pre>
 * uₘ = u₀ + (rhsₘ − sumₘ u₀ − aₘ₁ (u₁ − u₀)) / pivot,    pivot = sumₘ − aₘ₀ − aₘ₁,
 * </pre>
 *
 * which leaves a tridiagonal system for the vertices.
 */
final class Midpoints {
    /** A pivot may be this small beside its row, and still leave six digits. */
    private static final double SMALLEST_PIVOT = 1e-10;

    final Tridiagonal system;

    private final int cells;
    private final double[] inversePivots;

    /** By cell, the midpoint's row: its sum, and its couplings with the low and the high end. */
    private final double[] sums;

    private final double[] toLow;
    private final double[] toHigh;

    /** By vertex, its couplings with the midpoint of the cell whose low or high end it is. */
    private final double[] fromLow;

    private final double[] fromHigh;

    /** By vertex, its row sum and its couplings with the other vertices. */
    private final double[] rowSum;

    private final double[] lower;
    private final double[] upper;

    Midpoints(LatticeMatrix matrix, int cells, Arena arena) {
        this.cells = cells;
        sums = matrix.band(0, 0, 1, 0, 0, 0);
        toLow = matrix.band(0, 0, 1, 0, -1, 0);
        toHigh = matrix.band(0, 0, 1, 0, 1, 0);
        fromLow = matrix.band(0, 0, 0, 0, 1, 0);
        fromHigh = matrix.band(0, 0, 0, 0, -1, 0);
        rowSum = matrix.band(0, 0, 0, 0, 0, 0);
        lower = matrix.band(0, 0, 0, 0, -2, 0);
        upper = matrix.band(0, 0, 0, 0, 2, 0);
        system = new Tridiagonal(arena.take(cells + 1), arena.take(cells + 1), arena.takeDirty(cells + 1), cells);
        inversePivots = arena.takeDirty(cells);
    }

    /** Fills the tridiagonal system, unless a pivot is too small. */
    boolean eliminate() {
        double[] newLower = system.lower();
        double[] newUpper = system.upper();
        double[] newSum = system.rowSum();
        double carried = 0;
        for (int k = 0; k < cells; k++) {
            double sum = sums[k];
            double pivot = sum - (toLow[k] + toHigh[k]);
            if (!(Math.abs(pivot) > SMALLEST_PIVOT * (Math.abs(toHigh[k]) + Math.abs(sum)))) {
                return false;
            }
            double inverse = 1 / pivot;
            double low = fromLow[k] * inverse;
            double high = fromHigh[k + 1] * inverse;
            inversePivots[k] = inverse;
            newUpper[k] = upper[k] - low * toHigh[k];
            newLower[k + 1] = lower[k + 1] - high * toLow[k];
            newSum[k] = rowSum[k] - carried - low * sum;
            carried = high * sum;
        }
        newSum[cells] = rowSum[cells] - carried;
        return true;
    }

    /** Overwrites and returns rhs − A u. One pass over the cells takes a quarter of the time of one for each band. */
    double[] residual(double[] rhs, double[] u, double[] residual) {
        double carried = 0;
        for (int k = 0; k < cells; k++) {
            double low = u[2 * k];
            double middle = u[2 * k + 1];
            double high = u[2 * k + 2];
            double first = middle - low;
            double second = high - middle;
            double whole = high - low;
            residual[2 * k] = rhs[2 * k] - rowSum[k] * low - (fromLow[k] * first + upper[k] * whole - carried);
            residual[2 * k + 1] = rhs[2 * k + 1] - sums[k] * middle - (toHigh[k] * second - toLow[k] * first);
            carried = fromHigh[k + 1] * second + lower[k + 1] * whole;
        }
        residual[2 * cells] = rhs[2 * cells] - rowSum[cells] * u[2 * cells] + carried;
        return residual;
    }

    /** Overwrites and returns the right-hand side of the tridiagonal system. */
    double[] condense(double[] rhs, double[] condensed) {
        double carried = 0;
        for (int k = 0; k < cells; k++) {
            double middle = rhs[2 * k + 1] * inversePivots[k];
            condensed[k] = rhs[2 * k] - carried - fromLow[k] * middle;
            carried = fromHigh[k + 1] * middle;
        }
        condensed[cells] = rhs[2 * cells] - carried;
        return condensed;
    }

    /** Overwrites u with the values at the vertices and the midpoints. */
    void expand(double[] rhs, double[] vertices, double[] u) {
        for (int k = 0; k < cells; k++) {
            double low = vertices[k];
            u[2 * k] = low;
            u[2 * k + 1] =
                    low + (rhs[2 * k + 1] - sums[k] * low - toHigh[k] * (vertices[k + 1] - low)) * inversePivots[k];
        }
        u[2 * cells] = vertices[cells];
    }
}
