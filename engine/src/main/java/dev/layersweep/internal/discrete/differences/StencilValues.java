package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.NodeEquation;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.StencilInput;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Residual;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fills the inputs of a scheme's equation on a run of nodes, for one thread. */
final class StencilValues {
    final NodeRun run;

    /** The nodes of the run, with the inputs that {@link StencilInput} names. */
    private final Points nodes;

    private final Space space;
    private final StencilAxis[] axes;

    /** The points where a coefficient is taken, with the inputs that {@link Slot} names. */
    private final Points samples;

    private final double[] result;
    private final double[] weights;
    private final double[] neighbours;

    /** By axis, the scheme's own first derivatives at the nodes, of the unknown in hand; null for central differences. */
    private final double[] @Nullable [] gradient = new double[2][];

    private List<Level> levels = List.of();
    private int equation;

    /** The time level and the point that the samples now stand for. */
    private final int[] sampled = new int[3];

    /** The problem at one time level, with the ghost nodes that its conditions give. */
    record Level(LinearProblem problem, Ghosts ghosts) {}

    StencilValues(Space space, StencilAxis[] axes) {
        this.space = space;
        this.axes = axes;
        run = new NodeRun(space, axes);
        result = run.newArray();
        weights = run.newArray();
        neighbours = run.newArray();
        nodes = new Points(space.dimension(), weights.length);
        samples = new Points(space.dimension(), weights.length);
    }

    /** Starts on one equation, at the run's present nodes. The levels are the new one and those before it. */
    void begin(List<Level> timeLevels, int own) {
        levels = timeLevels;
        equation = own;
        nodes.setCount(run.count());
        samples.setCount(run.count());
        Arrays.fill(gradient, null);
        sampled[0] = -1;
        for (int axis = 0; axis < space.dimension(); axis++) {
            run.place(axis, 0, nodes.anchors(axis), nodes.offsets(axis));
        }
    }

    void fill(List<StencilInput> inputs) {
        for (StencilInput input : inputs) {
            double[] values = nodes.input(input.input());
            int axis = input.index();
            Level level = levels.get(input.age());
            switch (input.kind()) {
                case VALUE ->
                    run.gather(
                            level.problem.state(),
                            level.ghosts,
                            input.unknown(equation),
                            input.halvesX() / 2,
                            input.halvesY() / 2,
                            values);
                case INDEX -> Arrays.setAll(values, n -> run.index(axis) + (axis == 0 ? n : 0));
                case WIDTH -> run.along(axis, axes[axis].widths(), input.halves(axis), values);
                case COORDINATE -> run.place(axis, input.halves(axis), values, nodes.input(input.input() + 1));
                default ->
                    sample(
                            coefficient(input, level.problem.coefficients()),
                            input.age(),
                            input.halvesX(),
                            input.halvesY(),
                            values);
            }
        }
    }

    /** A formula of the scheme at the nodes. The array is valid until the next call. */
    double[] evaluate(Field formula) {
        formula.evaluate(nodes, result);
        return result;
    }

    private Field coefficient(StencilInput input, Coefficients equations) {
        return switch (input.kind()) {
            case DIFFUSION -> equations.diffusion(equation, input.index());
            case CONVECTION -> equations.convection(equation, equation, input.index());
            case REACTION -> equations.reaction(equation, equation);
            default -> equations.rhs(equation);
        };
    }

    /**
     * Takes the coefficients at the nodes again, now with the first derivatives that the scheme itself makes of the
     * iterate. A scheme such as upwind then has its own difference in every nonlinear term.
     */
    void useOwnGradient(NodeEquation scheme, Function<Program, Field> bound) {
        for (int axis = 0; axis < space.dimension(); axis++) {
            Optional<NodeEquation.Gradient> own = scheme.gradient(axis);
            if (own.isPresent()) {
                double[] found = bound.apply(own.get().ofValues()).at(nodes);
                double[] lengths = bound.apply(own.get().ofCoordinate()).at(nodes);
                double[] central = run.newArray();
                derivative(
                        levels.get(0).problem.state(), levels.get(0).ghosts, equation, Slot.first(axis), 0, 0, central);
                Arrays.setAll(found, n -> lengths[n] != 0 ? found[n] / lengths[n] : central[n]);
                gradient[axis] = found;
            }
        }
        sampled[0] = -1;
        fill(scheme.coefficientsAtNode());
    }

    /** Is given one point inside the domain, and its share in a value that may lie outside. */
    @FunctionalInterface
    private interface Share {
        void add(int halvesX, int halvesY, double share);
    }

    /** Beyond the boundary, a coefficient is extended linearly: twice its value on the boundary, less its mirror image. */
    private void extend(int halvesX, int halvesY, double share, Share inside) {
        int x = run.clamp(0, halvesX);
        int y = x != halvesX ? halvesY : run.clamp(1, halvesY);
        if (x == halvesX && y == halvesY) {
            inside.add(x, y, share);
        } else {
            extend(x, y, 2 * share, inside);
            extend(2 * x - halvesX, 2 * y - halvesY, -share, inside);
        }
    }

