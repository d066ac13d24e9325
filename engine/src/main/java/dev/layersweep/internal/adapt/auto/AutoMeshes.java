package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.adapt.apriori.DecayRates;
import dev.layersweep.internal.adapt.density.Equidistribution;
import dev.layersweep.internal.discrete.tuned.TunedElements;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The meshes "auto" of one problem, as one interval mesh an axis.
 *
 * <p>On each level the pilot's mesh moves until it resolves the pilot's solution. The case's own mesh is then read off
 * that solution and never feeds back, so a scheme that oscillates cannot mislead the search.
 */
public final class AutoMeshes implements MeshSequence {
    /** The budget is the number of the pilot's cells along an axis, before grading adds to them. */
    private static final int LEAST_BUDGET = 24;

    private static final int[] GREATEST_BUDGET_BY_DIMENSION = {2048, 256};
    private static final double BUDGET_PER_CELL = 3.0 / 8;

    /** The pilot has settled when its density would cut no cell into more parts than this. */
    private static final double SETTLED_COUNT = 2;

    private static final int MOST_ITERATIONS = 100;

    /** In 2D, grading may add this many cells: enough for two layers of width 1e-30. */
    private static final int MOST_GRADED_CELLS = 256;

    /** Pilot meshes have a multiple of this many cells, so that cases can share their sparsity patterns. */
    private static final int GRAIN = 8;

    private final Problem problem;
    private final Method method;

    /** For P1 on the paper's class of problems, whose error is known well enough to be made least; else null. */
    private final @Nullable UniformTrial trial;

    private final Pilot pilot;
    private final PhaseTimer timer;
    private final int mostIterations;
    private final List<LineMesh> results = new ArrayList<>();

    /** By axis, the places where the data jump, each of which gets a node. */
    private final List<double[]> jumps = new ArrayList<>();

    private final double[] boundaryCells;
    private List<LineMesh> axes;
    private List<LineMesh> spares = new ArrayList<>();
    private List<Profile> profiles = List.of();
    private List<Profile> sharpened = List.of();
    private int level;
    private int budget;
    private boolean settled;

    public AutoMeshes(PilotSolver survey, Method method) {
        this(survey, method, survey.problem().dimension() == 1 ? new LinePilotSolver() : new GridPilotSolver());
    }

    public AutoMeshes(PilotSolver survey, Method method, FittedSolver solver) {
        this.method = method;
        problem = survey.problem();
        timer = survey.timer();
        pilot = problem instanceof PlainProblem plain ? new FittedPilot(plain, solver, timer) : new UpwindPilot(survey);
        trial = TunedElements.serve(problem.kind(), method) ? new UniformTrial(survey, jumps) : null;
        boundaryCells = boundaryCells(survey);
        level = method.integer(MethodKey.INITIAL_N);
        mostIterations = Math.min(MOST_ITERATIONS, method.integer(MethodKey.MAX_MESH_ITERATIONS));
        for (int axis = 0; axis < problem.dimension(); axis++) {
            jumps.add(Jumps.of(problem, axis, method.scheme().isDifferences()));
            spares.add(new LineMesh());
            results.add(new LineMesh());
        }
        axes = firstMeshes();
    }

    /**
     * The meshes that the search starts from. They are already graded towards any thin cell that a Neumann or Robin
     * boundary needs: from a uniform mesh, the next step would ask for about 1/√ε cells.
     */
    private List<LineMesh> firstMeshes() {
        if (Arrays.stream(boundaryCells).allMatch(cell -> cell * LEAST_BUDGET >= 1)) {
            return new ArrayList<>(
                    TensorMesh.uniform(problem.domain(), LEAST_BUDGET).axes());
        }
        List<Equidistribution> wanted = IntStream.range(0, problem.dimension())
                .mapToObj(axis -> SearchDensity.beforeSolving(
                        problem.domain().get(axis), LEAST_BUDGET, boundaryCells[2 * axis], boundaryCells[2 * axis + 1]))
                .toList();
        int cells = pilotCells(wanted.stream().mapToDouble(Equidistribution::mass), LEAST_BUDGET);
        return new ArrayList<>(
                wanted.stream().map(density -> density.mesh(cells)).toList());
    }

