package dev.layersweep.internal.simd;

/**
 * The loops of P1 elements and of the mesh density on an interval.
 *
 * <p>They take a block of {@code count} cells from cell {@code from}. Samples of a block are stored by Gauss point:
 * point q of its cell k is at q·count + k. A row of a tridiagonal system reads lower (uᵢ₋₁ − uᵢ) + upper (uᵢ₊₁ − uᵢ) +
 * rowSum uᵢ = rhs.
 */
public interface LineKernel {
    LineKernel BEST = Simd.enabled() ? new VectorLine() : new ScalarLine();

    /** The three Gauss points of (0, 1) are OUTER, ½ and 1 − OUTER. */
    double OUTER = 0.1127016653792583;

    double OUTER_WEIGHT = 5.0 / 18;
    double MIDDLE_WEIGHT = 8.0 / 18;

    /** Places the Gauss points of cells that start at the given nodes. */
    void gaussPoints(double[] nodes, double[] widths, int from, int count, double[] points);

    /** Adds ∫ g φᵢ over the block to the moment of its first node, and sets those of its other nodes to it. */
    void moments(double[] g, double[] widths, int from, int count, double[] moments);

    /** Writes the couplings of −ε u″ + b u′ + r u between the two nodes of each cell. */
    void couplings(
            double diffusion,
            double[] b,
            double[] r,
            double[] widths,
            int from,
            int count,
            double[] lower,
            double[] upper);

    /**
     * Replaces each width by 1 over the cell's mean of max(1, lowHeight·low + highHeight·high), where low falls and
     * high rises exponentially between the given values at the nodes, each with an integral of mass times its change.
     * A cell keeps its width, negated, if it holds the maximum's kink or is wider than a decay length.
     */
    void invertDensity(
            double[] low, double[] high, double lowHeight, double highHeight, double mass, int cells, double[] widths);

    /**
     * The largest residual of rows 1 to cells − 1, each over the size of its row, relative to the largest |uᵢ|. NaN
     * if anything is not finite.
     *
     * @param ends the same measure of rows 0 and {@code cells}, but not yet relative; the result includes it
     */
    double residual(double[] lower, double[] upper, double[] rowSum, double[] rhs, double[] u, int cells, double ends);
}
