package dev.layersweep.internal.solve;

import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.driver.Trajectory;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.element.Vertices;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.error.EquationData;
import dev.layersweep.internal.error.FeatureTree;
import dev.layersweep.internal.error.LayerCheck;
import dev.layersweep.internal.error.Norms;
import dev.layersweep.internal.error.SquaredNorms;
import dev.layersweep.internal.error.TrueErrors;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.Quality;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.List;

/** Measures the errors of one case. */
final class ErrorMeasurement {
    private final Problem problem;
    private final List<EquationData> equationsData;
    private final Method method;
    private final SolutionPair pair;
    private final Tools tools;
    private final PhaseTimer timer;
    private final CaseRecord tally;
    private final Checks checks;
    private final Space space;
    private final double[] interpolant;

    /** What one case after another reuses. */
    record Tools(DiscretisationFactory factory, Norms norms, TrueErrors trueErrors) {}

    /** Is offered u at each time level. */
    @FunctionalInterface
    interface Observer {
        Observer NONE = (level, levels, u) -> {};

        void see(int level, int levels, Trajectory u);
    }

    ErrorMeasurement(
            Problem problem,
            List<EquationData> equationsData,
            Method method,
            SolutionPair pair,
            Tools tools,
            PhaseTimer timer,
            CaseRecord tally) {
        this.problem = problem;
        this.equationsData = equationsData;
        this.method = method;
        this.pair = pair;
        this.tools = tools;
        this.timer = timer;
        this.tally = tally;
        space = pair.own.discretisation().space();
        checks = new Checks(problem, equationsData, method, pair, timer, tally);
        interpolant = tools.factory.arena().take(problem.kind().hasExact() ? space.size() : 0);
    }

    /** The steps are not read for a steady problem. */
    void run(int steps, Observer observer) {
        Quality quality = space.mesh().quality();
        tally.set(Quantity.SMALLEST_CELL, quality.smallestCell());
        tally.set(Quantity.MAX_ASPECT_RATIO, quality.maxAspectRatio());
        if (quality.inverted() > 0) {
            tally.warn("tangled mesh: " + quality.inverted() + " of the final mesh's triangles are inverted");
        }
        boolean steady = problem.kind().isSteady();
        int levels = steady ? 1 : steps;
        for (int level = steady ? 1 : 0; level <= levels; level++) {
            pair.advance(level, levels);
            observer.see(level, levels, pair.own);
            atVertices(level, levels);
            if (!steady) {
                checks.inTime(level, steps);
            }
        }
        if (!steady) {
            tally.set(Quantity.TIME_STEPS, steps);
        }
        DiscreteFunction u = pair.own.at(levels, levels);
        inNorms(u, pair.difference(levels, levels));
        checks.ofTheSolves(u);
        tally.set(Quantity.KRYLOV_ITERATIONS, (double) pair.statistics.krylovIterations());
        tally.set(Quantity.ESTIMATE_KRYLOV_ITERATIONS, (double) pair.otherStatistics.krylovIterations());
        tally.set(Quantity.RESIDUAL, Math.max(pair.statistics.residual(), pair.otherStatistics.residual()));
        tally.set(
                Quantity.NEWTON_STEPS,
                problem.kind().isNonlinear() ? (double) pair.statistics.newtonSteps() : Double.NaN);
        timer.setEstimating(false);
    }

