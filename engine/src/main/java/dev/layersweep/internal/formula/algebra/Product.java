package dev.layersweep.internal.formula.algebra;

import java.util.LinkedHashMap;
import java.util.Map;

/** Atoms raised to fixed powers and multiplied. The order of the factors is kept, but does not count for equality. */
public final class Product {
    public static final Product ONE = new Product(Map.of());

    private final Map<Atom, Double> powers;
    private final int traits;
    private final int hash;
    private final int depth;
    private final long size;

    private Product(Map<Atom, Double> powers) {
        this.powers = powers;
        int allTraits = 0;
        int sum = 0;
        int deepest = 0;
        long count = powers.size();
        for (Map.Entry<Atom, Double> factor : powers.entrySet()) {
            allTraits |= factor.getKey().traits();
            sum += Expression.hash(factor.getKey(), factor.getValue());
            for (Expression part : factor.getKey().parts()) {
                deepest = Math.max(deepest, 1 + part.depth());
                count += part.size();
            }
        }
        traits = allTraits;
        hash = sum;
        depth = deepest;
        size = count;
    }

    public static Product of(Atom atom, double power) {
        return new Product(Map.of(atom, power));
    }

    public Map<Atom, Double> powers() {
        return powers;
    }

    int traits() {
        return traits;
    }

    int depth() {
        return depth;
    }

    long size() {
        return size;
    }

    public boolean varies() {
        return Traits.varies(traits);
    }

    /** This times a whole power of another. */
    public Product times(Product other, double exponent) {
        Map<Atom, Double> merged = new LinkedHashMap<>(powers);
        for (Map.Entry<Atom, Double> factor : other.powers.entrySet()) {
            Expression.accumulate(merged, factor.getKey(), exponent * factor.getValue());
        }
        return new Product(merged);
    }

    /** The factors that have one of these traits. */
    public Product with(int wanted) {
        return select(wanted, true);
    }

    /** The factors that vary, and the guards, which must cover them. */
    public Product varyingPart() {
        Map<Atom, Double> kept = new LinkedHashMap<>(powers);
        kept.keySet().removeIf(atom -> !Traits.varies(atom.traits()) && !atom.isGuard());
        return new Product(kept);
    }

    public Product without(int unwanted) {
        return select(unwanted, false);
    }

    private Product select(int mask, boolean present) {
        Map<Atom, Double> kept = new LinkedHashMap<>();
        for (Map.Entry<Atom, Double> factor : powers.entrySet()) {
            if (((factor.getKey().traits() & mask) != 0) == present) {
                kept.put(factor.getKey(), factor.getValue());
            }
        }
        return new Product(kept);
    }

    @Override
    public boolean equals(Object other) {
        return this == other || (other instanceof Product that && hash == that.hash && powers.equals(that.powers));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
