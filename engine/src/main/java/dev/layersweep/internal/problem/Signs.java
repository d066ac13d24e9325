package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Judges the signs in an equation from a few samples, at typical values of the parameters. */
record Signs(List<Interval> domain, Map<String, Double> parameters) {
    /** The equation or its negative, whichever has a positive diffusion. */
    Equation positive(Equation given) {
        return sign(given.diffusion(0), given.unknowns()) < 0 ? given.times(Expression.number(-1)) : given;
    }

    /** The same, refusing an equation that is neither elliptic nor parabolic forwards in time. */
    Equation wellPosed(Equation given) {
        Equation equation = positive(given);
        if (sign(equation.diffusion(domain.size() - 1), given.unknowns()) < 0) {
            throw new IllegalArgumentException(
                    "the second derivatives have opposite signs, so the equation is not elliptic");
        }
        if (sign(equation.factor(Slot.T), given.unknowns()) < 0) {
            throw new IllegalArgumentException("this is diffusion backwards in time, which is ill-posed; the time"
                    + " derivative and the second derivative need opposite signs, as in u_t - eps*u_xx");
        }
        return equation;
    }

    /** −1 or 1 where the samples agree on that, else 0. */
    private int sign(Expression value, Unknowns unknowns) {
        try {
            double[] samples = Program.of(value, "").bind(parameters).at(Probes.inside(domain, unknowns.count()));
            return (int) Arrays.stream(samples).map(Math::signum).average().orElse(0);
        } catch (CaseFailure notFinite) {
            return 0; // the case will name the point
        }
    }
}
