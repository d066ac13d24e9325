package dev.layersweep.internal.solve;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Vertices;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells whether a typed scheme converges to the solution of the problem. The scheme is run on two refinements of one of
 * the sweep's meshes, and is compared with finite elements of high degree at that mesh's nodes.
 */
public final class Consistency {
    /** By dimension: the largest mesh to start from, and how often it is bisected before the first run. */
    private static final int[] MOST_CELLS = {64, 16};

    private static final int[] BISECTIONS = {2, 1};
    private static final int MOST_STEPS = 1024;

    /** Values of ε at which a problem has no layers. The second is for a strong convection. */
    private static final double[] WIDE_LAYERS = {1, 30};

    /** One bisection leaves more than this share of the error only if the order is below 1/3. */
    private static final double STALLED = 0.8;

    /** Over the size of the solution: a smaller error is no slip, and a larger one is instability. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double UNSTABLE = 1e6;

    private final DiscretisationFactory factory = new DiscretisationFactory();
    private final PhaseTimer timer = PhaseTimer.unlimited();
    private final Method method;
    private final Mesh mesh;

    /**
     * The largest nodal errors at the final time, on n cells and on 2n.
     *
     * @param uncertainty the error of the elements that they are measured against
     * @param size that of the solution
     */
    public record Errors(int n, double coarse, double fine, double uncertainty, double size) {
        private boolean areCertain() {
            return 10 * uncertainty <= Math.max(fine, NEGLIGIBLE * size) && fine < UNSTABLE * size;
        }

        private boolean converge() {
            return !stall() && 10 * fine < size;
        }

        private boolean stall() {
            return fine > STALLED * coarse && fine > NEGLIGIBLE * size;
        }
    }

    private Consistency(Problem problem, Method method, int n) {
        this.method = method.with(MethodKey.EXTRAPOLATE, 0);
        mesh = new Meshes(factory).of(problem, method, n, timer).advanceTo(n).mesh();
    }

    /**
     * The errors without layers, if they do not fall. A scheme that is meant only for a small ε is excused if it
     * converges on the given problem.
     *
     * @throws CaseFailure if the problem has no mesh
     */
    public static Optional<Errors> stalledErrors(
            ProblemFamily family, Map<String, Double> parameters, Method method, int smallestN) {
        Problem given = family.at(parameters);
        if (given.kind().traits().contains(ProblemClass.Trait.NO_WEAK_FORM)) {
            return Optional.empty();
        }
        int most = MOST_CELLS[given.dimension() - 1];
        Consistency trial = new Consistency(given, method, smallestN <= 2 * most ? smallestN : most);
        Optional<Errors> found = Optional.empty();
        for (int n = 0; n < WIDE_LAYERS.length && found.isEmpty(); n++) {
            Map<String, Double> eased = new HashMap<>(parameters);
            eased.put("eps", WIDE_LAYERS[n]);
            found = trial.errors(family.at(eased)).filter(Errors::areCertain);
        }
        return found.filter(errors ->
                errors.stall() && trial.errors(given).filter(Errors::converge).isEmpty());
    }

    /** Empty if a solve fails. */
    private Optional<Errors> errors(Problem problem) {
        Mesh refined = mesh;
        for (int times = 0; times < BISECTIONS[problem.dimension() - 1]; times++) {
            refined = refined.bisected();
        }
        Method elements = Method.DEFAULT
                .with(MethodKey.CELLS, Method.Cells.QUADRILATERALS)
                .with(MethodKey.STEPPER, Method.Stepper.BDF2);
        try {
            int steps = steps(problem, refined.cells());
            DiscreteFunction coarse = solve(problem, method, new Driver.Place(refined, steps, null));
            DiscreteFunction fine = solve(
                    problem,
                    method,
                    new Driver.Place(
                            refined.bisected(), Math.max(2 * steps, steps(problem, 2 * refined.cells())), coarse));
            DiscreteFunction rough =
                    solve(problem, elements.with(MethodKey.DEGREE, 3), new Driver.Place(mesh, mesh.cells(), fine));
            DiscreteFunction reference =
                    solve(problem, elements.with(MethodKey.DEGREE, 4), new Driver.Place(mesh, 2 * mesh.cells(), rough));
            return Optional.of(new Errors(
                    refined.cells(),
                    gap(coarse, reference),
                    gap(fine, reference),
                    gap(rough, reference),
                    reference.largest()));
        } catch (CaseFailure failure) {
            return Optional.empty();
        } finally {
            factory.arena().release(0);
        }
    }

    private int steps(Problem problem, int n) {
        return problem.kind().isSteady()
                ? 0
                : Math.max(n, Math.min(MOST_STEPS, Rules.steps(method, problem.parameters(), n)));
    }

    private DiscreteFunction solve(Problem problem, Method by, Driver.Place place) {
        return new Driver(problem, by, by.degree(), Purpose.RESULT, factory, timer, new SolveStatistics())
                .start(place, 0)
                .at(1, 1);
    }

    private double gap(DiscreteFunction a, DiscreteFunction b) {
        return IntStream.range(0, a.space().unknowns())
                .mapToDouble(unknown -> Vertices.largestGap(a, b, unknown, mesh.cells()))
                .max()
                .orElseThrow();
    }
}
