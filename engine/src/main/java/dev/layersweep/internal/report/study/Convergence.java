package dev.layersweep.internal.report.study;

import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.solve.Status;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * The orders of convergence and the growth in ε of one error of one variant, on which its verdict rests. A figure is
 * NaN or null where the data do not give it.
 */
final class Convergence {
    /** Two sizes give a rate; a third shows whether it holds. */
    static final int LEAST_SIZES = 3;
    /** Powers of ten that the diffusion must span before anything is said of its limit. */
    static final int LEAST_DECADES = 4;
    /** The order is fitted to this number of finest meshes, since coarser ones say little about it. */
    private static final int FITTED_SIZES = 4;
    /** A rate counts as rising if it gains this much, which is its last printed digit. */
    private static final double LEAST_GAIN = 0.01;
    /** A relative error below this is rounding, and has no order. */
    private static final double ROUNDING = 1e-11;
    /**
     * An error below this is also rounding if it has not halved since the coarsest mesh, as in an ill-conditioned
     * system.
     */
    private static final double RAISED_ROUNDING = 1e-8;

    /** A figure, and the case that gave it. */
    record Extreme(double value, GridCase gridCase) {
        Text at(List<Axis> place) {
            return Text.of(
                    " at ", Axis.describe(place, gridCase), gridCase.is(Status.WARNING) ? " (with a warning)" : "");
        }

        Text asGrowth(List<Axis> place) {
            return Text.of(
                    " grows ", Numbers.general(value), "-fold among the smallest ", Text.EPS, ", most", at(place));
        }
    }

    final Measure measure;
    /** Whether orders are taken in N / ln N. */
    final boolean logarithmic;
    /** The largest error over all cases. */
    final Maximum maximum;

    final StatusCounts counts;
    /** The sizes that every track has. */
    final int[] sizes;

    private final List<Track> tracks;
    private final Column error;
    private final boolean timed;
    private final List<GridCase> finest;
    private final List<List<GridCase>> byMu;

    Convergence(Study study, List<Track> tracks, Measure measure) {
        this.measure = measure;
        this.tracks = tracks;
        error = measure.column();
        logarithmic = Resolution.costsLogarithm(tracks.get(0).method());
        maximum = Maximum.of(error, Study.cases(tracks));
        counts = maximum.counts();
        sizes = Study.commonSizes(tracks);
        timed = !study.sweep().problem().kind().isSteady();
        finest = Study.finest(tracks, sizes);
        byMu = sizes.length == 0 ? List.of() : study.mu().group(finest);
    }

    /** Whether the error in time may hide the order in space. */
    boolean stepsLag() {
        return timed
                && tracks.stream()
                        .anyMatch(track -> Resolution.stepsLag(track.series(), firstFittedSize(), lastSize()));
    }

    /** Whether the error is measured at the nodes alone, and a layer could hide between them. */
    boolean mayMissLayer() {
        return (measure.isNodal() || error.quantity() == Quantity.SUPERCLOSE_ERROR)
                && byMu.stream().anyMatch(sameMu -> isWide(diffusions(sameMu)) && Resolution.mayMissLayer(sameMu));
    }

    /** A case whose error is exactly 0, if there is one. */
    @Nullable
    GridCase zero() {
        return Study.cases(tracks).stream()
                .filter(gridCase -> errorOf(gridCase) == 0)
                .findFirst()
                .orElse(null);
    }

    int firstFittedSize() {
        return sizes[Math.max(0, sizes.length - FITTED_SIZES)];
    }

    int lastSize() {
        return sizes[sizes.length - 1];
    }

    /** The order of the largest error over all tracks. */
    double uniformOrder() {
        return fit(StrictMath::log);
    }

    /** The order of the largest error, in N / ln N on meshes that cost a logarithm. */
    double judgedOrder() {
        return fit(this::logResolution);
    }

    /** The lowest final rate of any track. A fit can hide a stall, and so can a maximum over tracks. */
    @Nullable
    Extreme slowest() {
        Extreme slowest = null;
        for (Track track : tracks) {
            double rate = lastRate(track);
            if (slowest == null ? !Double.isNaN(rate) : rate < slowest.value()) {
                slowest = new Extreme(rate, track.finest());
            }
        }
        return slowest;
    }

    /**
     * Whether every order below this value is still rising with N. In a layer of an S-type mesh a cell is about ln N /
     * N of the layer wide, so orders approach their limit slowly, and from below.
     */
    boolean isRising(double least) {
        return logarithmic
                && (judgedOrder() >= least || rises(sizes, n -> largestAt(n, this::errorOf)))
                && tracks.stream()
                        .filter(track -> lastRate(track) < least)
                        .allMatch(track -> rises(track.series().sizes(), n -> errorOf(track.shared(n))));
    }

