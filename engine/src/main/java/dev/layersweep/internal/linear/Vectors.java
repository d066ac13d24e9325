package dev.layersweep.internal.linear;

import dev.layersweep.internal.simd.KrylovKernels;
import dev.layersweep.internal.simd.Simd;
import dev.layersweep.internal.task.Parallel;

/** Operations on the first n entries of arrays, in parts that idle threads may take. */
public final class Vectors {
    static final int PART = 1 << 15;

    private Vectors() {}

    public static double dot(int n, double[] x, double[] y) {
        return Parallel.sum(n, PART, (from, to) -> KrylovKernels.BEST.dot(x, y, from, to));
    }

    public static double norm(int n, double[] x) {
        return Math.sqrt(dot(n, x, x));
    }

    /** result = factor·x + y. The result may be x or y. */
    public static void addScaled(int n, double factor, double[] x, double[] y, double[] result) {
        Parallel.ranges(n, PART, (from, to) -> addScaled(factor, x, y, result, from, to));
    }

    /** The JIT vectorises this with aligned stores, which beats the Vector API. */
    private static void addScaled(double factor, double[] x, double[] y, double[] result, int from, int to) {
        for (int i = from; i < to; i++) {
            result[i] = Simd.fma(x[i], factor, y[i]);
        }
    }

    /** result = p·x + q·y. */
    public static void combine(int n, double p, double[] x, double q, double[] y, double[] result) {
        for (int i = 0; i < n; i++) {
            result[i] = p * x[i] + q * y[i];
        }
    }

    /** x = factor·x. */
    public static void scale(int n, double factor, double[] x) {
        for (int i = 0; i < n; i++) {
            x[i] *= factor;
        }
    }

    /** result = x·y, entry by entry. The result may be x or y. */
    public static void multiply(int n, double[] x, double[] y, double[] result) {
        for (int i = 0; i < n; i++) {
            result[i] = x[i] * y[i];
        }
    }

    /** The largest magnitude; NaN if there is one. */
    public static double largest(int n, double[] x) {
        return KrylovKernels.BEST.largest(x, 0, n);
    }

    /** A power of two that brings a magnitude near 1, without rounding. */
    public static double normaliser(double magnitude) {
        long exponent = Math.max(-1000, Math.min(1000, Math.getExponent(magnitude)));
        return magnitude == 0 ? 1 : Double.longBitsToDouble((Double.MAX_EXPONENT - exponent) << 52);
    }
}
