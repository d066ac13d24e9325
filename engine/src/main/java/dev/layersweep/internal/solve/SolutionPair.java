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
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The solution u of a case, and the one that its method compares it with. In time they advance side by side. */
final class SolutionPair {
    /** Each solution may need two sets of factors. */
    private static final int SECOND_SOLVER = 2;

    /** A smaller difference, over the solution's size, is no sign of another branch. */
    private static final double BRANCH_GAP = 0.02;

    final Trajectory own;
    final SolveStatistics statistics = new SolveStatistics();
    final SolveStatistics otherStatistics = new SolveStatistics();

    private final Driver driver;
    private final Driver.Place place;
    private final PhaseTimer timer;

    /** u at the nodes of a finer space over its mesh, and the other solution less that. */
    private final DiscreteFunction lifted;

    private final DiscreteFunction difference;

    /** Null where the difference has been solved for directly, which keeps its digits however small it is. */
    private final @Nullable Trajectory other;

    private final boolean nested;

    /** The doubled place is that of the family's own mesh for 2N, if the method asks for it. */
    SolutionPair(
            Problem problem,
            Method method,
            Driver.Place place,
            Driver.@Nullable Place doubled,
            DiscretisationFactory factory,
            PhaseTimer timer) {
        this.place = place;
        this.timer = timer;
        nested = doubled == null;
        driver = new Driver(problem, method, method.degree(), Purpose.RESULT, factory, timer, statistics);
        own = driver.start(place, 0);
        timer.setEstimating(true);
        boolean higher = method.estimate() == Method.Estimate.DEGREE;
        boolean steady = problem.kind().isSteady();
        Driver second = new Driver(
                problem, method, method.degree() + (higher ? 1 : 0), Purpose.RESULT, factory, timer, otherStatistics);
        DiscreteFunction guess = steady ? own.at(1, 1) : null;
        // With the same steps, an estimate would not see the error in time.
        Driver.Place finer = higher
                ? new Driver.Place(place.mesh(), 2 * place.steps(), guess, place.remesh())
                : place.bisected(guess);
        Space coarse = own.discretisation().space();
        Space space = new Space(finer.mesh(), coarse.element().withDegree(second.degree()), coarse.unknowns());
        lifted = new DiscreteFunction(space, factory.arena().take(space.size()));
        difference = new DiscreteFunction(space, factory.arena().take(space.size()));
        if (guess != null && nested && !problem.kind().isNonlinear() && !method.extrapolates()) {
            other = null;
            guess.transfer(space, lifted.values());
            Discretisation discretisation = second.discretise(finer.mesh(), 0);
            LinearProblem linear = LinearProblem.of(problem.coefficients(discretisation.form(), 0, 0));
            otherStatistics.add(discretisation.correct(linear, lifted.values(), difference.values()));
        } else {
            other = second.start(
                    doubled == null
                            ? finer
                            : new Driver.Place(doubled.mesh(), doubled.steps(), guess, doubled.remesh()),
                    SECOND_SOLVER);
        }
    }

    /** Brings both solutions to a time level. */
    void advance(int level, int levels) {
        timer.setEstimating(false);
        own.advance(level, levels);
        timer.setEstimating(true);
        if (other != null) {
            other.advance(level, levels);
        }
    }

    /** The largest difference of one unknown at the vertices, at the level that has been reached. */
    double nodalGap(int level, int levels, int unknown) {
        if (other == null) {
            return Vertices.largestGap(difference, null, unknown, place.mesh().cells());
        }
        if (nested) {
            return own.largestGap(other, level, levels, unknown);
        }
        DiscreteFunction u = own.at(level, levels);
        Space vertices = new Space(
                u.space().mesh(), u.space().element().withDegree(1), u.space().unknowns());
        vertices.interpolate(other.at(level, levels).field(unknown), unknown, difference.values());
        return Vertices.largestGap(
                new DiscreteFunction(vertices, difference.values()),
                u,
                unknown,
                place.mesh().cells());
    }

    /** The other solution less u, at the level that u has reached. */
    DiscreteFunction difference(int level, int levels) {
        if (other != null) {
            Space space = difference.space();
            own.at(level, levels).transfer(space, lifted.values());
            double[] compared = other.at(level, levels).values();
            if (!nested) {
                other.at(level, levels).interpolate(space, difference.values());
                compared = difference.values();
            }
            Vectors.addScaled(space.size(), -1, lifted.values(), compared, difference.values());
        }
        return difference;
    }

    /** u in the space of the last {@link #difference}. */
    double[] lifted() {
        return lifted.values();
    }

    /** Whether Newton's method on u's own mesh, started from the other solution, ends somewhere else than u. */
    boolean branchesDiffer(double nodalGap) {
        DiscreteFunction u = own.at(1, 1);
        double least = BRANCH_GAP * u.largest();
        if (other == null
                || !driver.problem().kind().isNonlinear()
                || !driver.problem().kind().isSteady()
                || nodalGap <= least) {
            return false;
        }
        Driver again = new Driver(
                driver.problem(),
                driver.method(),
                driver.degree(),
                Purpose.RESULT,
                driver.factory(),
                timer,
                new SolveStatistics());
        Optional<DiscreteFunction> found = again.from(other.at(1, 1), place.mesh());
        if (found.isEmpty() || driver.method().extrapolates()) {
            return found.isEmpty() || nodalGap > u.largest() / 2;
        }
        return IntStream.range(0, u.space().unknowns())
                .anyMatch(unknown -> Vertices.largestGap(
                                found.get(), u, unknown, place.mesh().cells())
                        > least / 2);
    }
}
