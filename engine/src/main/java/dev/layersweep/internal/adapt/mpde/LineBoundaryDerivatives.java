package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.simd.Simd;

/** The absolute end values of the L² projection of u₁′ onto P1. */
record LineBoundaryDerivatives(double low, double high) {
    /** A node's influence falls about 3.7-fold a cell, so beyond this many it is near rounding. */
    private static final int REACH = 24;

    static LineBoundaryDerivatives of(LineMesh mesh, double[] u) {
        return new LineBoundaryDerivatives(atEnd(mesh, u, 0, 1), atEnd(mesh, u, mesh.cells(), -1));
    }

    /**
     * Eliminates the mass matrix towards one end. Row i is hᵢ₋₁ (dᵢ₋₁ + 2dᵢ) + hᵢ (2dᵢ + dᵢ₊₁) = 3 (uᵢ₊₁ − uᵢ₋₁).
     *
     * <p>Each multiplier is kept as a fraction, so that no step waits for the division of the step before. A step shrinks the
     * denominator by a quarter at most. The right-hand side is kept over the same denominator.
     *
     * @param inwards the step from the end node into the mesh
     */
    private static double atEnd(LineMesh mesh, double[] u, int end, int inwards) {
        double[] h = mesh.widths();
        double numerator = 0;
        double denominator = 1;
        double rhs = 0;
        double width = 0;
        for (int node = end + inwards * Math.min(REACH, mesh.cells()); node != end; node -= inwards) {
            double innerWidth = width;
            width = h[Math.min(node, node - inwards)];
            double share = 0.5 * width / (width + innerWidth);
            double next = Simd.fma(share - 0.5, numerator, denominator);
            numerator = share * denominator;
            denominator = next;
            rhs = Simd.fma(-share, rhs, (u[node] - u[node - inwards]) * (denominator - numerator));
        }
        return Math.abs(3 * rhs / (width * (2 * denominator - numerator)));
    }
}
