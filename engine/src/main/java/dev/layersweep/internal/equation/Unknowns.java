package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.ArrayList;
import java.util.List;

/** The functions that a problem asks for, and those of their derivatives that an equation may hold. */
public record Unknowns(List<String> names, int dimension) {
    public static final int MOST = 8;

    /** The parameter that holds the time. */
    public static final String TIME = "t";

    /** The parameter that multiplies u in a step's u_t. No formula can spell it. */
    public static final String RATE = "∂t";

    public int count() {
        return names.size();
    }

    public Expression slot(int unknown, Slot slot) {
        return Expression.input(names.get(unknown) + slot.suffix, slot.input(unknown));
    }

    /** These slots of every unknown. */
    public List<Expression> slots(Slot... kinds) {
        List<Expression> slots = new ArrayList<>();
        for (int unknown = 0; unknown < count(); unknown++) {
            for (Slot kind : kinds) {
                slots.add(slot(unknown, kind));
            }
        }
        return slots;
    }

    /** The unknowns and all their derivatives. */
    public List<Expression> all() {
        return slots(Slot.VALUE, Slot.X, Slot.Y, Slot.XX, Slot.YY, Slot.T);
    }

    /** A scope in which they can be named and differentiated. */
    public Scope addTo(Scope scope) {
        Scope wider = scope.withDifferentiation(this::derivative);
        for (int unknown = 0; unknown < count(); unknown++) {
            String name = names.get(unknown);
            scope.requireFree(name, "an unknown");
            for (Slot slot : List.of(Slot.X, Slot.Y, Slot.XX, Slot.YY, Slot.T)) {
                scope.requireFree(name + slot.suffix, "a derivative");
            }
            Expression second = slot(unknown, Slot.XX).plus(dimension == 1 ? Expression.ZERO : slot(unknown, Slot.YY));
            wider = wider.with(name, slot(unknown, Slot.VALUE)).with("Δ" + name, second);
        }
        return wider;
    }

    /** By x, y or t, with the chain rule through the unknowns. */
    public Expression derivative(Expression expression, String by) {
        return Calculus.total(expression, Expression.name(by), input -> {
            String name = input.toString();
            String higher = slots(Slot.VALUE).contains(input) ? name + "_" + by : name + by;
            return all().stream()
                    .filter(slot -> slot.toString().equals(higher))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(higher + " is outside the class of equations: they"
                            + " are of second order in x and y and of first order in t, with no mixed derivative"));
        });
    }

    /** Whether an expression may jump along an axis, with the coordinate or with an unknown. */
    boolean mayJump(Expression expression, int axis) {
        List<Expression> variables = all();
        variables.add(Expression.name(Points.COORDINATES.get(axis)));
        return Structure.mayJump(expression, variables);
    }

    /** With each u_t replaced by rate·(u − past), as in an implicit time step. */
    public Expression stepped(Expression expression) {
        List<Expression> derivatives = slots(Slot.T);
        return Structure.substitute(expression, leaf -> {
            int unknown = derivatives.indexOf(leaf);
            return unknown < 0
                    ? leaf
                    : Expression.name(RATE).times(slot(unknown, Slot.VALUE).minus(slot(unknown, Slot.PAST)));
        });
    }

    /** What a known function gives for a slot. */
    Expression of(Expression function, Slot slot) {
        Expression result = function;
        for (char by : slot.suffix.replace("_", "").toCharArray()) {
            result = derivative(result, String.valueOf(by));
        }
        return result;
    }

    /** An expression in the unknowns, at these functions. Large terms of a linear one cancel before they are rounded. */
    public Expression at(Expression expression, List<Expression> functions) {
        List<Expression> all = all();
        if (!Structure.isLinear(expression, all)) {
            return Structure.substitute(expression, leaf -> {
                int at = all.indexOf(leaf);
                int kinds = all.size() / count();
                return at < 0 ? leaf : Calculus.collected(of(functions.get(at / kinds), Slot.values()[at % kinds]));
            });
        }
        Expression sum = Structure.at(expression, all, 0);
        for (int unknown = 0; unknown < count(); unknown++) {
            for (Slot slot : List.of(Slot.XX, Slot.X, Slot.YY, Slot.Y, Slot.VALUE, Slot.T)) {
                Expression factor = Calculus.partial(expression, slot(unknown, slot));
                if (!factor.isZero()) {
                    sum = sum.plus(Calculus.expanded(Structure.spread(factor), of(functions.get(unknown), slot)));
                }
            }
        }
        return Calculus.collected(sum);
    }
}
