package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.StencilNames;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.problem.Coefficients;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run of consecutive nodes in a row of the mesh, with what a stencil reads around them. A node on a boundary runs alone. */
final class Run {
    static final int CAPACITY = 1024;

    /** The nodes themselves, with the inputs of {@link StencilNames}. */
    final Points nodes;

    private final Space space;
    private final Line[] lines;
    private final StencilFormula stencil;
    private final Points samples;
    private final double[][] spare;
    private @Nullable LinearProblem problem;
    private @Nullable Ghosts ghosts;
    private int first;
    private int row;

    /** The scheme's own slopes of the unknown whose equation is in hand, by axis; null until they are known. */
    private final double[] @Nullable [] ownSlopes = new double[2][];

    private int own;

    Run(Space space, Line[] lines, StencilFormula stencil) {
        this.space = space;
        this.lines = lines;
        this.stencil = stencil;
        nodes = new Points(space.dimension(), Math.min(CAPACITY, space.width()));
        samples = new Points(space.dimension(), nodes.capacity());
        spare = new double[5][nodes.capacity()];
    }

    void moveTo(LinearProblem linear, Ghosts beyond, int i, int j, int count) {
        problem = linear;
        ghosts = beyond;
        first = i;
        row = j;
        nodes.setCount(count);
        samples.setCount(count);
    }

    int count() {
        return nodes.count();
    }

    /** The index of its first node. */
    int node() {
        return row * space.width() + first;
    }

    /** One of two arrays for the caller's use. */
    double[] buffer(int number) {
        return spare[3 + number];
    }

    /** Fills the inputs that describe the mesh. */
    void measure() {
        place(0, 0, nodes);
        for (int axis = 0; axis < space.dimension(); axis++) {
            along(axis, lines[axis].widths[0], nodes.input(StencilNames.widthInput(axis, false)));
            along(axis, lines[axis].widths[1], nodes.input(StencilNames.widthInput(axis, true)));
            double[] indices = nodes.input(StencilNames.indexInput(axis));
            for (int n = 0; n < count(); n++) {
                indices[n] = axis == 0 ? first + n : row;
            }
        }
    }

    /** Starts on an equation. Until {@link #findSlopes}, its unknown has central slopes. */
    void begin(int equation) {
        own = equation;
        Arrays.fill(ownSlopes, null);
    }

    /**
     * With the coefficients among the inputs, finds the slopes that the scheme itself makes of the iterate. Newton's
     * method needs those to converge quadratically.
     */
    void findSlopes(Map<String, Double> parameters) {
        double[] state = Objects.requireNonNull(problem().state());
        for (int n = 0; n < 9; n++) {
            if (space.dimension() == 2 || n / 3 == 1) {
                neighbours(
                        state, own, n % 3 - 1, n / 3 - 1, nodes.input(StencilNames.valueInput(n % 3 - 1, n / 3 - 1)));
            }
        }
        for (int axis = 0; axis < space.dimension(); axis++) {
            Optional<StencilFormula.Slope> slope = stencil.slope(axis);
            if (slope.isPresent()) {
                double[] slopes = new double[nodes.capacity()];
                derivative(state, own, 1 - axis, axis, 0, 0, slopes);
                double[] rises = slope.get().ofValues().bind(parameters).at(nodes);
                double[] runs = slope.get().ofCoordinate().bind(parameters).at(nodes);
                Arrays.setAll(slopes, n -> runs[n] != 0 ? rises[n] / runs[n] : slopes[n]);
                ownSlopes[axis] = slopes;
            }
        }
    }

    /** A coefficient at the points so many half cells from the nodes. Beyond a boundary it is extended linearly. */
    void sample(Field field, int halvesX, int halvesY, double[] values) {
        boolean beyondX = lines[0].isOutside(first, halvesX);
        if (field.constantValue().isPresent()) {
            field.evaluate(samples, values);
        } else if (beyondX || lines[1].isOutside(row, halvesY)) {
            double[] inside = spare[beyondX ? 0 : 1];
            sample(field, beyondX ? -halvesX : halvesX, beyondX ? halvesY : -halvesY, inside);
            sample(field, beyondX ? 0 : halvesX, beyondX ? halvesY : 0, values);
            for (int n = 0; n < count(); n++) {
                values[n] = 2 * values[n] - inside[n];
            }
        } else {
            place(halvesX, halvesY, samples);
            fillInputs(halvesX, halvesY);
            field.evaluate(samples, values);
        }
    }

