package dev.layersweep;

/**
 * How densely mesh points lie along one axis, in place of the published density max(1, K (υ₀ exp(−υ₀ s₀/σ) + υ₁
 * exp(−υ₁ s₁/σ))). Several threads may call it at once.
 */
@FunctionalInterface
public interface MeshDensity {
    /**
     * The density at a point; it must be positive and finite.
     *
     * @param fromLow s₀, the distance from the left or bottom boundary
     * @param fromHigh s₁, the distance from the right or top boundary
     * @param lowStrength υ₀, the size of the solution's slope at the low boundary over max(1, |f|) there
     * @param highStrength υ₁, the same at the high boundary
     */
    double at(double fromLow, double fromHigh, double lowStrength, double highStrength);
}
