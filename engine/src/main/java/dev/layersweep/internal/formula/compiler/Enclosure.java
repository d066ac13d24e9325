package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Bounds;
import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Range;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Conditions;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.algebra.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Interval arithmetic on an expression whose parameters are fixed, and that reads no input. Threads may share it. */
final class Enclosure {
    /** A guard chooses a where the condition holds, and b elsewhere; other operations have no condition. */
    private record Node(Operation operation, int a, int b, int condition, int target) {
        boolean isLarge(Range value) {
            return operation.isExponential() && Operation.isLarge(Math.max(-value.low(), value.high()));
        }

        Range apply(Range[] values) {
            if (operation != Operation.GUARD) {
                return values[a].apply(operation, values[b]);
            }
            Range holds = values[condition];
            return holds.low() > 0 ? values[a] : holds.high() <= 0 ? values[b] : values[a].hull(values[b]);
        }
    }

    /** Where large exponentials meet, the bounds are right, but those of the {@link Rescaling} may be far tighter. */
    record Result(Bounds bounds, boolean metLargeValues) {}

    private final boolean fixedLarge;
    private final Node[] nodes;
    private final Range[] fixed;
    private final int result;

    Enclosure(Expression expression, Map<String, Double> parameters) {
        Writer writer = new Writer(parameters);
        result = writer.sum(expression);
        fixedLarge = writer.large;
        nodes = writer.nodes.toArray(new Node[0]);
        fixed = writer.values.toArray(new Range[0]);
    }

    Result on(Span[] box) {
        Range[] values = fixed.clone();
        for (int axis = 0; axis < box.length; axis++) {
            values[axis] = Range.around(box[axis].anchor(), box[axis].from(), box[axis].to());
        }
        boolean large = fixedLarge;
        for (Node node : nodes) {
            values[node.target] = node.apply(values);
            large |= node.isLarge(values[node.target]);
        }
        Bounds bounds = values[result].bounds();
        return new Result(bounds, large || !bounds.isFinite());
    }

    /** Lists the nodes that vary, and works out the others. The first two values stand for x and y. */
    private static final class Writer {
        private final Map<String, Double> parameters;
        private final List<Node> nodes = new ArrayList<>();
        private final List<Range> values = new ArrayList<>(List.of(Range.ALL, Range.ALL));
        private final List<Boolean> varies = new ArrayList<>(List.of(true, true));
        private final Map<Atom, Integer> known = new HashMap<>();
        private boolean large;

        Writer(Map<String, Double> parameters) {
            this.parameters = parameters;
        }

        int sum(Expression sum) {
            int total = -1;
            Map<Product, Double> rest = new LinkedHashMap<>(sum.terms());
            for (Product product : sum.terms().keySet()) {
                if (rest.containsKey(product)) {
                    total = join(Operation.ADD, total, takeTerm(product, rest));
                }
            }
            return total < 0 ? number(0) : total;
        }

        /** A guarded term takes with it all that share its guard or the opposite one, since only one side counts. */
        private int takeTerm(Product product, Map<Product, Double> rest) {
            for (Map.Entry<Atom, Double> factor : product.powers().entrySet()) {
                if (factor.getKey().isGuard() && factor.getValue() > 0) {
                    int holds = sum(takeGuarded(factor.getKey(), rest));
                    int fails = sum(takeGuarded(Conditions.opposite((Atom.Call) factor.getKey()), rest));
                    return write(Operation.GUARD, holds, fails, atom(factor.getKey()));
                }
            }
            double coefficient = rest.getOrDefault(product, 0.0);
            rest.remove(product);
            int term = coefficient == 1 && !product.equals(Product.ONE) ? -1 : number(coefficient);
            for (boolean varying : new boolean[] {false, true}) {
                for (Map.Entry<Atom, Double> factor : product.powers().entrySet()) {
                    if (Traits.varies(factor.getKey().traits()) == varying) {
                        int base = atom(factor.getKey());
                        double p = factor.getValue();
                        term = join(Operation.MULTIPLY, term, p == 1 ? base : join(Operation.POW, base, number(p)));
                    }
                }
            }
            return term;
        }

        private static Expression takeGuarded(Atom guard, Map<Product, Double> rest) {
            Map<Product, Double> taken = new LinkedHashMap<>();
            for (Map.Entry<Product, Double> term : new LinkedHashMap<>(rest).entrySet()) {
                double power = term.getKey().powers().getOrDefault(guard, 0.0);
                if (power > 0) {
                    Expression.accumulate(taken, term.getKey().times(Product.of(guard, power), -1), term.getValue());
                    rest.remove(term.getKey());
                }
            }
            return new Expression(taken);
        }

        private int atom(Atom atom) {
            Integer node = known.get(atom);
            if (node == null) {
                if (atom instanceof Atom.Name name) {
                    node = name.axis() < 0 ? number(parameters.getOrDefault(name.name(), Double.NaN)) : name.axis();
                } else if (atom instanceof Atom.Call call) {
                    int first = sum(call.first());
                    node = join(call.function(), first, call.arguments().size() == 1 ? first : sum(call.last()));
                } else {
                    node = sum(((Atom.Bracket) atom).inner());
                }
                known.put(atom, node);
            }
            return node;
        }

        private int join(Operation operation, int a, int b) {
            return a < 0 ? b : write(operation, a, b, a);
        }

        private int write(Operation operation, int a, int b, int condition) {
            if (varies.get(a) || varies.get(b) || varies.get(condition)) {
                nodes.add(new Node(operation, a, b, condition, values.size()));
                return add(Range.ALL, true);
            }
            Range[] operands = {values.get(a), values.get(b), values.get(condition)};
            Node node = new Node(operation, 0, 1, 2, 0);
            Range value = node.apply(operands);
            large |= operation != Operation.POW && node.isLarge(value); // 1/ε² is no exponential
            return add(value, false);
        }

        private int number(double value) {
            return add(Range.of(value), false);
        }

        private int add(Range value, boolean varying) {
            values.add(value);
            varies.add(varying);
            return values.size() - 1;
        }
    }
}
