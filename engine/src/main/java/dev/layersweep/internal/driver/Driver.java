package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.differences.NodeRules;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Starts the solutions of one problem by one method.
 *
 * @param degree in place of the method's
 * @param statistics is told of every solve
 */
public record Driver(
        Problem problem,
        Method method,
        int degree,
        Purpose use,
        DiscretisationFactory factory,
        PhaseTimer timer,
        SolveStatistics statistics) {
    /**
     * Where a solution is sought.
     *
     * @param steps in time; not read for a steady problem
     * @param guess a solution on any mesh, which Newton's method tries before the problem's own guess
     * @param remesh the mesh of the same family for the problem at another ε
     */
    public record Place(Mesh mesh, int steps, @Nullable DiscreteFunction guess, Function<Problem, Mesh> remesh) {
        /** With a mesh that does not follow ε. */
        public Place(Mesh mesh, int steps, @Nullable DiscreteFunction guess) {
            this(mesh, steps, guess, problem -> mesh);
        }

        /** With every cell and every step halved. */
        public Place bisected(@Nullable DiscreteFunction finerGuess) {
            return new Place(
                    mesh.bisected(),
                    2 * steps,
                    finerGuess,
                    problem -> remesh.apply(problem).bisected());
        }
    }

    /**
     * Computes a steady solution, or starts one in time.
     *
     * @param solver the first of the two sets of factors that it may use; see {@link DiscretisationFactory#on}
     */
    public Trajectory start(Place place, int solver) {
        Trajectory plain = unextrapolated(place, solver);
        if (!method.extrapolates()) {
            return plain;
        }
        Trajectory finer =
                unextrapolated(place.bisected(problem.kind().isSteady() ? plain.at(1, 1) : null), solver + 1);
        return new Extrapolated(plain, finer, method.number(MethodKey.EXTRAPOLATE), factory.arena());
    }

    /** The steady solution that Newton's method finds from a guess, with no other help. */
    public Optional<DiscreteFunction> from(DiscreteFunction guess, Mesh mesh) {
        Discretisation discretisation = discretise(mesh, 0);
        double[] u = factory.arena().take(discretisation.space().size());
        guess.interpolate(discretisation.space(), u);
        return Steady.attempt(this, discretisation, u).isEmpty()
                ? Optional.of(new DiscreteFunction(discretisation.space(), u))
                : Optional.empty();
    }

    private Trajectory unextrapolated(Place place, int solver) {
        return problem.kind().isSteady()
                ? Steady.solve(this, place)
                : new TimeSteps(this, discretise(place.mesh(), solver), place.steps());
    }

    public Discretisation discretise(Mesh mesh, int solver) {
        return factory.on(mesh, problem, method, degree, use, solver, timer);
    }

    public Driver withProblem(Problem other) {
        return new Driver(other, method, degree, use, factory, timer, statistics);
    }

    /** The equations of a steady linear problem. */
    public LinearProblem linearProblem(Discretisation discretisation) {
        return LinearProblem.of(equations(discretisation, 0, 0));
    }

    /** The equations at one time, without the boundary conditions that the scheme replaces. */
    Coefficients equations(Discretisation discretisation, double time, double rate) {
        Coefficients equations = problem.coefficients(discretisation.form(), time, rate);
        int cells = discretisation.space().mesh().cells();
        return method.typedScheme()
                .filter(scheme -> scheme.rules().size() > 1)
                .map(scheme ->
                        new NodeRules(scheme, problem.dimension(), cells, problem.parameters()).freeing(equations))
                .orElse(equations);
    }

    /** Writes the initial values, or the problem's guess. */
    void interpolateStart(Space space, double[] u) {
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            space.interpolate(problem.start(unknown), unknown, u);
        }
    }

    Newton newton(Discretisation discretisation) {
        return new Newton(discretisation, factory.arena(), statistics, timer);
    }
}
