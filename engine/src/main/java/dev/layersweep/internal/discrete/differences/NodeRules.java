package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.equation.NodeEquation;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.StencilInput;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Coefficients;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which rule of a scheme holds at each node of one mesh, and whether the rules fit that mesh. */
public final class NodeRules {
    /** Stands for an index that a rule leaves free. */
    private static final double ANY = -0.5;

    private final StencilFormula scheme;
    private final int dimension;
    private final int cells;
    private final Map<String, Double> parameters;

    /** By rule and axis. */
    private final double[][] indices;

    /** Why a rule does not fit. */
    public record Misfit(String key, String reason) {}

    public NodeRules(StencilFormula scheme, int dimension, int cells, Map<String, Double> parameters) {
        this.scheme = scheme;
        this.dimension = dimension;
        this.cells = cells;
        this.parameters = new HashMap<>(parameters);
        this.parameters.put("N", (double) cells);
        indices = new double[scheme.rules().size()][];
        for (int rule = 0; rule < indices.length; rule++) {
            double[] found = {ANY, ANY};
            scheme.rules()
                    .get(rule)
                    .nodes()
                    .forEach((axis, index) -> found[axis] = rounded(index.value(this.parameters)));
            indices[rule] = found;
        }
    }

    /** Removes the rounding of an index such as 0.3*N. */
    private static double rounded(double index) {
        return Math.abs(index - Math.rint(index)) < 1e-6 ? Math.rint(index) : index;
    }

    /** The case's parameters, and N. */
    Map<String, Double> parameters() {
        return parameters;
    }

    /** A rule for one node wins over one for a side, and that over one for a line inside. Among equals the last wins. */
    StencilFormula.Rule at(int i, int j) {
        int best = 0;
        for (int rule = 1; rule < indices.length; rule++) {
            boolean holds = (indices[rule][0] == ANY || indices[rule][0] == i)
                    && (indices[rule][1] == ANY || indices[rule][1] == j);
            best = holds && rank(rule) >= rank(best) ? rule : best;
        }
        return scheme.rules().get(best);
    }

    private int rank(int rule) {
        return 2 * scheme.rules().get(rule).nodes().size() + (side(rule) >= 0 ? 1 : 0);
    }

    /** The side that a rule covers whole, or −1. */
    private int side(int rule) {
        for (int side = 0; side < 2 * dimension; side++) {
            if (indices[rule][side / 2] == side % 2 * cells && indices[rule][1 - side / 2] == ANY) {
                return side;
            }
        }
        return -1;
    }

    /** Whether the scheme's own equation stands in place of the condition on a side. */
    boolean replaces(int side) {
        return IntStream.range(1, indices.length).anyMatch(rule -> side(rule) == side);
    }

    /** The same equations, without a Dirichlet value on any side where the scheme has its own equation. */
    public Coefficients freeing(Coefficients equations) {
        return equations.with(
                (part, unknown, side) -> replaces(side) ? Field.constant(1) : equations.boundary(part, unknown, side));
    }

    /** The indices along an axis that have a rule of their own, or from which the stencil may leave the mesh. */
    int[] special(int axis) {
        IntStream ends = IntStream.range(0, scheme.reach()).flatMap(depth -> IntStream.of(depth, cells - depth));
        IntStream own =
                Arrays.stream(indices).filter(index -> index[axis] != ANY).mapToInt(index -> (int) index[axis]);
        return axis >= dimension
                ? new int[1]
                : IntStream.concat(ends, own).distinct().sorted().toArray();
    }

    /** Whether an unknown has a Dirichlet value at a node. The equations come from {@link #freeing}. */
    boolean isGiven(Coefficients equations, int unknown, int i, int j) {
        for (int side = 0; side < 2 * dimension; side++) {
            if ((side < 2 ? i : j) == side % 2 * cells && equations.isDirichlet(unknown, side)) {
                return true;
            }
        }
        return false;
    }

