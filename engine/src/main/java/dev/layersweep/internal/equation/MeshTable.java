package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Reads one [meshes.NAME]. Faults are {@link IllegalArgumentException}s.
 *
 * <p>Files of release 0.2.0 may use {@code density}, {@code degree} or {@code u} as names of their own. So an axis that
 * has a formula for its nodes ignores a density, and the coordinates and the unknowns are defined only in a table where
 * some axis lacks one.
 */
public final class MeshTable {
    private static final String DENSITY = "density";
    private static final Expression X = Expression.name("x");

    /** Stands for s in a table that also has a density, where x means the coordinate. It is renamed to x before use. */
    private static final Expression PLACE = Expression.input("s", Integer.MAX_VALUE);

    private static final String NODES_NOTATION =
            "A mesh gives node i as a formula in s = i/N, N, degree, eps, mu, your own names and the other keys.";
    private static final String DENSITY_NOTATION =
            "A density is a formula in its coordinate, the unknowns and their first two derivatives along it, N, degree,"
                    + " eps, mu, your own names and the other keys.";

    private final Unknowns unknowns;
    private final Set<String> keys;
    private final boolean hasDensity;
    private final NamedFormulas formulas;

    /** An empty table that will be given these keys. Its formulas may also use the names of the scope. */
    public MeshTable(Scope parameters, Unknowns unknowns, Set<String> keys) {
        this.unknowns = unknowns;
        this.keys = keys;
        List<String> coordinates = Points.COORDINATES.subList(0, unknowns.dimension());
        hasDensity = !keys.containsAll(coordinates) && keys.stream().anyMatch(key -> key.startsWith(DENSITY));
        Scope scope = parameters.withNames(List.of("N"));
        if (!hasDensity || coordinates.stream().anyMatch(keys::contains)) {
            parameters.requireFree("s", "the place i/N of a node");
            scope = scope.with("s", hasDensity ? PLACE : X);
        }
        if (hasDensity) {
            scope = unknowns.addTo(scope.withNames(coordinates));
        }
        Set<String> own = new HashSet<>(parameters.names());
        own.addAll(keys);
        if (Spelling.match(MeshFormula.DEGREE, own).isEmpty()) {
            scope = scope.withNames(List.of(MeshFormula.DEGREE));
        }
        Set<String> results = new HashSet<>();
        IntStream.range(0, coordinates.size()).forEach(axis -> results.add(key(axis)));
        formulas = new NamedFormulas(
                scope,
                results::contains,
                String.join(" and ", new TreeSet<>(results)),
                hasDensity ? DENSITY_NOTATION : NODES_NOTATION);
    }

    public NamedFormulas formulas() {
        return formulas;
    }

    /** The key that gives an axis, or that is missing. */
    public String key(int axis) {
        String coordinate = Points.COORDINATES.get(axis);
        if (!hasDensity || keys.contains(coordinate)) {
            return coordinate;
        }
        return unknowns.dimension() == 1 ? DENSITY : DENSITY + "_" + coordinate;
    }

    /** Once all formulas have been added. */
    public MeshFormula.Axis axis(int axis) {
        return key(axis).startsWith(DENSITY) ? density(axis) : nodes(axis);
    }

    private MeshFormula.Axis nodes(int axis) {
        Expression nodes = formulas.result(key(axis), "s^2");
        return new MeshFormula.ByNodes(key(axis), hasDensity ? renamed(nodes, Map.of(PLACE, X), "s") : nodes);
    }

    private MeshFormula.Axis density(int axis) {
        String coordinate = Points.COORDINATES.get(axis);
        Expression typed = formulas.result(key(axis), "1 + exp(-" + coordinate + "/eps)/eps");
        // As y = "x" repeats the nodes, density_y = "density_x" repeats the density.
        int written = axis == 1 && key(0).startsWith(DENSITY) && typed.equals(formulas.result(key(0), "1")) ? 0 : axis;
        Map<Expression, Expression> alongX = new HashMap<>();
        alongX.put(Expression.name(Points.COORDINATES.get(written)), X);
        for (int unknown = 0; unknown < unknowns.count(); unknown++) {
            alongX.put(unknowns.slot(unknown, Slot.VALUE), unknowns.slot(unknown, Slot.VALUE));
            alongX.put(unknowns.slot(unknown, Slot.first(written)), unknowns.slot(unknown, Slot.X));
            alongX.put(unknowns.slot(unknown, Slot.second(written)), unknowns.slot(unknown, Slot.XX));
        }
        Expression density =
                renamed(typed, alongX, coordinate + ", the unknowns and their derivatives by " + coordinate);
        return new MeshFormula.ByDensity(
                key(axis),
                density,
                Program.unchecked(density),
                Structure.mentions(density, unknowns.all()),
                !Structure.mentions(density, List.of(X)) && !Structure.mentions(density, unknowns.slots(Slot.VALUE)));
    }

    /** Replaces each variable by its image, and refuses one that has none. */
    private static Expression renamed(Expression formula, Map<Expression, Expression> images, String allowed) {
        return Structure.substitute(formula, leaf -> {
            if (leaf.varies() && !images.containsKey(leaf)) {
                throw new IllegalArgumentException("this cannot depend on " + leaf + "; it may vary with " + allowed);
            }
            return images.getOrDefault(leaf, leaf);
        });
    }
}
