package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * A term dx(Φ) or dy(Φ) whose operand holds unknowns. Only where Φ is continuous does the product rule give the same
 * equation, so the term is kept as it was typed.
 *
 * @param symbol the input that stands for the term in an equation
 * @param derivative the term by the product rule
 * @param jumps whether Φ, as a formula, may jump along the axis or with an unknown
 */
public record Flux(Expression symbol, int axis, Expression operand, Expression derivative, boolean jumps) {
    /** The second derivative of an unknown, as the derivative of its first. */
    static Flux ofGradient(Unknowns unknowns, int unknown, int axis) {
        Expression second = unknowns.slot(unknown, Slot.second(axis));
        return new Flux(second, axis, unknowns.slot(unknown, Slot.first(axis)), second, false);
    }

    /** With these terms replaced by their derivatives. */
    static Expression expand(Expression expression, Collection<Flux> fluxes) {
        Map<Expression, Expression> images = new HashMap<>();
        fluxes.forEach(flux -> images.put(flux.symbol, flux.derivative));
        return images.isEmpty()
                ? expression
                : Structure.substitute(expression, leaf -> images.getOrDefault(leaf, leaf));
    }
}
