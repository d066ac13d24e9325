package dev.layersweep.internal.problem;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Warning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * Checks on a lattice of points that the problem is stable: by 2r > μ div b, which makes it coercive in the energy norm,
 * or by a maximum principle with a bound that is free of ε.
 */
public final class Assumptions {
    private static final int[] SAMPLES_AN_AXIS = {65, 17};

    /** Of the differences that stand for div b, as a share of the domain. */
    private static final double STEP = 1e-6;

    /** Relative to |b| over the domain's length: a margin within this may be the differences' own error. */
    private static final double NOISE = 1e-8;

    /** Flow out of a source where r = 0 magnifies errors by about e to the Péclet number, which is harmless below this. */
    private static final double MILD_PECLET = 10;

    private Assumptions() {}

    /** Empty where the problem is stable. */
    public static List<Warning> warnings(Problem problem) {
        return problem instanceof PlainProblem plain ? warnings(plain) : List.of();
    }

    private static List<Warning> warnings(PlainProblem problem) {
        boolean constant = problem.r().constantValue().isPresent();
        for (Field component : problem.b()) {
            constant &= problem.mu() == 0 || component.constantValue().isPresent();
        }
        if (constant) {
            double r = problem.r().constantValue().orElseThrow();
            return r >= 0 ? List.of() : warning(2 * r, "every point");
        }
        try {
            return sampled(problem);
        } catch (CaseFailure singular) {
            return List.of(new Warning(Warning.Cause.ASSUMPTION_NOT_CHECKED, String.valueOf(singular.getMessage())));
        }
    }

    private static List<Warning> sampled(PlainProblem problem) {
        Points points = lattice(problem.domain());
        double[] r = new double[points.count()];
        double[] spread = new double[r.length];
        double[] noise = new double[r.length];
        Poles.avoided(problem.r(), problem.domain()).evaluate(points, r);
        for (int axis = 0; axis < problem.dimension() && problem.mu() != 0; axis++) {
            addDerivative(problem, axis, points, spread, noise);
        }
        boolean principle = Arrays.stream(r).allMatch(value -> value >= 0);
        int worst = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < r.length; i++) {
            double margin = 2 * r[i] - spread[i];
            boolean fails = margin < -noise[i] && (!principle || r[i] <= noise[i]);
            if (fails && margin < least) {
                least = margin;
                worst = i;
            }
        }
        return worst < 0 || (principle && hasBarrier(problem, points))
                ? List.of()
                : warning(least, Finite.describe(points, worst));
    }

    /** Whether the flow along some axis never turns round, or is mild. A function of that coordinate then bounds u. */
    private static boolean hasBarrier(PlainProblem problem, Points points) {
        boolean mild = true;
        for (int axis = 0; axis < problem.dimension(); axis++) {
            DoubleSummaryStatistics b = Arrays.stream(Poles.avoided(problem.b().get(axis), problem.domain())
                            .at(points))
                    .summaryStatistics();
            double speed = Math.max(b.getMax(), -b.getMin());
            if (speed > 0 && (b.getMin() >= 0 || b.getMax() <= 0)) {
                return true;
            }
            mild &= Math.abs(problem.mu()) * speed * problem.domain().get(axis).length()
                    < MILD_PECLET * problem.diffusion();
        }
        return mild;
    }

    private static List<Warning> warning(double margin, String place) {
        return List.of(new Warning(
                Warning.Cause.ASSUMPTION_FAILS,
                String.format(
                        Locale.ROOT,
                        "2r - mu div b is %.3g at %s, and the error bounds need it above 0",
                        margin,
                        place)));
    }

    private static Points lattice(List<Interval> domain) {
        int side = SAMPLES_AN_AXIS[domain.size() - 1];
        Points points = new Points(domain.size(), domain.size() == 1 ? side : side * side);
        points.setCount(points.capacity());
        for (int axis = 0; axis < domain.size(); axis++) {
            Interval extent = domain.get(axis);
            for (int i = 0; i < points.count(); i++) {
                double share = (double) (axis == 0 ? i % side : i / side) / (side - 1);
                points.anchors(axis)[i] = share <= 0.5 ? extent.low() : extent.high();
                points.offsets(axis)[i] = (share <= 0.5 ? share : share - 1) * extent.length();
            }
        }
        return points;
    }

    /** Adds μ ∂b/∂x. */
    private static void addDerivative(PlainProblem problem, int axis, Points points, double[] spread, double[] noise) {
        Field component = Poles.avoided(problem.b().get(axis), problem.domain());
        if (component.constantValue().isPresent()) {
            return;
        }
        Interval extent = problem.domain().get(axis);
        double[] values = component.at(points);
        Field derivative = problem.b().get(axis).derivative(axis, STEP * extent.length(), extent.low());
        double[] slopes = Poles.avoided(derivative, problem.domain()).at(points);
        for (int i = 0; i < slopes.length; i++) {
            spread[i] += problem.mu() * slopes[i];
            noise[i] += NOISE * Math.abs(problem.mu()) * (Math.abs(values[i]) / extent.length() + Math.abs(slopes[i]));
        }
    }
}
