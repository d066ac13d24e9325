package dev.layersweep.internal.solve;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.error.EquationData;
import dev.layersweep.internal.error.Norms;
import dev.layersweep.internal.error.TrueErrors;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Assumptions;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves cases, on one thread at a time. A solver keeps its work space, about {@link CostModel#bytes} of the largest
 * case so far, and should be reused. No value depends on the cases that were solved before.
 */
public final class CaseSolver {
    /** Rises with every change that alters computed values, so that stored ones are not mixed with new ones. */
    public static final int ALGORITHM_VERSION = 4;

    private final DiscretisationFactory factory = new DiscretisationFactory();
    private final ErrorMeasurement.Integrators integrators =
            new ErrorMeasurement.Integrators(new Norms(), new TrueErrors());
    private final Meshes meshes = new Meshes(factory);

    /** The estimate by doubling needs the mesh for 2N, so it has a sequence of its own. */
    private final Meshes meshesAhead = new Meshes(factory);

    /**
     * Reports one outcome for each size, as soon as it is known. A {@link CaseFailure} becomes a failed outcome; what
     * the checkpoint throws otherwise is passed on.
     *
     * @param sizes rising, and each allowed by {@link Rules}
     * @param limitSeconds for each case, counted as {@link Quantity#TOTAL_SECONDS} is; may be infinite
     */
    public void solve(
            Problem problem, Method method, int[] sizes, Checkpoint stop, double limitSeconds, Consumer<Outcome> sink) {
        PhaseTimer timer = new PhaseTimer(stop, limitSeconds);
        Pass pass;
        try {
            pass = new Pass(problem, method, sizes[sizes.length - 1], timer);
        } catch (CaseFailure failure) {
            failFrom(0, sizes, failure, sink);
            return;
        }
        boolean chained = method.mesh().doubles();
        long[] shared = timer.snapshot();
        for (int i = 0; i < sizes.length; i++) {
            timer.restore(shared);
            Adapted level = null;
            Outcome outcome;
            try {
                level = pass.advanceTo(sizes[i]);
                shared = chained ? timer.snapshot() : shared;
                outcome = pass.measure(level, ErrorMeasurement.Observer.NONE);
            } catch (CaseFailure failure) {
                if (chained && level == null) {
                    failFrom(i, sizes, failure, sink);
                    return;
                }
                outcome = failed(sizes[i], failure);
            }
            sink.accept(outcome);
        }
    }

    /**
     * Solves one case and keeps its solution.
     *
     * @param times the solution is kept at the levels nearest to these times, and always at the last level
     * @throws CaseFailure if the case fails
     */
    public Solution solveOne(Problem problem, Method method, int n, Checkpoint stop, double... times) {
        Pass pass = new Pass(problem, method, n, new PhaseTimer(stop, Double.POSITIVE_INFINITY));
        List<Solution.Level> kept = new ArrayList<>();
        Interval span = problem.kind().time();
        Outcome outcome = pass.measure(pass.advanceTo(n), (level, levels, trajectory) -> {
            boolean wanted = span != null
                    && Arrays.stream(times)
                            .anyMatch(time -> Math.round((time - span.low()) / span.length() * levels) == level);
            if (wanted || level == levels) {
                double time = span == null ? Double.NaN : problem.kind().timeAt((double) level / levels);
                DiscreteFunction u = trajectory.at(level, levels);
                kept.add(new Solution.Level(
                        time,
                        new DiscreteFunction(
                                u.space(), Arrays.copyOf(u.values(), u.space().size()))));
            }
        });
        double[] u = kept.get(kept.size() - 1).function().values();
        return new Solution(
                outcome,
                problem.kind().unknowns(),
                kept,
                Objects.requireNonNull(pass.last).equations(u));
    }

    private static void failFrom(int first, int[] sizes, CaseFailure failure, Consumer<Outcome> sink) {
        for (int i = first; i < sizes.length; i++) {
            sink.accept(failed(sizes[i], failure));
        }
    }

    private static Outcome failed(int n, CaseFailure failure) {
        return Outcome.failed(n, String.valueOf(failure.getMessage()));
    }

    /** One problem and one method, on meshes of rising N. */
    private final class Pass {
        private final Problem problem;
        private final Method method;
        private final PhaseTimer timer;
        private final List<Warning> problemWarnings;
        private final List<EquationData> equations = new ArrayList<>();
        private final MeshSequence sequence;
        private final @Nullable MeshSequence ahead;
        private @Nullable Adapted doubled;
        private @Nullable Discretisation last;

        Pass(Problem problem, Method method, int largestN, PhaseTimer timer) {
            this.problem = problem;
            this.method = method;
            this.timer = timer;
            Rules.refuseSolver(problem, method).ifPresent(reason -> {
                throw new CaseFailure("unsuitable solver", reason);
            });
            problemWarnings = Assumptions.warnings(problem);
            for (int unknown = 0; unknown < problem.kind().unknowns().size(); unknown++) {
                equations.add(new EquationData(problem, unknown));
            }
            factory.arena().release(0);
            factory.reserve(problem.kind(), method, largestN);
            sequence = meshes.of(problem, method, largestN, timer);
            ahead = method.estimate() == Method.Estimate.DOUBLING
                    ? meshesAhead.of(problem, method, 2 * largestN, timer)
                    : null;
        }

        Adapted advanceTo(int n) {
            factory.arena().release(0);
            if (ahead != null) {
                timer.setEstimating(true);
                doubled = ahead.advanceTo(2 * n);
                timer.setEstimating(false);
            }
            Adapted level = sequence.advanceTo(n);
            timer.book(PhaseTimer.Phase.MESH);
            return level;
        }

        Outcome measure(Adapted level, ErrorMeasurement.Observer observer) {
            CaseRecord caseRecord = new CaseRecord(problem.kind());
            caseRecord.set(Quantity.MESH_ITERATIONS, level.iterations());
            level.warnings().forEach(caseRecord::warn);
            Driver.Place place = place(level, 0);
            SolutionPair pair = new SolutionPair(
                    problem, method, place, doubled == null ? null : place(doubled, 2 * place.steps()), factory, timer);
            last = pair.u.discretisation();
            new ErrorMeasurement(pair, equations, integrators, caseRecord).run(place.steps(), observer);
            if (doubled != null) {
                doubled.warnings().forEach(caseRecord::warn);
            }
            problemWarnings.forEach(caseRecord::warn);
            return caseRecord.outcome(level.mesh().cells(), timer);
        }

        private Driver.Place place(Adapted level, int leastSteps) {
            Mesh mesh = level.mesh();
            int steps = problem.kind().isSteady()
                    ? 0
                    : Math.max(leastSteps, Rules.steps(method, problem.parameters(), mesh.cells()));
            return new Driver.Place(mesh, steps, level.guess(), eased -> meshes.following(mesh, eased, method, timer));
        }
    }
}
