package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * An equation as −div Φ + G = 0, which is what a weak form integrates by parts. A term c·dx(φ) gives Φ the part −cφ,
 * and G the part −c′φ. So the factor c must not jump or hold a derivative, while φ may do both.
 *
 * @param fluxes Φ, by axis
 * @param rest G
 */
public record DivergenceForm(Equation equation, List<Expression> fluxes, Expression rest) {
    /** Empty if the equation has no such form. */
    public static Optional<DivergenceForm> of(Equation equation) {
        Unknowns unknowns = equation.unknowns();
        // Any other flux is continuous and of first order, so the product rule loses nothing.
        List<Flux> expanded = equation.fluxes().stream()
                .filter(flux ->
                        !flux.jumps() && !isDiffusive(flux, unknowns) && !isMovable(equation.typed(), flux, equation))
                .toList();
        Expression typed = Flux.expand(equation.typed(), expanded);
        List<Flux> terms = terms(equation);
        terms.removeAll(expanded);
        List<Expression> fluxes = new ArrayList<>(Collections.nCopies(unknowns.dimension(), Expression.ZERO));
        Expression rest = Structure.at(typed, terms.stream().map(Flux::symbol).toList(), 0)
                .opened();
        for (Flux term : terms) {
            if (!isMovable(typed, term, equation)) {
                return Optional.empty();
            }
            Expression factor = Calculus.partial(typed, term.symbol());
            Expression change = unknowns.derivative(factor, Points.COORDINATES.get(term.axis()));
            fluxes.set(term.axis(), fluxes.get(term.axis()).minus(factor.times(term.operand())));
            rest = rest.minus(Calculus.expanded(change, term.operand()));
        }
        return Optional.of(new DivergenceForm(equation, fluxes, rest));
    }

    /**
     * The part of the factor before a diffusive term that jumps; 1 if there is none. The equation must be divided by it:
     * in a·dx(k·u_x), it is k·u_x that is continuous, and not a·k·u_x.
     */
    public static Expression jumpingFactor(Equation equation) {
        for (Flux term : terms(equation)) {
            Expression jumping = Structure.factors(Calculus.partial(equation.typed(), term.symbol())).stream()
                    .filter(factor -> equation.unknowns().mayJump(factor, term.axis()))
                    .reduce(Expression.ONE, Expression::times);
            if (isDiffusive(term, equation.unknowns()) && !jumping.isNumber()) {
                return jumping;
            }
        }
        return Expression.ONE;
    }

    /** The typed fluxes, and the second derivatives of all unknowns. */
    private static List<Flux> terms(Equation equation) {
        Unknowns unknowns = equation.unknowns();
        List<Flux> terms = new ArrayList<>(equation.fluxes());
        for (int unknown = 0; unknown < unknowns.count(); unknown++) {
            for (int axis = 0; axis < unknowns.dimension(); axis++) {
                terms.add(Flux.ofGradient(unknowns, unknown, axis));
            }
        }
        return terms;
    }

    private static boolean isDiffusive(Flux term, Unknowns unknowns) {
        return Structure.mentions(term.operand(), unknowns.slots(Slot.X, Slot.Y));
    }

    /** Whether the factor before a term can be moved under the derivative. */
    private static boolean isMovable(Expression typed, Flux term, Equation equation) {
        Unknowns unknowns = equation.unknowns();
        List<Expression> derivatives = unknowns.slots(Slot.X, Slot.Y, Slot.XX, Slot.YY, Slot.T);
        equation.fluxes().forEach(flux -> derivatives.add(flux.symbol()));
        Expression factor = Calculus.partial(typed, term.symbol());
        return Structure.isLinear(typed, List.of(term.symbol()))
                && !Structure.mentions(factor, derivatives)
                && !unknowns.mayJump(factor, term.axis());
    }

    /**
     * The equation less its own diffusion −div(d ∇u). Its derivatives by ∇u and u are the convection and the reaction,
     * whichever terms were typed inside the flux.
     */
    public Expression lowerOrder() {
        Unknowns unknowns = equation.unknowns();
        Expression sum = rest;
        for (int axis = 0; axis < fluxes.size(); axis++) {
            Expression carried =
                    Structure.at(fluxes.get(axis), List.of(unknowns.slot(equation.own(), Slot.first(axis))), 0);
            sum = sum.minus(unknowns.derivative(carried, Points.COORDINATES.get(axis)));
        }
        return sum;
    }
}
