package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.StencilNames;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a stencil to each equation of a linear problem. The terms in other unknowns count as a part of f, so they are
 * taken where the scheme takes that.
 */
public final class Differences implements Assembler {
    /** Rows of nodes in a task. */
    private static final int STRIP = 16;

    private final Space space;
    private final StencilFormula stencil;
    private final Map<String, Double> parameters;
    private final Checkpoint stop;
    private final Line[] lines;
    private final Pool<Run> runs;
    private final List<Field> weights = new ArrayList<>();
    private final List<Field> sourceWeights = new ArrayList<>();
    private final Field free;

    /** What the right-hand side needs of the scheme, by equation and node: the weight of each source, then the free term. Null for a constant. */
    private final double[] @Nullable [] kept;

    /** Whether the right-hand side is just f at one point, as in most schemes. */
    private final boolean plainRhs;

    /** Known from the first problem on. */
    private @Nullable Lattice nodes;

    private @Nullable Ghosts ghosts;

    /** Where the right-hand side of a whole line is f at these points, a step in time needs no runs and no copies. */
    private @Nullable Points wholeLine;

    public Differences(
            Space space, StencilFormula stencil, Map<String, Double> parameters, Arena arena, Checkpoint stop) {
        this.space = space;
        this.stencil = stencil;
        this.stop = stop;
        this.parameters = new HashMap<>(parameters);
        this.parameters.put("N", (double) space.mesh().cells());
        TensorMesh mesh = (TensorMesh) space.mesh();
        lines = new Line[] {new Line(mesh.axis(0), null), new Line(space.dimension() == 1 ? null : mesh.axis(1), null)};
        runs = new Pool<>(() -> new Run(space, lines, stencil));
        stencil.weights().forEach(weight -> weights.add(weight.value().bind(this.parameters)));
        stencil.sources().forEach(source -> sourceWeights.add(source.weight().bind(this.parameters)));
        free = stencil.free().bind(this.parameters);
        plainRhs = free.isZero()
                && sourceWeights.size() == 1
                && sourceWeights.get(0).constantValue().orElse(0) == 1;
        kept = new double[sourceWeights.size() + 1][];
        for (int n = 0; n < kept.length; n++) {
            kept[n] = rhsPart(n).constantValue().isPresent() ? null : arena.take(space.size());
        }
    }

    private Field rhsPart(int number) {
        return number < sourceWeights.size() ? sourceWeights.get(number) : free;
    }

    @Override
    public Form form() {
        return Form.STRONG;
    }

    @Override
    public Stencil stencil() {
        return space.dimension() == 1 || stencil.hasCorners() ? space.element().stencil() : Stencil.FIVE_POINTS;
    }

    @Override
    public double volume(int i, int j) {
        return lines[0].volume(i) * lines[1].volume(j);
    }

