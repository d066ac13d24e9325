package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.simd.Simd;

/** The absolute end values of the L² projection of u₁′ onto P1. */
record LineBoundaryDerivatives(double low, double high) {
    /** A node's influence falls about 3.7-fold a cell, so beyond this many it is near rounding. */
    private static final int REACH = 24;

    /** Eliminates the mass matrix towards each boundary. Row i is hᵢ₋₁ (dᵢ₋₁ + 2dᵢ) + hᵢ (2dᵢ + dᵢ₊₁) = 3 (uᵢ₊₁ − uᵢ₋₁). */
    static LineBoundaryDerivatives of(LineMesh mesh, double[] u) {
        double[] h = mesh.widths();
        int cells = mesh.cells();
        double lowPivot = 0;
        double highPivot = 0;
        double lowRhs = 0;
        double highRhs = 0;
        for (int k = Math.min(REACH, cells) - 1; k >= 0; k--) {
            int j = cells - 1 - k;
            double lowRise = u[k + 1] - u[k];
            double highRise = u[j + 1] - u[j];
            double lowFactor = h[k] / (lowPivot + 2 * h[k]);
            double highFactor = h[j] / (highPivot + 2 * h[j]);
            lowPivot = Simd.fma(-h[k], lowFactor, 2 * h[k]);
            highPivot = Simd.fma(-h[j], highFactor, 2 * h[j]);
            lowRhs = lowRise - lowFactor * (lowRhs + lowRise);
            highRhs = highRise - highFactor * (highRhs + highRise);
        }
        return new LineBoundaryDerivatives(Math.abs(3 * lowRhs / lowPivot), Math.abs(3 * highRhs / highPivot));
    }
}
