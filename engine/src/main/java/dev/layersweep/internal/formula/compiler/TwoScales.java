package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.algebra.Traits;
import dev.layersweep.internal.formula.rescaling.Rescaling;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Evaluates an expression in x with each value held as a large and a small part. Where large parts cancel to their
 * rounding error, the small ones are what is left. So 1 − 2(1 − τ)x is τ at x = ½, however small τ is.
 */
public final class TwoScales {
    /** A term this small beside a sum joins its small part. */
    private static final double SMALL = 0x1p-10;

    private static final double CANCELLED = 0x1p-48;
    private static final Value ZERO = new Value(0, 0);

    private final Map<String, Double> parameters;
    private final Map<Atom, Value> fixed = new HashMap<>();
    private final Map<Atom, Value> varying = new HashMap<>();
    private final Map<Expression, Expression> rescaled = new HashMap<>();
    private double x;

    /** Whether a large exponential has been met. It stays set, since values that do not vary are met once. */
    private boolean overflowed;

    /** The sum of its parts. */
    public record Value(double large, double small) {
        public double total() {
            return large + small;
        }

        /** Whether its large part is this number, up to rounding. */
        public boolean liesAround(double number) {
            return Math.abs(large - number) <= CANCELLED * Math.abs(large);
        }

        Value plus(Value other) {
            if (Math.abs(other.large) > Math.abs(large)) {
                return other.plus(this);
            }
            if (Math.abs(other.large) < SMALL * Math.abs(large)) {
                return settled(large, small + other.total());
            }
            double sum = large + other.large;
            boolean cancelled = Math.abs(sum) < CANCELLED * Math.abs(large);
            return settled(cancelled ? 0 : sum, small + other.small);
        }

        Value times(Value other) {
            double product = large * other.large;
            return new Value(product, Double.isFinite(product) ? large * other.small + small * other.total() : 0);
        }

        Value power(double exponent) {
            if (exponent == 1) {
                return this;
            }
            double power = exponent == -1 ? 1 / large : StrictMath.pow(large, exponent);
            return settled(
                    power, small == 0 ? 0 : power * StrictMath.expm1(exponent * StrictMath.log1p(small / large)));
        }

        private static Value settled(double large, double small) {
            return Math.abs(small) < 2 * SMALL * Math.abs(large)
                    ? new Value(large, small)
                    : new Value(large + small, 0);
        }
    }

    public TwoScales(Map<String, Double> parameters) {
        this.parameters = parameters;
    }

    public Value at(Expression expression, double place) {
        x = place;
        varying.clear();
        Value value = sum(expression);
        boolean doubtful = overflowed || !Double.isFinite(value.total());
        return doubtful ? sum(rescaled.computeIfAbsent(expression, Rescaling::of)) : value;
    }

    private Value sum(Expression expression) {
        Value sum = ZERO;
        for (Map.Entry<Product, Double> term : expression.terms().entrySet()) {
            sum = sum.plus(product(term.getValue(), term.getKey()));
        }
        return sum;
    }

    private Value product(double coefficient, Product factors) {
        for (Map.Entry<Atom, Double> factor : factors.powers().entrySet()) {
            if (factor.getKey().isGuard() && factor.getValue() > 0 && atom(factor.getKey()).large == 0) {
                return ZERO;
            }
        }
        Value product = new Value(coefficient, 0);
        for (Map.Entry<Atom, Double> factor : factors.powers().entrySet()) {
            product = product.times(atom(factor.getKey()).power(factor.getValue()));
        }
        return product;
    }

    private Value atom(Atom atom) {
        Map<Atom, Value> known = Traits.varies(atom.traits()) ? varying : fixed;
        Value value = known.get(atom);
        if (value == null) {
            if (atom instanceof Atom.Name name) {
                value = new Value(name.axis() < 0 ? Objects.requireNonNull(parameters.get(name.name())) : x, 0);
            } else {
                value = atom instanceof Atom.Bracket bracket ? sum(bracket.inner()) : call((Atom.Call) atom);
            }
            overflowed |= Traits.grows(atom.traits()) && Operation.isLarge(value.large);
            known.put(atom, value);
        }
        return value;
    }

    private Value call(Atom.Call call) {
        Value a = sum(call.first());
        Value b = call.arguments().size() == 1 ? a : sum(call.last());
        Operation function = call.function();
        return switch (function) {
            case MIN, MAX -> {
                double lead = a.plus(new Value(-b.large, -b.small)).total();
                yield Double.isNaN(lead)
                        ? new Value(function.apply(a.total(), b.total()), 0)
                        : lead < 0 == (function == Operation.MIN) ? a : b;
            }
            case COPY -> a;
            case FLUSH_ANCHOR -> Value.settled(Operation.flush(a.large, b.total()), a.small);
            case ABS -> a.large < 0 ? new Value(-a.large, -a.small) : a;
            case POW -> a.power(b.total());
            case LOG -> new Value(StrictMath.log(a.large), 0).plus(new Value(StrictMath.log1p(a.small / a.large), 0));
            case EXP ->
                Math.abs(a.large) < SMALL
                        ? new Value(1, StrictMath.expm1(a.total()))
                        : new Value(StrictMath.exp(a.total()), 0);
            default -> new Value(function.apply(a.total(), b.total()), 0);
        };
    }
}
