package dev.layersweep.internal.formula.algebra;

import dev.layersweep.internal.formula.Operation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A sum of numbers times {@link Product}s. In this form like terms and like factors meet, so that ε·ε⁻² − ε⁻¹ is 0
 * before anything is rounded. Brackets are never multiplied out unasked.
 */
public final class Expression {
    public static final Expression ZERO = new Expression(Map.of());
    public static final Expression ONE = number(1);

    /** Larger exponents are calls of pow. */
    private static final int LARGEST_POWER = 64;

    private final Map<Product, Double> terms;
    private final int traits;
    private final int hash;
    private final int depth;
    private final int size;

    /** Takes over the map, which holds no zero. */
    public Expression(Map<Product, Double> terms) {
        this.terms = terms;
        int allTraits = 0;
        int sum = 0;
        int deepest = 0;
        long count = 0;
        for (Map.Entry<Product, Double> term : terms.entrySet()) {
            allTraits |= term.getKey().traits() | Traits.of(term.getValue());
            sum += hash(term.getKey(), term.getValue());
            deepest = Math.max(deepest, term.getKey().depth());
            count += term.getKey().size();
        }
        traits = allTraits;
        hash = sum;
        depth = deepest;
        size = (int) Math.min(count, Integer.MAX_VALUE);
    }

    public static Expression number(double value) {
        return term(value, Product.ONE);
    }

    /** A coordinate or a parameter. */
    public static Expression name(String name) {
        return of(new Atom.Name(name));
    }

    /** What {@link Points#input} holds under the index. */
    public static Expression input(String name, int index) {
        return of(new Atom.Input(name, index, false));
    }

    /** A coordinate of another point: the input under the index is its anchor, and the next one is its offset. */
    public static Expression coordinateInput(String name, int index) {
        return of(new Atom.Input(name, index, true));
    }

    public static Expression term(double coefficient, Product product) {
        return coefficient == 0 ? ZERO : new Expression(Map.of(product, coefficient));
    }

    public static Expression of(Atom atom) {
        return term(1, Product.of(atom, 1));
    }

    public static Expression call(Operation function, Expression argument) {
        if (function == Operation.SQRT) {
            return argument.power(0.5);
        }
        if (argument.isNumber()) {
            double value = function.apply(argument.number(), 0);
            if (!function.isExponential() || Math.abs(argument.number()) <= 1 || isModerate(value)) {
                return number(value);
            }
        }
        return of(new Atom.Call(function, List.of(argument.opened())));
    }

    public static Expression call(Operation function, Expression first, Expression second) {
        if (function == Operation.POW && second.isNumber() && Math.abs(second.number()) <= LARGEST_POWER) {
            return first.power(second.number());
        }
        if (first.isNumber() && second.isNumber()) {
            double value = function.apply(first.number(), second.number());
            if (!function.isExponential() || first.isZero() || isModerate(value)) {
                return number(value);
            }
        }
        return of(new Atom.Call(function, List.of(first.opened(), second.opened())));
    }

    /** Other values of an exponential stay calls, so that exp(1000x)/exp(1000) can be rescaled. */
    private static boolean isModerate(double value) {
        return !Operation.isLarge(value) && !Operation.isLarge(1 / value);
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }

    public Map<Product, Double> terms() {
        return terms;
    }

    public int traits() {
        return traits;
    }

    /** How deep its brackets and calls are nested. */
    public int depth() {
        return depth;
    }

    /** Its factors at all depths, each as often as it recurs. */
    public int size() {
        return size;
    }

    public boolean varies() {
        return Traits.varies(traits);
    }

    public boolean isSteep() {
        return (traits & Traits.STEEP) != 0;
    }

    public boolean isNumber() {
        return terms.isEmpty() || (terms.size() == 1 && terms.containsKey(Product.ONE));
    }

    /** The term that is a plain number. */
    public double number() {
        return terms.getOrDefault(Product.ONE, 0.0);
    }

    public Expression plus(Expression other) {
        Map<Product, Double> sum = new LinkedHashMap<>(terms);
        other.addTo(sum, 1);
        return new Expression(sum);
    }

    public Expression minus(Expression other) {
        return plus(other.scaled(-1));
    }

    public Expression scaled(double factor) {
        Map<Product, Double> scaled = new LinkedHashMap<>();
        addTo(scaled, factor);
        return new Expression(scaled);
    }

    public void addTo(Map<Product, Double> sum, double factor) {
        for (Map.Entry<Product, Double> term : terms.entrySet()) {
            accumulate(sum, term.getKey(), factor * term.getValue());
        }
    }

    public Expression times(Expression other) {
        return term(coefficient() * other.coefficient(), product().times(other.product(), 1));
    }

    public Expression over(Expression other) {
        return term(coefficient() / other.coefficient(), product().times(other.product(), -1));
    }

    public Expression power(double exponent) {
        if (isNumber() || exponent == 0) {
            return number(StrictMath.pow(number(), exponent));
        }
        // (ab)^p is a^p b^p for whole p alone: think of sqrt(x^2).
        if (exponent == Math.rint(exponent)) {
            return term(StrictMath.pow(coefficient(), exponent), Product.ONE.times(product(), exponent));
        }
        return term(1, Product.of(atom(), exponent));
    }

    /** As one term. */
    public Expression bracketed() {
        return term(coefficient(), product());
    }

    /** Without a bracket around the whole. */
    public Expression opened() {
        return atom() instanceof Atom.Bracket bracket ? bracket.inner() : this;
    }

    public double coefficient() {
        if (terms.size() == 1) {
            return terms.values().iterator().next();
        }
        return terms.isEmpty() ? 0 : 1;
    }

    public Product product() {
        if (terms.size() == 1) {
            return terms.keySet().iterator().next();
        }
        return terms.isEmpty() ? Product.ONE : Product.of(new Atom.Bracket(this), 1);
    }

    Atom atom() {
        Map<Atom, Double> powers = product().powers();
        return coefficient() == 1 && powers.size() == 1 && powers.containsValue(1.0)
                ? powers.keySet().iterator().next()
                : new Atom.Bracket(this);
    }

    /** Adds to an entry, and drops it if that leaves 0. */
    public static <K> void accumulate(Map<K, Double> amounts, K key, double amount) {
        double sum = amounts.getOrDefault(key, 0.0) + amount;
        if (sum == 0) {
            amounts.remove(key);
        } else {
            amounts.put(key, sum);
        }
    }

    /** Mixed well, since these are summed. */
    static int hash(Object key, double amount) {
        long mixed = (key.hashCode() + 31L * Double.hashCode(amount)) * 0x9E3779B97F4A7C15L;
        return Long.hashCode((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L);
    }

    @Override
    public boolean equals(Object other) {
        return this == other || (other instanceof Expression that && hash == that.hash && terms.equals(that.terms));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
