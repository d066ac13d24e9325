package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import java.util.function.ToDoubleFunction;

/**
 * The operator −dΔ + b·∇ + r of one equation with its coefficients averaged over a box, which tells how large an error
 * a disturbance there would cause.
 *
 * @param convection by axis, the mean of |b|, with the sign of the mean of b
 */
record FrozenOperator(double[] diffusion, double[] convection, double reaction) {
    static FrozenOperator on(Box box, EquationData equationData, DiscreteFunction u) {
        Points points = box.lattice(0.21, 0.79);
        int own = equationData.equation;
        ToDoubleFunction<Field> mean =
                field -> mean(equationData.problem.kind().isNonlinear() ? u.inserted(field) : field, points);
        double[] diffusion = new double[box.dimension()];
        double[] convection = new double[box.dimension()];
        for (int axis = 0; axis < convection.length; axis++) {
            diffusion[axis] = mean.applyAsDouble(equationData.terms.diffusion(own, axis));
            convection[axis] = mean.applyAsDouble(equationData.terms.convection(own, own, axis));
        }
        return new FrozenOperator(
                diffusion, convection, Math.abs(mean.applyAsDouble(equationData.terms.reaction(own, own))));
    }

    /** NaN where the field is not finite. */
    private static double mean(Field field, Points points) {
        double[] values = new double[points.capacity()];
        if (!FeatureTree.sample(field, points, values)) {
            return Double.NaN;
        }
        double sum = 0;
        double size = 0;
        for (double value : values) {
            sum += value;
            size += Math.abs(value);
        }
        return Math.copySign(size / values.length, sum);
    }

    /** The energy norm of the response to a right-hand side of L² norm 1 that varies on the scale of a box. */
    double gain(Box scale) {
        double bending = 0;
        double carrying = 0;
        for (int axis = 0; axis < convection.length; axis++) {
            double waveNumber = 2 / scale.width(axis);
            bending += diffusion[axis] * waveNumber * waveNumber;
            carrying += Math.abs(convection[axis]) * waveNumber;
        }
        return Math.sqrt(bending + 1) / StrictMath.hypot(bending + reaction, carrying);
    }

    /** √(b² + 4dr): d times the sum of the two decay rates along an axis. */
    double stiffness(int axis) {
        return Math.sqrt(convection[axis] * convection[axis] + 4 * diffusion[axis] * reaction);
    }

    /** The energy norm of the response to values of height 1 on a stretch of a boundary, in a domain so deep. */
    double boundaryGain(int boundary, double stretch, double depth) {
        int axis = boundary / 2;
        double along = 2 / stretch;
        double bending = diffusion[1 - axis] * along * along;
        double loss = reaction + bending + Math.abs(convection[1 - axis]) * along;
        double inflow = boundary % 2 == 0 ? convection[axis] : -convection[axis];
        double root = Math.sqrt(inflow * inflow + 4 * diffusion[axis] * loss);
        double decay =
                Math.max(1 / depth, inflow > 0 ? 2 * loss / (root + inflow) : (root - inflow) / (2 * diffusion[axis]));
        return Math.sqrt(stretch * (diffusion[axis] * decay + (bending + 1) / decay) / 2);
    }
}
