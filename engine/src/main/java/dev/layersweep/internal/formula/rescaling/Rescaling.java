package dev.layersweep.internal.formula.rescaling;

import static dev.layersweep.internal.formula.algebra.Conditions.positive;
import static dev.layersweep.internal.formula.algebra.Expression.ONE;
import static dev.layersweep.internal.formula.algebra.Expression.call;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Conditions;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.algebra.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites an expression so that its exponentials overflow only where its terms do. Each factor becomes a
 * {@link Scaled}, and the exponents of a term are added before any is raised: sinh(x/ε)/sinh(1/ε) turns into
 * e^((|x| − 1)/ε) times a moderate quotient.
 */
public final class Rescaling {
    private final Map<Atom, Scaled> factors = new HashMap<>();
    private final Map<Atom, Exponent> opened = new HashMap<>();

    /** Brackets that vary and multiply something that varies. They stay whole everywhere, so that they meet. */
    private final Set<Atom> closed = new HashSet<>();

    private Rescaling() {}

    public static Expression of(Expression expression) {
        Rescaling first = new Rescaling();
        Expression result = first.value(expression);
        if (first.closed.isEmpty()) {
            return result;
        }
        Rescaling second = new Rescaling();
        second.closed.addAll(first.closed);
        return second.value(expression);
    }

    private Expression value(Expression sum) {
        if ((sum.traits() & Traits.EXPONENTIAL) == 0) {
            return sum;
        }
        if ((sum.traits() & Traits.LOGARITHM) != 0) {
            return call(Operation.COPY, exponent(sum).expression());
        }
        Map<Product, Double> terms = new LinkedHashMap<>();
        for (Map.Entry<Product, Double> term : sum.terms().entrySet()) {
            scaled(term.getValue(), term.getKey()).value().addTo(terms, 1);
        }
        return new Expression(terms);
    }

    private Scaled scaled(Expression sum) {
        if (!Traits.grows(sum.traits())) {
            return Scaled.of(value(sum));
        }
        // Terms with the same exponentials stay one sum, in which large coefficients cancel first.
        Map<Expression, Scaled> byExponent = new LinkedHashMap<>();
        for (Map.Entry<Product, Double> term : sum.terms().entrySet()) {
            Scaled part = scaled(term.getValue(), term.getKey());
            byExponent.merge(part.exponent().expression(), part, Scaled::plus);
        }
        return Scaled.sum(new ArrayList<>(byExponent.values()));
    }

    private Scaled scaled(double coefficient, Product product) {
        Scaled result = Scaled.of(Expression.term(coefficient, product.without(Traits.EXPONENTIAL)));
        for (Map.Entry<Atom, Double> factor :
                product.with(Traits.EXPONENTIAL).powers().entrySet()) {
            Scaled base = factors.get(factor.getKey());
            if (base == null) {
                base = factor.getKey() instanceof Atom.Call call
                        ? scaled(call)
                        : scaled(factor.getKey().parts().get(0));
                factors.put(factor.getKey(), base);
            }
            result = result.times(base.power(factor.getValue()));
        }
        return result;
    }

    private Scaled scaled(Atom.Call call) {
        Operation function = call.function();
        Expression a = call.first();
        if ((call.traits() & Traits.LOGARITHM) != 0 && function.isLogarithm()) {
            return Scaled.of(value(Expression.of(call)));
        }
        return switch (function) {
            case EXP -> new Scaled(ONE, exponent(a));
            case EXPM1, SINH, COSH, ERFC -> exponential(function, exponent(a));
            case POW -> power(scaled(a), call.last());
            case MIN, MAX -> Scaled.choose(takesFirst(call), scaled(a), scaled(call.last()));
            case ABS, COPY -> {
                Scaled inner = scaled(a);
                yield new Scaled(call(function, inner.mantissa()), inner.exponent());
            }
            case SIGN, POSITIVE, NOT_NEGATIVE ->
                Scaled.of(call(function, scaled(a).mantissa()));
            default -> Scaled.of(call(function, value(a)));
        };
    }

