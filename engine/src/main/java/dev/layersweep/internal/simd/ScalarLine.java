package dev.layersweep.internal.simd;

/** The plain form of {@link LineKernel}. Its static loops also finish the tails of the vector form. */
final class ScalarLine implements LineKernel {
    /** Quadrature weights times a hat function, at the Gauss points near to, midway from and far from its node. */
    static final double NEAR = OUTER_WEIGHT * (1 - OUTER);

    static final double MIDWAY = MIDDLE_WEIGHT / 2;
    static final double FAR = OUTER_WEIGHT * OUTER;

    /** Quadrature weights times the product of both hat functions. */
    static final double PRODUCT_OUTER = NEAR * OUTER;

    static final double PRODUCT_MIDDLE = MIDDLE_WEIGHT / 4;

    /** A smaller difference of exponentials would have too few digits left. */
    static final double LEAST_CHANGE = 1e-8;

    @Override
    public void gaussPoints(double[] nodes, double[] widths, int from, int count, double[] points) {
        gaussPointsFrom(0, nodes, widths, from, count, points);
    }

    @Override
    public void moments(double[] g, double[] widths, int from, int count, double[] moments) {
        for (int k = 1; k < count; k++) {
            moments[from + k] = highShare(g, widths, from, count, k - 1) + lowShare(g, widths, from, count, k);
        }
        endMoments(g, widths, from, count, moments);
    }

    @Override
    public void couplings(
            double diffusion,
            double[] b,
            double[] r,
            double[] widths,
            int from,
            int count,
            double[] lower,
            double[] upper) {
        couplingsFrom(0, diffusion, b, r, widths, from, count, lower, upper);
    }

    @Override
    public void invertDensity(
            double[] low, double[] high, double lowHeight, double highHeight, double mass, int cells, double[] widths) {
        invertDensityFrom(0, low, high, lowHeight, highHeight, mass, cells, widths);
    }

    @Override
    public double residual(
            double[] lower, double[] upper, double[] rowSum, double[] rhs, double[] u, int cells, double ends) {
        double worst = ends;
        double largest = 0;
        for (int i = 1; i < cells; i++) {
            double defect = lower[i] * (u[i - 1] - u[i]) + upper[i] * (u[i + 1] - u[i]) + rowSum[i] * u[i] - rhs[i];
            double size = Math.abs(lower[i]) + Math.abs(upper[i]) + Math.abs(rowSum[i]);
            worst = Math.max(worst, Math.abs(defect / size));
            largest = Math.max(largest, Math.abs(u[i]));
        }
        return relative(worst, largest, u, cells);
    }

    static void gaussPointsFrom(int first, double[] nodes, double[] widths, int from, int count, double[] points) {
        for (int k = first; k < count; k++) {
            points[k] = nodes[from + k] + widths[from + k] * OUTER;
            points[count + k] = nodes[from + k] + widths[from + k] * 0.5;
            points[2 * count + k] = nodes[from + k] + widths[from + k] * (1 - OUTER);
        }
    }

    static void endMoments(double[] g, double[] widths, int from, int count, double[] moments) {
        moments[from] += lowShare(g, widths, from, count, 0);
        moments[from + count] = highShare(g, widths, from, count, count - 1);
    }

    private static double lowShare(double[] g, double[] widths, int from, int count, int k) {
        return hatMean(g[k], g[count + k], g[2 * count + k]) * widths[from + k];
    }

    private static double highShare(double[] g, double[] widths, int from, int count, int k) {
        return hatMean(g[2 * count + k], g[count + k], g[k]) * widths[from + k];
    }

    static void couplingsFrom(
            int first,
            double diffusion,
            double[] b,
            double[] r,
            double[] widths,
            int from,
            int count,
            double[] lower,
            double[] upper) {
        for (int k = first; k < count; k++) {
            double h = widths[from + k];
            double mass = ((r[k] + r[2 * count + k]) * PRODUCT_OUTER + r[count + k] * PRODUCT_MIDDLE) * h;
            double symmetric = mass - diffusion / h;
            upper[from + k] = symmetric + hatMean(b[k], b[count + k], b[2 * count + k]);
            lower[from + k + 1] = symmetric - hatMean(b[2 * count + k], b[count + k], b[k]);
        }
    }

    static void invertDensityFrom(
            int first,
            double[] low,
            double[] high,
            double lowHeight,
            double highHeight,
            double mass,
            int cells,
            double[] widths) {
        for (int k = first; k < cells; k++) {
            double change = (low[k] - low[k + 1]) + (high[k + 1] - high[k]);
            if (low[k] * lowHeight + high[k + 1] * highHeight <= 1) {
                widths[k] = 1;
            } else if (low[k + 1] * lowHeight + high[k] * highHeight < 1
                    || change < LEAST_CHANGE
                    || low[k + 1] * Math.E < low[k]
                    || high[k] * Math.E < high[k + 1]) {
                widths[k] = -widths[k];
            } else {
                widths[k] /= change * mass;
            }
        }
    }

    static double relative(double worstRow, double largestInside, double[] u, int cells) {
        return worstRow == 0 ? 0 : worstRow / Math.max(largestInside, Math.max(Math.abs(u[0]), Math.abs(u[cells])));
    }

    private static double hatMean(double near, double midway, double far) {
        return near * NEAR + midway * MIDWAY + far * FAR;
    }
}