    /** The number of cells for the pilot: the most that the density of any axis asks for, rounded to the grain. */
    private int pilotCells(DoubleStream wanted, int budget) {
        double most = wanted.max().orElseThrow();
        most = problem.dimension() == 1 ? most : Math.min(most, budget + MOST_GRADED_CELLS);
        return Math.max(LEAST_BUDGET, GRAIN * (int) Math.round(most / GRAIN));
    }

    /**
     * The widest cell at each boundary, in lengths of the domain. A layer at a Neumann or Robin boundary does not show until it is
     * resolved, so the search starts there from the width that the coefficients give.
     */
    private static double[] boundaryCells(PilotSolver survey) {
        Problem problem = survey.problem();
        double[] cells = new double[2 * problem.dimension()];
        Arrays.fill(cells, 1);
        if (problem.kind().traits().contains(ProblemClass.Trait.DERIVATIVE_CONDITION)) {
            double[][] rates = DecayRates.of(survey, Method.DEFAULT);
            Coefficients terms =
                    problem.coefficients(Form.STRONG, problem.kind().finalTime(), 0);
            for (int boundary = 0; boundary < cells.length; boundary++) {
                for (int unknown = 0; unknown < rates[boundary].length; unknown++) {
                    double rate = terms.isDirichlet(unknown, boundary) ? 0 : rates[boundary][unknown];
                    cells[boundary] = Math.min(
                            cells[boundary],
                            1 / (rate * problem.domain().get(boundary / 2).length()));
                }
            }
        }
        return cells;
    }

    @Override
    public Adapted advanceTo(int n) {
        int iterations = 0;
        for (; level <= n; level *= 2) {
            int wanted = Math.max(LEAST_BUDGET, Math.min(GREATEST_BUDGET_BY_DIMENSION[axes.size() - 1], (int)
                    (BUDGET_PER_CELL * level)));
            iterations = wanted == budget ? 0 : settle(wanted);
        }
        if (sharpened.isEmpty()) {
            sharpened = pilot.sharpen();
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            Spacing spacing = trial == null
                    ? HeightDensity.of(axes.get(axis), sharpened.get(axis), Math.max(2, method.order()))
                    : ErrorDensity.of(axes.get(axis), sharpened.get(axis), n);
            spacing.equidistribute(n, jumps.get(axis), results.get(axis));
        }
        List<LineMesh> chosen = trial == null ? results : trial.better(results, axes, sharpened);
        timer.book(PhaseTimer.Phase.MESH);
        List<Warning> warnings = new ArrayList<>();
        if (!settled) {
            warnings.add(new Warning(
                    Warning.Cause.MESH_DID_NOT_SETTLE,
                    "the search for layers still refines after " + mostIterations
                            + " iterations; the solution may be singular"));
        }
        if (pilot.jumps()) {
            warnings.add(new Warning(
                    Warning.Cause.UNRESOLVED_LAYER,
                    "the solution jumps inside the domain, where this tensor mesh does not "
                            + "follow it; the layer may be curved or oblique"));
        }
        return new Adapted(new TensorMesh(chosen), iterations, warnings, pilot.solution());
    }

    /** Returns the number of pilot solves. */
    private int settle(int cells) {
        budget = cells;
        sharpened = List.of();
        List<Spacing> wanted = profiles.isEmpty() ? List.of() : search();
        for (int iteration = 1; ; iteration++) {
            if (!wanted.isEmpty()) {
                move(wanted);
            }
            profiles = pilot.survey(axes);
            wanted = search();
            settled = true;
            for (Spacing spacing : wanted) {
                settled &= spacing.largestCount() <= SETTLED_COUNT;
            }
            if (settled || iteration == mostIterations) {
                return iteration;
            }
        }
    }

    private List<Spacing> search() {
        List<Spacing> wanted = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            wanted.add(SearchDensity.of(
                    axes.get(axis), profiles.get(axis), budget, boundaryCells[2 * axis], boundaryCells[2 * axis + 1]));
        }
        return wanted;
    }

    private void move(List<Spacing> wanted) {
        int cells = pilotCells(wanted.stream().mapToDouble(Spacing::total), budget);
        for (int axis = 0; axis < axes.size(); axis++) {
            wanted.get(axis).equidistribute(cells, spares.get(axis));
        }
        List<LineMesh> moved = spares;
        spares = axes;
        axes = moved;
        timer.book(PhaseTimer.Phase.MESH);
    }
}
