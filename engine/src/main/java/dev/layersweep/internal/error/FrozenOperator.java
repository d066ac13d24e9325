package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import java.util.function.ToDoubleFunction;

/**
 * The operator −dΔ + b·∇ + r of one equation, with its coefficients averaged over a box. Its symbol gives the size of
 * the error that a perturbation of the data in the box would cause.
 *
 * @param convection by axis, the mean of |b|, with the sign of the mean of b
 */
record FrozenOperator(double[] diffusion, double[] convection, double reaction) {
    static FrozenOperator on(Box box, EquationData data, DiscreteFunction u) {
        Points points = box.lattice(0.21, 0.79);
        int equation = data.equation;
        ToDoubleFunction<Field> mean =
                field -> mean(data.problem.kind().isNonlinear() ? u.inserted(field) : field, points);
        double[] diffusion = new double[box.dimension()];
        double[] convection = new double[box.dimension()];
        for (int axis = 0; axis < convection.length; axis++) {
            diffusion[axis] = mean.applyAsDouble(data.coefficients.diffusion(equation, axis));
            convection[axis] = mean.applyAsDouble(data.coefficients.convection(equation, equation, axis));
        }
        return new FrozenOperator(
                diffusion, convection, Math.abs(mean.applyAsDouble(data.coefficients.reaction(equation, equation))));
    }

    /** The mean of |field|, with the sign of the field's mean; NaN where the field is not finite. */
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
        double diffusive = 0;
        double convective = 0;
        for (int axis = 0; axis < convection.length; axis++) {
            double waveNumber = 2 / scale.width(axis);
            diffusive += diffusion[axis] * waveNumber * waveNumber;
            convective += Math.abs(convection[axis]) * waveNumber;
        }
        return Math.sqrt(diffusive + 1) / StrictMath.hypot(diffusive + reaction, convective);
    }

    /** √(b² + 4dr): d times the sum of the two decay rates along an axis. */
    double stiffness(int axis) {
        return Math.sqrt(convection[axis] * convection[axis] + 4 * diffusion[axis] * reaction);
    }

    /**
     * The energy norm of the response to Dirichlet values of height 1 on a stretch of a side, in a domain of this
     * depth.
     */
    double boundaryGain(int boundary, double stretch, double depth) {
        int axis = boundary / 2;
        double along = 2 / stretch;
        double diffusive = diffusion[1 - axis] * along * along;
        double loss = reaction + diffusive + Math.abs(convection[1 - axis]) * along;
        double inflow = boundary % 2 == 0 ? convection[axis] : -convection[axis];
        double root = Math.sqrt(inflow * inflow + 4 * diffusion[axis] * loss);
        double decay =
                Math.max(1 / depth, inflow > 0 ? 2 * loss / (root + inflow) : (root - inflow) / (2 * diffusion[axis]));
        return Math.sqrt(stretch * (diffusion[axis] * decay + (diffusive + 1) / decay) / 2);
    }
}
