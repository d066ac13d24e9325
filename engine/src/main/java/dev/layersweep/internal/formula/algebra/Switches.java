package dev.layersweep.internal.formula.algebra;

import dev.layersweep.internal.formula.Operation;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the functions whose change of sign makes an expression change its branch. */
public final class Switches {
    private final Map<Expression, Boolean> found = new LinkedHashMap<>();
    private final Set<Atom> visited = new HashSet<>();

    private Switches() {}

    /** Whether an expression may jump as some of these coordinates or inputs change. */
    static boolean jumpsIn(Expression expression, Collection<Expression> variables) {
        Switches switches = new Switches();
        switches.visit(expression);
        List<Expression> levels =
                switches.found.keySet().stream().filter(switches.found::get).toList();
        return levels.stream()
                .anyMatch(level -> Structure.mentions(level, variables) && !branchesMeet(expression, level, levels));
    }

    /** Whether the limits from both sides of a level's root are plainly equal. The level must be linear in a variable. */
    private static boolean branchesMeet(Expression expression, Expression level, List<Expression> levels) {
        for (Expression variable : Structure.leaves(level)) {
            Expression rate = Calculus.partial(level, variable);
            if (variable.varies() && !rate.varies() && !rate.isZero()) {
                Expression root =
                        Structure.at(level, List.of(variable), 0).over(rate).scaled(-1);
                UnaryOperator<Expression> atRoot = leaf -> leaf.equals(variable) ? root : leaf;
                return levels.stream()
                                        .filter(other -> Structure.substitute(other, atRoot)
                                                .isZero())
                                        .count()
                                <= 1
                        && limit(expression, level, atRoot).equals(limit(expression, level.scaled(-1), atRoot));
            }
        }
        return false;
    }

    /** At the root, from the side where the level is positive. */
    private static Expression limit(Expression expression, Expression level, UnaryOperator<Expression> atRoot) {
        Map<Atom, Expression> branches = new HashMap<>();
        for (Operation step : List.of(Operation.POSITIVE, Operation.NOT_NEGATIVE, Operation.SIGN)) {
            for (double sign : new double[] {1, -1}) {
                branches.put(new Atom.Call(step, List.of(level.scaled(sign))), Expression.number(step.apply(sign, 0)));
            }
        }
        return Structure.substitute(expression, atRoot, branches).opened();
    }

    /** The levels that depend on position alone, each with whether the expression may jump there. */
    public static Map<Expression, Boolean> inPosition(Expression expression) {
        Switches switches = new Switches();
        switches.visit(expression);
        switches.found.keySet().removeIf(level -> (level.traits() & Traits.INPUT) != 0);
        return switches.found;
    }

    private void visit(Expression sum) {
        for (Product product : sum.terms().keySet()) {
            for (Atom atom : product.powers().keySet()) {
                Expression level = level(atom);
                if (level != null && isPlace(level)) {
                    boolean step = atom.isGuard() || ((Atom.Call) atom).function() == Operation.SIGN;
                    Expression key = found.containsKey(level.scaled(-1)) ? level.scaled(-1) : level;
                    found.put(key, found.getOrDefault(key, false) || (step && !vanishes(product, level)));
                }
                if (Traits.varies(atom.traits()) && visited.add(atom)) {
                    atom.parts().forEach(this::visit);
                }
            }
        }
    }

    /** A condition that is made of others switches only where they do. */
    private static boolean isPlace(Expression level) {
        return level.varies() && !Conditions.isStep(level);
    }

    private static @Nullable Expression level(Atom atom) {
        if (!(atom instanceof Atom.Call call)) {
            return null;
        }
        return switch (call.function()) {
            case MIN, MAX -> call.first().minus(call.last()).opened();
            case ABS, SIGN, POSITIVE, NOT_NEGATIVE -> withoutAbs(call.first());
            default -> null;
        };
    }

    private static Expression withoutAbs(Expression value) {
        return Expression.term(1, value.product()).atom() instanceof Atom.Call call && call.function() == Operation.ABS
                ? call.first()
                : value;
    }

    /** Whether a product is plainly 0 where the level is, as sign(x)·x² is. A varying divisor could undo that. */
    private static boolean vanishes(Product product, Expression level) {
        boolean vanishes = false;
        for (Map.Entry<Atom, Double> factor : product.powers().entrySet()) {
            if (factor.getValue() < 0 && Traits.varies(factor.getKey().traits())) {
                return false;
            }
            Expression base = withoutAbs(Expression.of(factor.getKey()).opened());
            vanishes |= base.equals(level) || base.equals(level.scaled(-1));
        }
        return vanishes;
    }
}
