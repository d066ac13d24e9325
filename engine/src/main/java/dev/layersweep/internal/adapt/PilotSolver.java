package dev.layersweep.internal.adapt;

import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.driver.Trajectory;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds rough solutions of any problem, which only steer meshes. */
public record PilotSolver(Problem problem, DiscretisationFactory factory, PhaseTimer timer) {
    /** Enough time steps to show where the layers are. */
    public static final int STEPS = 16;

    private static final Method UPWIND = Method.DEFAULT.with(MethodKey.SCHEME, Method.Scheme.UPWIND);

    /** Takes the solution at one time after another. */
    @FunctionalInterface
    public interface Observer {
        void see(DiscreteFunction u, double time);
    }

    /** Solves by upwind differences, which do not oscillate on any mesh. */
    public DiscreteFunction run(Mesh mesh, int steps, @Nullable DiscreteFunction guess, Observer observer) {
        return run(UPWIND, new Driver.Place(mesh, steps, guess), observer);
    }

    /** Shows the observer the steady solution, or the solution at every time level. Returns the last one. */
    public DiscreteFunction run(Method method, Driver.Place place, Observer observer) {
        int mark = factory.arena().mark();
        try {
            Trajectory path = new Driver(
                            problem, method, method.degree(), Purpose.STEERING, factory, timer, new SolveStatistics())
                    .start(place, 0);
            int levels = problem.kind().isSteady() ? 0 : place.steps();
            for (int level = 0; level < levels; level++) {
                observer.see(path.at(level, levels), problem.kind().timeAt((double) level / levels));
            }
            DiscreteFunction last = path.at(1, 1);
            observer.see(last, problem.kind().finalTime());
            return new DiscreteFunction(
                    last.space(), Arrays.copyOf(last.values(), last.space().size()));
        } finally {
            factory.arena().release(mark);
        }
    }
}
