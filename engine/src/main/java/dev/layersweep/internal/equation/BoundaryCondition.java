package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.parser.Formula;
import java.util.ArrayList;
import java.util.List;

/**
 * The condition C = 0 on one side, for one unknown. C is linear in that unknown and in its derivative across the side,
 * so the condition also reads α u + β ∂u/∂n = g.
 *
 * @param side its number in {@link Term#SIDES}
 * @param residual C
 */
public record BoundaryCondition(Unknowns unknowns, int own, int side, Expression residual) {
    public static BoundaryCondition dirichlet(Unknowns unknowns, int own, int side, Expression value) {
        return new BoundaryCondition(
                unknowns, own, side, unknowns.slot(own, Slot.VALUE).minus(value));
    }

    /** A missing right side follows from the exact solution, which is empty where there is none. */
    public static BoundaryCondition of(
            Formula condition, Unknowns unknowns, int own, int side, List<Expression> exact) {
        Expression value = unknowns.slot(own, Slot.VALUE);
        Expression across = unknowns.slot(own, Slot.first(side / 2));
        List<Expression> allowed = List.of(value, across);
        List<Expression> others = new ArrayList<>(unknowns.all());
        others.removeAll(allowed);
        Expression residual = condition.expression();
        if (!condition.hasRightSide() && !Structure.mentions(residual, unknowns.all())) {
            throw new IllegalArgumentException("a side takes a whole condition, such as \"" + value + " = "
                    + condition.text() + "\" or \"" + across + " = " + condition.text() + "\"");
        }
        if (!Structure.mentions(residual, allowed)
                || Structure.mentions(residual, others)
                || !Structure.isLinear(residual, allowed)) {
            throw new IllegalArgumentException("a condition on this side must be linear in " + value + " and " + across
                    + ", and hold no other derivative or unknown; for example \"" + value + " = 1\" or \"" + across
                    + " = 0\"" + (unknowns.count() == 1 ? "" : ". The conditions stand in the order of unknowns"));
        }
        if (condition.hasRightSide()) {
            return new BoundaryCondition(unknowns, own, side, residual);
        }
        if (exact.isEmpty()) {
            throw new IllegalArgumentException(
                    "the condition has no \"=\"; add its right side, or give exact to derive it from");
        }
        Expression left = new BoundaryCondition(unknowns, own, side, residual).leftSide();
        return new BoundaryCondition(unknowns, own, side, left.minus(unknowns.at(left, exact)));
    }

    public Expression alpha() {
        return Calculus.partial(residual, value()).opened();
    }

    /** For the outward derivative. */
    public Expression beta() {
        return Calculus.partial(residual, across()).scaled(side % 2 == 0 ? -1 : 1);
    }

    /** g. */
    public Expression data() {
        return Structure.at(residual, List.of(value(), across()), 0).scaled(-1).opened();
    }

    public boolean isDirichlet() {
        return beta().isZero();
    }

    /** α u + β ∂u/∂n. */
    public Expression leftSide() {
        return alpha().times(value()).plus(Calculus.partial(residual, across()).times(across()));
    }

    private Expression value() {
        return unknowns.slot(own, Slot.VALUE);
    }

    private Expression across() {
        return unknowns.slot(own, Slot.first(side / 2));
    }
}
