package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Field;

/**
 * A jump in a strong flow may bend the solution sharply. If it lies inside a cell, both solutions of an estimate bend at
 * a node instead, and are off by the change of slope times the distance.
 *
 * @param difference what the better solution adds to u
 */
record Kink(EquationData equationData, DiscreteFunction u, DiscreteFunction difference) {
    /** Of a cell: so far from its ends are the flow and the slopes taken. */
    private static final double CONVECTION_INSET = 1e-6;

    private static final double SLOPE_STEP = 0.03;

    /** Its L² norm, for a jump in a small part of a cell. The offset fades linearly across the domain. */
    double error(Box cell, Box jump) {
        double error = 0;
        for (int axis = 0; axis < cell.dimension(); axis++) {
            FrozenOperator start = FrozenOperator.on(cell.part(axis, 0, CONVECTION_INSET), equationData, u);
            double before = start.convection()[axis];
            double after = FrozenOperator.on(cell.part(axis, 1 - CONVECTION_INSET, 1), equationData, u)
                    .convection()[axis];
            double change = Math.abs(after - before);
            // Diffusion or a flow that goes on beyond the jump smooths the bend.
            double smoothing = start.diffusion()[axis] / cell.width(axis) + Math.min(Math.abs(before), Math.abs(after));
            double share = cell.share(axis, jump.sides()[axis].anchor(), jump.offset(axis, 0.5));
            if (change > 0) {
                double shift = Math.max(share * bend(cell, axis, 0), (1 - share) * bend(cell, axis, 1));
                double height = shift * cell.width(axis) * change / (change + smoothing);
                double region = cell.size()
                        / cell.width(axis)
                        * equationData.problem.domain().get(axis).length();
                error += height * Math.sqrt(region / 3);
            }
        }
        return error;
    }

    /** The jump in the slope of the better solution at one end of a cell, free of its curvature. */
    private double bend(Box cell, int axis, int end) {
        int input = Slot.slope(axis).input(equationData.equation);
        Field slope = (points, values) -> System.arraycopy(points.input(input), 0, values, 0, points.count());
        Field better = Field.combined(1, u.inserted(slope), 1, difference.inserted(slope));
        double[] slopes = new double[4];
        for (int n = 0; n < slopes.length; n++) {
            double share = end + (2 * n - 3) * SLOPE_STEP;
            slopes[n] = better.at(cell.part(axis, share, share).lattice(0.5))[0];
        }
        return Math.abs(3 * (slopes[2] - slopes[1]) - (slopes[3] - slopes[0])) / 2;
    }
}
