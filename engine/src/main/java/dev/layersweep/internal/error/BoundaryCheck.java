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

/** Looks at the values on the boundaries of a rectangle: whether they jump, and what the mesh misses of them. */
public final class BoundaryCheck {
    /** Of the solution's range: a lower jump may be no more than the rounding of a typed constant. */
    private static final double LEAST_JUMP = 1e-4;

    /** Of a boundary's length: nearer to a corner than any layer is thin. */
    private static final double BESIDE_CORNER = 1e-100;

    /** A jump is as high across a stretch as across one this many times as long. */
    private static final double ZOOM = 1024;

    /** The Péclet number of a cell from which a boundary condition is lost. */
    private static final double SWAMPING = 4;

    private BoundaryCheck() {}

    /** The gradient is not square integrable next to a jump. */
    public static Optional<Warning> jump(EquationData equationData, double range) {
        List<Box> places = new ArrayList<>();
        for (int corner = 0; corner < 4 && equationData.problem.dimension() == 2; corner++) {
            int side = corner % 2;
            int end = 2 + corner / 2;
            if (equationData.terms.isDirichlet(equationData.equation, side)
                    && equationData.terms.isDirichlet(equationData.equation, end)
                    && Math.abs(limit(equationData, side, end) - limit(equationData, end, side)) > LEAST_JUMP * range) {
                places.add(equationData
                        .boundary(side)
                        .with(1, equationData.boundary(end).sides()[1]));
            }
        }
        equationData.boundaryReliefs.forEach((boundary, features) -> {
            int along = 1 - boundary / 2;
            for (Box leaf : features.leaves()) {
                if (leaf.width(along) * ZOOM * ZOOM < Math.abs(leaf.offset(along, 0.5))) {
                    double near = rise(equationData.boundaryValues(boundary), leaf, 1);
                    if (near > LEAST_JUMP * range
                            && near > 0.9 * rise(equationData.boundaryValues(boundary), leaf, ZOOM)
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
     * Elements impose α u + β ∂u/∂n = g with the weight d/β. Where the flow enters, that is lost beside the flow in a
     * cell much wider than d/|b|, unless d α/β is itself about as large as the flow.
     */
    public static Optional<Warning> weakInflowCondition(EquationData equationData, DiscreteFunction u) {
        boolean open = equationData.problem.kind().traits().contains(ProblemClass.Trait.DERIVATIVE_CONDITION);
        for (int boundary = 0; open && boundary < 2 * equationData.problem.dimension(); boundary++) {
            if (!equationData.terms.isDirichlet(equationData.equation, boundary)
                    && isSwamped(equationData, u, boundary)) {
                return Optional.of(
                        new Warning(
                                Warning.Cause.WEAK_INFLOW_CONDITION,
                                "the flow enters through the " + Term.SIDES.get(boundary) + " wall, where elements"
                                        + " miss a condition on the derivative unless their cells are as thin as diffusion/flow; use differences"));
            }
        }
        return Optional.empty();
    }

    private static boolean isSwamped(EquationData equationData, DiscreteFunction u, int boundary) {
        int own = equationData.equation;
        int axis = boundary / 2;
        double[] widths = ((TensorMesh) u.space().mesh()).axis(axis).widths();
        double cell = widths[boundary % 2 * (u.space().mesh().cells() - 1)];
        Points points = u.space().boundaryPoints(boundary);
        double[] diffusion = u.inserted(equationData.terms.diffusion(own, axis)).at(points);
        double[] convection =
                u.inserted(equationData.terms.convection(own, own, axis)).at(points);
        double[] value =
                equationData.terms.boundary(Term.BOUNDARY_VALUE, own, boundary).at(points);
        double[] slope =
                equationData.terms.boundary(Term.BOUNDARY_SLOPE, own, boundary).at(points);
        return IntStream.range(0, points.count())
                .anyMatch(n -> (boundary % 2 == 0 ? convection[n] : -convection[n])
                        > SWAMPING * diffusion[n] * (1 / cell + Math.abs(value[n] / slope[n])));
    }

    /** Of the values on one boundary, towards another. */
    private static double limit(EquationData equationData, int boundary, int towards) {
        int along = towards / 2;
        Box whole = equationData.boundary(boundary);
        double offset = (towards % 2 == 0 ? 1 : -1) * BESIDE_CORNER * whole.width(along);
        Span side = new Span(equationData.boundary(towards).sides()[along].anchor(), offset, offset);
        return value(equationData.boundaryValues(boundary), whole.with(along, side), 0);
    }

    /** From so many widths before a leaf to as many after it. */
    private static double rise(Field field, Box leaf, double widths) {
        return Math.abs(value(field, leaf, 1 + widths) - value(field, leaf, -widths));
    }

    private static double value(Field field, Box box, double share) {
        double[] value = new double[1];
        return FeatureTree.sample(field, box.lattice(share), value) ? value[0] : Double.NaN;
    }

    /** Weighs the gap between the values and the better solution of the estimate, which is u plus the difference. */
    public static void addErrors(
            EquationData equationData, DiscreteFunction u, DiscreteFunction difference, SharedError shared) {
        equationData.boundaryReliefs.forEach((boundary, features) -> {
            Field better =
                    Field.combined(1, u.field(equationData.equation), 1, difference.field(equationData.equation));
            Field gap = Field.combined(1, equationData.boundaryValues(boundary), -1, better);
            double depth = equationData.problem.domain().get(boundary / 2).length();
            for (Box leaf : features.leaves()) {
                double gain = FrozenOperator.on(leaf, equationData, u)
                        .boundaryGain(boundary, leaf.width(1 - boundary / 2), depth);
                // A leaf is about half as wide as a feature, and the rise across it is what a shorter scale adds.
                double height = Math.min(Math.abs(value(gap, leaf, 0.5)), rise(gap, leaf, 0));
                shared.add(height * gain, "the boundary values vary faster than the mesh", leaf);
            }
        });
    }
}
