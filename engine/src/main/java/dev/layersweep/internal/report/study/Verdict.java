package dev.layersweep.internal.report.study;

import dev.layersweep.internal.report.study.Convergence.Extreme;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Whether one error of one variant converges uniformly in ε and μ, as far as its cases show.
 *
 * @param variant empty where the sweep has only one verdict
 * @param figures one sentence each
 */
public record Verdict(Text variant, Grade grade, Text reason, List<Text> figures) {
    /** Over the narrowest range that is judged, ε^(-1/4) grows by 1.78. */
    static final double MOST_GROWTH = 1.5;

    /** The simplest methods promise order 1, and an unresolved layer gives ½ at best. */
    private static final double LEAST_ORDER = 0.7;

    private static final Text IN_LOGARITHM = Text.of(" in ", Text.math("N / ln N", "N / ln N", "N/\\ln N"));

    /** The grades, from the worst to the best. */
    public enum Grade {
        NOT_ROBUST("Not robust on this grid"),
        NONE("No verdict"),
        ROBUST("Robust on this grid");

        private final String words;

        Grade(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /**
     * One for each error that was asked for, or else for the variant's leading one. The figures are worked out only for
     * a verdict that will be shown.
     */
    public static List<Verdict> of(Study study, List<Track> tracks, Predicate<Grade> shown) {
        List<Measure> errors =
                study.measures(tracks).stream().filter(Measure::isError).toList();
        if (errors.isEmpty()) {
            errors = List.of(study.leading(tracks, study.sweep().problem().hasExact()));
        }
        Text variant = Axis.describe(study.variantAxes(), tracks.get(0).finest());
        String comma = study.variantAxes().isEmpty() ? "" : ", ";
        List<Verdict> verdicts = new ArrayList<>();
        for (Measure error : errors) {
            Text subject = errors.size() == 1
                    ? variant
                    : Text.of(variant, comma, error.column().name());
            verdicts.add(of(study, tracks, new Convergence(study, tracks, error), subject, shown));
        }
        return verdicts;
    }

    private static Verdict of(
            Study study, List<Track> tracks, Convergence convergence, Text subject, Predicate<Grade> shown) {
        List<Axis> place = study.axesBut(study.variantAxes());
        Text obstacle = obstacle(convergence);
        Extreme slowest = obstacle == null ? convergence.slowest() : null;
        Finding finding = obstacle == null ? judge(convergence, place, slowest) : new Finding(Grade.NONE, obstacle);
        List<Text> figures = new ArrayList<>();
        if (shown.test(finding.grade)) {
            figures.addAll(figures(convergence, place, slowest));
            figures.addAll(ErrorBound.figures(study, tracks, convergence));
        }
        return new Verdict(subject, finding.grade, finding.reason, figures);
    }

    /** The grade and its reason, as a sentence. */
    public Text headline() {
        return Text.of(grade.words(), ": ", reason, ".");
    }

    private record Finding(Grade grade, Text reason) {}

    /** The reason why no verdict is possible, or null if there is none. */
    private static @Nullable Text obstacle(Convergence convergence) {
        StatusCounts counts = convergence.counts;
        if (convergence.measure.isOmitted()) {
            return Text.of("no error was estimated, since estimate = none");
        }
        if (counts.failed() > 0) {
            return Text.of(Numbers.count(counts.failed(), "case"), " failed");
        }
        if (counts.notRun() > 0) {
            return Text.of(Numbers.count(counts.notRun(), "case"), " not run");
        }
        if (convergence.maximum.lacking() > 0) {
            return Text.of(
                    convergence.measure.column().name(),
                    convergence.maximum.unrecorded() > 0 ? " is not stored for " : " has no value in ",
                    Numbers.count(convergence.maximum.lacking(), "case"));
        }
        if (convergence.allRounding()) {
            return Text.of("the errors are those of rounding, and have no order");
        }
        if (convergence.sizes.length < Convergence.LEAST_SIZES) {
            return Text.of(
                    "an order needs " + Convergence.LEAST_SIZES + " values of ", Text.N, " that all series share");
        }
        return null;
    }

    private static Finding judge(Convergence convergence, List<Axis> place, @Nullable Extreme slowest) {
        Text slowness = slowness(convergence, place, slowest);
        boolean rising = slowness != null && convergence.isRising(LEAST_ORDER);
        if (slowness != null && !rising && !convergence.stepsLag()) {
            return new Finding(Grade.NOT_ROBUST, slowness);
        }
        Extreme growth = convergence.growth(convergence::errorOf);
        if (growth != null && growth.value() > MOST_GROWTH) {
            return new Finding(Grade.NOT_ROBUST, Text.of("the error", growth.asGrowth(place)));
        }
        boolean caughtUp = rising && slowest != null && slowest.value() >= LEAST_ORDER;
        if (slowness != null && !caughtUp) {
            String qualification = rising
                    ? ", but it is still rising; add a larger "
                    : ", but time may be the cause, since steps does not keep up with ";
            return new Finding(Grade.NONE, Text.of(slowness, qualification, Text.N));
        }
        Text doubt = doubt(convergence, place, growth);
        Text reason = Text.of("every series converges, and the error levels off or falls as ", Text.EPS, " shrinks");
        return doubt == null ? new Finding(Grade.ROBUST, reason) : new Finding(Grade.NONE, doubt);
    }

    /** The evidence that the error falls too slowly with N, or null if there is none. */
    private static @Nullable Text slowness(Convergence convergence, List<Axis> place, @Nullable Extreme slowest) {
        double order = convergence.judgedOrder();
        Text scale = convergence.logarithmic ? IN_LOGARITHM : Text.EMPTY;
        if (Double.isFinite(order) && order < LEAST_ORDER) {
            return Text.of("the largest error falls with order ", Numbers.rate(order), scale, " only");
        }
        if (slowest != null && slowest.value() < LEAST_ORDER) {
            return Text.of("the rate is ", Numbers.rate(slowest.value()), scale, slowest.at(place));
        }
        return null;
    }

    /** A reason to withhold the verdict "robust" from figures that look robust, or null if there is none. */
    private static @Nullable Text doubt(Convergence convergence, List<Axis> place, @Nullable Extreme growth) {
        GridCase zero = convergence.zero();
        if (zero != null) {
            return Text.of("the error is exactly 0 at ", Axis.describe(place, zero), ", which shows no convergence");
        }
        if (growth == null) {
            return Text.of(
                    "it needs 3 values of the diffusion that span " + Convergence.LEAST_DECADES + " powers of ten");
        }
        if (convergence.mayMissLayer()) {
            return Text.of(
                    "the mesh does not follow ",
                    Text.EPS,
                    ", so a layer may lie unseen between the nodes; let the diffusion pass from the width of a cell to"
                            + " its square, with ",
                    Text.EPS,
                    " in steps of at most " + Resolution.WIDEST_STEP);
        }
        if (convergence.counts.warned() > 0) {
            return Text.of(
                    "the figures look robust, but rest on ",
                    Numbers.count(convergence.counts.warned(), "case"),
                    " with a warning");
        }
        return null;
    }

    private static List<Text> figures(Convergence convergence, List<Axis> place, @Nullable Extreme slowest) {
        List<Text> figures = new ArrayList<>();
        double order = convergence.uniformOrder();
        if (Double.isFinite(order) && slowest != null) {
            Text scale = convergence.logarithmic ? IN_LOGARITHM : Text.EMPTY;
            figures.add(Text.of(
                    "Uniform order " + Numbers.rate(order),
                    convergence.logarithmic ? Text.of(" (", Numbers.rate(convergence.judgedOrder()), scale, ")") : "",
                    ", fitted to the largest errors for ",
                    Text.N,
                    " = " + convergence.firstFittedSize() + " to " + convergence.lastSize(),
                    "; lowest final rate " + Numbers.rate(slowest.value()),
                    scale,
                    "."));
        }
        Extreme worst = convergence.largest(convergence::errorOf);
        if (worst != null) {
            String among = convergence.maximum.lacking() == 0 ? "" : " among the cases with a value";
            String value = Numbers.scientific(worst.value());
            figures.add(Text.of("Worst ", convergence.measure.noun(), among, ": ", value, worst.at(place), "."));
        }
        return figures;
    }
}
