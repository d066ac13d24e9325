package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Warning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Checks on a lattice of points that the problem is stable: by 2r > div b, which makes it coercive in the energy norm,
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

    private final List<Interval> domain;
    private final Coefficients terms;

    private Assumptions(Problem problem) {
        domain = problem.domain();
        terms = problem.coefficients(Form.STRONG, 0, 0);
    }

    /** Empty where the problem is stable. The conditions are known only for the class of Hill and Madden's paper. */
    public static List<Warning> warnings(Problem problem) {
        try {
            return problem.kind().isHillMadden() ? new Assumptions(problem).warnings() : List.of();
        } catch (CaseFailure singular) {
            return List.of(new Warning(Warning.Cause.ASSUMPTION_NOT_CHECKED, String.valueOf(singular.getMessage())));
        }
    }

    private List<Warning> warnings() {
        OptionalDouble constant = terms.reaction(0, 0).constantValue();
        if (constant.isPresent()
                && IntStream.range(0, domain.size())
                        .allMatch(axis ->
                                terms.convection(0, 0, axis).constantValue().isPresent())) {
            return constant.getAsDouble() >= 0 ? List.of() : warning(2 * constant.getAsDouble(), "every point");
        }
        Points points = lattice(domain);
        double[] r = Poles.avoided(terms.reaction(0, 0), domain).at(points);
        double[] divergence = new double[r.length];
        double[] noise = new double[r.length];
        for (int axis = 0; axis < domain.size(); axis++) {
            addDerivative(axis, points, divergence, noise);
        }
        boolean principle = Arrays.stream(r).allMatch(value -> value >= 0);
        int worst = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < r.length; i++) {
            double margin = 2 * r[i] - divergence[i];
            boolean fails = margin < -noise[i] && (!principle || r[i] <= noise[i]);
            if (fails && margin < least) {
                least = margin;
                worst = i;
            }
        }
        return worst < 0 || (principle && hasBarrier(points))
                ? List.of()
                : warning(least, Finite.describe(points, worst));
    }

    /** Whether the convection along some axis keeps its sign, or is mild. A function of that coordinate then bounds u. */
    private boolean hasBarrier(Points points) {
        boolean mild = true;
        for (int axis = 0; axis < domain.size(); axis++) {
            DoubleSummaryStatistics b = Arrays.stream(
                            Poles.avoided(terms.convection(0, 0, axis), domain).at(points))
                    .summaryStatistics();
            double speed = Math.max(b.getMax(), -b.getMin());
            if (speed > 0 && (b.getMin() >= 0 || b.getMax() <= 0)) {
                return true;
            }
            mild &= speed * domain.get(axis).length()
                    < MILD_PECLET * terms.diffusion(0, axis).constantValue().orElseThrow();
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

    /** Adds ∂b/∂x. */
    private void addDerivative(int axis, Points points, double[] divergence, double[] noise) {
        Field b = terms.convection(0, 0, axis);
        if (b.constantValue().isPresent()) {
            return;
        }
        Interval extent = domain.get(axis);
        double[] values = Poles.avoided(b, domain).at(points);
        double[] derivatives = Poles.avoided(b.derivative(axis, STEP * extent.length(), extent.low()), domain)
                .at(points);
        for (int i = 0; i < derivatives.length; i++) {
            divergence[i] += derivatives[i];
            noise[i] += NOISE * (Math.abs(values[i]) / extent.length() + Math.abs(derivatives[i]));
        }
    }
}
