package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Equal implicit steps in time. Each solves for the w with u_t = rate·(w − past):
 *
 * <pre>
 * euler            u_t = (w − uⁿ)/τ at tⁿ⁺¹,                 and uⁿ⁺¹ = w
 * bdf2             u_t = (3w − 4uⁿ + uⁿ⁻¹)/(2τ) at tⁿ⁺¹,     and uⁿ⁺¹ = w
 * crank-nicolson   u_t = 2(w − uⁿ)/τ halfway to tⁿ⁺¹,        and uⁿ⁺¹ = 2w − uⁿ
 * </pre>
 */
final class TimeSteps implements Trajectory {
    private static final double LEAST_STRIDE = 1e-4;
    private static final int MOST_STAGES = 500;

    private final Driver driver;
    private final Problem problem;
    private final Discretisation discretisation;
    private final @Nullable Newton newton;
    private final Method.Stepper stepper;
    private final int steps;
    private final int size;
    private final double[] u;
    private final double[] previous;
    private final double[] mixed;
    private final double[] kept;
    private final double[] shortened;

    /** That of the vectors above, once the discretisation has asked for one. */
    private @Nullable LaneOrder order;

    /** What {@link #at} then gives, and the level that it holds. */
    private final double[] byNode;

    private int shown = -1;
    private boolean matrixKept;
    private int done;
    private double lastRate;

    TimeSteps(Driver driver, Discretisation discretisation, int steps) {
        this.driver = driver;
        this.discretisation = discretisation;
        this.steps = steps;
        problem = driver.problem();
        stepper = (Method.Stepper) driver.method().value(MethodKey.STEPPER);
        newton = problem.kind().isNonlinear() ? driver.newton(discretisation) : null;
        size = discretisation.space().size();
        Arena arena = driver.factory().arena();
        u = arena.take(size);
        previous = arena.take(size);
        mixed = arena.take(size);
        byNode = arena.take(discretisation.space().dimension() == 1 ? size : 0);
        kept = arena.take(newton == null ? 0 : size);
        shortened = arena.take(newton == null ? 0 : size);
        driver.interpolateStart(discretisation.space(), u);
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
            Vectors.combine(size, 1 - back, u, back, previous, mixed);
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
        double perTime = steps / Objects.requireNonNull(problem.kind().time()).length();
        boolean twoSteps = stepper == Method.Stepper.BDF2 && done > 0;
        boolean halfway = stepper == Method.Stepper.CRANK_NICOLSON;
        double rate = perTime * (twoSteps ? 1.5 : halfway ? 2 : 1);
        LinearProblem.Reuse reuse = reuse(rate);
        if (twoSteps) {
            Vectors.combine(size, 4.0 / 3, u, -1.0 / 3, previous, mixed);
        }
        if (keep || stepper != Method.Stepper.EULER || newton != null) {
            System.arraycopy(u, 0, previous, 0, size);
        }
        if (newton == null) {
            driver.statistics()
                    .add(discretisation.solve(new LinearProblem(ofStep(rate), null, twoSteps ? mixed : u, reuse), u));
        } else {
            iterate(newton, rate, twoSteps ? mixed : previous);
        }
        if (halfway) {
            Vectors.combine(size, 2, u, -1, previous, u);
            Dirichlet.impose(coefficients(done + 1, rate), discretisation.space(), u);
        }
        lastRate = rate;
        done++;
    }

    /** A matrix that has served twice serves to the end. */
    private LinearProblem.Reuse reuse(double rate) {
        if (newton != null
                || rate != lastRate
                || problem.kind().traits().contains(ProblemClass.Trait.OPERATOR_READS_TIME)) {
            return LinearProblem.Reuse.NOTHING;
        }
        if (!matrixKept) {
            matrixKept = true;
            discretisation.keepMatrix().ifPresent(this::reorder);
        }
        return LinearProblem.Reuse.MATRIX;
    }

    private void reorder(LaneOrder lanes) {
        order = lanes;
        for (double[] vector : List.of(u, previous)) {
            System.arraycopy(vector, 0, byNode, 0, size);
            lanes.enter(byNode, vector);
        }
    }

    /**
     * Where Newton's method fails from the step before, it is led there through shorter steps from the same level. They
     * only make its guess, so the scheme stays the same.
     */
    private void iterate(Newton method, double rate, double[] past) {
        double reached = 0;
        double stride = 1;
        for (int stages = 0; reached < 1; stages++) {
            double share = Math.min(1, reached + stride);
            System.arraycopy(u, 0, kept, 0, size);
            Vectors.combine(size, share, past, 1 - share, previous, shortened);
            try {
                method.solve(ofStep(rate / share), shortened, u);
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
                                    problem.kind().timeAt((done + 1.0) / steps)));
                }
                System.arraycopy(kept, 0, u, 0, size);
            }
        }
    }

    private Coefficients ofStep(double rate) {
        Coefficients end = coefficients(done + 1, rate);
        return stepper == Method.Stepper.CRANK_NICOLSON
                ? withMeanOnBoundaries(coefficients(done + 0.5, rate), coefficients(done, rate), end)
                : end;
    }

    private Coefficients coefficients(double step, double rate) {
        return problem.coefficients(discretisation.form(), problem.kind().timeAt(step / steps), rate);
    }

    /** On a Dirichlet boundary w is the mean of the two levels, as it is inside. */
    private static Coefficients withMeanOnBoundaries(Coefficients middle, Coefficients start, Coefficients end) {
        return new Coefficients() {
            @Override
            public Field field(Term term, int equation, int unknown, int place) {
                return term == Term.BOUNDARY_DATA && middle.isDirichlet(equation, place)
                        ? Field.combined(
                                0.5, start.boundary(term, equation, place), 0.5, end.boundary(term, equation, place))
                        : middle.field(term, equation, unknown, place);
            }

            @Override
            public boolean reads(Slot slot) {
                return middle.reads(slot);
            }
        };
    }
}
