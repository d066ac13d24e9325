package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.NodeEquation;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.StencilNames;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates the formulas of a difference scheme, and their derivatives, at every node that has no Dirichlet value. */
public final class Differences implements Assembler {
    /** Rows of nodes in a task. */
    private static final int STRIP = 16;

    private final Space space;
    private final StencilFormula scheme;
    private final int reach;
    private final int earlierLevels;
    private final NodeRules rules;
    private final Checkpoint stop;
    private final StencilAxis[] axes;
    private final Pool<StencilValues> workspaces;

    /** The first node of each run in a row, and then the number of nodes. */
    private final int[] runs;

    /** The sides on which some unknown is not given, as in {@link Dirichlet#open}; −1 before the first problem. */
    private int freeSides = -1;

    /** Where the right-hand side of a whole line is f at these points, a time step needs no runs and no copies. */
    private @Nullable Points wholeLine;

    public Differences(Space space, StencilFormula scheme, Map<String, Double> parameters, Checkpoint stop) {
        this.space = space;
        this.scheme = scheme;
        this.stop = stop;
        reach = scheme.reach();
        earlierLevels = scheme.levels();
        TensorMesh mesh = (TensorMesh) space.mesh();
        rules = new NodeRules(scheme, space.dimension(), mesh.cells(), parameters);
        axes = new StencilAxis[] {
            new StencilAxis(mesh.axis(0)), new StencilAxis(space.dimension() == 1 ? null : mesh.axis(1))
        };
        workspaces = new Pool<>(() -> new StencilValues(space, axes));
        IntStream alone = Arrays.stream(rules.special(0)).flatMap(node -> IntStream.of(node, node + 1));
        IntStream full = IntStream.iterate(reach, node -> node < space.width(), node -> node + NodeRun.CAPACITY);
        runs = IntStream.concat(alone, full).distinct().sorted().toArray();
    }

    @Override
    public Form form() {
        return Form.STRONG;
    }

    @Override
    public Stencil stencil() {
        if (reach > 1) {
            return Stencil.within(space.dimension(), reach);
        }
        return space.dimension() == 1 || scheme.hasCorners() ? space.element().stencil() : Stencil.FIVE_POINTS;
    }

    @Override
    public double volume(int i, int j) {
        return axes[0].volume(i) * axes[1].volume(j);
    }

    @Override
    public boolean reorder(LaneOrder order) {
        if (scheme.rules().size() > 1
                || earlierLevels > 0
                || freeSides != 0
                || !scheme.general().equation(0).hasPlainRhs()) {
            return false;
        }
        Points points = new Points(1, space.width());
        points.setCount(space.width());
        for (int place = 0; place < space.width(); place++) {
            // The data need not be finite at the ends, so an inner node stands in for each.
            space.place(Math.max(1, Math.min(space.width() - 2, order.node(place))), 0, points, place);
        }
        wholeLine = points;
        return true;
    }

    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
        if (wholeLine != null) {
            wholeLine.borrowInput(Slot.PAST.input(0), Objects.requireNonNull(problem.past()));
            problem.coefficients().rhs(0).evaluate(wholeLine, rhs);
            return;
        }
        if (freeSides < 0) {
            rules.misfit(problem.coefficients(), space.unknowns()).ifPresent(misfit -> {
                throw new CaseFailure("bad scheme", misfit.key() + ": " + misfit.reason());
            });
            freeSides = Dirichlet.open(problem.coefficients(), space);
        }
        Assembly assembly = new Assembly(problem, jacobian, rhs);
        Parallel.ranges(
                space.height(),
                STRIP,
                (from, to) -> workspaces.accept(values -> {
                    for (int j = from; j < to; j++) {
                        for (int run = 0; run < runs.length - 1; run++) {
                            stop.check();
                            values.run.moveTo(runs[run], j, runs[run + 1] - runs[run]);
                            assembly.addRun(values, runs[run], j);
                        }
                    }
                }));
    }

    /** The work on one problem, which threads share. */
    private final class Assembly {
        private final LinearProblem problem;
        private final @Nullable LatticeMatrix jacobian;
        private final double[] rhs;
        private final List<StencilValues.Level> levels = new ArrayList<>();
        private final Map<String, Double> parameters = new HashMap<>(rules.parameters());
        private final Map<Program, Field> fields = new ConcurrentHashMap<>();

        Assembly(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
            this.problem = problem;
            this.jacobian = jacobian;
            this.rhs = rhs;
            for (int age = 0; age <= earlierLevels; age++) {
                LinearProblem level = problem.level(age);
                levels.add(new StencilValues.Level(level, new Ghosts(level.coefficients(), space, rules)));
            }
            LinearProblem.Step step = problem.step();
            if (step != null) {
                parameters.put(Unknowns.TIME, step.time());
                parameters.put(StencilNames.STEP_LENGTH, step.length());
                parameters.put(StencilNames.STEP_NUMBER, (double) step.number());
            }
        }

        private Field bound(Program program) {
            return fields.computeIfAbsent(program, unbound -> unbound.bind(parameters));
        }

        void addRun(StencilValues values, int i, int j) {
            int last = space.width() - 1;
            // A ghost node has a value even where all unknowns vanish.
            boolean nearBoundary =
                    Math.min(i, last - i) < reach || (space.dimension() == 2 && Math.min(j, last - j) < reach);
            for (int own = 0; own < space.unknowns(); own++) {
                if (!rules.isGiven(problem.coefficients(), own, i, j)) {
                    values.begin(levels, own);
                    addEquation(values, rules.at(i, j).equation(own), own, problem.state() == null && !nearBoundary);
                }
            }
        }

        private void addEquation(StencilValues values, NodeEquation equation, int own, boolean atZero) {
            NodeEquation.Part part = atZero ? equation.rhs() : equation.residual();
            values.fill(jacobian == null ? part.inputs() : equation.residual().inputs());
            Coefficients equations = problem.coefficients();
            if (problem.state() != null && (equations.reads(Slot.X) || equations.reads(Slot.Y))) {
                values.useOwnGradient(equation, this::bound);
            }
            System.arraycopy(values.evaluate(bound(part.program())), 0, rhs, values.run.start(own), values.run.count());
            if (jacobian == null) {
                return;
            }
            for (NodeEquation.Weight weight : equation.weights()) {
                values.run.scatter(
                        values.evaluate(bound(weight.derivative())),
                        levels.get(0).ghosts(),
                        own,
                        weight.value().unknown(own),
                        weight.di(),
                        weight.dj(),
                        jacobian);
            }
            for (NodeEquation.Source source :
                    space.unknowns() == 1 ? List.<NodeEquation.Source>of() : equation.sources()) {
                values.couple(source.point(), values.evaluate(bound(source.derivative())), jacobian);
            }
        }
    }
}
