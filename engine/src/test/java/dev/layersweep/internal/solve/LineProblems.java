package dev.layersweep.internal.solve;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.testing.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** 1D problems written as lambdas, so that these tests do not depend on formulas. */
final class LineProblems {
    static final Field ZERO = Field.constant(0);
    static final Field ONE = Field.constant(1);

    private LineProblems() {}

    static Field field(DoubleUnaryOperator function) {
        return from(0, function);
    }

    /** A function of x − origin, which is exact near a boundary at the origin. */
    static Field from(double origin, DoubleUnaryOperator function) {
        return (points, values) -> {
            for (int i = 0; i < points.count(); i++) {
                values[i] = function.applyAsDouble(points.anchors(0)[i] - origin + points.offsets(0)[i]);
            }
        };
    }

    static Problem paper(double eps, double mu) {
        return of(eps, mu, ONE, ONE, field(x -> StrictMath.exp(1 + x)));
    }

    static Problem of(double eps, double mu, Field b, Field r, Field f) {
        return Problems.of(
                List.of(Interval.UNIT), eps, List.of(b.scaled(mu)), r, f, ZERO, null, Map.of("eps", eps, "mu", mu));
    }

    static Problem solvedBy(Problem given, Interval domain, Field value, Field derivative) {
        Coefficients terms = given.coefficients(Form.STRONG, 0, 0);
        return Problems.of(
                List.of(domain),
                terms.diffusion(0, 0).constantValue().orElseThrow(),
                List.of(terms.convection(0, 0, 0)),
                terms.reaction(0, 0),
                terms.source(0),
                value,
                new Problem.Exact(value, List.of(derivative)),
                given.parameters());
    }

    static List<Outcome> solve(Problem problem, Method method, int... sizes) {
        List<Outcome> outcomes = new ArrayList<>();
        new CaseSolver().solve(problem, method, sizes, Checkpoint.NONE, Double.POSITIVE_INFINITY, outcomes::add);
        return outcomes;
    }

    static Outcome outcome(Problem problem, Method method, int n) {
        return solve(problem, method, n).get(0);
    }

    static double rate(List<Outcome> pair, Quantity error) {
        return StrictMath.log(pair.get(0).value(error) / pair.get(1).value(error))
                / StrictMath.log((double) pair.get(1).n() / pair.get(0).n());
    }
}
