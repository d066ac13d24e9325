package dev.layersweep.internal.solve;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.driver.Trajectory;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.element.Vertices;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.solve.SecondSolution.Comparison;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The solution u of a case, and the second solution that the method's estimate names. In time they advance together. */
final class SolutionPair {
    /** u uses the factors numbered 0 and, if it is extrapolated, 1. */
    private static final int SECOND_SOLVER = 2;

    /** A difference below this fraction of max |u| is no sign of another branch. */
    private static final double BRANCH_GAP = 0.02;

    /** It computes u, and holds the statistics of those solves. */
    final Driver driver;

    final Trajectory u;

    /** Null if the method has no estimate. */
    final @Nullable SecondSolution second;

    final SolveStatistics secondStatistics = new SolveStatistics();

    /** {@code doubled} has the family's own mesh for 2N, and is null unless the estimate is by doubling. */
    SolutionPair(
            Problem problem,
            Method method,
            Driver.Place place,
            Driver.@Nullable Place doubled,
            DiscretisationFactory factory,
            PhaseTimer timer) {
        driver = new Driver(problem, method, method.degree(), Purpose.RESULT, factory, timer, new SolveStatistics());
        u = driver.start(place, 0);
        timer.setEstimating(true);
        DiscreteFunction guess = problem.kind().isSteady() ? u.at(1, 1) : null;
        // With the same time steps as u, an estimate would not see the error in time.
        second = switch (method.estimate()) {
            case NONE -> null;
            case DEGREE ->
                refined(new Driver.Place(place.mesh(), 2 * place.steps(), guess, place.remesh()), method.degree() + 1);
            case BISECTION -> refined(place.bisected(guess), method.degree());
            case DOUBLING -> onOtherMesh(Objects.requireNonNull(doubled), guess);
        };
    }

    /** The second solution in a space that contains that of u. */
    private SecondSolution refined(Driver.Place place, int degree) {
        Problem problem = driver.problem();
        Driver finer = driver(degree, secondStatistics);
        Comparison work = allocate(place.mesh(), degree);
        if (!problem.kind().isSteady() || isNonlinear() || driver.method().extrapolates()) {
            return new SecondSolution.Independent(u, finer.start(place, SECOND_SOLVER), true, work);
        }
        u.at(1, 1).transfer(work.u().space(), work.u().values());
        Discretisation discretisation = finer.discretise(place.mesh(), 0);
        LinearProblem linear = finer.linearProblem(discretisation);
        secondStatistics.add(discretisation.correct(
                linear, work.u().values(), work.difference().values()));
        return new SecondSolution.Correction(work, space().mesh().cells());
    }

    /** The second solution on an unrelated mesh. It is compared with u on the bisection of u's mesh. */
    private SecondSolution onOtherMesh(Driver.Place place, @Nullable DiscreteFunction guess) {
        Comparison work = allocate(space().mesh().bisected(), driver.degree());
        Trajectory v = driver(driver.degree(), secondStatistics)
                .start(new Driver.Place(place.mesh(), place.steps(), guess, place.remesh()), SECOND_SOLVER);
        return new SecondSolution.Independent(u, v, false, work);
    }

    private Comparison allocate(Mesh mesh, int degree) {
        Space space = new Space(mesh, space().element().withDegree(degree), space().unknowns());
        return new Comparison(
                new DiscreteFunction(space, driver.factory().arena().take(space.size())),
                new DiscreteFunction(space, driver.factory().arena().take(space.size())));
    }

    private Driver driver(int degree, SolveStatistics statistics) {
        return new Driver(
                driver.problem(),
                driver.method(),
                degree,
                Purpose.RESULT,
                driver.factory(),
                driver.timer(),
                statistics);
    }

    /** The space of u. */
    Space space() {
        return u.discretisation().space();
    }

    /** Whether Newton's method solves the discrete equations. */
    boolean isNonlinear() {
        return driver.method().isNonlinear(driver.problem().kind());
    }

    /** Brings both solutions to a time level. */
    void advance(int level, int levels) {
        driver.timer().setEstimating(false);
        u.advance(level, levels);
        driver.timer().setEstimating(true);
        if (second != null) {
            second.advance(level, levels);
        }
    }

    /** Whether Newton's method on u's own mesh, started from the second solution, ends somewhere other than at u. */
    boolean branchesDiffer(double nodalDifference) {
        if (!isNonlinear()
                || !driver.problem().kind().isSteady()
                || !(second instanceof SecondSolution.Independent independent)) {
            return false;
        }
        DiscreteFunction solution = u.at(1, 1);
        double least = BRANCH_GAP * solution.largest();
        if (nodalDifference <= least) {
            return false;
        }
        Mesh mesh = space().mesh();
        Optional<DiscreteFunction> found = driver(driver.degree(), new SolveStatistics())
                .from(independent.v().at(1, 1), mesh);
        if (found.isEmpty() || driver.method().extrapolates()) {
            return found.isEmpty() || nodalDifference > solution.largest() / 2;
        }
        return IntStream.range(0, space().unknowns())
                .anyMatch(unknown -> Vertices.largestGap(found.get(), solution, unknown, mesh.cells()) > least / 2);
    }
}
