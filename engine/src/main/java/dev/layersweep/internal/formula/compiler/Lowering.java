package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.algebra.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns an expression into steps on a {@link Tape}, in a way that keeps its accuracy next to the boundaries.
 *
 * <p>Every sum is formed as a {@link Split}, so 1 − x is (1 − anchor) − offset. That costs next to nothing and serves
 * all that is linear in position. Where a steep argument may magnify the last digits, as in exp((x² − 1)/ε), the work
 * is <i>deep</i>: products, powers and the common functions are split as well.
 */
final class Lowering {
    /** The nodes of the two-point Gauss rule on (0, 1) are ½ ± this. */
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    private static final int LARGEST_SPLIT_POWER = 16;
    private static final int LARGEST_MULTIPLIED_POWER = 128;
    private static final double LARGEST_EXPONENT = 700;

    private final Tape tape;
    private final OverflowGuard watch;
    private final Map<List<Object>, Integer> values = new HashMap<>();
    private final Map<List<Object>, Split> splits = new HashMap<>();

    private Lowering(boolean rescaled) {
        tape = new Tape(rescaled);
        watch = new OverflowGuard(tape, !rescaled);
    }

    /** An expression that comes from {@link Rescaling} needs no {@link OverflowGuard}. */
    static Code compile(Expression expression, boolean rescaled) {
        return new Lowering(rescaled).code(expression);
    }

    private Code code(Expression expression) {
        int result = value(expression, false);
        if (tape.steps().get(result).source() == Tape.Source.INPUT) {
            result = tape.apply(Operation.COPY, result);
        }
        List<Integer> weights = new ArrayList<>();
        for (Map.Entry<Product, Double> term : expression.terms().entrySet()) {
            if (term.getKey().varies()) {
                // An exponential that rounds to 0 does not remove a term in which another may be large.
                int left = Traits.POSITION | (OverflowGuard.hasRivals(term.getKey()) ? Traits.GROWING : 0);
                weights.add(product(tape.number(term.getValue()), term.getKey().without(left), false, false));
            }
        }
        int fixedPart = tape.sum(Tape.Source.SUM, fixedTerms(expression));
        List<Tape.Step> steps = tape.steps();
        return new Code(steps, result, fixedPart, new Scalars(steps, weights), new ArraySteps(steps, result, false));
    }

    private int value(Expression expression, boolean deep) {
        List<Object> key = List.of(expression, deep);
        Integer known = values.get(key);
        if (known == null) {
            if (!expression.varies()) {
                known = tape.sum(Tape.Source.SUM, fixedTerms(expression));
            } else if (expression.terms().size() == 1) {
                Map.Entry<Product, Double> term =
                        expression.terms().entrySet().iterator().next();
                known = product(
                        weight(term), term.getKey().varyingPart(), deep, OverflowGuard.hasRivals(term.getKey()));
            } else {
                known = split(expression, deep).total(tape);
            }
            values.put(key, known);
        }
        return known;
    }

    private List<Integer> fixedTerms(Expression expression) {
        List<Integer> terms = new ArrayList<>();
        for (Map.Entry<Product, Double> term : expression.terms().entrySet()) {
            if (!term.getKey().varies()) {
                terms.add(weight(term));
            }
        }
        return terms;
    }

    /** The factors of a term that do not vary. */
    private int weight(Map.Entry<Product, Double> term) {
        Product fixed = term.getKey().without(Traits.POSITION);
        return product(tape.number(term.getValue()), fixed, false, OverflowGuard.hasRivals(term.getKey()));
    }

    private int product(int weight, Product factors, boolean deep, boolean rivals) {
        int above = Tape.ONE;
        List<Integer> below = new ArrayList<>();
        List<Integer> guards = new ArrayList<>();
        for (Map.Entry<Atom, Double> factor : factors.powers().entrySet()) {
            double exponent = factor.getValue();
            if (factor.getKey().isGuard() && exponent > 0) {
                guards.add(value(factor.getKey(), deep));
                continue;
            }
            boolean singular = exponent < 0 || exponent != Math.rint(exponent);
            boolean steep = (factor.getKey().traits() & Traits.STEEP) != 0;
            int base = value(factor.getKey(), deep || (singular && steep));
            int power = power(watch.factor(base, factor.getKey(), exponent, rivals), Math.abs(exponent));
            if (exponent > 0) {
                above = tape.multiply(above, power);
            } else {
                below.add(power);
            }
        }
        int result = tape.multiply(weight, above);
        for (int divisor : below) {
            result = tape.divide(result, divisor);
        }
        for (int guard : guards) {
            result = tape.guard(result, guard);
        }
        return result;
    }

