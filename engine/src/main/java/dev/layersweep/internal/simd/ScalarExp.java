package dev.layersweep.internal.simd;

/** exp(x) = 2ᵏ exp(r), with |r| ≤ ½ ln 2 and a Taylor polynomial in r. */
final class ScalarExp implements ExpKernel {
    static final double LEAST = -708;
    static final double MOST = 709.78;
    static final double LOG2_E = 1.4426950408889634;
    static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
    static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

    /** Adding this rounds to a whole number, and leaves that number in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    /** The coefficients from r¹³ down to r¹. */
    static final double[] TAYLOR = {
        1.0 / 6227020800L,
        1.0 / 479001600,
        1.0 / 39916800,
        1.0 / 3628800,
        1.0 / 362880,
        1.0 / 40320,
        1.0 / 5040,
        1.0 / 720,
        1.0 / 120,
        1.0 / 24,
        1.0 / 6,
        0.5,
        1
    };

    @Override
    public void exp(double[] argument, double[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = exp(argument[i]);
        }
    }

    static double exp(double x) {
        if (x < LEAST) {
            return 0;
        }
        if (!(x <= MOST)) {
            return x + Double.POSITIVE_INFINITY;
        }
        double rounded = Simd.fma(x, LOG2_E, ROUNDER);
        double k = rounded - ROUNDER;
        double r = Simd.fma(k, -LN2_LOW, Simd.fma(k, -LN2_HIGH, x));
        double p = TAYLOR[0];
        for (int term = 1; term < TAYLOR.length; term++) {
            p = Simd.fma(p, r, TAYLOR[term]);
        }
        p = Simd.fma(p, r, 1.0);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(p) + (Double.doubleToRawLongBits(rounded) << 52));
    }
}
