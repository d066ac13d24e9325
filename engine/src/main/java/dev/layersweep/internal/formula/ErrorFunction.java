package dev.layersweep.internal.formula;

import org.apache.commons.math3.special.Erf;

/** erf and erfc by Taylor polynomials about tabulated values, since the library's own take a continued fraction. */
public final class ErrorFunction {
    public static final double SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);

    /** From here on erf rounds to 1. */
    private static final int END = 6;

    /** From here on erfc underflows. */
    private static final int UNDERFLOW = 27;

    private static final int NODES_PER_UNIT = 16;
    private static final int NODES = END * NODES_PER_UNIT + 1;
    private static final int TERMS = 13;

    private static final double[] ERF = new double[NODES];
    private static final double[] ERFC = new double[NODES];
    private static final double[][] TAYLOR = new double[NODES][TERMS];

    static {
        for (int node = 0; node < NODES; node++) {
            double x = (double) node / NODES_PER_UNIT;
            ERF[node] = Erf.erf(x);
            ERFC[node] = Erf.erfc(x);
            // The Taylor coefficients of g = erf′ follow from g′ = −2xg.
            double previous = 0;
            double current = SLOPE_AT_ZERO * StrictMath.exp(-x * x);
            for (int n = 0; n < TERMS; n++) {
                TAYLOR[node][n] = current / (n + 1);
                double next = -2 * (x * current + previous) / (n + 1);
                previous = current;
                current = next;
            }
        }
    }

    private ErrorFunction() {}

    static double erf(double x) {
        double size = Math.abs(x);
        if (!(size < END)) {
            return Math.signum(x);
        }
        int node = nearestNode(size);
        return Math.copySign(ERF[node] + riseFrom(node, size), x);
    }

    static double erfc(double x) {
        if (!(x > 0)) {
            return 1 - erf(x);
        }
        if (x >= END) {
            return x > UNDERFLOW ? 0 : Erf.erfc(x);
        }
        int node = nearestNode(x);
        return ERFC[node] - riseFrom(node, x);
    }

    /** erfc x, times exp(x²) where x is above 0. Far out, by its asymptotic series. */
    static double scaledErfc(double x) {
        if (!(x > 2 * END)) {
            return x > 0 ? erfc(x) * StrictMath.exp(x * x) : erfc(x);
        }
        double sum = 1;
        for (int n = TERMS; n > 0; n--) {
            sum = 1 - sum * (n - 0.5) / x / x;
        }
        return sum * SLOPE_AT_ZERO / (2 * x);
    }

    private static int nearestNode(double x) {
        return (int) (x * NODES_PER_UNIT + 0.5);
    }

    private static double riseFrom(int node, double x) {
        double step = x - (double) node / NODES_PER_UNIT;
        double[] coefficients = TAYLOR[node];
        double sum = 0;
        for (int n = TERMS - 1; n >= 0; n--) {
            sum = (sum + coefficients[n]) * step;
        }
        return sum;
    }
}