    private int power(int base, double exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? Tape.ONE : base;
        }
        double whole = Math.floor(exponent);
        if (exponent < 0 || exponent > LARGEST_MULTIPLIED_POWER || 2 * exponent != Math.rint(2 * exponent)) {
            return tape.apply(Operation.POW, base, tape.number(exponent));
        }
        if (whole != exponent) {
            return tape.multiply(power(base, whole), tape.apply(Operation.SQRT, base));
        }
        int half = power(base, Math.floor(whole / 2));
        return tape.multiply(tape.multiply(half, half), whole % 2 == 0 ? Tape.ONE : base);
    }

    private int value(Atom atom, boolean deep) {
        if (atom instanceof Atom.Name name) {
            return name.axis() < 0 ? tape.parameter(name.name()) : split(atom).total(tape);
        }
        if (atom instanceof Atom.Input input) {
            return split(input).total(tape);
        }
        if (atom instanceof Atom.Bracket bracket) {
            return value(bracket.inner(), deep);
        }
        return callValue((Atom.Call) atom, deep);
    }

    private int callValue(Atom.Call call, boolean deep) {
        Operation function = call.function();
        boolean vanishes = function == Operation.LOG || function == Operation.SIN || function == Operation.COS;
        if (((deep && vanishes) || function == Operation.FLUSH_ANCHOR)
                && call.first().varies()) {
            return splitCall(call).total(tape);
        }
        if (function == Operation.POW && call.first().varies() && call.last().isSteep()) {
            return steepPower(watch.argument(split(call.first(), true), call), value(call.last(), true));
        }
        int first = watch.argument(value(call.first(), deep || call.first().isSteep()), call);
        int last = call.arguments().size() == 1
                ? first
                : value(call.last(), deep || call.last().isSteep());
        return function == Operation.COPY ? first : tape.apply(function, first, last);
    }

    /** (s + t)ᵖ = sᵖ exp(p t/s), where s is the rounded base and t what the rounding lost. */
    private int steepPower(Split base, int exponent) {
        int rounded = base.total(tape);
        int lost = tape.add(tape.subtract(base.anchor(), rounded), base.offset());
        int ratio = tape.divide(lost, tape.add(rounded, tape.number(Double.MIN_NORMAL)));
        int correction = tape.apply(Operation.MIN, tape.multiply(exponent, ratio), tape.number(LARGEST_EXPONENT));
        return tape.multiply(tape.apply(Operation.POW, rounded, exponent), tape.apply(Operation.EXP, correction));
    }

    private Split split(Expression expression, boolean deep) {
        List<Object> key = List.of(expression, deep);
        Split known = splits.get(key);
        if (known == null) {
            known = splitSum(expression, deep);
            splits.put(key, known);
        }
        return known;
    }

    private Split splitSum(Expression expression, boolean deep) {
        List<Integer> fixed = fixedTerms(expression);
        int anchor = tape.sum(Tape.Source.SUM, fixed);
        int offset = fixed.size() > 1 ? tape.sum(Tape.Source.REMAINDER, fixed) : Tape.ZERO; // 1 + eps - x keeps its eps
        for (Map.Entry<Product, Double> term : expression.terms().entrySet()) {
            if (term.getKey().varies()) {
                Split part = splitTerm(
                        weight(term), term.getKey().varyingPart(), deep, OverflowGuard.hasRivals(term.getKey()));
                // 3*x - 0.9 must vanish at a boundary at 0.3, though 3 × 0.3 rounds to another number than 0.9.
                boolean rounded = deep && anchor != Tape.ZERO && part.anchor() != Tape.ZERO && !isCoordinate(term);
                int sum = tape.add(anchor, part.anchor());
                anchor = rounded ? tape.apply(Operation.FLUSH, sum, anchor) : sum;
                offset = tape.add(offset, part.offset());
            }
        }
        return new Split(anchor, offset);
    }

    private static boolean isCoordinate(Map.Entry<Product, Double> term) {
        return Math.abs(term.getValue()) == 1
                && isLinear(term.getKey())
                && term.getKey().powers().keySet().iterator().next() instanceof Atom.Name;
    }

    private static boolean isLinear(Product factors) {
        return factors.powers().size() == 1 && factors.powers().containsValue(1.0);
    }

    private Split splitTerm(int weight, Product factors, boolean deep, boolean rivals) {
        if (isLinear(factors)) {
            Atom atom = factors.powers().keySet().iterator().next();
            if (atom instanceof Atom.Name || (atom instanceof Atom.Input input && input.coordinate())) {
                return split(atom).scaled(tape, weight);
            }
            if (!deep && atom instanceof Atom.Bracket bracket && weight == Tape.ONE) {
                return split(bracket.inner(), false);
            }
        }
        if (!deep) {
            return Split.whole(product(weight, factors, false, rivals));
        }
        Split result = Split.ONE;
        List<Integer> guards = new ArrayList<>();
        for (Map.Entry<Atom, Double> factor : factors.powers().entrySet()) {
            Atom atom = factor.getKey();
            if (atom.isGuard() && factor.getValue() > 0) {
                guards.add(value(atom, true));
            } else {
                Split base = watch.factor(split(atom), atom, factor.getValue(), rivals);
                result = result.times(tape, splitPower(base, factor.getValue()));
            }
        }
        result = result.scaled(tape, weight);
        for (int guard : guards) {
            result = new Split(tape.guard(result.anchor(), guard), tape.guard(result.offset(), guard));
        }
        return result;
    }

    private Split split(Atom atom) {
        if (atom instanceof Atom.Name name) {
            return new Split(tape.input(Tape.Source.ANCHOR, name.axis()), tape.input(Tape.Source.OFFSET, name.axis()));
        }
        if (atom instanceof Atom.Input input) {
            int first = tape.input(Tape.Source.INPUT, input.index());
            return input.coordinate()
                    ? new Split(first, tape.input(Tape.Source.INPUT, input.index() + 1))
                    : Split.whole(first);
        }
        return atom instanceof Atom.Bracket bracket ? split(bracket.inner(), true) : splitCall((Atom.Call) atom);
    }

    private Split splitPower(Split base, double exponent) {
        if (exponent > 0 && exponent <= LARGEST_SPLIT_POWER && exponent == Math.rint(exponent)) {
            Split settled = base.settled(tape);
            Split result = settled;
            for (int i = 1; i < exponent; i++) {
                result = result.times(tape, settled);
            }
            return result;
        }
        Split near = base.settledAwayFromZero(tape);
        int size = power(near.anchor(), Math.abs(exponent));
        int anchor = exponent > 0 ? size : tape.divide(Tape.ONE, size);
        int growth = tape.multiply(tape.number(exponent), logarithmicRise(near));
        return new Split(anchor, tape.multiplyOffset(tape.apply(Operation.EXPM1, growth), anchor));
    }

    /** log(anchor + offset) − log(anchor). */
    private int logarithmicRise(Split near) {
        int divisor = tape.add(near.anchor(), tape.number(Double.MIN_NORMAL));
        return tape.apply(Operation.LOG1P, tape.divide(near.offset(), divisor));
    }

    private Split splitCall(Atom.Call call) {
        Operation function = call.function();
        if (function == Operation.FLUSH) { // a choice among numbers
            return new Split(value(call, true), Tape.ZERO);
        }
        if (function == Operation.FLUSH_ANCHOR) {
            Split sum = split(call.first(), true);
            return new Split(tape.apply(Operation.FLUSH, sum.anchor(), value(call.last(), false)), sum.offset());
        }
        if (function == Operation.LOG) {
            Split near = watch.argument(split(call.first(), true), call).settledAwayFromZero(tape);
            return new Split(tape.apply(function, near.anchor()), logarithmicRise(near));
        }
        Operation slope =
                switch (function) {
                    case EXP -> Operation.EXP;
                    case SIN -> Operation.COS;
                    case COS -> Operation.SIN;
                    case SINH -> Operation.COSH;
                    case COSH -> Operation.SINH;
                    default -> null;
                };
        if (slope == null) {
            return Split.whole(value(call, true));
        }
        Split near = split(call.first(), true).settled(tape, Tape.ONE);
        int anchor = tape.apply(function, near.anchor());
        if (function == Operation.SIN || function == Operation.COS) { // sin(pi*x) must vanish at 1
            anchor = tape.apply(Operation.FLUSH, anchor, near.anchor());
        }
        int slopes = tape.add(along(slope, near, 0.5 - GAUSS), along(slope, near, 0.5 + GAUSS));
        int halfStep = tape.multiply(near.offset(), tape.number(function == Operation.COS ? -0.5 : 0.5));
        // The slope may overflow where the step is 0, and 1/(1 + exp(x/eps)) must still come out as 0.
        int bounded = tape.apply(Operation.MIN, slopes, tape.number(Double.MAX_VALUE));
        return new Split(anchor, tape.multiply(bounded, halfStep));
    }

    private int along(Operation function, Split near, double share) {
        return tape.apply(function, tape.add(near.anchor(), tape.multiply(near.offset(), tape.number(share))));
    }
}
