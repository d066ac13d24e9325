package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.TensorMesh;
import java.util.List;

/** The norms of P1 and P2 on an interval with a constant diffusion, in closed form. Small cases would spend a tenth of their time in the general way. */
final class LineNorms {
    private LineNorms() {}

    static boolean serves(Space space, List<Field> diffusion) {
        return space.dimension() == 1
                && space.element().degree() <= 2
                && diffusion.get(0).constantValue().isPresent();
    }

    /** In a cell, u = low + rise·t + bubble·4t(1 − t) for t from 0 to 1. */
    static Squares of(DiscreteFunction u, int unknown, double diffusion, double scale) {
        Space space = u.space();
        double[] widths = ((TensorMesh) space.mesh()).axis(0).widths();
        double[] values = u.values();
        int degree = space.element().degree();
        double squares = 0;
        double slopes = 0;
        for (int k = 0, at = unknown * space.nodes(), cells = space.mesh().cells(); k < cells; k++, at += degree) {
            double low = scale * values[at];
            double rise = scale * values[at + degree] - low;
            double bubble = (degree - 1) * (scale * values[at + 1] - low - 0.5 * rise);
            double mean = low + 0.5 * rise + 2.0 / 3 * bubble;
            squares += widths[k] * (mean * mean + 1.0 / 12 * rise * rise + 4.0 / 45 * bubble * bubble);
            slopes += (rise * rise + 16.0 / 3 * bubble * bubble) / widths[k];
        }
        return new Squares(scale, squares, diffusion * slopes, Math.sqrt(diffusion) * slopes, 0);
    }
}
