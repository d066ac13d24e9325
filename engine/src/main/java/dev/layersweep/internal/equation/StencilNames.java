package dev.layersweep.internal.equation;

import dev.layersweep.internal.equation.StencilInput.Kind;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the formulas of one scheme can name around the node (i, j). Each value that they name gets an input. */
public final class StencilNames {
    /** The parameters that hold the length and the number of a time step. No formula can spell them. */
    public static final String STEP_LENGTH = "∂dt";

    public static final String STEP_NUMBER = "∂step";

    static final List<String> INDICES = List.of("i", "j");
    private static final List<String> WIDTHS = List.of("h", "k");

    /** By dimension, the nodes that a scheme may read each way. */
    private static final int[] GREATEST_REACH = {3, 2};

    private final int dimension;

    private final List<String> unknowns;

    /** Whether each unknown has an equation of its own. If not, u is the unknown whose equation is in hand. */
    private final boolean listed;

    private final boolean inTime;
    private final Map<Expression, StencilInput> inputs = new LinkedHashMap<>();
    private final Map<List<Object>, Expression> symbols = new HashMap<>();

    StencilNames(List<String> unknowns, int dimension, boolean listed, boolean inTime) {
        this.dimension = dimension;
        this.listed = listed;
        this.inTime = inTime;
        // A single unknown may also go by its own name, unless a released scheme means something else by that.
        List<String> names = new ArrayList<>(listed ? unknowns : List.of("u"));
        if (!listed && unknowns.size() == 1 && !dataArrays().contains(unknowns.get(0)) && !names.equals(unknowns)) {
            names.add(unknowns.get(0));
        }
        this.unknowns = names;
    }

    /** Whether an expression reads the time, or the length or the number of the step. */
    boolean readsTime(Expression expression) {
        return inTime
                && Structure.mentions(
                        expression,
                        Stream.of(Unknowns.TIME, STEP_LENGTH, STEP_NUMBER)
                                .map(Expression::name)
                                .toList());
    }

    int dimension() {
        return dimension;
    }

    /** The inputs that an expression reads, by their symbols. */
    Map<Expression, StencilInput> inputsOf(Expression expression) {
        Map<Expression, StencilInput> found = new LinkedHashMap<>(inputs);
        found.keySet().retainAll(Structure.leaves(expression));
        return found;
    }

    private Expression symbol(Kind kind, int index, int halvesX, int halvesY, int age) {
        return symbols.computeIfAbsent(List.of(kind, index, halvesX, halvesY, age), key -> {
            int input = 2 * inputs.size();
            String name = kind == Kind.INDEX ? INDICES.get(index) : kind.name();
            Expression symbol =
                    kind == Kind.COORDINATE ? Expression.coordinateInput(name, input) : Expression.input(name, input);
            inputs.put(symbol, new StencilInput(kind, index, halvesX, halvesY, age, input));
            return symbol;
        });
    }

    Expression index(int axis) {
        return symbol(Kind.INDEX, axis, 0, 0, 0);
    }

    private Expression alongAxis(Kind kind, int axis, int halves) {
        return symbol(kind, axis, axis == 0 ? halves : 0, axis == 0 ? 0 : halves, 0);
    }

    /** From the node to another that is so many steps along an axis, as a sum of widths. */
    Expression distance(int axis, int steps) {
        Expression sum = Expression.ZERO;
        for (int cell = 0; cell < Math.abs(steps); cell++) {
            sum = sum.plus(alongAxis(Kind.WIDTH, axis, Integer.signum(steps) * (2 * cell + 1)));
        }
        return sum.scaled(Integer.signum(steps));
    }

    /**
     * The scope of a scheme's formulas.
     *
     * @param ownNames those of the table's keys. They and the parameters hide dt and step, which release 0.2.0 lacked.
     */
    Scope addTo(Scope parameters, Set<String> ownNames) {
        Scope scope = parameters.withNames(List.of("N")).withNames(Points.COORDINATES.subList(0, dimension));
        for (int axis = 0; axis < dimension; axis++) {
            parameters.requireFree(INDICES.get(axis), "the index of a node");
            scope = scope.with(INDICES.get(axis), index(axis));
        }
        Set<String> taken = new HashSet<>(ownNames);
        taken.addAll(parameters.names());
        for (Map.Entry<String, String> name : Map.of("t", Unknowns.TIME, "dt", STEP_LENGTH, "step", STEP_NUMBER)
                .entrySet()) {
            if (inTime && Spelling.match(name.getKey(), taken).isEmpty()) {
                scope = scope.with(name.getKey(), Expression.name(name.getValue()));
            }
        }
        return at(Map.of(), scope.withOperator("old", this::old), parameters);
    }

    /** The same scope for the nodes with some given indices, by axis. There, u[0] or u[N-1] may name a neighbour. */
    Scope at(Map<Integer, Expression> nodes, Scope scope, Scope parameters) {
        return scope.withIndexing(Set.copyOf(arrays()), (name, indices) -> {
            parameters.requireFree(name, "a part of the stencil");
            return element(name, indices, nodes);
        });
    }

    String notation() {
        return "A scheme takes its values by index, in square brackets: "
                + (dimension == 1
                        ? "u[i+1], x[i], h[i], d[i], b[i], r[i] and f[i]."
                        : "u[i+1,j], x[i], y[j], h[i], k[j], d1[i,j], d2[i,j], b1[i,j], b2[i,j], r[i,j] and f[i,j].");
    }

