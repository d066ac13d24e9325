package dev.layersweep.internal.formula.algebra;

import static dev.layersweep.internal.formula.algebra.Expression.ONE;
import static dev.layersweep.internal.formula.algebra.Expression.ZERO;
import static dev.layersweep.internal.formula.algebra.Expression.call;

import dev.layersweep.internal.formula.ErrorFunction;
import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.Operation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Derivatives, multiplied out so that the large terms of a layer function can cancel exactly. */
public final class Calculus {
    /** A longer sum stays in its bracket, or nested functions would grow exponentially. */
    private static final int MOST_TERMS_MULTIPLIED_OUT = 32;

    private static final int MOST_FACTORS = 500_000;

    private final int traits;
    private final Function<Expression, Expression> ofLeaf;
    private final Map<Atom, Expression> known = new HashMap<>();
    private int factors;

    /** Only names and inputs with one of these traits have a derivative, which the function gives. */
    private Calculus(int traits, Function<Expression, Expression> ofLeaf) {
        this.traits = traits;
        this.ofLeaf = ofLeaf;
    }

    /** By a coordinate, a parameter or an input, with all others held fixed. */
    public static Expression partial(Expression expression, Expression variable) {
        return total(expression, variable, input -> input.equals(variable) ? ONE : ZERO);
    }

    /** The same, where the inputs are functions of the variable whose derivatives are given. */
    public static Expression total(Expression expression, Expression variable, UnaryOperator<Expression> ofInput) {
        return new Calculus(
                        variable.traits() | Traits.INPUT,
                        leaf -> (leaf.traits() & Traits.INPUT) != 0
                                ? ofInput.apply(leaf)
                                : leaf.equals(variable) ? ONE : ZERO)
                .derivative(expression);
    }

    /** The product of two sums, term by term. */
    public static Expression expanded(Expression left, Expression right) {
        return new Calculus(0, leaf -> ZERO).multiplyOut(left, right);
    }

    private Expression derivative(Expression expression) {
        Map<Product, Double> sum = new LinkedHashMap<>();
        for (Map.Entry<Product, Double> term : expression.terms().entrySet()) {
            for (Map.Entry<Atom, Double> factor : term.getKey().powers().entrySet()) {
                if ((factor.getKey().traits() & traits) != 0) {
                    Product rest = term.getKey().times(Product.of(factor.getKey(), 1), -1);
                    Expression outer = Expression.term(term.getValue() * factor.getValue(), rest);
                    multiplyOut(outer, derivative(factor.getKey())).addTo(sum, 1);
                }
            }
        }
        return new Expression(sum);
    }

    private Expression multiplyOut(Expression left, Expression right) {
        Map<Product, Double> sum = new LinkedHashMap<>();
        for (Map.Entry<Product, Double> one : shortened(left).terms().entrySet()) {
            for (Map.Entry<Product, Double> other : shortened(right).terms().entrySet()) {
                Product product = one.getKey().times(other.getKey(), 1);
                factors += product.powers().size();
                Expression.accumulate(sum, product, one.getValue() * other.getValue());
            }
        }
        if (factors > MOST_FACTORS) {
            throw new FormulaException("its derivatives have more than " + MOST_FACTORS + " factors; simplify it");
        }
        return new Expression(sum);
    }

    private static Expression shortened(Expression sum) {
        return sum.terms().size() > MOST_TERMS_MULTIPLIED_OUT ? sum.bracketed() : sum;
    }

    /**
     * Takes each function of position out of the terms that share it. What multiplies a layer function is then summed
     * first, and mostly once for all points: (μ/ε − 1/ε + 1) e^((x − 1)/ε) keeps its 1 however small ε is.
     */
    public static Expression collected(Expression sum) {
        Map<Product, Double> result = new LinkedHashMap<>();
        for (Map.Entry<Product, Expression> group :
                grouped(sum, Traits.TRANSCENDENTAL).entrySet()) {
            Map<Product, Double> terms = new LinkedHashMap<>();
            for (Map.Entry<Product, Expression> power :
                    grouped(group.getValue(), Traits.POSITION).entrySet()) {
                Expression.term(1, power.getKey()).times(power.getValue()).addTo(terms, 1);
            }
            Expression cofactor = new Expression(terms);
            if (terms.size() > 1 && (group.getKey().traits() & Traits.STEEP) != 0) {
                cofactor = call(Operation.COPY, cofactor);
            }
            Expression.term(1, group.getKey()).times(cofactor).addTo(result, 1);
        }
        return new Expression(result);
    }

