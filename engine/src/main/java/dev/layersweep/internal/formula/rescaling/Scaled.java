package dev.layersweep.internal.formula.rescaling;

import static dev.layersweep.internal.formula.algebra.Expression.ONE;
import static dev.layersweep.internal.formula.algebra.Expression.call;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.algebra.Conditions;
import dev.layersweep.internal.formula.algebra.Expression;
import java.util.List;

/** The value mantissa · exp(exponent), where no exponential in the mantissa is large or decides its size. */
record Scaled(Expression mantissa, Exponent exponent) {
    static Scaled of(Expression moderate) {
        return new Scaled(moderate, Exponent.ZERO);
    }

    static Scaled choose(Expression guard, Scaled first, Scaled second) {
        return new Scaled(
                Conditions.choose(guard, first.mantissa, second.mantissa),
                Exponent.choose(guard, first.exponent, second.exponent));
    }

    /** By halves, so that a long sum does not nest deeply. */
    static Scaled sum(List<Scaled> terms) {
        if (terms.size() <= 1) {
            return terms.isEmpty() ? of(Expression.ZERO) : terms.get(0);
        }
        int half = terms.size() / 2;
        return sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
    }

    /** The larger exponent is taken out, unless its mantissa is 0. */
    Scaled plus(Scaled other) {
        Expression lead = exponent.minus(other.exponent).expression();
        if (lead.isZero()) {
            return new Scaled(mantissa.plus(other.mantissa), exponent);
        }
        Expression here = Conditions.truth(mantissa);
        Expression there = Conditions.truth(other.mantissa);
        Expression leads = here.times(Conditions.choose(there, Conditions.positive(lead), ONE));
        Expression ratio = call(Operation.EXP, call(Operation.ABS, lead).scaled(-1));
        return choose(
                Conditions.guard(leads),
                new Scaled(mantissa.plus(other.mantissa.times(ratio).times(there)), exponent),
                new Scaled(other.mantissa.plus(mantissa.times(ratio).times(here)), other.exponent));
    }

    Scaled times(Scaled other) {
        return new Scaled(mantissa.times(other.mantissa), exponent.plus(other.exponent));
    }

    Scaled power(double p) {
        return p == 1 ? this : new Scaled(mantissa.power(p), exponent.scaled(p));
    }

    Expression value() {
        return exponent.isZero() ? mantissa : mantissa.times(call(Operation.EXP, exponent.expression()));
    }
}