    private void atVertices(int level, int levels) {
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            tally.add(Quantity.NODAL_ERROR, unknown, pair.nodalGap(level, levels, unknown));
        }
        if (!problem.kind().hasExact()) {
            return;
        }
        List<Problem.Exact> exact = problem.exact(problem.kind().timeAt((double) level / levels));
        Space sampled = level == levels
                ? space
                : new Space(space.mesh(), space.element().withDegree(1), space.unknowns());
        for (int unknown = 0; unknown < exact.size(); unknown++) {
            sampled.interpolate(exact.get(unknown).value(), unknown, interpolant);
            DiscreteFunction truth = new DiscreteFunction(sampled, interpolant);
            tally.add(
                    Quantity.EXACT_NODAL_ERROR,
                    unknown,
                    Vertices.largestGap(
                            pair.own.at(level, levels),
                            truth,
                            unknown,
                            space.mesh().cells()));
        }
    }

    private void inNorms(DiscreteFunction u, DiscreteFunction difference) {
        double time = problem.kind().finalTime();
        Coefficients terms = problem.coefficients(Form.STRONG, time, 0);
        List<Problem.Exact> exact = problem.exact(time);
        double size = Math.max(
                u.largest(),
                Math.max(tally.get(Quantity.NODAL_ERROR), exact.isEmpty() ? 0 : tally.get(Quantity.EXACT_NODAL_ERROR)));
        for (int unknown = 0; unknown < exact.size(); unknown++) {
            size = Math.max(size, equationsData.get(unknown).exact().largest());
        }
        // Squares of values as large or small as 1e±200 would leave the range of doubles.
        double scale = Vectors.normaliser(size);
        List<TrueErrors.Task> tasks = new ArrayList<>();
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            List<Field> diffusion = new ArrayList<>();
            for (int axis = 0; axis < space.dimension(); axis++) {
                Field field = terms.diffusion(unknown, axis);
                diffusion.add(
                        problem.kind().isNonlinear() && field.constantValue().isEmpty() ? u.inserted(field) : field);
            }
            SquaredNorms found = tools.norms.of(difference, unknown, diffusion, scale);
            tally.add(Quantity.ENERGY_ERROR, unknown, found.energy());
            tally.add(Quantity.BALANCED_ERROR, unknown, found.balanced());
            tally.add(
                    Quantity.ENERGY_NORM,
                    unknown,
                    tools.norms.of(u, unknown, diffusion, scale).energy());
            if (!exact.isEmpty()) {
                double expected = Math.min(size, difference.largest());
                FeatureTree features = equationsData.get(unknown).exact();
                tasks.add(new TrueErrors.Task(
                        u, unknown, exact.get(unknown), features, interpolant, diffusion, scale, expected));
            }
        }
        checks.atTheEnd(u, difference);
        for (TrueErrors.Task task : tasks) {
            measure(task, size);
        }
        if (!exact.isEmpty()) {
            double truth = tally.get(Quantity.leading(method, true));
            tally.set(
                    Quantity.EFFECTIVITY, truth > 0 ? tally.get(Quantity.leading(method, false)) / truth : Double.NaN);
        }
    }

    private void measure(TrueErrors.Task task, double size) {
        int unknown = task.unknown();
        TrueErrors.Result result = tools.trueErrors.of(task, timer);
        SquaredNorms error = result.squares();
        tally.add(Quantity.EXACT_ENERGY_ERROR, unknown, error.energy());
        tally.add(Quantity.EXACT_BALANCED_ERROR, unknown, error.balanced());
        tally.add(Quantity.EXACT_L2_ERROR, unknown, error.l2());
        tally.add(Quantity.EXACT_MAX_ERROR, unknown, error.largest());
        for (int node = unknown * space.nodes(); node < (unknown + 1) * space.nodes(); node++) {
            interpolant[node] -= task.u().values()[node];
        }
        tally.add(
                Quantity.SUPERCLOSE_ERROR,
                unknown,
                tools.norms
                        .of(new DiscreteFunction(space, interpolant), unknown, task.diffusion(), task.scale())
                        .energy());
        if (!result.converged()) {
            tally.warn(
                    "rough exact errors: their integrals did not converge; exact may jump, lose digits to cancellation, or have a curved layer far thinner than the cells");
        }
        double truth = tally.get(Quantity.leading(method, true), unknown);
        double largest = method.scheme().isDifferences() ? truth : error.largest();
        LayerCheck.blindness(truth, tally.get(Quantity.leading(method, false), unknown), largest, size)
                .ifPresent(tally::warn);
    }
}