    /** What multiplies each product of factors with these traits. */
    private static Map<Product, Expression> grouped(Expression sum, int traits) {
        Map<Product, Expression> groups = new LinkedHashMap<>();
        for (Map.Entry<Product, Double> term : sum.terms().entrySet()) {
            Product shared = term.getKey().with(traits);
            Expression rest = Expression.term(term.getValue(), term.getKey().without(traits));
            groups.put(shared, groups.getOrDefault(shared, ZERO).plus(rest));
        }
        return groups;
    }

    private Expression derivative(Atom atom) {
        Expression result = known.get(atom);
        if (result == null) {
            if (atom instanceof Atom.Call call) {
                result = chainRule(call);
            } else {
                result = atom instanceof Atom.Bracket bracket
                        ? derivative(bracket.inner())
                        : ofLeaf.apply(Expression.of(atom));
            }
            known.put(atom, result);
        }
        return result;
    }

    private Expression chainRule(Atom.Call call) {
        Expression a = call.first();
        if (call.isGuard()) {
            return ZERO;
        }
        if (call.arguments().size() == 1) {
            return multiplyOut(slope(call.function(), a), derivative(a));
        }
        Expression b = call.last();
        Expression ofFirst = derivative(a);
        Expression ofSecond = derivative(b);
        Expression byFirst;
        Expression bySecond;
        if (call.function() == Operation.POW) {
            byFirst = b.times(call(Operation.POW, a, b.minus(ONE)));
            bySecond = Expression.of(call).times(call(Operation.LOG, a));
        } else {
            // A flat branch wins a tie, so that the curvature of max(0, x)^1.5 is finite at 0.
            String sign = (call.function() == Operation.MAX ? ">" : "<") + (ofFirst.isZero() ? "=" : "");
            byFirst = Conditions.compare(a, sign, b);
            bySecond = Conditions.not(byFirst);
        }
        return multiplyOut(byFirst, ofFirst).plus(multiplyOut(bySecond, ofSecond));
    }

    /** f′(a), in a form whose own derivative does not overflow where f is moderate. */
    static Expression slope(Operation function, Expression a) {
        return switch (function) {
            case EXP, EXPM1 -> call(Operation.EXP, a);
            case LOG -> a.power(-1);
            case LOG1P -> ONE.plus(a).power(-1);
            case SIN -> call(Operation.COS, a);
            case COS -> call(Operation.SIN, a).scaled(-1);
            case TAN -> call(Operation.COS, a).power(-2);
            case ASIN -> ONE.minus(a.power(2)).power(-0.5);
            case ACOS -> slope(Operation.ASIN, a).scaled(-1);
            case ATAN -> ONE.plus(a.power(2)).power(-1);
            case SINH -> call(Operation.COSH, a);
            case COSH -> call(Operation.TANH, a).times(call(Operation.COSH, a));
            case TANH -> call(Operation.COSH, a).power(-2);
            case ASINH -> ONE.plus(a.power(2)).power(-0.5);
            case ACOSH -> a.power(2).minus(ONE).power(-0.5);
            case ATANH -> ONE.minus(a.power(2)).power(-1);
            case ERF -> call(Operation.EXP, a.power(2).scaled(-1)).scaled(ErrorFunction.SLOPE_AT_ZERO);
            case ERFC -> slope(Operation.ERF, a).scaled(-1);
            case ABS -> call(Operation.SIGN, a);
            case SIGN -> ZERO;
            case COPY -> ONE;
            default -> throw new IllegalArgumentException(function + " is not a function of one argument");
        };
    }
}
