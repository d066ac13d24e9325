package dev.layersweep.internal.formula.algebra;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What an expression is made of, and the same with some parts replaced. A part that recurs is visited once. */
public final class Structure {
    private Structure() {}

    /** Its names and inputs. */
    public static Set<Expression> leaves(Expression expression) {
        Set<Expression> leaves = new LinkedHashSet<>();
        substitute(expression, leaf -> {
            leaves.add(leaf);
            return leaf;
        });
        return leaves;
    }

    public static boolean mentions(Expression expression, Collection<Expression> leaves) {
        return !Collections.disjoint(leaves(expression), leaves);
    }

    /** Whether it may jump as some coordinates or inputs change. Every {@code if} counts, unless its branches plainly meet. */
    public static boolean mayJump(Expression expression, Collection<Expression> variables) {
        return Switches.jumpsIn(expression, variables);
    }

    /** The factors of a product, each with its power, but for the number. A sum is one factor. */
    public static List<Expression> factors(Expression expression) {
        return expression.product().powers().entrySet().stream()
                .map(factor -> Expression.term(1, Product.of(factor.getKey(), factor.getValue())))
                .toList();
    }

    /** With every one of some names or inputs set to a number. */
    public static Expression at(Expression expression, Collection<Expression> leaves, double value) {
        return substitute(expression, leaf -> leaves.contains(leaf) ? Expression.number(value) : leaf);
    }

    /** With each name and input replaced by its image. */
    public static Expression substitute(Expression expression, UnaryOperator<Expression> image) {
        return substitute(expression, image, new HashMap<>());
    }

    /** Whether it is a sum of these names or inputs, each times something free of them, and of something free of them. */
    public static boolean isLinear(Expression expression, Collection<Expression> inputs) {
        for (Product product : expression.terms().keySet()) {
            int found = 0;
            for (Map.Entry<Atom, Double> factor : product.powers().entrySet()) {
                Atom atom = factor.getKey();
                if (mentions(Expression.of(atom), inputs)) {
                    boolean linear = atom instanceof Atom.Bracket bracket
                            ? isLinear(bracket.inner(), inputs)
                            : !(atom instanceof Atom.Call);
                    if (!linear || factor.getValue() != 1 || ++found > 1) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The sum of the images of its terms. */
    public static Expression eachTerm(Expression sum, UnaryOperator<Expression> image) {
        Map<Product, Double> terms = new LinkedHashMap<>();
        sum.terms()
                .forEach((product, number) ->
                        image.apply(Expression.term(number, product)).addTo(terms, 1));
        return new Expression(terms);
    }

    /** The terms of a sum that mention none of these. */
    public static Expression termsWithout(Expression sum, Collection<Expression> leaves) {
        Map<Product, Double> kept = new LinkedHashMap<>(sum.terms());
        kept.keySet().removeIf(product -> mentions(Expression.term(1, product), leaves));
        return new Expression(kept);
    }

    /** A term that ends in a bracket, as μ(2 − x) does, multiplied out. */
    public static Expression spread(Expression expression) {
        List<Atom> factors = List.copyOf(expression.product().powers().keySet());
        if (expression.terms().size() != 1 || factors.isEmpty()) {
            return expression;
        }
        Atom last = factors.get(factors.size() - 1);
        boolean spreads = last instanceof Atom.Bracket
                && Traits.varies(last.traits())
                && Objects.equals(expression.product().powers().get(last), 1.0);
        return spreads
                ? Calculus.expanded(expression.over(Expression.of(last)), ((Atom.Bracket) last).inner())
                : expression;
    }

    /** The map holds the images of the atoms that have been met, and may start with some. */
    static Expression substitute(Expression sum, UnaryOperator<Expression> image, Map<Atom, Expression> known) {
        Map<Product, Double> terms = new LinkedHashMap<>();
        for (Map.Entry<Product, Double> term : sum.terms().entrySet()) {
            Expression product = Expression.number(term.getValue());
            for (Map.Entry<Atom, Double> factor : term.getKey().powers().entrySet()) {
                Expression base = substitute(factor.getKey(), image, known);
                if (factor.getKey().isGuard() && factor.getValue() > 0 && base.isZero()) {
                    product = Expression.ZERO; // even if the other factors have become undefined
                    break;
                }
                product = product.times(
                        base.equals(Expression.of(factor.getKey()))
                                ? Expression.term(1, Product.of(factor.getKey(), factor.getValue()))
                                : base.power(factor.getValue()));
            }
            product.addTo(terms, 1);
        }
        return new Expression(terms);
    }

    private static Expression substitute(Atom atom, UnaryOperator<Expression> image, Map<Atom, Expression> known) {
        Expression result = known.get(atom);
        if (result == null) {
            if (atom instanceof Atom.Bracket bracket) {
                Expression inner = substitute(bracket.inner(), image, known);
                result = inner.equals(bracket.inner()) ? Expression.of(atom) : inner;
            } else if (atom instanceof Atom.Call call) {
                Expression first = substitute(call.first(), image, known);
                result = call.arguments().size() == 1
                        ? Expression.call(call.function(), first)
                        : Expression.call(call.function(), first, substitute(call.last(), image, known));
            } else {
                result = image.apply(Expression.of(atom));
            }
            known.put(atom, result);
        }
        return result;
    }
}