    private void sample(Field field, int age, int halvesX, int halvesY, double[] values) {
        if (field.constantValue().isPresent()) {
            field.evaluate(samples, values);
        } else if (run.clamp(0, halvesX) == halvesX && run.clamp(1, halvesY) == halvesY) {
            field.evaluate(samplesAt(age, halvesX, halvesY), values);
        } else {
            Arrays.fill(values, 0);
            extend(
                    halvesX,
                    halvesY,
                    1,
                    (x, y, share) ->
                            Vectors.addScaled(run.count(), share, field.at(samplesAt(age, x, y)), values, values));
        }
    }

    /**
     * Adds to the Jacobian what the other unknowns do through f at one point, since f holds the equation's terms in them.
     *
     * @param bySource the derivative of the scheme by f there
     */
    void couple(StencilInput point, double[] bySource, LatticeMatrix jacobian) {
        Residual residual = levels.get(0).problem.coefficients().residual(equation);
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            for (Slot slot : Slot.upTo(2, space.dimension())) {
                if (unknown != equation && !residual.derivative(unknown, slot).isZero()) {
                    int other = unknown;
                    extend(point.halvesX(), point.halvesY(), -1, (x, y, share) -> {
                        double[] factors = residual.derivative(other, slot).at(samplesAt(0, x, y));
                        Arrays.setAll(factors, n -> share * factors[n] * bySource[n]);
                        addFormula(factors, other, slot, x, y, jacobian);
                    });
                }
            }
        }
    }

    private void addFormula(
            double[] factors, int unknown, Slot slot, int halvesX, int halvesY, LatticeMatrix jacobian) {
        Ghosts ghosts = levels.get(0).ghosts;
        run.formula(slot, halvesX, halvesY, weights, (di, dj, ofNeighbour) -> {
            if (di != 0 || dj != 0) {
                Arrays.setAll(ofNeighbour, n -> ofNeighbour[n] * factors[n]);
                run.scatter(ofNeighbour, ghosts, equation, unknown, di, dj, jacobian);
            }
        });
        // The weights of a value add up to 1, and those of a derivative to 0.
        if (slot == Slot.VALUE) {
            run.scatter(factors, ghosts, equation, unknown, 0, 0, jacobian);
        }
    }

    /** The points so many half cells from the nodes, with the inputs that the coefficients read there. */
    private Points samplesAt(int age, int halvesX, int halvesY) {
        if (sampled[0] != age || sampled[1] != halvesX || sampled[2] != halvesY) {
            sampled[0] = age;
            sampled[1] = halvesX;
            sampled[2] = halvesY;
            for (int axis = 0; axis < space.dimension(); axis++) {
                run.place(axis, sampled[1 + axis], samples.anchors(axis), samples.offsets(axis));
            }
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                fillSlots(levels.get(age), unknown, age == 0 && unknown == equation && halvesX == 0 && halvesY == 0);
            }
        }
        return samples;
    }

    private void fillSlots(Level level, int unknown, boolean ownAtNode) {
        LinearProblem problem = level.problem;
        if (problem.past() != null) {
            derivative(
                    problem.past(),
                    level.ghosts,
                    unknown,
                    Slot.VALUE,
                    sampled[1],
                    sampled[2],
                    samples.input(Slot.PAST.input(unknown)));
        }
        for (Slot slot : Slot.upTo(2, space.dimension())) {
            double[] own = ownAtNode && (slot == Slot.X || slot == Slot.Y) ? gradient[slot.order(1)] : null;
            if (own != null) {
                System.arraycopy(own, 0, samples.input(slot.input(unknown)), 0, run.count());
            } else if (problem.coefficients().reads(slot)) {
                derivative(
                        problem.state(),
                        level.ghosts,
                        unknown,
                        slot,
                        sampled[1],
                        sampled[2],
                        samples.input(slot.input(unknown)));
            }
        }
    }

    /** A value or a derivative of one unknown of a vector, at the points so many half cells from the nodes. */
    private void derivative(
            double @Nullable [] vector, Ghosts ghosts, int unknown, Slot slot, int halvesX, int halvesY, double[] sum) {
        if (slot == Slot.VALUE && halvesX == 0 && halvesY == 0) {
            run.gather(vector, ghosts, unknown, 0, 0, sum);
            return;
        }
        int count = run.count();
        Arrays.fill(sum, 0, count, 0);
        run.formula(slot, halvesX, halvesY, weights, (di, dj, ofNeighbour) -> {
            run.gather(vector, ghosts, unknown, di, dj, neighbours);
            for (int n = 0; n < count; n++) {
                sum[n] += ofNeighbour[n] * neighbours[n];
            }
        });
    }
}
