package dev.layersweep.internal.error;

/**
 * The integrals behind the norms of one function e. They are of scale·e, so that none leaves the range of doubles.
 *
 * @param values ∫ e²
 * @param slopes ∫ Σ d (∂e/∂x)², over the axes
 * @param balancedSlopes the same with √d for d
 * @param largest the largest |e| that was met, not scaled
 */
public record SquaredNorms(double scale, double values, double slopes, double balancedSlopes, double largest) {
    static SquaredNorms none(double scale) {
        return new SquaredNorms(scale, 0, 0, 0, 0);
    }

    /** With those of another part, at the same scale. */
    SquaredNorms plus(SquaredNorms part) {
        return new SquaredNorms(
                scale,
                values + part.values,
                slopes + part.slopes,
                balancedSlopes + part.balancedSlopes,
                Math.max(largest, part.largest));
    }

    public double l2() {
        return Math.sqrt(values) / scale;
    }

    public double energy() {
        return Math.sqrt(values + slopes) / scale;
    }

    public double balanced() {
        return Math.sqrt(values + balancedSlopes) / scale;
    }
}
