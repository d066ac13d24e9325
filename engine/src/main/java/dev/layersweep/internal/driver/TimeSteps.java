package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Marches through equal time steps, and keeps only the levels that the next step reads. */
final class TimeSteps implements Trajectory {
    private static final double LEAST_STRIDE = 1e-4;
    private static final int MOST_STAGES = 500;

    private final Driver driver;
    private final Discretisation discretisation;
    private final StepEquations equations;
    private final @Nullable Newton newton;
    private final int steps;
    private final int size;

    /** Whether steps of equal rate have equal matrices. */
    private final boolean autonomous;

    /** Whether a step may overwrite the level that it starts from. */
    private final boolean inPlace;

    private final double[] u;

    /** The levels before u, latest first. Before the start, each is the start. */
    private final double[][] before;

    /** Room for a level in between, a correction, or the guess of a step that may fail. */
    private final double[] mixed;

    /** That of the vectors above, once the discretisation has asked for one. */
    private @Nullable LaneOrder order;

    /** What {@link #at} then gives, and the level that it holds. */
    private final double[] byNode;

    private int shown = -1;
    private boolean matrixKept;
    private int done;

    TimeSteps(Driver driver, Discretisation discretisation, int steps) {
        this.driver = driver;
        this.discretisation = discretisation;
        this.steps = steps;
        ProblemClass kind = driver.problem().kind();
        Method method = driver.method();
        equations = new StepEquations(driver, discretisation, steps);
        autonomous = !kind.traits().contains(ProblemClass.Trait.OPERATOR_READS_TIME)
                && !method.typedScheme().map(StencilFormula::weightsChange).orElse(false);
        // The trapezoidal rule takes the factor of u_t from the new level, so its Jacobian is exact only if that is
        // fixed.
        newton = method.isNonlinear(kind) || (equations.readsIterate() && !autonomous)
                ? driver.newton(discretisation)
                : null;
        inPlace = newton == null && method.stepper() == Method.Stepper.EULER && equations.levels() == 1;
        size = discretisation.space().size();
        Arena arena = driver.factory().arena();
        u = arena.take(size);
        mixed = arena.take(size);
        byNode = arena.take(discretisation.space().dimension() == 1 ? size : 0);
        driver.interpolateStart(discretisation.space(), u);
        before = new double[equations.levels()][];
        for (int age = 0; age < before.length; age++) {
            before[age] = arena.take(size);
            System.arraycopy(u, 0, before[age], 0, size);
        }
    }

    @Override
    public Discretisation discretisation() {
        return discretisation;
    }

    /** Between two of its own levels it is linear in time. */
    @Override
    public DiscreteFunction at(int level, int levels) {
        double back = reach(level, levels);
        double[] values = back == 0 ? u : mixed;
        if (back != 0) {
            Vectors.combine(size, 1 - back, u, back, before[0], mixed);
        }
        if (order != null && (back != 0 || shown != done)) {
            order.leave(values, byNode);
            shown = back == 0 ? done : -1;
        }
        return new DiscreteFunction(discretisation.space(), order == null ? values : byNode);
    }

    @Override
    public void advance(int level, int levels) {
        reach(level, levels);
    }

    /** In lanes, neither solution need be put back in order. */
    @Override
    public double largestGap(Trajectory finer, int level, int levels, int unknown) {
        if (order != null
                && finer instanceof TimeSteps other
                && other.order != null
                && other.order.bisects(order)
                && reach(level, levels) == 0
                && other.reach(level, levels) == 0) {
            return order.largestGap(u, other.u);
        }
        return Trajectory.super.largestGap(finer, level, levels, unknown);
    }

    /** Returns the share of a step by which it has gone past the level. */
    private double reach(int level, int levels) {
        while ((long) done * levels < (long) level * steps) {
            step((done + 1L) * levels > (long) level * steps);
        }
        return (double) ((long) done * levels - (long) level * steps) / levels;
    }

    /** The level before is kept if it is asked for, or if the method needs it. */
    private void step(boolean keep) {
        int step = done + 1;
        LinearProblem.Reuse reuse = reuse(step);
        if (keep || !inPlace) {
            Collections.rotate(Arrays.asList(before), 1);
            System.arraycopy(u, 0, before[0], 0, size);
        }
        if (newton != null) {
            iterate(newton, step);
        } else if (equations.readsIterate()) {
            driver.statistics().add(discretisation.correct(equations.of(step, 1, before, u, reuse), u, mixed));
            Vectors.addScaled(size, 1, mixed, u, u);
        } else {
            double[][] levels = inPlace ? new double[][] {u} : before;
            driver.statistics().add(discretisation.solve(equations.of(step, 1, levels, null, reuse), u));
        }
        equations.finish(step, before[0], u);
        done++;
    }

    /** A matrix that has served twice serves to the end. */
    private LinearProblem.Reuse reuse(int step) {
        if (newton != null || !autonomous || step == 1 || equations.rate(step) != equations.rate(step - 1)) {
            return LinearProblem.Reuse.NOTHING;
        }
        if (!matrixKept && !equations.readsIterate()) {
            matrixKept = true;
            discretisation.keepMatrix().ifPresent(this::reorder);
        }
        return LinearProblem.Reuse.MATRIX;
    }

    private void reorder(LaneOrder lanes) {
        order = lanes;
        for (double[] vector : List.of(u, before[0])) {
            System.arraycopy(vector, 0, byNode, 0, size);
            lanes.enter(byNode, vector);
        }
    }

    /**
     * Where Newton's method fails from the step before, it is led there through shorter steps from the same level. They
     * only make its guess, so the scheme stays the same.
     */
    private void iterate(Newton method, int step) {
        double reached = 0;
        double stride = 1;
        for (int stages = 0; reached < 1; stages++) {
            double share = Math.min(1, reached + stride);
            System.arraycopy(u, 0, mixed, 0, size);
            try {
                method.solve((iterate, reuse) -> equations.of(step, share, before, iterate, reuse), u);
                reached = share;
                stride *= 1.5;
            } catch (CaseFailure failure) {
                driver.timer().check(); // if it was time that ran out, this fails again
                stride = (share - reached) / 4;
                if (stride < LEAST_STRIDE || stages > MOST_STAGES) {
                    throw Newton.failure(
                            failure,
                            String.format(
                                    Locale.ROOT,
                                    " in the step to t = %.4g; its guess is the step before, so raise steps, unless the solution blows up",
                                    equations.time(step)));
                }
                System.arraycopy(mixed, 0, u, 0, size);
            }
        }
    }
}
