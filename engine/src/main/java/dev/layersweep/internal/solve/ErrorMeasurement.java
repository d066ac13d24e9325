package dev.layersweep.internal.solve;

import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.driver.Trajectory;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.element.Vertices;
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
import dev.layersweep.internal.solve.SecondSolution.Comparison;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a pair of solutions to the final time, and records their estimated and true errors and the checks' warnings. */
final class ErrorMeasurement {
    private final Problem problem;
    private final Method method;
    private final SolutionPair pair;
    private final List<EquationData> equations;
    private final Integrators integrators;
    private final CaseRecord caseRecord;
    private final Checks checks;
    private final Space space;

    /** The exact solution at the nodes. */
    private final double[] interpolant;

    /** They hold work space, so one case after another reuses them. */
    record Integrators(Norms norms, TrueErrors trueErrors) {}

    /** Is offered u at each time level. */
    @FunctionalInterface
    interface Observer {
        Observer NONE = (level, levels, u) -> {};

        void see(int level, int levels, Trajectory u);
    }

    ErrorMeasurement(SolutionPair pair, List<EquationData> equations, Integrators integrators, CaseRecord caseRecord) {
        this.pair = pair;
        this.equations = equations;
        this.integrators = integrators;
        this.caseRecord = caseRecord;
        problem = pair.driver.problem();
        method = pair.driver.method();
        space = pair.space();
        checks = new Checks(pair, equations, caseRecord);
        interpolant = pair.driver.factory().arena().take(problem.kind().hasExact() ? space.size() : 0);
    }

    /** The number of steps is ignored for a steady problem. */
    void run(int steps, Observer observer) {
        Quality quality = space.mesh().quality();
        caseRecord.set(Quantity.SMALLEST_CELL, quality.smallestCell());
        caseRecord.set(Quantity.MAX_ASPECT_RATIO, quality.maxAspectRatio());
        if (quality.inverted() > 0) {
            caseRecord.warn(new Warning(
                    Warning.Cause.TANGLED_MESH, quality.inverted() + " of the final mesh's triangles are inverted"));
        }
        boolean steady = problem.kind().isSteady();
        int levels = steady ? 1 : steps;
        for (int level = steady ? 1 : 0; level <= levels; level++) {
            pair.advance(level, levels);
            observer.see(level, levels, pair.u);
            recordNodalErrors(level, levels);
            if (!steady) {
                checks.atTimeLevel(level, steps);
            }
        }
        DiscreteFunction u = pair.u.at(levels, levels);
        recordNorms(u, pair.second == null ? null : pair.second.compare(levels, levels));
        checks.ofUniqueness(u);
        caseRecord.set(Quantity.TIME_STEPS, steady ? Double.NaN : steps);
        recordSolves(pair.driver.statistics(), pair.secondStatistics);
        pair.driver.timer().setEstimating(false);
    }

    private void recordSolves(SolveStatistics first, SolveStatistics second) {
        caseRecord.set(Quantity.KRYLOV_ITERATIONS, (double) first.krylovIterations());
        caseRecord.set(Quantity.RESIDUAL, Math.max(first.residual(), second.residual()));
        if (pair.second != null) {
            caseRecord.set(Quantity.ESTIMATE_KRYLOV_ITERATIONS, (double) second.krylovIterations());
        }
        if (pair.isNonlinear()) {
            caseRecord.set(Quantity.NEWTON_STEPS, (double) first.newtonSteps());
        }
    }

    private void recordNodalErrors(int level, int levels) {
        for (int unknown = 0; pair.second != null && unknown < space.unknowns(); unknown++) {
            caseRecord.add(Quantity.NODAL_ERROR, unknown, pair.second.nodalDifference(level, levels, unknown));
        }
        if (!problem.kind().hasExact()) {
            return;
        }
        List<Problem.Exact> exact = problem.exact(problem.kind().timeAt((double) level / levels));
        // The norms at the final time need the interpolant at every node; earlier levels need only the vertices.
        DiscreteFunction truth = new DiscreteFunction(level == levels ? space : space.withDegree(1), interpolant);
        for (int unknown = 0; unknown < exact.size(); unknown++) {
            truth.space().interpolate(exact.get(unknown).value(), unknown, interpolant);
            double error = Vertices.largestGap(
                    pair.u.at(level, levels), truth, unknown, space.mesh().cells());
            caseRecord.add(Quantity.EXACT_NODAL_ERROR, unknown, error);
        }
    }

