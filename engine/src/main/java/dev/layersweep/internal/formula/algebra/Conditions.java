package dev.layersweep.internal.formula.algebra;

import dev.layersweep.internal.formula.Operation;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Comparisons, and choices by them. A choice is a sum of guarded terms, so the usual algebra serves it. */
public final class Conditions {
    public static final Set<String> SIGNS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private Conditions() {}

    public static Expression compare(Expression left, String sign, Expression right) {
        Expression lead = sign.startsWith("<") ? right.minus(left) : left.minus(right);
        return switch (sign) {
            case "<", ">" -> Expression.call(Operation.POSITIVE, lead);
            case "<=", ">=" -> Expression.call(Operation.NOT_NEGATIVE, lead);
            case "!=" -> truth(lead);
            default -> not(truth(lead));
        };
    }

    /** The first value where the condition is not 0, and the second where it is. */
    public static Expression choose(Expression condition, Expression first, Expression second) {
        if (condition.isNumber()) {
            return Double.isNaN(condition.number()) ? condition : condition.isZero() ? second : first;
        }
        Expression holds = guard(condition);
        return holds.times(first).plus(not(holds).times(second));
    }

    /** The second may be undefined where the first fails. */
    public static Expression both(Expression first, Expression second) {
        return condition(first).times(condition(second));
    }

    /** As 1 less a product, so that a long list does not nest. Where one holds, the others may be undefined. */
    public static Expression either(Expression first, Expression second) {
        return Expression.ONE.minus(both(complement(first), complement(second)));
    }

    private static Expression complement(Expression condition) {
        Expression rest = Expression.ONE.minus(condition.opened());
        return isConjunction(rest) ? rest : negation(condition);
    }

    private static boolean isConjunction(Expression value) {
        return value.coefficient() == 1
                && value.product().powers().keySet().stream().allMatch(Atom::isGuard);
    }

    public static Expression negation(Expression condition) {
        return not(guard(condition(condition)));
    }

    /** Languages differ on what logic makes of other numbers. */
    private static Expression condition(Expression value) {
        if (!isStep(value) || (value.isNumber() && !value.isZero() && value.number() != 1)) {
            throw new IllegalArgumentException("this needs comparisons, as in (x > 0) && !(x > 1)");
        }
        return isConjunction(value) ? value : guard(value);
    }

    /** Whether it is made of guards and numbers alone. */
    static boolean isStep(Expression value) {
        for (Product product : value.terms().keySet()) {
            for (Atom atom : product.powers().keySet()) {
                if (!atom.isGuard() && !(atom instanceof Atom.Bracket bracket && isStep(bracket.inner()))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The {@link #truth} of a condition, which may be that already. */
    public static Expression guard(Expression condition) {
        return guardOf(condition) != null ? condition : truth(condition);
    }

    /** 1 where the value is not 0. */
    public static Expression truth(Expression value) {
        return positive(Expression.call(Operation.ABS, value));
    }

    public static Expression positive(Expression value) {
        return Expression.call(Operation.POSITIVE, value);
    }

    static Expression not(Expression truth) {
        Atom.Call guard = guardOf(truth);
        return guard == null ? Expression.ONE.minus(truth) : Expression.of(opposite(guard));
    }

    /** The guard that holds where this one fails. */
    public static Atom opposite(Atom.Call guard) {
        Operation opposite = guard.function() == Operation.POSITIVE ? Operation.NOT_NEGATIVE : Operation.POSITIVE;
        return new Atom.Call(opposite, List.of(guard.first().scaled(-1).opened()));
    }

    private static Atom.@Nullable Call guardOf(Expression expression) {
        return expression.atom().isGuard() ? (Atom.Call) expression.atom() : null;
    }
}
