package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Optional;

/**
 * The solution of a steady problem. Where Newton's method fails from the guesses, it is continued from a larger ε. The
 * way there depends on the case alone.
 */
record Steady(Discretisation discretisation, DiscreteFunction solution) implements Trajectory {
    /** The ε to start from are this power of the case's own, in turn. */
    private static final double[] STARTS = {0.5, 0.25, 0};

    private static final double FIRST_DECADES = 0.5;
    private static final double LEAST_DECADES = 0.01;
    private static final int MOST_STAGES = 300;

    static Steady solve(Driver driver, Driver.Place place) {
        Discretisation discretisation = driver.discretise(place.mesh(), 0);
        Space space = discretisation.space();
        double[] u = driver.factory().arena().take(space.size());
        if (driver.method().isNonlinear(driver.problem().kind())) {
            iterate(driver, place, discretisation, u);
        } else {
            driver.statistics().add(discretisation.solve(driver.linearProblem(discretisation), u));
        }
        return new Steady(discretisation, new DiscreteFunction(space, u));
    }

    @Override
    public DiscreteFunction at(int level, int levels) {
        return solution;
    }

    private static void iterate(Driver driver, Driver.Place place, Discretisation discretisation, double[] u) {
        DiscreteFunction guess = place.guess();
        if (guess != null) {
            guess.interpolate(discretisation.space(), u);
            if (attempt(driver, discretisation, u).isEmpty()) {
                return;
            }
        }
        driver.interpolateStart(discretisation.space(), u);
        Optional<CaseFailure> fault = attempt(driver, discretisation, u);
        if (fault.isPresent()
                && !(continued(driver, place, u)
                        && attempt(driver, discretisation, u).isEmpty())) {
            throw Newton.failure(
                    fault.get(),
                    ", and starting from a larger eps did not help; give a guess that is nearer to a solution, if there is one");
        }
    }

    /** Whether u now holds the solution at the case's ε. The meshes follow ε, and each node hands its value to its like. */
    private static boolean continued(Driver driver, Driver.Place place, double[] u) {
        double goal = StrictMath.log10(driver.problem().parameters().getOrDefault("eps", 1.0));
        double reached = Double.NaN;
        for (int n = 0; n < STARTS.length && Double.isNaN(reached) && goal < 0; n++) {
            reached = stage(driver, place, STARTS[n] * goal, true, u) ? STARTS[n] * goal : Double.NaN;
        }
        double decades = FIRST_DECADES;
        for (int stages = 0; reached > goal && decades >= LEAST_DECADES && stages < MOST_STAGES; stages++) {
            double next = Math.max(goal, reached - decades);
            boolean solved = stage(driver, place, next, false, u);
            decades = solved ? 1.5 * decades : (reached - next) / 3;
            reached = solved ? next : reached;
        }
        return reached == goal;
    }

    /** Changes u only if it finds the solution at ε = 10^exponent. */
    private static boolean stage(Driver driver, Driver.Place place, double exponent, boolean fromGuess, double[] u) {
        Optional<Problem> eased = driver.problem().withEps(StrictMath.pow(10, exponent));
        Arena arena = driver.factory().arena();
        int mark = arena.mark();
        try {
            if (eased.isEmpty()) {
                return false;
            }
            Driver easier = driver.withProblem(eased.get());
            Discretisation discretisation = easier.discretise(meshFor(eased.get(), place), 0);
            int size = discretisation.space().size();
            double[] trial = arena.take(size);
            System.arraycopy(u, 0, trial, 0, size);
            if (fromGuess) {
                easier.interpolateStart(discretisation.space(), trial);
            }
            boolean solved = attempt(easier, discretisation, trial).isEmpty();
            System.arraycopy(solved ? trial : u, 0, u, 0, size);
            return solved;
        } finally {
            arena.release(mark);
        }
    }

    /** A mesh that is typed for small ε need not be one at a larger. */
    private static Mesh meshFor(Problem eased, Driver.Place place) {
        try {
            return place.remesh().apply(eased);
        } catch (CaseFailure noMesh) {
            return place.mesh();
        }
    }

    /** Why Newton's method failed, if it did. */
    static Optional<CaseFailure> attempt(Driver driver, Discretisation discretisation, double[] u) {

        try {
            Coefficients equations = driver.equations(discretisation, 0, 0);
            driver.newton(discretisation)
                    .solve((iterate, reuse) -> new LinearProblem(equations, iterate, null, reuse), u);
            return Optional.empty();
        } catch (CaseFailure failure) {
            driver.timer().check(); // if it was time that ran out, this fails again
            return Optional.of(failure);
        }
    }
}
