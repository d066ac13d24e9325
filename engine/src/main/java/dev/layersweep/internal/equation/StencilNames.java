package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Formula;
import dev.layersweep.internal.formula.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a scheme's formulas can name around the node (i, j), and the inputs that hold it. */
public final class StencilNames {
    /** The widths of the cells before and after the node, by axis; then the node's indices. */
    private static final int WIDTHS = 0;

    private static final int INDICES = 4;
    private static final int VALUES = 6;
    private static final int SAMPLES = VALUES + 9;
    private static final List<String> INDEX_NAMES = List.of("i", "j");
    private static final List<String> WIDTH_NAMES = List.of("h", "k");

    private final int dimension;
    private final Map<Expression, Sample> samples = new LinkedHashMap<>();

    /** A coefficient at a point that is so many half cells from the node, from −2 to 2. */
    public record Sample(Term term, int axis, int halvesX, int halvesY, int input) {}

    StencilNames(int dimension) {
        this.dimension = dimension;
    }

    public static int widthInput(int axis, boolean after) {
        return WIDTHS + 2 * axis + (after ? 1 : 0);
    }

    public static int indexInput(int axis) {
        return INDICES + axis;
    }

    /** Of u at a step from the node. */
    public static int valueInput(int di, int dj) {
        return VALUES + 3 * (dj + 1) + di + 1;
    }

    static Expression value(int di, int dj) {
        return Expression.input("u" + di + dj, valueInput(di, dj));
    }

    static List<Expression> values() {
        return IntStream.range(0, 9).mapToObj(n -> value(n % 3 - 1, n / 3 - 1)).toList();
    }

    /** From the node to a point so many half cells along an axis. */
    static Expression distance(int axis, int halves) {
        return width(axis, halves > 0).scaled(halves / 2.0);
    }

    private static Expression width(int axis, boolean after) {
        return Expression.input(WIDTH_NAMES.get(axis), widthInput(axis, after));
    }

    private static Expression index(int axis) {
        return Expression.input(INDEX_NAMES.get(axis), indexInput(axis));
    }

    /** Those that the formulas read so far have named. */
    Map<Expression, Sample> samples() {
        return samples;
    }

    Scope addTo(Scope parameters) {
        Scope scope = parameters.withNames(List.of("N")).withNames(Formula.COORDINATES.subList(0, dimension));
        for (int axis = 0; axis < dimension; axis++) {
            parameters.requireFree(INDEX_NAMES.get(axis), "the index of a node");
            scope = scope.with(INDEX_NAMES.get(axis), index(axis));
        }
        return scope.withIndexing((name, indices) -> {
            parameters.requireFree(name, "a part of the stencil");
            return element(name, indices);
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

    private Expression element(String name, List<Expression> indices) {
        int along = Math.max(Formula.COORDINATES.indexOf(name), WIDTH_NAMES.indexOf(name));
        if (along >= 0 && along < dimension) {
            requireCount(name, indices, List.of(INDEX_NAMES.get(along)));
            return alongAxis(name, along, halves(indices.get(0), along));
        }
        int kind = coefficients().indexOf(name);
        if (kind < 0 && !name.equals("u")) {
            throw new IllegalArgumentException(name + " takes no index; those that do are u, "
                    + (dimension == 1 ? "x, h, " : "x, y, h, k, ") + String.join(", ", coefficients()));
        }
        requireCount(name, indices, INDEX_NAMES.subList(0, dimension));
        int halvesX = halves(indices.get(0), 0);
        int halvesY = dimension == 1 ? 0 : halves(indices.get(1), 1);
        if (kind < 0) {
            if (halvesX % 2 != 0 || halvesY % 2 != 0) {
                throw new IllegalArgumentException("u is known at the nodes only; write the mean of two of them");
            }
            return value(halvesX / 2, halvesY / 2);
        }
        Term term = kind < dimension
                ? Term.DIFFUSION
                : kind < 2 * dimension ? Term.CONVECTION : name.equals("r") ? Term.REACTION : Term.RHS;
        int input = SAMPLES + 25 * kind + 5 * (halvesY + 2) + halvesX + 2;
        Expression sample = Expression.input(name, input);
        samples.put(sample, new Sample(term, kind < 2 * dimension ? kind % dimension : 0, halvesX, halvesY, input));
        return sample;
    }

    private static Expression alongAxis(String name, int axis, int halves) {
        if (Formula.COORDINATES.contains(name)) {
            return Expression.name(name).plus(distance(axis, halves));
        }
        if (halves != 0 && halves != 2) {
            String index = INDEX_NAMES.get(axis);
            throw new IllegalArgumentException(
                    "the cells beside the node are " + name + "[" + index + "] and " + name + "[" + index + "+1]");
        }
        return width(axis, halves == 2);
    }

    private static void requireCount(String name, List<Expression> indices, List<String> wanted) {
        if (indices.size() != wanted.size()) {
            throw new IllegalArgumentException("write " + name + "[" + String.join(",", wanted) + "]");
        }
    }

    private static int halves(Expression index, int axis) {
        Expression step = index.opened().minus(index(axis));
        double halves = 2 * step.number();
        if (!step.isNumber() || halves != Math.rint(halves) || Math.abs(halves) > 2) {
            throw new IllegalArgumentException("a scheme has three points an axis, so this index is one of "
                    + "@-1, @-1/2, @, @+1/2 and @+1".replace("@", INDEX_NAMES.get(axis)));
        }
        return (int) halves;
    }
}
