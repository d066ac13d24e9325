package dev.layersweep.internal.linear;

import dev.layersweep.internal.simd.Simd;

/**
 * The Thomas algorithm, without pivoting: check its residual.
 *
 * <p>It eliminates from both ends at once, since each step waits on a division and two chains overlap. It carries
 * the row sum of the eliminated row instead of its pivot, as Grassmann, Taksar and Heyman do, so that nothing cancels
 * in a diagonally dominant system.
 */
public final class Thomas {
    /** Smaller values become 0: a solution that decays would go on into subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-290;

    /** After elimination, uᵢ = multipliers[i] · (its neighbour towards the middle) + what u[i] then holds. */
    private double[] multipliers = {};

    private double lowLoss;
    private double highLoss;

    /** Fills in u between its first and last value. */
    public void solve(Tridiagonal system, double[] u) {
        int cells = system.cells();
        if (multipliers.length <= cells) {
            multipliers = new double[cells + 1];
        }
        eliminate(system, u);
        meet(system, u);
        substitute(cells, u);
    }

    private void eliminate(Tridiagonal system, double[] u) {
        double[] below = system.below();
        double[] above = system.above();
        double[] rowSum = system.rowSum();
        double[] rhs = system.rhs();
        double[] m = multipliers;
        int cells = system.cells();
        int steps = (cells - 1) / 2;
        double lowSum = 1;
        double highSum = 1;
        double lowInverse = 1;
        double highInverse = 1;
        double low = u[0];
        double high = u[cells];
        for (int i = 1; i <= steps; i++) {
            int j = cells - i;
            double lowCarry = below[i] * lowSum;
            double highCarry = above[j] * highSum;
            lowSum = Simd.fma(lowCarry, lowInverse, rowSum[i]);
            highSum = Simd.fma(highCarry, highInverse, rowSum[j]);
            lowInverse = 1 / Simd.fma(lowCarry, lowInverse, rowSum[i] + above[i]);
            highInverse = 1 / Simd.fma(highCarry, highInverse, rowSum[j] + below[j]);
            low = Simd.fma(below[i], low, rhs[i]) * lowInverse;
            high = Simd.fma(above[j], high, rhs[j]) * highInverse;
            if (Math.abs(low) < NEGLIGIBLE) {
                low = 0;
            }
            if (Math.abs(high) < NEGLIGIBLE) {
                high = 0;
            }
            m[i] = above[i] * lowInverse;
            m[j] = below[j] * highInverse;
            u[i] = low;
            u[j] = high;
        }
        lowLoss = lowSum * lowInverse;
        highLoss = highSum * highInverse;
    }

    /** Solves for the middle, where the two eliminations end. */
    private void meet(Tridiagonal system, double[] u) {
        double[] rhs = system.rhs();
        double[] below = system.below();
        double[] above = system.above();
        double[] rowSum = system.rowSum();
        double[] m = multipliers;
        int cells = system.cells();
        double low = u[(cells - 1) / 2];
        double high = u[cells - (cells - 1) / 2];
        int i = cells / 2;
        if (cells % 2 == 0) {
            u[i] = (rhs[i] + below[i] * low + above[i] * high) / (rowSum[i] + below[i] * lowLoss + above[i] * highLoss);
        } else {
            u[i] = (low + m[i] * high) / (lowLoss + m[i] * highLoss);
            u[i + 1] += m[i + 1] * u[i];
        }
    }

    private void substitute(int cells, double[] u) {
        double[] m = multipliers;
        double low = u[cells / 2];
        double high = u[cells - cells / 2];
        for (int i = cells / 2 - 1; i > 0; i--) {
            int j = cells - i;
            low = Simd.fma(m[i], low, u[i]);
            high = Simd.fma(m[j], high, u[j]);
            if (Math.abs(low) < NEGLIGIBLE) {
                low = 0;
            }
            if (Math.abs(high) < NEGLIGIBLE) {
                high = 0;
            }
            u[i] = low;
            u[j] = high;
        }
    }
}
