package dev.layersweep.internal.report.study;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.report.study.Convergence.Extreme;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Quantity;
import java.util.ArrayList;
import java.util.List;

/** Compares errors with C((√ε + μ)^½ N⁻¹ + N⁻²), the bound that Hill and Madden quote for P1 in the energy norm. */
final class ErrorBound {
    /** Over the fitted sizes, ln N grows by more than this unless they are very fine. */
    private static final double MOST_GROWTH_WITH_N = 1.2;

    private static final Text FORMULA = Text.math(
            "C ((sqrt(eps) + mu)^(1/2) / N + 1 / N^2)",
            "C((√ε + μ)^½ N⁻¹ + N⁻²)",
            "C((\\sqrt\\varepsilon+\\mu)^{1/2}N^{-1}+N^{-2})",
            "C((√ε + μ)<sup>½</sup> N<sup>−1</sup> + N<sup>−2</sup>)");

    private final Convergence convergence;
    private final TwoParameters form;
    private final List<Axis> place;

    private ErrorBound(Convergence convergence, TwoParameters form, List<Axis> place) {
        this.convergence = convergence;
        this.form = form;
        this.place = place;
    }

    /** The findings, one sentence each; none where the bound does not apply. */
    static List<Text> figures(Study study, List<Track> tracks, Convergence convergence) {
        Method method = tracks.get(0).method();
        Quantity error = convergence.measure.column().quantity();
        boolean applies = (error == Quantity.ENERGY_ERROR || error == Quantity.EXACT_ENERGY_ERROR)
                && !method.hasRectangles()
                && method.degree() == 1
                && !method.extrapolates()
                && !convergence.allRounding();
        TwoParameters form = applies ? TwoParameters.of(study, tracks) : null;
        return form == null
                ? List.of()
                : new ErrorBound(convergence, form, study.axesBut(study.variantAxes())).figures();
    }

    private List<Text> figures() {
        Extreme constant = convergence.largest(this::constant);
        if (constant == null) {
            return List.of();
        }
        boolean complete = convergence.maximum.lacking() == 0;
        String needs = " needs " + (complete ? "" : "at least ") + "C = " + Numbers.general(constant.value());
        List<Text> figures = new ArrayList<>();
        figures.add(Text.of("The bound ", FORMULA, form.reading(), needs, constant.at(place), "."));
        figures.addAll(complete ? trends(constant.value()) : List.of());
        return figures;
    }

    /** The C with which a case meets the bound exactly. */
    private double constant(GridCase gridCase) {
        double n = gridCase.n();
        double width = Math.sqrt(gridCase.track().diffusion()) + form.mu(gridCase.track());
        return convergence.errorOf(gridCase) / (Math.sqrt(width) / n + 1 / (n * n));
    }

    /** The bound holds only if C grows neither with N nor as ε shrinks. */
    private List<Text> trends(double constant) {
        List<Text> trends = new ArrayList<>();
        boolean sized = convergence.sizes.length >= Convergence.LEAST_SIZES;
        double coarse = sized ? convergence.largestAt(convergence.firstFittedSize(), this::constant) : Double.NaN;
        if (constant > MOST_GROWTH_WITH_N * coarse) {
            trends.add(Text.of(
                    "C grows with ",
                    Text.N,
                    ", from " + Numbers.general(coarse) + " at ",
                    Text.N,
                    " = " + convergence.firstFittedSize() + ": the error falls more slowly than the bound."));
        }
        Extreme growth = convergence.growth(this::constant);
        if (growth != null && growth.value() > Verdict.MOST_GROWTH) {
            trends.add(Text.of("C", growth.asGrowth(place), "."));
        } else if (growth != null && trends.isEmpty() && !Double.isNaN(growth.value())) {
            trends.add(Text.of(
                    "C levels off or falls as ",
                    Text.EPS,
                    " shrinks",
                    sized ? Text.of(" and as ", Text.N, " grows") : "",
                    "."));
        }
        return trends;
    }
}
