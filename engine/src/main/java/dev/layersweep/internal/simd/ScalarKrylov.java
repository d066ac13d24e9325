package dev.layersweep.internal.simd;

/** The plain form of the Krylov kernels. */
final class ScalarKrylov implements KrylovKernels {
    static final int PARTIAL_SUMS = 8;

    @Override
    public double dot(double[] x, double[] y, int from, int to) {
        return finishDot(new double[PARTIAL_SUMS], x, y, from, to);
    }

    static double finishDot(double[] s, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            int part = (i - from) % PARTIAL_SUMS;
            s[part] = Simd.fma(x[i], y[i], s[part]);
        }
        return ((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7]));
    }

    @Override
    public void fivePoint(double[] east, double[] north, int stride, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = (east[i] * (x[i] - x[i + 1]) + east[i - 1] * (x[i] - x[i - 1]))
                    + (north[i] * (x[i] - x[i + stride]) + north[i - stride] * (x[i] - x[i - stride]));
        }
    }

    @Override
    public double largest(double[] x, int from, int to) {
        return finishLargest(0, x, from, to);
    }

    /** The bits of magnitudes are in their order, with NaN on top. */
    static double finishLargest(double soFar, double[] x, int from, int to) {
        long largest = Double.doubleToRawLongBits(soFar) & Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }
}