    /** Whether the errors fall over the fitted sizes, and faster with each step. */
    private boolean rises(int[] all, IntToDoubleFunction errors) {
        double before = 0;
        for (int i = Math.max(0, all.length - FITTED_SIZES) + 1; i < all.length; i++) {
            double rate = judgedRate(all[i - 1], all[i], errors);
            if (!(rate > before + LEAST_GAIN)) {
                return false;
            }
            before = rate;
        }
        return true;
    }

    private double lastRate(Track track) {
        int[] own = track.series().sizes();
        double rate = judgedRate(own[own.length - 2], own[own.length - 1], n -> errorOf(track.shared(n)));
        return isRounding(track.finest()) || !Double.isFinite(rate) ? Double.NaN : rate;
    }

    private double judgedRate(int coarse, int fine, IntToDoubleFunction errors) {
        return StrictMath.log(errors.applyAsDouble(coarse) / errors.applyAsDouble(fine))
                / (logResolution(fine) - logResolution(coarse));
    }

    private double logResolution(double n) {
        return StrictMath.log(logarithmic ? n / Math.max(1, StrictMath.log(n)) : n);
    }

    private double fit(DoubleUnaryOperator logSize) {
        if (sizes.length < LEAST_SIZES || maximum.lacking() > 0) {
            return Double.NaN;
        }
        SimpleRegression fit = new SimpleRegression();
        for (int i = Math.max(0, sizes.length - FITTED_SIZES); i < sizes.length; i++) {
            fit.addData(logSize.applyAsDouble(sizes[i]), -StrictMath.log(largestAt(sizes[i], this::errorOf)));
        }
        return fit.getSlope();
    }

    boolean allRounding() {
        return tracks.stream().allMatch(track -> isRounding(track.finest()));
    }

    /** The largest figure at the largest common N, or at each track's largest where they share none. */
    @Nullable
    Extreme largest(ToDoubleFunction<GridCase> figure) {
        Extreme largest = null;
        for (GridCase gridCase : finest) {
            double value = figure.applyAsDouble(gridCase);
            if (largest == null ? !Double.isNaN(value) : value > largest.value()) {
                largest = new Extreme(value, gridCase);
            }
        }
        return largest;
    }

    /** The largest figure at one of the common sizes. */
    double largestAt(int n, ToDoubleFunction<GridCase> figure) {
        double largest = 0;
        for (Track track : tracks) {
            largest = Math.max(largest, figure.applyAsDouble(track.shared(n)));
        }
        return largest;
    }

    double errorOf(GridCase gridCase) {
        return gridCase.value(error);
    }

    /**
     * For each μ, the largest figure in the lowest quarter of the range of log diffusion over the largest in the rest;
     * the worst of these. Errors of exactly 0 do not count. It is null if no μ has a range wide enough.
     */
    @Nullable
    Extreme growth(ToDoubleFunction<GridCase> figure) {
        Extreme worst = null;
        for (List<GridCase> sameMu : byMu) {
            List<GridCase> counted = new ArrayList<>(sameMu);
            counted.removeIf(gridCase -> errorOf(gridCase) == 0);
            Extreme growth = growth(counted, figure);
            if (growth != null && (worst == null || growth.value() > worst.value())) {
                worst = growth;
            }
        }
        return worst;
    }

    private static DoubleSummaryStatistics diffusions(List<GridCase> cases) {
        return cases.stream()
                .mapToDouble(gridCase -> gridCase.track().diffusion())
                .summaryStatistics();
    }

    private static boolean isWide(DoubleSummaryStatistics range) {
        return range.getCount() >= 3 && StrictMath.log10(range.getMax() / range.getMin()) > LEAST_DECADES - 1e-9;
    }

    private @Nullable Extreme growth(List<GridCase> sameMu, ToDoubleFunction<GridCase> figure) {
        DoubleSummaryStatistics range = diffusions(sameMu);
        if (!isWide(range)) {
            return null;
        }
        double cut = range.getMin() * Math.sqrt(Math.sqrt(range.getMax() / range.getMin()));
        Extreme low = null;
        double rest = 0;
        for (GridCase gridCase : sameMu) {
            double value = figure.applyAsDouble(gridCase);
            if (gridCase.track().diffusion() > cut) {
                rest = Math.max(rest, value);
            } else if (low == null || value > low.value()) {
                low = new Extreme(value, gridCase);
            }
        }
        return low == null ? null : new Extreme(isRounding(low.gridCase()) ? 0 : low.value() / rest, low.gridCase());
    }

    private boolean isRounding(GridCase gridCase) {
        boolean stalled = gridCase.value(error) > gridCase.track().caseAt(0).value(error) / 2
                && gridCase.n() > gridCase.track().caseAt(0).n();
        return gridCase.value(error) <= (stalled ? RAISED_ROUNDING : ROUNDING) * gridCase.value(Quantity.ENERGY_NORM);
    }
}
