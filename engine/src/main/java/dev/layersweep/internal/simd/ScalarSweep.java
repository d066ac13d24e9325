package dev.layersweep.internal.simd;

import java.util.Arrays;

/** The plain form of the sweeps. */
final class ScalarSweep implements SweepKernel {
    @Override
    public void forward(Factors factors, int rows, double[] rhs, double[] y, double[] ends) {
        double[] weights = new double[LANES];
        Arrays.fill(weights, 1);
        Arrays.fill(ends, 0);
        for (int i = 1; i <= rows * LANES; i++) {
            int lane = (i - 1) % LANES;
            y[i] = Simd.fma(factors.lowers()[i], ends[lane], Simd.fma(factors.inverses()[i], rhs[i], FLOOR));
            ends[lane] = y[i];
            ends[LANES + lane] = Simd.fma(weights[lane], y[i], ends[LANES + lane]);
            weights[lane] = Simd.fma(factors.uppers()[i], weights[lane], FLOOR);
        }
    }

    @Override
    public void backward(Factors factors, int rows, double[] ends, double[] y) {
        double[] after = Arrays.copyOfRange(ends, LANES, 2 * LANES);
        for (int i = rows * LANES; i >= 1; i--) {
            int lane = (i - 1) % LANES;
            after[lane] = Simd.fma(factors.uppers()[i], after[lane], Simd.fma(factors.shares()[i], ends[lane], y[i]));
            y[i] = Math.abs(after[lane]) < NEGLIGIBLE ? 0 : after[lane];
        }
    }

    @Override
    public double largestGap(double[] coarse, double[] fine, int rows) {
        double largest = 0;
        for (int n = 0; n < rows * LANES; n++) {
            largest = Math.max(largest, Math.abs(coarse[1 + n] - fine[1 + n + (n / LANES + 1) * LANES]));
        }
        return largest;
    }
}