    private List<String> coefficients() {
        return dimension == 1 ? List.of("d", "b", "r", "f") : List.of("d1", "d2", "b1", "b2", "r", "f");
    }

    private List<String> arrays() {
        return Stream.concat(unknowns.stream(), dataArrays().stream()).toList();
    }

    private List<String> dataArrays() {
        return Stream.of(Points.COORDINATES.subList(0, dimension), WIDTHS.subList(0, dimension), coefficients())
                .flatMap(List::stream)
                .toList();
    }

    private Expression element(String name, List<Expression> indices, Map<Integer, Expression> nodes) {
        if (!arrays().contains(name)) {
            throw new IllegalArgumentException(
                    name + " takes no index; those that do are " + String.join(", ", arrays())
                            + (listed ? "" : ". To name the unknowns of a system, give equation as a list"));
        }
        int unknown = unknowns.indexOf(name);
        int along = Math.max(Points.COORDINATES.indexOf(name), WIDTHS.indexOf(name));
        if (unknown < 0 && along >= 0) {
            requireIndices(name, indices, List.of(INDICES.get(along)));
            return ofMesh(name, along, halves(indices.get(0), along, nodes));
        }
        requireIndices(name, indices, INDICES.subList(0, dimension));
        int halvesX = reachable(halves(indices.get(0), 0, nodes));
        int halvesY = dimension == 1 ? 0 : reachable(halves(indices.get(1), 1, nodes));
        if (unknown >= 0) {
            if (halvesX % 2 != 0 || halvesY % 2 != 0) {
                throw new IllegalArgumentException(name + " is known at the nodes only; write the mean of two of them");
            }
            return symbol(Kind.VALUE, listed ? unknown : StencilInput.OWN, halvesX, halvesY, 0);
        }
        int place = coefficients().indexOf(name);
        return place < 2 * dimension
                ? symbol(place < dimension ? Kind.DIFFUSION : Kind.CONVECTION, place % dimension, halvesX, halvesY, 0)
                : symbol(name.equals("r") ? Kind.REACTION : Kind.RHS, 0, halvesX, halvesY, 0);
    }

    private Expression ofMesh(String name, int axis, int halves) {
        if (Points.COORDINATES.contains(name)) {
            return halves == 0 ? Expression.name(name) : alongAxis(Kind.COORDINATE, axis, reachable(halves));
        }
        if (halves % 2 != 0) {
            String index = INDICES.get(axis);
            throw new IllegalArgumentException(
                    "the cells beside the node are " + name + "[" + index + "] and " + name + "[" + index + "+1]");
        }
        return alongAxis(Kind.WIDTH, axis, reachable(halves - 1));
    }

    private static void requireIndices(String name, List<Expression> indices, List<String> wanted) {
        if (indices.size() != wanted.size()) {
            throw new IllegalArgumentException("write " + name + "[" + String.join(",", wanted) + "]");
        }
    }

    /** From the node to the point with an index, in half cells. */
    private int halves(Expression index, int axis, Map<Integer, Expression> nodes) {
        Expression node = nodes.getOrDefault(axis, index(axis));
        Expression own = index(axis);
        Expression step = Structure.substitute(index.minus(own), leaf -> leaf.equals(own) ? node : leaf);
        Set<Expression> leaves = Structure.leaves(step);
        boolean fixed =
                leaves.stream().allMatch(leaf -> Calculus.partial(step, leaf).isZero());
        double halves =
                fixed ? 2 * Program.unchecked(Structure.at(step, leaves, 0)).value(Map.of()) : Double.NaN;
        if (halves != Math.rint(halves) || !Structure.isLinear(step, leaves)) {
            throw new IllegalArgumentException(
                    "an index lies a fixed number of whole or half steps from the node, as in "
                            + "@-1, @+1/2 and @+2".replace("@", INDICES.get(axis)));
        }
        return (int) halves;
    }

    private int reachable(int halves) {
        int reach = GREATEST_REACH[dimension - 1];
        if (halves < -2 * reach || halves > 2 * reach) {
            throw new IllegalArgumentException(
                    "a scheme in " + dimension + "D reads at most " + reach + " nodes each way");
        }
        return halves;
    }

    /** An expression one time level earlier. Before the start, it is the start. */
    private Expression old(Expression expression) {
        if (!inTime) {
            throw new IllegalArgumentException(
                    "old(...) is the time level before, and needs a [problem] with time = [0, 1]");
        }
        Scope clock = Scope.of(List.of(Unknowns.TIME))
                .with("dt", Expression.name(STEP_LENGTH))
                .with("step", Expression.name(STEP_NUMBER));
        Map<Expression, Expression> earlier = new HashMap<>(Map.of(
                Expression.name(Unknowns.TIME),
                        Formula.parse("t - dt*min(1, step)", clock).expression(),
                Expression.name(STEP_NUMBER),
                        Formula.parse("max(0, step - 1)", clock).expression()));
        inputsOf(expression).forEach((symbol, input) -> {
            if (input.kind() == Kind.VALUE || input.kind().isCoefficient()) {
                earlier.put(
                        symbol, symbol(input.kind(), input.index(), input.halvesX(), input.halvesY(), input.age() + 1));
            }
        });
        return Structure.substitute(expression, leaf -> earlier.getOrDefault(leaf, leaf));
    }
}