    /** The first rule that names no node, has no effect, or reads a point outside the mesh. */
    public Optional<Misfit> misfit(Coefficients equations, int unknowns) {
        if (indices.length == 1 && scheme.reach() == 1) {
            return Optional.empty(); // a ghost node serves wherever the boundary has no value
        }
        Coefficients freed = freeing(equations);
        Optional<Misfit> found = IntStream.range(1, indices.length)
                .mapToObj(rule -> misplaced(rule, freed, unknowns))
                .flatMap(Optional::stream)
                .findFirst();
        for (int j : found.isPresent() ? new int[0] : withOrdinary(1)) {
            for (int i : withOrdinary(0)) {
                for (int unknown = 0; unknown < unknowns && found.isEmpty(); unknown++) {
                    found = isGiven(freed, unknown, i, j) ? found : overreach(unknown, i, j);
                }
            }
        }
        return found;
    }

    /** The special indices, and one beside each, which stands for the ordinary nodes. */
    private int[] withOrdinary(int axis) {
        int last = axis < dimension ? cells : 0;
        return Arrays.stream(special(axis))
                .flatMap(index -> IntStream.of(index, Math.min(last, index + 1)))
                .distinct()
                .toArray();
    }

    private Optional<Misfit> misplaced(int number, Coefficients equations, int unknowns) {
        StencilFormula.Rule rule = scheme.rules().get(number);
        for (int axis : rule.nodes().keySet()) {
            double index = indices[number][axis];
            if (!(index == Math.rint(index) && index >= 0 && index <= cells)) {
                return Optional.of(new Misfit(
                        rule.key(),
                        "this is " + Spelling.number(index) + " for N = " + cells
                                + ", and must be a whole number from 0 to N"));
            }
        }
        int i = (int) indices[number][0];
        int j = dimension == 1 ? 0 : (int) indices[number][1];
        boolean idle = rule.nodes().size() == dimension
                && IntStream.range(0, unknowns).allMatch(unknown -> isGiven(equations, unknown, i, j));
        return idle
                ? Optional.of(
                        new Misfit(
                                rule.key(),
                                "this node has a Dirichlet value; an equation replaces the condition of a whole side, as \"i = 0\" does"))
                : Optional.empty();
    }

    private Optional<Misfit> overreach(int unknown, int i, int j) {
        StencilFormula.Rule rule = at(i, j);
        NodeEquation equation = rule.equation(unknown);
        Predicate<StencilInput> outside = input -> isOutside(0, i, input) || isOutside(1, j, input);
        List<StencilInput> beyond = equation.reads(outside)
                ? equation.inputsAt(i, j, parameters).stream().filter(outside).toList()
                : List.of();
        if (beyond.isEmpty()) {
            return Optional.empty();
        }
        boolean alongX = beyond.stream().anyMatch(input -> isOutside(0, i, input));
        String nodes = rule.nodes().isEmpty() || dimension == 1
                ? alongX ? index("i", i) : index("j", j)
                : index("i", i) + ", " + index("j", j);
        String advice = rule.nodes().size() == dimension || rule.nodes().containsKey(alongX ? 0 : 1)
                ? "it may read only the nodes from 0 to N"
                : "give those nodes an equation of their own, as \"" + nodes + "\" = \"...\"";
        return Optional.of(new Misfit(rule.key(), "at " + nodes + " the stencil reaches outside the mesh; " + advice));
    }

    private String index(String name, int index) {
        return name + " = " + (index == cells ? "N" : 2 * index > cells ? "N - " + (cells - index) : index);
    }

    /** A node on a side that keeps its Neumann or Robin condition may read one ghost node. */
    private boolean isOutside(int axis, int node, StencilInput input) {
        int place = 2 * node + input.halves(axis);
        int low = node == 0 && !replaces(2 * axis) ? -2 : 0;
        int high = 2 * cells + (node == cells && !replaces(2 * axis + 1) ? 2 : 0);
        return place < low || place > high;
    }
}
