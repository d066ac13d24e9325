package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The equations of equal time steps. A stepper solves F(w) = 0 with u_t = rate·(w − past):
 *
 * <pre>
 * euler            u_t = (w − uⁿ)/τ at tⁿ⁺¹,                 and uⁿ⁺¹ = w
 * bdf2             u_t = (3w − 4uⁿ + uⁿ⁻¹)/(2τ) at tⁿ⁺¹,     and uⁿ⁺¹ = w
 * crank-nicolson   u_t = 2(w − uⁿ)/τ halfway to tⁿ⁺¹,        and uⁿ⁺¹ = 2w − uⁿ
 * trapezoidal      F(w, tⁿ⁺¹) + F(uⁿ, tⁿ) = 0 with u_t = (w − uⁿ)/τ in both, and uⁿ⁺¹ = w
 * </pre>
 *
 * A scheme that is its own time step is given the earlier levels, and equations whose rate is 0.
 */
final class StepEquations {
    private final Driver driver;
    private final Discretisation discretisation;
    private final Method.Stepper stepper;
    private final int steps;
    private final int size;
    private final int schemeLevels;
    private final double length;
    private final double[] past;
    private final double[] earlierPast;

    StepEquations(Driver driver, Discretisation discretisation, int steps) {
        this.driver = driver;
        this.discretisation = discretisation;
        this.steps = steps;
        stepper = driver.method().stepper();
        size = discretisation.space().size();
        schemeLevels = driver.method().typedScheme().map(StencilFormula::levels).orElse(0);
        length = Objects.requireNonNull(driver.problem().kind().time()).length() / steps;
        past = driver.factory().arena().take(stepper == Method.Stepper.BDF2 || readsIterate() ? size : 0);
        earlierPast = driver.factory().arena().take(readsIterate() ? size : 0);
    }

    /** How many levels before the new one a step reads. */
    int levels() {
        return stepper == Method.Stepper.BDF2 ? 2 : Math.max(1, schemeLevels);
    }

    /** Whether the equations must be given an iterate even if they are linear. */
    boolean readsIterate() {
        return stepper == Method.Stepper.TRAPEZOIDAL;
    }

    /** Of the step with this number, from 1. */
    double rate(int step) {
        double factor =
                switch (stepper) {
                    case EULER -> schemeLevels > 0 ? 0 : 1;
                    case BDF2 -> step == 1 ? 1 : 1.5;
                    case CRANK_NICOLSON, TRAPEZOIDAL -> 2;
                };
        return factor / length;
    }

    /**
     * One step, linearised at w.
     *
     * @param share below 1 for a shorter step from the same level, whose solution only serves as a guess
     * @param before uⁿ, uⁿ⁻¹ and so on
     */
    LinearProblem of(int step, double share, double[][] before, double @Nullable [] w, LinearProblem.Reuse reuse) {
        double rate = rate(step) / share;
        double level = stepper == Method.Stepper.CRANK_NICOLSON ? step - 0.5 : step;
        List<LinearProblem> earlier = new ArrayList<>();
        for (int age = 1; age <= schemeLevels; age++) {
            earlier.add(new LinearProblem(equations(Math.max(0, step - age), 0), before[age - 1], null, reuse));
        }
        if (stepper == Method.Stepper.BDF2) {
            Vectors.combine(size, 1 + share / 3, before[0], -share / 3, before[1], past);
        } else if (readsIterate()) {
            // Each level has half of u_t's dependence on w. The new level's rate, 2/τ, gives the Jacobian of their sum.
            Vectors.combine(size, 0.5, before[0], 0.5, Objects.requireNonNull(w), past);
            Vectors.combine(size, 1.5, before[0], -0.5, w, earlierPast);
            LinearProblem.Step start = new LinearProblem.Step(time(step - 1), share * length, step, List.of());
            earlier.add(new LinearProblem(equations(step - 1, rate), before[0], earlierPast, start, reuse));
        }
        return new LinearProblem(
                level == step ? equations(step, rate) : halfway(step, rate),
                w,
                stepper == Method.Stepper.BDF2 || readsIterate() ? past : before[0],
                new LinearProblem.Step(time(level), share * length, step, earlier),
                reuse);
    }

    /** Turns the solution w of a step into uⁿ⁺¹. */
    void finish(int step, double[] previous, double[] w) {
        if (stepper == Method.Stepper.CRANK_NICOLSON) {
            Vectors.combine(size, 2, w, -1, previous, w);
            Dirichlet.impose(equations(step, rate(step)), discretisation.space(), w);
        }
    }

    /** On a Dirichlet side w is the mean of the two levels, as it is inside. */
    private Coefficients halfway(int step, double rate) {
        Coefficients start = equations(step - 1, rate);
        Coefficients middle = equations(step - 0.5, rate);
        Coefficients end = equations(step, rate);
        return middle.with((part, unknown, side) -> part == Term.BOUNDARY_DATA && middle.isDirichlet(unknown, side)
                ? Field.combined(0.5, start.boundary(part, unknown, side), 0.5, end.boundary(part, unknown, side))
                : middle.boundary(part, unknown, side));
    }

    private Coefficients equations(double level, double rate) {
        return driver.equations(discretisation, time(level), rate);
    }

    double time(double level) {
        return driver.problem().kind().timeAt(level / steps);
    }
}