    private static Scaled exponential(Operation function, Exponent argument) {
        Expression a = argument.expression();
        Expression sign = call(Operation.SIGN, a);
        Expression decay = call(Operation.ABS, a).scaled(function == Operation.EXPM1 ? -1 : -2);
        return switch (function) {
            case EXPM1 ->
                new Scaled(
                        sign.times(call(Operation.EXPM1, decay)).scaled(-1),
                        Exponent.choose(positive(a), argument, Exponent.ZERO));
            case SINH -> new Scaled(sign.times(call(Operation.EXPM1, decay)).scaled(-0.5), argument.abs());
            case COSH -> new Scaled(ONE.plus(call(Operation.EXP, decay)).scaled(0.5), argument.abs());
            default ->
                new Scaled(
                        call(Operation.SCALED_ERFC, a),
                        Exponent.choose(positive(a), argument.times(argument).scaled(-1), Exponent.ZERO));
        };
    }

    /** aᵖ = sign(a)ᵖ exp(p log |a|), with a tiny size in place of 0. */
    private Scaled power(Scaled base, Expression p) {
        Expression m = base.mantissa();
        Expression sign = call(Operation.SIGN, m);
        Expression size = Conditions.choose(
                positive(m),
                m,
                Conditions.choose(positive(m.scaled(-1)), m.scaled(-1), Expression.number(Double.MIN_NORMAL)));
        return new Scaled(
                sign.equals(ONE) ? ONE : call(Operation.POW, sign, value(p)),
                logarithm(new Scaled(size, base.exponent())).times(exponent(p)));
    }

    private Expression takesFirst(Atom.Call extreme) {
        Expression lead = scaled(extreme.first().minus(extreme.last())).mantissa();
        return positive(extreme.function() == Operation.MAX ? lead : lead.scaled(-1));
    }

    /** The sum, opened as far as that lets large terms meet. */
    private Exponent exponent(Expression sum) {
        Exponent total = Exponent.ZERO;
        for (Map.Entry<Product, Double> term : sum.terms().entrySet()) {
            Product rest = term.getKey();
            boolean alone = rest.with(Traits.POSITION).powers().size() <= 1;
            Exponent result = Exponent.whole(ONE);
            for (Map.Entry<Atom, Double> factor : term.getKey().powers().entrySet()) {
                Atom atom = factor.getKey();
                if (!alone && atom instanceof Atom.Bracket && Traits.varies(atom.traits())) {
                    closed.add(atom);
                }
                if (factor.getValue() == 1 && opens(atom)) {
                    result = result.times(open(atom));
                    rest = rest.times(Product.of(atom, 1), -1);
                }
            }
            total = total.plus(
                    result.times(Exponent.whole(scaled(term.getValue(), rest).value())));
        }
        return total;
    }

    private boolean opens(Atom atom) {
        if (Traits.grows(atom.traits()) || closed.contains(atom)) {
            return false;
        }
        if (atom instanceof Atom.Call call) {
            return switch (call.function()) {
                case ABS, MIN, MAX, COPY -> true;
                default -> (call.traits() & Traits.LOGARITHM) != 0;
            };
        }
        return atom instanceof Atom.Bracket bracket && !bracket.inner().isNumber();
    }

    private Exponent open(Atom atom) {
        Exponent result = opened.get(atom);
        if (result == null) {
            result = atom instanceof Atom.Call call
                    ? open(call)
                    : exponent(atom.parts().get(0));
            opened.put(atom, result);
        }
        return result;
    }

    private Exponent open(Atom.Call call) {
        Expression a = call.first();
        return switch (call.function()) {
            case COPY -> exponent(a);
            case ABS -> exponent(a).abs();
            case MIN, MAX -> Exponent.choose(takesFirst(call), exponent(a), exponent(call.last()));
            case LOG -> logarithm(scaled(a));
            case LOG1P -> whereLarge(call, logarithm(scaled(a.plus(ONE))));
            case ACOSH -> logarithm(scaled(a.plus(a.power(2).minus(ONE).power(0.5))));
            default -> {
                Expression sum =
                        call(Operation.ABS, a).plus(a.power(2).plus(ONE).power(0.5));
                Exponent size = logarithm(scaled(sum));
                yield whereLarge(call, Exponent.choose(positive(scaled(a).mantissa()), size, size.scaled(-1)));
            }
        };
    }

    /** Below 1 the function itself is the more accurate. */
    private Exponent whereLarge(Atom.Call call, Exponent logarithm) {
        Expression a = value(call.first());
        Expression large = positive(call(Operation.ABS, a).minus(ONE));
        return Exponent.choose(large, logarithm, Exponent.whole(call(call.function(), a)));
    }

    private static Exponent logarithm(Scaled value) {
        return value.exponent().plus(Exponent.whole(call(Operation.LOG, value.mantissa())));
    }
}
