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

    private final LatticeMatrix matrix;
    private final int cells;
    private final double[] inversePivots;

    Midpoints(LatticeMatrix matrix, int cells, Arena arena) {
        this.matrix = matrix;
        this.cells = cells;
        system = new Tridiagonal(
                arena.takeDirty(cells + 1), arena.takeDirty(cells + 1), arena.takeDirty(cells + 1), cells);
        inversePivots = arena.takeDirty(cells);
    }

    private double[] ofVertex(int step) {
        return matrix.band(0, 0, 0, 0, step, 0);
    }

    private double[] ofMidpoint(int step) {
        return matrix.band(0, 0, 1, 0, step, 0);
    }

    /** Fills the tridiagonal system, unless a pivot is too small. */
    boolean eliminate() {
        double[] sums = ofMidpoint(0);
        double[] toLow = ofMidpoint(-1);
        double[] toHigh = ofMidpoint(1);
        double[] fromLow = ofVertex(1);
        double[] fromHigh = ofVertex(-1);
        double[] lower = system.lower();
        double[] upper = system.upper();
        double[] rowSum = system.rowSum();
        System.arraycopy(ofVertex(-2), 0, lower, 0, cells + 1);
        System.arraycopy(ofVertex(2), 0, upper, 0, cells + 1);
        System.arraycopy(ofVertex(0), 0, rowSum, 0, cells + 1);
        for (int k = 0; k < cells; k++) {
            double pivot = sums[k] - (toLow[k] + toHigh[k]);
            if (!(Math.abs(pivot) > SMALLEST_PIVOT * (Math.abs(toHigh[k]) + Math.abs(sums[k])))) {
                return false;
            }
            double inverse = 1 / pivot;
            double low = fromLow[k] * inverse;
            double high = fromHigh[k + 1] * inverse;
            inversePivots[k] = inverse;
            upper[k] -= low * toHigh[k];
            rowSum[k] -= low * sums[k];
            lower[k + 1] -= high * toLow[k];
            rowSum[k + 1] -= high * sums[k];
        }
        return true;
    }

    /** Overwrites and returns rhs − A u. One pass over the cells takes a quarter of the time of one for each band. */
    double[] residual(double[] rhs, double[] u, double[] residual) {
        double[] sums = ofMidpoint(0);
        double[] toLow = ofMidpoint(-1);
        double[] toHigh = ofMidpoint(1);
        double[] fromLow = ofVertex(1);
        double[] fromHigh = ofVertex(-1);
        double[] lower = ofVertex(-2);
        double[] upper = ofVertex(2);
        double[] rowSum = ofVertex(0);
        double carried = 0;
        for (int k = 0; k < cells; k++) {
            double first = u[2 * k + 1] - u[2 * k];
            double second = u[2 * k + 2] - u[2 * k + 1];
            double whole = u[2 * k + 2] - u[2 * k];
            residual[2 * k] = rhs[2 * k] - rowSum[k] * u[2 * k] - (fromLow[k] * first + upper[k] * whole - carried);
            residual[2 * k + 1] = rhs[2 * k + 1] - sums[k] * u[2 * k + 1] - (toHigh[k] * second - toLow[k] * first);
            carried = fromHigh[k + 1] * second + lower[k + 1] * whole;
        }
        residual[2 * cells] = rhs[2 * cells] - rowSum[cells] * u[2 * cells] + carried;
        return residual;
    }

    /** Overwrites and returns the right-hand side of the tridiagonal system. */
    double[] condense(double[] rhs, double[] condensed) {
        double[] fromLow = ofVertex(1);
        double[] fromHigh = ofVertex(-1);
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
        double[] sums = ofMidpoint(0);
        double[] toHigh = ofMidpoint(1);
        for (int k = 0; k < cells; k++) {
            double low = vertices[k];
            u[2 * k] = low;
            u[2 * k + 1] =
                    low + (rhs[2 * k + 1] - sums[k] * low - toHigh[k] * (vertices[k + 1] - low)) * inversePivots[k];
        }
        u[2 * cells] = vertices[cells];
    }
}
