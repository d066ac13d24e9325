package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Calculus;
import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Program;
import dev.layersweep.internal.formula.Scope;
import dev.layersweep.internal.formula.Structure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A difference scheme S = 0 on three points an axis, compiled into its weights. S is linear in u and in f; the
 * programs read the inputs of {@link StencilNames}.
 */
public final class StencilFormula implements Typed {
    private static final String EXAMPLE = "-d[i]*second + r[i]*u[i] = f[i]";

    private final String name;
    private final String definition;
    private final List<StencilNames.Sample> samples = new ArrayList<>();
    private final List<Weight> weights = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();
    private final Map<Integer, Slope> slopes = new HashMap<>();
    private final Program free;

    /** What multiplies u at a step from the node; at the node itself, the sum of all weights. */
    public record Weight(int di, int dj, Program value) {}

    /** A point where f is taken, and what multiplies it on the right side. */
    public record Source(StencilNames.Sample point, Program weight) {}

    /** The scheme's own first derivative at the node, as ∂S/∂b of u over ∂S/∂b of the coordinate. */
    public record Slope(Program ofValues, Program ofCoordinate) {}

    /** A table of formulas that is being read. */
    public static final class Table {
        private final StencilNames names;
        private final NamedFormulas formulas;

        /** Its formulas may also use the names of this scope. */
        public Table(Scope parameters, int dimension) {
            names = new StencilNames(dimension);
            formulas = new NamedFormulas(names.addTo(parameters), Set.of(NamedFormulas.EQUATION), names.notation());
        }

        public NamedFormulas formulas() {
            return formulas;
        }
    }

    public StencilFormula(String name, Table table) {
        this.name = name;
        definition = table.formulas.definition();
        Expression scheme = table.formulas.result(NamedFormulas.EQUATION, EXAMPLE);
        Set<Expression> leaves = Structure.leaves(scheme);
        Map<Expression, StencilNames.Sample> used = new LinkedHashMap<>(table.names.samples());
        used.keySet().retainAll(leaves);
        samples.addAll(used.values());
        List<Expression> linear = new ArrayList<>(StencilNames.values());
        if (Collections.disjoint(leaves, linear) || !Structure.isLinear(scheme, linear)) {
            throw new IllegalArgumentException("a scheme must be linear in u, as " + EXAMPLE
                    + " is; for a nonlinear problem, Newton's method gives it one linear problem at a time");
        }
        used.forEach((leaf, sample) -> {
            if (sample.term() == Term.RHS) {
                linear.add(leaf);
                sources.add(new Source(
                        sample, compile(Calculus.partial(scheme, leaf).scaled(-1))));
            } else if (sample.term() == Term.CONVECTION && sample.halvesX() == 0 && sample.halvesY() == 0) {
                slopes.put(sample.axis(), slope(Calculus.partial(scheme, leaf), sample.axis(), used));
            }
        });
        if (!Structure.isLinear(scheme, linear)) {
            throw new IllegalArgumentException("a scheme must be linear in f, and no weight of u may depend on f");
        }
        Expression rest = Structure.at(scheme, linear, 0);
        free = compile(rest.scaled(-1));
        for (int n = 0; n < 9; n++) {
            Expression weight = n == 4
                    ? Structure.at(Structure.at(scheme, StencilNames.values(), 1), linear, 0)
                            .minus(rest)
                    : Calculus.partial(scheme, linear.get(n));
            if (n == 4 || !weight.isZero()) {
                weights.add(new Weight(n % 3 - 1, n / 3 - 1, compile(weight)));
            }
        }
    }

    private Slope slope(Expression byConvection, int axis, Map<Expression, StencilNames.Sample> used) {
        List<Expression> values = StencilNames.values();
        Expression ofValues = Structure.substitute(
                byConvection,
                leaf -> used.containsKey(leaf) && used.get(leaf).term() == Term.RHS ? Expression.ZERO : leaf);
        Expression ofCoordinate = Structure.substitute(ofValues, leaf -> {
            int n = values.indexOf(leaf);
            return n < 0 ? leaf : StencilNames.distance(axis, 2 * ((axis == 0 ? n % 3 : n / 3) - 1));
        });
        return new Slope(ofValues.compileDerived(label()), ofCoordinate.compileDerived(label()));
    }

    private Program compile(Expression weight) {
        return weight.compile(label());
    }

    private String label() {
        return "a weight of the scheme " + name;
    }

    /** Every coefficient that it reads. */
    public List<StencilNames.Sample> samples() {
        return samples;
    }

    public List<Weight> weights() {
        return weights;
    }

    public List<Source> sources() {
        return sources;
    }

    /** What stands on the right side beside the sources. */
    public Program free() {
        return free;
    }

    /** Empty unless it reads b at the node. */
    public Optional<Slope> slope(int axis) {
        return Optional.ofNullable(slopes.get(axis));
    }

    /** Whether it couples a node with those across the corners of its cells. */
    public boolean hasCorners() {
        return weights.stream().anyMatch(weight -> weight.di() * weight.dj() != 0)
                || sources.stream()
                        .anyMatch(source ->
                                source.point().halvesX() != 0 || source.point().halvesY() != 0);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String definition() {
        return definition;
    }

    @Override
    public String toString() {
        return name;
    }
}