    private void fillInputs(int halvesX, int halvesY) {
        double[] state = problem().state();
        double[] past = problem().past();
        Coefficients coefficients = problem().coefficients();
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            if (past != null) {
                derivative(past, unknown, 0, 0, halvesX, halvesY, samples.input(Slot.PAST.input(unknown)));
            }
            for (int n = 0; state != null && n <= 2 * space.dimension(); n++) {
                int axis = n == 0 ? 0 : (n - 1) / 2;
                int order = n == 0 ? 0 : 1 + (n - 1) % 2;
                Slot slot = order == 0 ? Slot.VALUE : order == 1 ? Slot.slope(axis) : Slot.curvature(axis);
                double[] known = order == 1 && unknown == own && halvesX == 0 && halvesY == 0 ? ownSlopes[axis] : null;
                if (known != null) {
                    System.arraycopy(known, 0, samples.input(slot.input(unknown)), 0, count());
                } else if (coefficients.reads(slot)) {
                    derivative(
                            state,
                            unknown,
                            (1 - axis) * order,
                            axis * order,
                            halvesX,
                            halvesY,
                            samples.input(slot.input(unknown)));
                }
            }
        }
    }

    /** A derivative of some orders along x and y, of one unknown of a vector. */
    private void derivative(
            double[] vector, int unknown, int orderX, int orderY, int halvesX, int halvesY, double[] result) {
        if ((orderX | orderY | halvesX | halvesY) == 0) {
            neighbours(vector, unknown, 0, 0, result);
            return;
        }
        Arrays.fill(result, 0, count(), 0);
        for (int n = 0; n < 9; n++) {
            double[] alongX = lines[0].weights(orderX, halvesX, n % 3 - 1);
            double[] alongY = lines[1].weights(orderY, halvesY, n / 3 - 1);
            if (alongX != null && alongY != null) {
                neighbours(vector, unknown, n % 3 - 1, n / 3 - 1, spare[2]);
                addProducts(spare[2], alongX, alongY[row], result, 0);
            }
        }
    }

    /** Adds to a matrix the factors times a value or a slope of another unknown, at a point of the stencil. */
    void addWeights(double[] factors, StencilNames.Sample point, int slopeAxis, int unknown, LatticeMatrix matrix) {
        for (int n = 0; n < 9; n++) {
            double[] alongX = lines[0].weights(slopeAxis == 0 ? 1 : 0, point.halvesX(), n % 3 - 1);
            double[] alongY = lines[1].weights(slopeAxis == 1 ? 1 : 0, point.halvesY(), n / 3 - 1);
            if (n != 4 && alongX != null && alongY != null) {
                addProducts(
                        factors, alongX, alongY[row], matrix.band(own, unknown, 0, 0, n % 3 - 1, n / 3 - 1), node());
            }
        }
        double[] sums = matrix.band(own, unknown, 0, 0, 0, 0);
        for (int n = 0; n < count() && slopeAxis < 0; n++) {
            sums[node() + n] += factors[n];
        }
    }

    private void addProducts(double[] values, double[] byColumn, double factor, double[] result, int at) {
        for (int n = 0, count = count(); n < count; n++) {
            result[at + n] += values[n] * byColumn[first + n] * factor;
        }
    }

    private void neighbours(double[] vector, int unknown, int di, int dj, double[] result) {
        if (lines[0].isOutside(first, di) || lines[1].isOutside(row, dj)) {
            for (int n = 0; n < count(); n++) {
                result[n] = Objects.requireNonNull(ghosts).value(vector, unknown, first + n + di, row + dj);
            }
        } else {
            lines[0].gather(vector, unknown * space.nodes() + (row + dj) * space.width(), first, di, count(), result);
        }
    }

    private void place(int halvesX, int halvesY, Points points) {
        double[][] alongX = lines[0].places(halvesX, first, count());
        points.borrow(0, alongX[0], alongX[1]);
        if (space.dimension() == 2) {
            Arrays.fill(points.anchors(1), 0, count(), lines[1].anchor(row, halvesY));
            Arrays.fill(points.offsets(1), 0, count(), lines[1].offset(row, halvesY));
        }
    }

    /** From an array by the nodes of an axis to one by the nodes of this run. */
    private void along(int axis, double[] byNode, double[] result) {
        if (axis == 0) {
            System.arraycopy(byNode, first, result, 0, count());
        } else {
            Arrays.fill(result, 0, count(), byNode[row]);
        }
    }

    private LinearProblem problem() {
        return Objects.requireNonNull(problem);
    }
}
