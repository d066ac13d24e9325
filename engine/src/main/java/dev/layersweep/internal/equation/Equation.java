package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The equation F = 0 of one unknown. F is linear in the second derivatives, and holds those of its own unknown.
 *
 * @param typed F as it was typed, with a symbol for each flux
 * @param residual the same in the unknowns and their derivatives alone. It holds wherever no flux jumps.
 * @param derived whether its right side is missing from both, and follows from the exact solution
 */
public record Equation(
        Unknowns unknowns, int own, Expression typed, List<Flux> fluxes, Expression residual, boolean derived) {
    static Equation of(Unknowns unknowns, int own, Expression typed, List<Flux> fluxes, boolean derived) {
        Expression residual = Flux.expand(typed, fluxes).opened();
        if (!Structure.isLinear(residual, unknowns.slots(Slot.XX, Slot.YY))) {
            throw new IllegalArgumentException("the equation must be linear in the second derivatives of "
                    + String.join(" and ", unknowns.names()));
        }
        for (int axis = 0; axis < unknowns.dimension(); axis++) {
            Expression second = unknowns.slot(own, Slot.second(axis));
            if (Calculus.partial(residual, second).isZero()) {
                throw new IllegalArgumentException("the equation has no diffusion along "
                        + Points.COORDINATES.get(axis) + "; it needs a term such as -eps*" + second
                        + (unknowns.count() == 1 ? "" : ". The equations stand in the order of unknowns"));
            }
        }
        return new Equation(unknowns, own, typed, fluxes, residual, derived);
    }

    /** −diffusion Δu + mu b·∇u + r u = f, where an f of null follows from the exact solution. */
    public static Equation of(
            Unknowns unknowns, List<Expression> diffusion, List<Expression> b, Expression r, @Nullable Expression f) {
        Expression residual = r.times(unknowns.slot(0, Slot.VALUE));
        for (int axis = 0; axis < b.size(); axis++) {
            residual = residual.minus(diffusion.get(axis).times(unknowns.slot(0, Slot.second(axis))))
                    .plus(Expression.name("mu").times(b.get(axis)).times(unknowns.slot(0, Slot.first(axis))));
        }
        return of(unknowns, 0, f == null ? residual : residual.minus(f), List.of(), f == null);
    }

    /** Multiplied through, term by term. */
    public Equation times(Expression factor) {
        return of(unknowns, own, Structure.eachTerm(typed, term -> term.times(factor)), fluxes, derived);
    }

    public boolean isLinear() {
        return Structure.isLinear(residual, unknowns.all());
    }

    public Expression diffusion(int axis) {
        return factor(Slot.second(axis)).scaled(-1).opened();
    }

    /** The derivative of F by a slot of its own unknown. */
    public Expression factor(Slot slot) {
        return Calculus.partial(residual, unknowns.slot(own, slot));
    }

    /** The right side as it was written: the terms that are free of the unknowns. */
    public Expression source() {
        return Structure.termsWithout(residual, unknowns.all()).scaled(-1);
    }

    /** The right side that these functions call for. */
    public Expression sourceFor(List<Expression> functions) {
        return unknowns.at(residual.plus(source()), functions);
    }

    /** As it was understood: highest derivatives first, and the terms without unknowns on the right. */
    @Override
    public String toString() {
        List<Expression> order = new ArrayList<>(unknowns.slots(Slot.T));
        fluxes.forEach(flux -> order.add(flux.symbol()));
        Stream.of(Slot.XX, Slot.YY, Slot.X, Slot.Y, Slot.VALUE).forEach(kind -> order.addAll(unknowns.slots(kind)));
        Expression left = typed.plus(source());
        Expression sorted = Expression.ZERO;
        for (Expression input : order) {
            Expression rest = Structure.termsWithout(left, List.of(input));
            boolean linear = Structure.isLinear(left, List.of(input));
            sorted = sorted.plus(linear ? Calculus.partial(left, input).times(input) : left.minus(rest));
            left = linear ? Structure.at(left, List.of(input), 0) : rest;
        }
        return sorted + " = " + (derived ? "f, derived from exact" : source().minus(left));
    }
}
