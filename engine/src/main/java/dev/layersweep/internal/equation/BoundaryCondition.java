package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Calculus;
import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Formula;
import dev.layersweep.internal.formula.Structure;
import java.util.ArrayList;
import java.util.List;

/**
 * α u + β ∂u/∂n = g on one boundary, for one unknown.
 *
 * @param boundary its number in {@link Term#SIDES}
 * @param slope β, for the outward derivative
 */
public record BoundaryCondition(int boundary, Expression value, Expression slope, Expression data) {
    public static BoundaryCondition dirichlet(int boundary, Expression data) {
        return new BoundaryCondition(boundary, Expression.ONE, Expression.ZERO, data);
    }

    /** Without a right side, that follows from the exact solution, which is empty where there is none. */
    public static BoundaryCondition of(
            Formula condition, Unknowns unknowns, int own, int boundary, List<Expression> exact) {
        Expression value = unknowns.slot(own, Slot.VALUE);
        Expression across = unknowns.slot(own, Slot.slope(boundary / 2));
        List<Expression> allowed = List.of(value, across);
        List<Expression> others = new ArrayList<>(unknowns.all());
        others.removeAll(allowed);
        Expression residual = condition.expression();
        if (!condition.hasRightSide() && !Structure.mentions(residual, unknowns.all())) {
            throw new IllegalArgumentException("a wall takes a whole condition, such as \"" + value + " = "
                    + condition.text() + "\" or \"" + across + " = " + condition.text() + "\"");
        }
        if (!Structure.mentions(residual, allowed)
                || Structure.mentions(residual, others)
                || !Structure.isLinear(residual, allowed)) {
            throw new IllegalArgumentException("a condition on this wall must be linear in " + value + " and " + across
                    + ", and hold no other derivative or unknown; for example \"" + value + " = 1\" or \"" + across
                    + " = 0\"" + (unknowns.count() == 1 ? "" : ". The conditions stand in the order of unknowns"));
        }
        Expression free = Structure.at(residual, allowed, 0);
        if (!condition.hasRightSide() && exact.isEmpty()) {
            throw new IllegalArgumentException(
                    "the condition has no \"=\"; add its right side, or give exact to derive it from");
        }
        return new BoundaryCondition(
                boundary,
                Calculus.partial(residual, value).opened(),
                Calculus.partial(residual, across).scaled(boundary % 2 == 0 ? -1 : 1),
                condition.hasRightSide() ? free.scaled(-1).opened() : unknowns.at(residual.minus(free), exact));
    }

    public boolean isDirichlet() {
        return slope.isZero();
    }

    /** The left side, in the slots of an unknown. */
    public Expression leftSide(Unknowns unknowns, int own) {
        return value.times(unknowns.slot(own, Slot.VALUE))
                .plus(slope.scaled(boundary % 2 == 0 ? -1 : 1).times(unknowns.slot(own, Slot.slope(boundary / 2))));
    }
}
