package dev.layersweep.internal.problem;

/** A mesh density along one axis, in place of max(1, K (υ₀ exp(−υ₀ s₀/σ) + υ₁ exp(−υ₁ s₁/σ))). */
@FunctionalInterface
public interface LayerDensity {
    /** The density at distances s₀, s₁ from the low and high boundary, whose layer strengths are υ₀, υ₁. */
    double at(double fromLow, double fromHigh, double lowStrength, double highStrength);
}
