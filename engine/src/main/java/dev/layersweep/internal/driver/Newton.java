package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;

/**
 * Newton's method, damped by Deuflhard's test: a step is accepted if the next correction, found with the same factors,
 * is shorter. Unlike a test of the residual, that does not depend on how the equations are scaled.
 */
final class Newton {
    private static final String CAUSE = "Newton did not converge";

    private static final int MOST_STEPS = 60;
    private static final double LEAST_DAMPING = 1e-4;

    /** The share of the solution that may be left to correct, and that which rounding may leave. */
    private static final double CONVERGED = 1e-12;

    private static final double ROUNDING = 1e-9;

    /** A shorter correction is taken in full, untested. */
    private static final double SAFE = 1e-3;

    /** An unknown counts as at least this share of the largest. */
    private static final double LEAST_SIZE = 1e-4;

    private final Discretisation discretisation;
    private final Space space;
    private final SolveStatistics statistics;
    private final Checkpoint stop;
    private final double[] change;
    private final double[] trial;
    private final double[] next;
    private final double[] sizes;

    /** The equations that are solved. */
    @FunctionalInterface
    interface Equations {
        LinearProblem linearisedAt(double[] iterate, LinearProblem.Reuse reuse);
    }

    Newton(Discretisation discretisation, Arena arena, SolveStatistics statistics, Checkpoint stop) {
        this.discretisation = discretisation;
        this.statistics = statistics;
        this.stop = stop;
        space = discretisation.space();
        change = arena.take(space.size());
        trial = arena.take(space.size());
        next = arena.take(space.size());
        sizes = new double[space.unknowns()];
    }

    /**
     * Takes u to a solution.
     *
     * @throws CaseFailure if it finds none
     */
    void solve(Equations equations, double[] u) {
        double start = Vectors.largest(space.size(), u);
        double previous = 0;
        double damping = 1;
        for (int step = 1; step <= MOST_STEPS; step++) {
            SolveReport report =
                    discretisation.correct(equations.linearisedAt(u, LinearProblem.Reuse.NOTHING), u, change);
            statistics.addNewtonStep(report);
            measure(u, start);
            double length = largest(change);
            damping = length < SAFE ? 1 : damping(equations, u, Math.min(1, 4 * damping));
            Vectors.addScaled(space.size(), damping, change, u, u);
            // With full steps, what is left is at most the last correction times its ratio to the one before.
            boolean falling = length < previous / 2;
            if (falling
                    ? length * length <= CONVERGED * previous && length < SAFE
                    : length <= (previous == 0 ? CONVERGED : ROUNDING)) {
                statistics.add(new SolveReport(0, report.residual()));
                return;
            }
            previous = damping == 1 ? length : 0;
        }
        throw new CaseFailure(CAUSE, "the corrections are not small after " + MOST_STEPS + " steps");
    }

    /** What a case reports of an attempt that failed. */
    static CaseFailure failure(CaseFailure attempt, String advice) {
        return new CaseFailure(CAUSE, String.valueOf(attempt.getMessage()).replace(CAUSE + ": ", "") + advice);
    }

    private double damping(Equations equations, double[] u, double first) {
        double length = length(change);
        for (double damping = first; damping >= LEAST_DAMPING; damping /= 2) {
            Vectors.addScaled(space.size(), damping, change, u, trial);
            try {
                discretisation.correct(equations.linearisedAt(trial, LinearProblem.Reuse.FACTORS), trial, next);
                if (length(next) <= (1 - damping / 4) * length) {
                    return damping;
                }
            } catch (CaseFailure tooFar) {
                stop.check(); // the step has left the equation's domain, unless it was time that ran out
            }
        }
        throw new CaseFailure(CAUSE, "no share of its step leads nearer to a solution");
    }

    /** Sets the size of each unknown, which its corrections are measured against. */
    private void measure(double[] u, double start) {
        Arrays.fill(sizes, 0);
        for (int n = 0; n < space.size(); n++) {
            double size = Math.max(Math.abs(u[n]), Math.abs(u[n] + change[n]));
            sizes[n / space.nodes()] = Math.max(sizes[n / space.nodes()], size);
        }
        double floor = Math.max(LEAST_SIZE * Math.max(start, Vectors.largest(sizes.length, sizes)), Double.MIN_NORMAL);
        Arrays.setAll(sizes, unknown -> Math.max(sizes[unknown], floor));
    }

    private double largest(double[] correction) {
        double largest = 0;
        for (int n = 0; n < space.size(); n++) {
            largest = Math.max(largest, Math.abs(correction[n]) / sizes[n / space.nodes()]);
        }
        return largest;
    }

    private double length(double[] correction) {
        double squares = 0;
        for (int n = 0; n < space.size(); n++) {
            double share = correction[n] / sizes[n / space.nodes()];
            squares += share * share;
        }
        return Math.sqrt(squares);
    }
}
