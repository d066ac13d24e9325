package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.simd.Simd;
import java.util.List;

/**
 * The norms of P1 and P2 functions in 1D with a constant diffusion, in closed form. Quadrature would take a tenth of
 * the time of a small case.
 */
final class LineNorms {
    private LineNorms() {}

    static boolean serves(Space space, List<Field> diffusion) {
        return space.dimension() == 1
                && space.element().degree() <= 2
                && diffusion.get(0).constantValue().isPresent();
    }

    static SquaredNorms of(DiscreteFunction u, int unknown, double diffusion, double scale) {
        Space space = u.space();
        LineMesh mesh = ((TensorMesh) space.mesh()).axis(0);
        int first = unknown * space.nodes();
        double[] sums = space.element().degree() == 1
                ? linear(u.values(), first, mesh, scale)
                : quadratic(u.values(), first, mesh, scale);
        return new SquaredNorms(scale, sums[0], diffusion * sums[1], Math.sqrt(diffusion) * sums[1], 0);
    }

    /** ∫ u² and ∫ u′². */
    private static double[] linear(double[] values, int first, LineMesh mesh, double scale) {
        double[] widths = mesh.widths();
        double squares = 0;
        double derivatives = 0;
        double low = scale * values[first];
        for (int k = 0, cells = mesh.cells(); k < cells; k++) {
            double high = scale * values[first + k + 1];
            double square = (high - low) * (high - low);
            squares += widths[k] * Simd.fma(square, 1.0 / 3, low * high);
            derivatives += square / widths[k];
            low = high;
        }
        return new double[] {squares, derivatives};
    }

    /** ∫ u² and ∫ u′², where u = low + rise·t + bubble·2t(1 − t) in a cell, for t from 0 to 1. */
    private static double[] quadratic(double[] values, int first, LineMesh mesh, double scale) {
        double[] widths = mesh.widths();
        double squares = 0;
        double derivatives = 0;
        double low = scale * values[first];
        for (int k = 0, cells = mesh.cells(); k < cells; k++) {
            double high = scale * values[first + 2 * k + 2];
            double bubble = Simd.fma(2 * scale, values[first + 2 * k + 1], -(low + high));
            double twiceMean = Simd.fma(2.0 / 3, bubble, low + high);
            double rises = (high - low) * (high - low);
            double bubbles = bubble * bubble;
            squares += widths[k] * Simd.fma(twiceMean, twiceMean, Simd.fma(rises, 1.0 / 3, 4.0 / 45 * bubbles));
            derivatives += Simd.fma(4.0 / 3, bubbles, rises) / widths[k];
            low = high;
        }
        return new double[] {squares / 4, derivatives};
    }
}