    private void recordNorms(DiscreteFunction u, @Nullable Comparison comparison) {
        double time = problem.kind().finalTime();
        Coefficients coefficients = problem.coefficients(pair.u.discretisation().form(), time, 0);
        List<Problem.Exact> exact = problem.exact(time);
        double size = Math.max(u.largest(), comparison == null ? 0 : caseRecord.get(Quantity.NODAL_ERROR));
        for (int unknown = 0; unknown < exact.size(); unknown++) {
            size = Math.max(
                    size,
                    Math.max(
                            caseRecord.get(Quantity.EXACT_NODAL_ERROR),
                            equations.get(unknown).exactFeatures().largest()));
        }
        // Squares of values as large or small as 1e±200 would leave the range of doubles.
        double scale = Vectors.normaliser(size);
        List<TrueErrors.Task> tasks = new ArrayList<>();
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            List<Field> diffusion = diffusion(coefficients, u, unknown);
            if (comparison != null) {
                SquaredNorms estimate = integrators.norms.of(comparison.difference(), unknown, diffusion, scale);
                caseRecord.add(Quantity.ENERGY_ERROR, unknown, estimate.energy());
                caseRecord.add(Quantity.BALANCED_ERROR, unknown, estimate.balanced());
            }
            SquaredNorms norms = integrators.norms.of(u, unknown, diffusion, scale);
            caseRecord.add(Quantity.ENERGY_NORM, unknown, norms.energy());
            if (!exact.isEmpty()) {
                double expected = comparison == null
                        ? caseRecord.get(Quantity.EXACT_NODAL_ERROR)
                        : Math.min(size, comparison.difference().largest());
                FeatureTree features = equations.get(unknown).exactFeatures();
                tasks.add(new TrueErrors.Task(
                        u, unknown, exact.get(unknown), features, interpolant, diffusion, scale, expected));
            }
        }
        checks.atFinalTime(u, comparison);
        for (TrueErrors.Task task : tasks) {
            recordTrueErrors(task, size);
        }
        double truth = caseRecord.get(Quantity.leading(method, true));
        if (truth > 0) {
            caseRecord.set(Quantity.EFFECTIVITY, caseRecord.get(Quantity.leading(method, false)) / truth);
        }
    }

    /** The weight of the energy norm along each axis. A diffusion that depends on the solution is taken at u. */
    private List<Field> diffusion(Coefficients coefficients, DiscreteFunction u, int unknown) {
        List<Field> diffusion = new ArrayList<>();
        for (int axis = 0; axis < space.dimension(); axis++) {
            Field field = coefficients.diffusion(unknown, axis);
            diffusion.add(problem.kind().isNonlinear() && field.constantValue().isEmpty() ? u.inserted(field) : field);
        }
        return diffusion;
    }

    private void recordTrueErrors(TrueErrors.Task task, double size) {
        int unknown = task.unknown();
        TrueErrors.Result result = integrators.trueErrors.of(task, pair.driver.timer());
        SquaredNorms error = result.squares();
        caseRecord.add(Quantity.EXACT_ENERGY_ERROR, unknown, error.energy());
        caseRecord.add(Quantity.EXACT_BALANCED_ERROR, unknown, error.balanced());
        caseRecord.add(Quantity.EXACT_L2_ERROR, unknown, error.l2());
        caseRecord.add(Quantity.EXACT_MAX_ERROR, unknown, error.largest());
        for (int node = unknown * space.nodes(); node < (unknown + 1) * space.nodes(); node++) {
            interpolant[node] -= task.u().values()[node];
        }
        SquaredNorms superclose =
                integrators.norms.of(new DiscreteFunction(space, interpolant), unknown, task.diffusion(), task.scale());
        caseRecord.add(Quantity.SUPERCLOSE_ERROR, unknown, superclose.energy());
        if (!result.converged()) {
            caseRecord.warn(
                    new Warning(
                            Warning.Cause.ROUGH_EXACT_ERRORS,
                            "their integrals did not converge; exact may jump, lose digits to cancellation, or have a curved layer far thinner than the cells"));
        }
        if (pair.second != null) {
            double truth = caseRecord.get(Quantity.leading(method, true), unknown);
            double estimate = caseRecord.get(Quantity.leading(method, false), unknown);
            double largest = method.scheme().isDifferences() ? truth : error.largest();
            LayerCheck.underestimate(truth, estimate, largest, size).ifPresent(caseRecord::warn);
        }
    }
}
