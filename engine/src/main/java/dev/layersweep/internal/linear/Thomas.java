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
    private final double[] multipliers;

    /** One less the last multiplier of each elimination, found without cancellation. */
    private double lowLoss;

    private double highLoss;

    /** For systems of up to so many rows, until the arena is released. */
    public Thomas(int rows, Arena arena) {
        multipliers = arena.takeDirty(rows);
    }

    /** Overwrites u. */
    public void solve(Tridiagonal system, double[] rhs, double[] u) {
        eliminate(system, rhs, u);
        meet(system, rhs, u);
        substitute(system.cells(), u);
    }

    /** The largest multiplier M of the last solve. Its backward error is at most about 1 + 2M roundings of each row. */
    public double largestMultiplier(int cells) {
        return Vectors.largest(cells + 1, multipliers);
    }

    private void eliminate(Tridiagonal system, double[] rhs, double[] u) {
        double[] lower = system.lower();
        double[] upper = system.upper();
        double[] rowSum = system.rowSum();
        double[] m = multipliers;
        int cells = system.cells();
        int steps = (cells - 1) / 2;
        double lowSum = 1;
        double highSum = 1;
        double lowInverse = 1;
        double highInverse = 1;
        double low = 0;
        double high = 0;
        for (int i = 0; i <= steps; i++) {
            int j = cells - i;
            double lowCarry = -lower[i] * lowSum;
            double highCarry = -upper[j] * highSum;
            lowSum = Simd.fma(lowCarry, lowInverse, rowSum[i]);
            highSum = Simd.fma(highCarry, highInverse, rowSum[j]);
            lowInverse = 1 / Simd.fma(lowCarry, lowInverse, rowSum[i] - upper[i]);
            highInverse = 1 / Simd.fma(highCarry, highInverse, rowSum[j] - lower[j]);
            low = Simd.fma(-lower[i], low, rhs[i]) * lowInverse;
            high = Simd.fma(-upper[j], high, rhs[j]) * highInverse;
            if (Math.abs(low) < NEGLIGIBLE) {
                low = 0;
            }
            if (Math.abs(high) < NEGLIGIBLE) {
                high = 0;
            }
            m[i] = -upper[i] * lowInverse;
            m[j] = -lower[j] * highInverse;
            u[i] = low;
            u[j] = high;
        }
        lowLoss = lowSum * lowInverse;
        highLoss = highSum * highInverse;
    }

    /** Solves for the middle, where the two eliminations end. */
    private void meet(Tridiagonal system, double[] rhs, double[] u) {
        double[] lower = system.lower();
        double[] upper = system.upper();
        double[] rowSum = system.rowSum();
        double[] m = multipliers;
        int cells = system.cells();
        double low = u[(cells - 1) / 2];
        double high = u[cells - (cells - 1) / 2];
        int i = cells / 2;
        if (cells % 2 == 0) {
            m[i] = 0;
            u[i] = (rhs[i] - lower[i] * low - upper[i] * high) / (rowSum[i] - lower[i] * lowLoss - upper[i] * highLoss);
        } else {
            u[i] = (low + m[i] * high) / (lowLoss + m[i] * highLoss);
            u[i + 1] += m[i + 1] * u[i];
        }
    }

    private void substitute(int cells, double[] u) {
        double[] m = multipliers;
        double low = u[cells / 2];
        double high = u[cells - cells / 2];
        for (int i = cells / 2 - 1; i >= 0; i--) {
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
