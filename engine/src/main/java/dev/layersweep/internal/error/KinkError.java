package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Field;

/**
 * A jump in a strong convection may put a kink in the solution. If the jump lies inside a cell, both solutions of an
 * estimate have their kink at a node instead. Their error is the jump in the derivative times the distance to that
 * node.
 *
 * @param difference the second solution less u
 */
record KinkError(EquationData data, DiscreteFunction u, DiscreteFunction difference) {
    /** The convection is sampled at this fraction of a cell from its ends. */
    private static final double CONVECTION_INSET = 1e-6;

    /** Derivatives are sampled at odd multiples of this fraction of a cell from a node. */
    private static final double DERIVATIVE_STEP = 0.03;

    /** The L² norm of that error, for a jump in a small part of a cell. The error is taken to decay linearly. */
    double error(Box cell, Box jump) {
        double error = 0;
        for (int axis = 0; axis < cell.dimension(); axis++) {
            FrozenOperator start = FrozenOperator.on(cell.part(axis, 0, CONVECTION_INSET), data, u);
            double before = start.convection()[axis];
            double after = FrozenOperator.on(cell.part(axis, 1 - CONVECTION_INSET, 1), data, u)
                    .convection()[axis];
            double change = Math.abs(after - before);
            // Diffusion smooths the kink, and so does convection that continues beyond the jump.
            double smoothing = start.diffusion()[axis] / cell.width(axis) + Math.min(Math.abs(before), Math.abs(after));
            double fraction = cell.fraction(axis, jump.sides()[axis].anchor(), jump.offset(axis, 0.5));
            if (change > 0) {
                double shift = Math.max(
                        fraction * derivativeJump(cell, axis, 0), (1 - fraction) * derivativeJump(cell, axis, 1));
                double height = shift * cell.width(axis) * change / (change + smoothing);
                double region = cell.size()
                        / cell.width(axis)
                        * data.problem.domain().get(axis).length();
                error += height * Math.sqrt(region / 3);
            }
        }
        return error;
    }

    /** The jump in the second solution's derivative at one end of a cell, extrapolated so that curvature cancels. */
    private double derivativeJump(Box cell, int axis, int end) {
        int input = Slot.first(axis).input(data.equation);
        Field derivative = (points, values) -> System.arraycopy(points.input(input), 0, values, 0, points.count());
        Field second = Field.combined(1, u.inserted(derivative), 1, difference.inserted(derivative));
        double[] derivatives = new double[4];
        for (int n = 0; n < derivatives.length; n++) {
            double fraction = end + (2 * n - 3) * DERIVATIVE_STEP;
            derivatives[n] = second.at(cell.part(axis, fraction, fraction).lattice(0.5))[0];
        }
        return Math.abs(3 * (derivatives[2] - derivatives[1]) - (derivatives[3] - derivatives[0])) / 2;
    }
}
