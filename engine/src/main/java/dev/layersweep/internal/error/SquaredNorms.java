package dev.layersweep.internal.error;

/**
 * The integrals behind the norms of a function e. The integrands use scale·e, so that none overflows or underflows.
 *
 * @param values ∫ e²
 * @param derivatives ∫ Σ d (∂e/∂x)², summed over the axes
 * @param balancedDerivatives the same integral with √d in place of d
 * @param largest the largest |e| that was sampled, not scaled
 */
public record SquaredNorms(
        double scale, double values, double derivatives, double balancedDerivatives, double largest) {
    static SquaredNorms none(double scale) {
        return new SquaredNorms(scale, 0, 0, 0, 0);
    }

    /** Adds the integrals over another part of the domain, which must have the same scale. */
    SquaredNorms plus(SquaredNorms part) {
        return new SquaredNorms(
                scale,
                values + part.values,
                derivatives + part.derivatives,
                balancedDerivatives + part.balancedDerivatives,
                Math.max(largest, part.largest));
    }

    public double l2() {
        return Math.sqrt(values) / scale;
    }

    public double energy() {
        return Math.sqrt(values + derivatives) / scale;
    }

    public double balanced() {
        return Math.sqrt(values + balancedDerivatives) / scale;
    }
}
