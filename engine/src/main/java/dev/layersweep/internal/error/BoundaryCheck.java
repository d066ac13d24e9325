package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks the boundary conditions: whether Dirichlet values jump or are unresolved, and whether an inflow condition is
 * lost.
 */
public final class BoundaryCheck {
    /** A jump below this fraction of the solution's range may be no more than the rounding of a typed constant. */
    private static final double LEAST_JUMP = 1e-4;

    /** The limit at a corner is taken at this fraction of a side's length, which is nearer than any layer is thin. */
    private static final double BESIDE_CORNER = 1e-100;

    /** A jump, unlike a steep layer, rises as much across a short interval as across one this many times as long. */
    private static final double ZOOM = 1024;

    /** The Péclet number of a cell from which a boundary condition is lost. */
    private static final double DOMINANT_PECLET = 4;

    private BoundaryCheck() {}

    /** Warns if the Dirichlet values in 2D jump, since the gradient is not square integrable next to a jump. */
    public static Optional<Warning> jump(EquationData data, double range) {
        List<Box> places = new ArrayList<>();
        for (int corner = 0; corner < 4 && data.problem.dimension() == 2; corner++) {
            int side = corner % 2;
            int end = 2 + corner / 2;
            if (data.coefficients.isDirichlet(data.equation, side)
                    && data.coefficients.isDirichlet(data.equation, end)
                    && Math.abs(limit(data, side, end) - limit(data, end, side)) > LEAST_JUMP * range) {
                places.add(data.boundary(side).with(1, data.boundary(end).sides()[1]));
            }
        }
        data.boundaryFeatureTrees.forEach((boundary, features) -> {
            int along = 1 - boundary / 2;
            for (Box leaf : features.leaves()) {
                if (leaf.width(along) * ZOOM * ZOOM < Math.abs(leaf.offset(along, 0.5))) {
                    double near = changeAcross(data.boundaryValues(boundary), leaf, 1);
                    if (near > LEAST_JUMP * range
                            && near > 0.9 * changeAcross(data.boundaryValues(boundary), leaf, ZOOM)
                            && !features.isDivisible(leaf, along)) {
                        places.add(leaf);
                    }
                }
            }
        });
        return places.stream()
                .findFirst()
                .map(
                        place -> new Warning(
                                Warning.Cause.BOUNDARY_VALUES_JUMP,
                                "at " + place.describe()
                                        + ", so the energy norm of the true error is infinite; judge by the values, or smooth the jump"));
    }

    /**
     * Elements impose α u + β ∂u/∂n = g weakly, with the weight d/β. At an inflow boundary, the convection outweighs
     * that term in a cell much wider than d/|b|, unless d α/β is itself about as large as |b|.
     */
    public static Optional<Warning> weakInflowCondition(EquationData data, DiscreteFunction u) {
        boolean hasDerivativeCondition = data.problem.kind().traits().contains(ProblemClass.Trait.DERIVATIVE_CONDITION);
        for (int boundary = 0; hasDerivativeCondition && boundary < 2 * data.problem.dimension(); boundary++) {
            if (!data.coefficients.isDirichlet(data.equation, boundary) && convectionDominates(data, u, boundary)) {
                return Optional.of(
                        new Warning(
                                Warning.Cause.WEAK_INFLOW_CONDITION,
                                "the flow enters through the " + Term.SIDES.get(boundary) + " wall, where elements"
                                        + " miss a condition on the derivative unless their cells are as thin as diffusion/flow; use differences"));
            }
        }
        return Optional.empty();
    }

    private static boolean convectionDominates(EquationData data, DiscreteFunction u, int boundary) {
        int equation = data.equation;
        int axis = boundary / 2;
        double[] widths = ((TensorMesh) u.space().mesh()).axis(axis).widths();
        double cell = widths[boundary % 2 * (u.space().mesh().cells() - 1)];
        Points points = u.space().boundaryPoints(boundary);
        double[] diffusion =
                u.inserted(data.coefficients.diffusion(equation, axis)).at(points);
        double[] convection = u.inserted(data.coefficients.convection(equation, equation, axis))
                .at(points);
        double[] value = data.coefficients
                .boundary(Term.BOUNDARY_VALUE, equation, boundary)
                .at(points);
        double[] derivative = data.coefficients
                .boundary(Term.BOUNDARY_SLOPE, equation, boundary)
                .at(points);
        return IntStream.range(0, points.count())
                .anyMatch(n -> (boundary % 2 == 0 ? convection[n] : -convection[n])
                        > DOMINANT_PECLET * diffusion[n] * (1 / cell + Math.abs(value[n] / derivative[n])));
    }

    /** The limit of the Dirichlet values on one side, at the corner that it shares with another. */
    private static double limit(EquationData data, int boundary, int towards) {
        int along = towards / 2;
        Box whole = data.boundary(boundary);
        double offset = (towards % 2 == 0 ? 1 : -1) * BESIDE_CORNER * whole.width(along);
        Span side = new Span(data.boundary(towards).sides()[along].anchor(), offset, offset);
        return value(data.boundaryValues(boundary), whole.with(along, side), 0);
    }

    /** The change of a field across a leaf that is extended at each end by this multiple of its width. */
    private static double changeAcross(Field field, Box leaf, double widths) {
        return Math.abs(value(field, leaf, 1 + widths) - value(field, leaf, -widths));
    }

    private static double value(Field field, Box box, double fraction) {
        double[] value = new double[1];
        return FeatureTree.sample(field, box.lattice(fraction), value) ? value[0] : Double.NaN;
    }

    /**
     * Adds the error that is caused by the gap between the Dirichlet values and the second solution, u + difference.
     */
    public static void addErrors(
            EquationData data, DiscreteFunction u, DiscreteFunction difference, SharedError shared) {
        data.boundaryFeatureTrees.forEach((boundary, features) -> {
            Field second = Field.combined(1, u.field(data.equation), 1, difference.field(data.equation));
            Field gap = Field.combined(1, data.boundaryValues(boundary), -1, second);
            double depth = data.problem.domain().get(boundary / 2).length();
            for (Box leaf : features.leaves()) {
                double gain =
                        FrozenOperator.on(leaf, data, u).boundaryGain(boundary, leaf.width(1 - boundary / 2), depth);
                // A leaf is about half as wide as a feature. The change across it is the part due to that short scale.
                double height = Math.min(Math.abs(value(gap, leaf, 0.5)), changeAcross(gap, leaf, 0));
                shared.add(height * gain, "the boundary values vary faster than the mesh", leaf);
            }
        });
    }
}
