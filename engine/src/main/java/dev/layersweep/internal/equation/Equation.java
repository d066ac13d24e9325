package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Calculus;
import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Formula;
import dev.layersweep.internal.formula.Structure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The equation F = 0 of one unknown. It is linear in that unknown's second derivatives, and holds no other's.
 *
 * @param residual F, without a right side that follows from the exact solution
 * @param derived whether it has such a right side
 */
public record Equation(Unknowns unknowns, int own, Expression residual, boolean derived) {
    public Equation {
        String name = unknowns.names().get(own);
        for (Expression leaf : Structure.leaves(residual)) {
            boolean reserved = unknowns.slots(Slot.XX, Slot.YY, Slot.T).contains(leaf);
            if (reserved
                    && Stream.of(Slot.XX, Slot.YY, Slot.T).noneMatch(slot -> leaf.equals(unknowns.slot(own, slot)))) {
                throw new IllegalArgumentException(
                        "the equation of " + name + " holds " + leaf + "; each equation may"
                                + " hold the second derivatives and the time derivative of its own unknown only, in the order of unknowns");
            }
        }
        if (!Structure.isLinear(residual, unknowns.slots(Slot.XX, Slot.YY))) {
            throw new IllegalArgumentException("the equation must be linear in the second derivatives of " + name);
        }
        for (int axis = 0; axis < unknowns.dimension(); axis++) {
            Expression second = unknowns.slot(own, Slot.curvature(axis));
            if (Calculus.partial(residual, second).isZero()) {
                throw new IllegalArgumentException("the equation has no diffusion along "
                        + Formula.COORDINATES.get(axis) + "; it needs a term such as -eps*" + second);
            }
        }
    }

    /** −diffusion Δu + mu b·∇u + r u = f, where an f of null follows from the exact solution. */
    public static Equation of(
            Unknowns unknowns, List<Expression> diffusion, List<Expression> b, Expression r, @Nullable Expression f) {
        Expression residual = r.times(unknowns.slot(0, Slot.VALUE));
        for (int axis = 0; axis < b.size(); axis++) {
            residual = residual.minus(diffusion.get(axis).times(unknowns.slot(0, Slot.curvature(axis))))
                    .plus(Expression.name("mu").times(b.get(axis)).times(unknowns.slot(0, Slot.slope(axis))));
        }
        return new Equation(unknowns, 0, f == null ? residual : residual.minus(f), f == null);
    }

    public Equation negated() {
        return new Equation(unknowns, own, residual.scaled(-1), derived);
    }

    public boolean isLinear() {
        return Structure.isLinear(residual, unknowns.all());
    }

    public Expression diffusion(int axis) {
        return factor(Slot.curvature(axis)).scaled(-1).opened();
    }

    /** The derivative of F by a slot of its own unknown. */
    public Expression factor(Slot slot) {
        return Calculus.partial(residual, unknowns.slot(own, slot));
    }

    /** Whether the diffusion depends on a first derivative, so that no divergence form can be found. */
    public boolean diffusionReadsSlopes() {
        return IntStream.range(0, unknowns.dimension())
                .anyMatch(axis -> Structure.mentions(diffusion(axis), unknowns.slots(Slot.X, Slot.Y, Slot.T)));
    }

    /** The right side as it was written: the terms that are free of the unknowns. */
    public Expression source() {
        return Structure.termsWithout(residual, unknowns.all()).scaled(-1);
    }

    /** The right side that these functions call for. */
    public Expression sourceFor(List<Expression> functions) {
        return unknowns.at(residual.plus(source()), functions);
    }

    /**
     * The coefficients of the linear problem of one Newton step in one time step, by {@link Term#place}. They read the
     * iterate and the past as inputs. Those left out are 0.
     */
    public Map<Integer, Expression> linearised(Form form, List<Expression> exact) {
        Map<Integer, Expression> terms = new HashMap<>();
        Expression rest = stepped(derived ? residual.plus(source()) : residual);
        for (int axis = 0; axis < unknowns.dimension(); axis++) {
            Expression d = stepped(diffusion(axis));
            terms.put(Term.DIFFUSION.place(0, axis), d);
            if (form == Form.DIVERGENCE) {
                Expression slope = unknowns.slot(own, Slot.slope(axis));
                Expression change = unknowns.derivative(d, Formula.COORDINATES.get(axis));
                rest = Structure.at(rest, List.of(unknowns.slot(own, Slot.curvature(axis))), 0)
                        .plus(Calculus.expanded(change, slope));
                terms.put(Term.DIFFUSION_SLOPE.place(0, axis), change);
                for (int other = 0; other < unknowns.count(); other++) {
                    Expression byValue = Calculus.partial(d, unknowns.slot(other, Slot.VALUE));
                    terms.put(Term.FLUX.place(other, axis), byValue.times(slope));
                }
            }
        }
        boolean linear = isLinear();
        Expression rhs = Structure.at(rest, linear ? unknowns.all() : unknowns.slots(Slot.XX, Slot.YY), 0)
                .scaled(-1);
        for (int other = 0; other < unknowns.count(); other++) {
            for (int axis = -1; axis < unknowns.dimension(); axis++) {
                Expression slot = unknowns.slot(other, axis < 0 ? Slot.VALUE : Slot.slope(axis));
                Expression factor = Calculus.partial(rest, slot).opened();
                terms.put(axis < 0 ? Term.REACTION.place(other, 0) : Term.CONVECTION.place(other, axis), factor);
                rhs = linear ? rhs : rhs.plus(Calculus.expanded(factor, slot));
            }
        }
        terms.put(Term.RHS.place(0, 0), derived ? rhs.plus(sourceFor(exact)) : rhs.opened());
        return terms;
    }

    private Expression stepped(Expression expression) {
        Expression difference = Expression.name(Unknowns.RATE)
                .times(unknowns.slot(own, Slot.VALUE))
                .minus(Expression.name(Unknowns.RATE).times(unknowns.slot(own, Slot.PAST)));
        Expression change = unknowns.slot(own, Slot.T);
        return Structure.substitute(expression, leaf -> leaf.equals(change) ? difference : leaf);
    }

    /** As it was understood: highest derivatives first, and the terms without unknowns on the right. */
    @Override
    public String toString() {
        Expression left = residual.plus(source());
        Expression sorted = Expression.ZERO;
        for (Slot kind : List.of(Slot.T, Slot.XX, Slot.YY, Slot.X, Slot.Y, Slot.VALUE)) {
            for (Expression slot : unknowns.slots(kind)) {
                Expression rest = Structure.termsWithout(left, List.of(slot));
                boolean linear = Structure.isLinear(left, List.of(slot));
                sorted = sorted.plus(linear ? Calculus.partial(left, slot).times(slot) : left.minus(rest));
                left = linear ? Structure.at(left, List.of(slot), 0) : rest;
            }
        }
        return sorted + " = " + (derived ? "f, derived from exact" : source().minus(left));
    }
}
