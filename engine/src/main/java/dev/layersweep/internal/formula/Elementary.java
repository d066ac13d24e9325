package dev.layersweep.internal.formula;

/** Functions that {@link StrictMath} lacks or computes slowly, with the same bits in every run. */
public final class Elementary {
    /** π in three parts; a multiple of either of the first two is exact up to {@link #REDUCIBLE}. */
    private static final double PI_HIGH = 0x1.921fb544p1;

    private static final double PI_MIDDLE = 0x1.0b4611a6p-33;
    private static final double PI_LOW = 0x1.3198a2e037073p-68;
    private static final double REDUCIBLE = 1e5;

    /** Above this, 1 + x² rounds to x². */
    private static final double HUGE = 1e9;

    private static final double LN_2 = 0.6931471805599453;

    private Elementary() {}

    public static double sin(double x) {
        if (!(Math.abs(x) < REDUCIBLE)) {
            return StrictMath.sin(x);
        }
        double turns = Math.rint(x * (1 / Math.PI));
        return parity(turns) * reducedSine(x, turns);
    }

    public static double cos(double x) {
        if (!(Math.abs(x) < REDUCIBLE) || x == 0) {
            return x == 0 ? 1 : StrictMath.cos(x);
        }
        double turns = Math.rint(x * (1 / Math.PI) + 0.5);
        return Math.max(-1, Math.min(1, parity(turns) * reducedSine(x, turns - 0.5)));
    }

    private static double parity(double whole) {
        return 1 - 2 * ((int) whole & 1);
    }

    /** sin(x − kπ) by its Taylor polynomial, where that angle is at most π/2. */
    private static double reducedSine(double x, double k) {
        double r = x - k * PI_HIGH - k * PI_MIDDLE - k * PI_LOW;
        double s = r * r;
        double p = 1.0 / 121645100408832000L / (20 * 21);
        p = p * s - 1.0 / 121645100408832000L;
        p = p * s + 1.0 / 355687428096000L;
        p = p * s - 1.0 / 1307674368000L;
        p = p * s + 1.0 / 6227020800L;
        p = p * s - 1.0 / 39916800;
        p = p * s + 1.0 / 362880;
        p = p * s - 1.0 / 5040;
        p = p * s + 1.0 / 120;
        p = p * s - 1.0 / 6;
        return r + r * s * p;
    }

    static double asinh(double x) {
        double a = Math.abs(x);
        double value = a > HUGE ? StrictMath.log(a) + LN_2 : StrictMath.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
        return Math.copySign(value, x);
    }

    static double acosh(double x) {
        double t = x - 1;
        return x > HUGE ? StrictMath.log(x) + LN_2 : StrictMath.log1p(t + Math.sqrt(t) * Math.sqrt(t + 2));
    }

    static double atanh(double x) {
        return 0.5 * (StrictMath.log1p(x) - StrictMath.log1p(-x));
    }
}
