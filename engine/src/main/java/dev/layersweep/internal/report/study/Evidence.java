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

/** The figures on which the verdict for one variant rests. Each is NaN or null where the data do not give it. */
final class Evidence {
    /** Two sizes give a rate; a third shows whether it holds. */
    static final int LEAST_SIZES = 3;
    /** Powers of ten that the diffusion must span before anything is said of its limit. */
    static final int LEAST_DECADES = 4;
    /** Coarser meshes than these say little of the order. */
    private static final int FITTED_SIZES = 4;
    /** A rate that rises by less does not show it in print. */
    private static final double LEAST_GAIN = 0.01;
    /** A relative error below this is rounding, and has no order. */
    private static final double ROUNDING = 1e-11;
    /** So is one below this that has not halved since the coarsest mesh: an ill-conditioned system raises the floor. */
    private static final double RAISED_ROUNDING = 1e-8;

    /** A figure, and the case that gave it. */
    record Extreme(double value, Slot slot) {
        Text at(List<Axis> place) {
            return Text.of(" at ", Axis.describe(place, slot), slot.is(Status.WARNING) ? " (with a warning)" : "");
        }

        Text asGrowth(List<Axis> place) {
            return Text.of(
                    " grows ", Numbers.general(value), "-fold among the smallest ", Text.EPS, ", most", at(place));
        }
    }

    final Measure measure;
    /** Whether orders are taken in N / ln N. */
    final boolean logarithmic;
    /** Over all cases. */
    final Peak peak;

    final Tally tally;
    /** The sizes that every track has. */
    final int[] sizes;

    private final List<Track> tracks;
    private final Column error;
    private final boolean timed;
    private final List<Slot> finest;
    private final List<List<Slot>> byMu;

    Evidence(Study study, List<Track> tracks, Measure measure) {
        this.measure = measure;
        this.tracks = tracks;
        error = measure.column();
        logarithmic = Resolution.costsLogarithm(tracks.get(0).method());
        peak = Peak.of(error, Study.slots(tracks));
        tally = peak.tally();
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
    Slot zero() {
        return Study.slots(tracks).stream()
                .filter(slot -> errorOf(slot) == 0)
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

    /** The same, in N / ln N where the mesh costs that logarithm. */
    double judgedOrder() {
        return fit(this::logResolution);
    }

    /** The lowest judged rate of any track at its last step: a fit can hide a stall, and a maximum a small error. */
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
     * Whether all that falls more slowly than this is still gaining. In a layer of an S-type mesh a cell is about
     * ln N / N of the layer wide, so orders approach their limit slowly, and from below.
     */
    boolean isGaining(double least) {
        return logarithmic
                && (judgedOrder() >= least || gains(sizes, n -> largestAt(n, this::errorOf)))
                && tracks.stream()
                        .filter(track -> lastRate(track) < least)
                        .allMatch(track -> gains(track.series().sizes(), n -> errorOf(track.shared(n))));
    }

    /** Whether the errors fall over the fitted sizes, and faster with each step. */
    private boolean gains(int[] all, IntToDoubleFunction errors) {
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
        if (sizes.length < LEAST_SIZES || peak.lacking() > 0) {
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
    Extreme largest(ToDoubleFunction<Slot> figure) {
        Extreme largest = null;
        for (Slot slot : finest) {
            double value = figure.applyAsDouble(slot);
            if (largest == null ? !Double.isNaN(value) : value > largest.value()) {
                largest = new Extreme(value, slot);
            }
        }
        return largest;
    }

    /** The largest figure at one of the common sizes. */
    double largestAt(int n, ToDoubleFunction<Slot> figure) {
        double largest = 0;
        for (Track track : tracks) {
            largest = Math.max(largest, figure.applyAsDouble(track.shared(n)));
        }
        return largest;
    }

    double errorOf(Slot slot) {
        return slot.value(error);
    }

    /**
     * For each μ, the largest figure in the lowest quarter of the range of log diffusion over the largest in the rest;
     * the worst of these. Errors of exactly 0 do not count. It is null if no μ has a range wide enough.
     */
    @Nullable
    Extreme growth(ToDoubleFunction<Slot> figure) {
        Extreme worst = null;
        for (List<Slot> sameMu : byMu) {
            List<Slot> counted = new ArrayList<>(sameMu);
            counted.removeIf(slot -> errorOf(slot) == 0);
            Extreme growth = growth(counted, figure);
            if (growth != null && (worst == null || growth.value() > worst.value())) {
                worst = growth;
            }
        }
        return worst;
    }

    private static DoubleSummaryStatistics diffusions(List<Slot> slots) {
        return slots.stream().mapToDouble(slot -> slot.track().diffusion()).summaryStatistics();
    }

    private static boolean isWide(DoubleSummaryStatistics range) {
        return range.getCount() >= 3 && StrictMath.log10(range.getMax() / range.getMin()) > LEAST_DECADES - 1e-9;
    }

    private @Nullable Extreme growth(List<Slot> sameMu, ToDoubleFunction<Slot> figure) {
        DoubleSummaryStatistics range = diffusions(sameMu);
        if (!isWide(range)) {
            return null;
        }
        double cut = range.getMin() * Math.sqrt(Math.sqrt(range.getMax() / range.getMin()));
        Extreme low = null;
        double rest = 0;
        for (Slot slot : sameMu) {
            double value = figure.applyAsDouble(slot);
            if (slot.track().diffusion() > cut) {
                rest = Math.max(rest, value);
            } else if (low == null || value > low.value()) {
                low = new Extreme(value, slot);
            }
        }
        return low == null ? null : new Extreme(isRounding(low.slot()) ? 0 : low.value() / rest, low.slot());
    }

    private boolean isRounding(Slot slot) {
        boolean stalled = slot.value(error) > slot.track().slot(0).value(error) / 2
                && slot.n() > slot.track().slot(0).n();
        return slot.value(error) <= (stalled ? RAISED_ROUNDING : ROUNDING) * slot.value(Quantity.ENERGY_NORM);
    }
}