    private @Nullable LatticeMatrix last;

    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
        if (jacobian != null) {
            last = jacobian;
            assemble(problem, jacobian, true, rhs);
            return;
        }
        LatticeMatrix matrix = Objects.requireNonNull(last);
        double[] past = problem.past();
        if (wholeLine != null && past != null) {
            wholeLine.borrowInput(Slot.PAST.input(0), past);
            problem.coefficients().rhs(0).evaluate(wholeLine, rhs);
        } else {
            assemble(problem, matrix, false, rhs);
        }
    }

    @Override
    public boolean reorder(LaneOrder order) {
        lines[0] = new Line(((TensorMesh) space.mesh()).axis(0), order);
        for (double[] byNode : kept) {
            if (byNode != null) {
                order.enter(Arrays.copyOf(byNode, space.size()), byNode);
            }
        }
        boolean atNodes = plainRhs && stencil.sources().get(0).point().halvesX() == 0;
        wholeLine = atNodes && Objects.requireNonNull(nodes).freeSides() == 0 ? lines[0].innerPoints() : null;
        return true;
    }

    private void assemble(LinearProblem problem, LatticeMatrix matrix, boolean matrixToo, double[] rhs) {
        Lattice lattice = nodes != null
                ? nodes
                : new Lattice(
                        stencil(),
                        space.dimension(),
                        space.width() - 1,
                        1,
                        Dirichlet.open(problem.coefficients(), space));
        nodes = lattice;
        Ghosts beyond = ghosts != null && lattice.freeSides() == 0
                ? ghosts
                : new Ghosts(problem.coefficients(), space, lattice.freeSides(), lines);
        ghosts = beyond;
        Coefficients fields = problem.coefficients().remembered(space.unknowns());
        int last = space.width() - 1;
        Parallel.ranges(
                lattice.last(1) - lattice.first(1) + 1,
                STRIP,
                (from, to) -> runs.accept(run -> {
                    for (int j = lattice.first(1) + from; j < lattice.first(1) + to; j++) {
                        for (int i = lattice.first(0); i <= lattice.last(0); i += run.count()) {
                            stop.check();
                            run.moveTo(
                                    problem, beyond, i, j, i == 0 || i == last ? 1 : Math.min(Run.CAPACITY, last - i));
                            for (int equation = 0; equation < space.unknowns(); equation++) {
                                run.begin(equation);
                                if (matrixToo) {
                                    addRows(run, fields, problem.state() != null, equation, matrix);
                                }
                                setRhs(run, fields.rhs(equation), equation, rhs);
                            }
                        }
                    }
                }));
        beyond.eliminate(matrix, matrixToo, rhs);
    }

    private void addRows(Run run, Coefficients fields, boolean iterate, int equation, LatticeMatrix matrix) {
        run.measure();
        sampleOwn(run, fields, equation);
        if (iterate && (fields.reads(Slot.X) || fields.reads(Slot.Y))) {
            run.findSlopes(parameters);
            sampleOwn(run, fields, equation);
        }
        double[] values = run.buffer(0);
        for (int n = 0; n < weights.size(); n++) {
            StencilFormula.Weight weight = stencil.weights().get(n);
            weights.get(n).evaluate(run.nodes, values);
            System.arraycopy(
                    values,
                    0,
                    matrix.band(equation, equation, 0, 0, weight.di(), weight.dj()),
                    run.node(),
                    run.count());
        }
        for (int n = 0; n < kept.length; n++) {
            rhsPart(n).evaluate(run.nodes, values);
            double[] target = kept[n];
            if (target != null) {
                System.arraycopy(values, 0, target, equation * space.nodes() + run.node(), run.count());
            }
            for (int unknown = 0; unknown < space.unknowns() && n < sourceWeights.size(); unknown++) {
                if (unknown != equation) {
                    couple(
                            run,
                            fields,
                            equation,
                            unknown,
                            stencil.sources().get(n).point(),
                            matrix);
                }
            }
        }
    }

    private void sampleOwn(Run run, Coefficients fields, int equation) {
        for (StencilNames.Sample point : stencil.samples()) {
            if (point.term() != Term.RHS) {
                Field field = fields.field(
                        point.term(), equation, point.term() == Term.DIFFUSION ? 0 : equation, point.axis());
                run.sample(field, point.halvesX(), point.halvesY(), run.nodes.input(point.input()));
            }
        }
    }

    /** The first buffer holds the weight of the source. */
    private void couple(
            Run run, Coefficients fields, int equation, int unknown, StencilNames.Sample point, LatticeMatrix matrix) {
        double[] factors = run.buffer(1);
        for (int axis = -1; axis < space.dimension(); axis++) {
            Field field = axis < 0 ? fields.reaction(equation, unknown) : fields.convection(equation, unknown, axis);
            if (!field.isZero()) {
                run.sample(field, point.halvesX(), point.halvesY(), factors);
                for (int n = 0; n < run.count(); n++) {
                    factors[n] *= run.buffer(0)[n];
                }
                run.addWeights(factors, point, axis, unknown, matrix);
            }
        }
    }

    private void setRhs(Run run, Field f, int equation, double[] rhs) {
        int at = equation * space.nodes() + run.node();
        int count = run.count();
        double[] values = run.buffer(0);
        if (plainRhs) {
            StencilNames.Sample point = stencil.sources().get(0).point();
            run.sample(f, point.halvesX(), point.halvesY(), values);
            System.arraycopy(values, 0, rhs, at, count);
            return;
        }
        double[] sum = run.buffer(1);
        double[] freeTerms = kept[kept.length - 1];
        if (freeTerms == null) {
            free.evaluate(run.nodes, sum);
        } else {
            System.arraycopy(freeTerms, at, sum, 0, count);
        }
        for (int source = 0; source < sourceWeights.size(); source++) {
            StencilNames.Sample point = stencil.sources().get(source).point();
            run.sample(f, point.halvesX(), point.halvesY(), values);
            double[] byNode = kept[source];
            for (int n = 0; byNode != null && n < count; n++) {
                values[n] *= byNode[at + n];
            }
            Vectors.addScaled(count, sourceWeights.get(source).constantValue().orElse(1), values, sum, sum);
        }
        System.arraycopy(sum, 0, rhs, at, count);
    }
}
