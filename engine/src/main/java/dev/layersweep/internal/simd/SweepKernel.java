package dev.layersweep.internal.simd;

/**
 * The two sweeps of a factored tridiagonal system, along {@link #LANES} segments of a line at once. Row r of the segments lies
 * at 1 + r·LANES in a vector. So does each factor.
 */
public interface SweepKernel {
    SweepKernel BEST = Simd.enabled() ? new VectorSweep() : new ScalarSweep();

    int LANES = 8;

    /** Added at each step, so that a value that decays stops short of the subnormal numbers, which are slow. */
    double FLOOR = 1e-300;

    /** Smaller results become 0. */
    double NEGLIGIBLE = 1e-290;

    /**
     * y = inverse·rhs + lower·(y of the row before), from 0. The right-hand side may be y.
     *
     * @param ends takes the last y of each lane, and then its first u as if the values beyond the segment were 0
     */
    void forward(Factors factors, int rows, double[] rhs, double[] y, double[] ends);

    /**
     * Replaces y by u = y + share·before + upper·(u of the row after).
     *
     * @param ends holds the y before each lane, and then the u after it
     */
    void backward(Factors factors, int rows, double[] ends, double[] y);

    /** The largest difference between row r of one vector and row 2r + 1 of another; NaN if there is one. */
    double largestGap(double[] coarse, double[] fine, int rows);

    /** The shares are the products of the lowers from the start of the segment on. */
    record Factors(double[] inverses, double[] lowers, double[] uppers, double[] shares) {}
}
