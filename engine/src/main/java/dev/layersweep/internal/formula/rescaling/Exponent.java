package dev.layersweep.internal.formula.rescaling;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Conditions;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.algebra.Traits;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A sum of products whose coefficients are numbers, or choices among numbers. Like terms meet in their coefficient,
 * so |x|/ε − x/ε is exactly 0 for x above 0, and what stands beside it survives however small ε is.
 */
final class Exponent {
    static final Exponent ZERO = new Exponent(Map.of());

    private static final int MOST_TERMS_MULTIPLIED_OUT = 64;

    /** A value, and the sum of the sizes of all that went into it, which its rounding error is a share of. */
    private record Amount(Expression value, Expression size) {
        static final Amount NONE = new Amount(Expression.ZERO, Expression.ZERO);

        static Amount of(double number) {
            return new Amount(Expression.number(number), Expression.number(Math.abs(number)));
        }

        Amount plus(Amount other) {
            return new Amount(value.plus(other.value), size.plus(other.size));
        }

        Amount times(Amount other) {
            return new Amount(value.times(other.value), size.times(other.size));
        }
    }

    private final Map<Product, Amount> terms;

    private Exponent(Map<Product, Amount> terms) {
        this.terms = terms;
    }

    /** As one term, with no bracket opened. */
    static Exponent whole(Expression value) {
        return value.isZero() ? ZERO : new Exponent(Map.of(value.product(), Amount.of(value.coefficient())));
    }

    /** The first where the guard holds, and the second elsewhere. */
    static Exponent choose(Expression guard, Exponent first, Exponent second) {
        Map<Product, Amount> all = new LinkedHashMap<>(first.terms);
        all.putAll(second.terms);
        Map<Product, Amount> chosen = new LinkedHashMap<>();
        for (Product product : all.keySet()) {
            Amount a = first.terms.getOrDefault(product, Amount.NONE);
            Amount b = second.terms.getOrDefault(product, Amount.NONE);
            Expression value = a.value.equals(b.value) ? a.value : Conditions.choose(guard, a.value, b.value);
            add(chosen, product, new Amount(value, a.size.number() > b.size.number() ? a.size : b.size));
        }
        return new Exponent(chosen);
    }

    boolean isZero() {
        return terms.isEmpty();
    }

    private boolean varies() {
        for (Product product : terms.keySet()) {
            if (product.varies()) {
                return true;
            }
        }
        return false;
    }

    Exponent plus(Exponent other) {
        Map<Product, Amount> sum = new LinkedHashMap<>(terms);
        for (Map.Entry<Product, Amount> term : other.terms.entrySet()) {
            add(sum, term.getKey(), term.getValue());
        }
        return new Exponent(sum);
    }

    Exponent minus(Exponent other) {
        return plus(other.scaled(-1));
    }

    Exponent scaled(double factor) {
        Map<Product, Amount> scaled = new LinkedHashMap<>();
        for (Map.Entry<Product, Amount> term : terms.entrySet()) {
            add(scaled, term.getKey(), term.getValue().times(Amount.of(factor)));
        }
        return new Exponent(scaled);
    }

    /** Two factors that vary stay whole, since either may vanish at a boundary. */
    Exponent times(Exponent other) {
        if ((varies() && other.varies()) || terms.size() * other.terms.size() > MOST_TERMS_MULTIPLIED_OUT) {
            return whole(expression().times(other.expression()));
        }
        Map<Product, Amount> sum = new LinkedHashMap<>();
        for (Map.Entry<Product, Amount> a : terms.entrySet()) {
            for (Map.Entry<Product, Amount> b : other.terms.entrySet()) {
                add(sum, a.getKey().times(b.getKey(), 1), a.getValue().times(b.getValue()));
            }
        }
        return new Exponent(sum);
    }

    Exponent abs() {
        return choose(Conditions.positive(expression()), this, scaled(-1));
    }

    /**
     * With common factors taken out, as in (x − 1)/ε, and the steep terms first, so that they cancel first. What
     * cancels to rounding error is 0, since 1/ε would magnify it.
     */
    Expression expression() {
        Map<Product, Amount> groups = new LinkedHashMap<>();
        for (Map.Entry<Product, Amount> term : terms.entrySet()) {
            Product common = commonFactor(term.getKey());
            Amount part = times(term.getValue(), term.getKey().times(common, -1));
            groups.put(common, groups.getOrDefault(common, Amount.NONE).plus(part));
        }
        Map<Product, Double> sum = new LinkedHashMap<>();
        for (int steep : new int[] {Traits.STEEP, 0}) {
            for (Map.Entry<Product, Amount> group : groups.entrySet()) {
                Expression inner = group.getValue().value;
                if (inner.terms().size() > 1) {
                    inner = Expression.call(Operation.FLUSH_ANCHOR, inner, group.getValue().size);
                }
                Expression term = Expression.term(1, group.getKey()).times(inner);
                if ((term.traits() & Traits.STEEP) == steep) {
                    term.addTo(sum, 1);
                }
            }
        }
        return new Expression(sum).opened();
    }

    private static Amount times(Amount coefficient, Product product) {
        Expression number = Expression.call(Operation.FLUSH, coefficient.value, coefficient.size);
        Expression factor = Expression.term(1, product);
        if (!number.isNumber() && !isMonomial(product)) { // it may be undefined where it is not chosen
            factor = factor.times(Conditions.truth(number));
        }
        return new Amount(number.times(factor), coefficient.size.times(Expression.call(Operation.ABS, factor)));
    }

    /** The factors that do not vary; in xy/ε − y/ε, the y as well. */
    private Product commonFactor(Product product) {
        for (int axis = 0; axis < Points.COORDINATES.size(); axis++) {
            Product across = product.without(Traits.along(axis));
            if (across.varies() && terms.containsKey(across)) {
                for (Product other : terms.keySet()) {
                    if (!other.equals(across)
                            && other.without(Traits.along(axis)).equals(across)) {
                        return across;
                    }
                }
            }
        }
        return product.without(Traits.POSITION);
    }

    private static boolean isMonomial(Product product) {
        for (Map.Entry<Atom, Double> factor : product.powers().entrySet()) {
            if (!(factor.getKey() instanceof Atom.Name) || factor.getValue() != 1) {
                return false;
            }
        }
        return true;
    }

    private static void add(Map<Product, Amount> sum, Product product, Amount coefficient) {
        Amount total = sum.getOrDefault(product, Amount.NONE).plus(coefficient);
        if (total.value.isNumber() && Operation.flush(total.value.number(), total.size.number()) == 0) {
            sum.remove(product);
        } else {
            sum.put(product, total);
        }
    }
}
