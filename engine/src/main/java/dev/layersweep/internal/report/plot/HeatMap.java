package dev.layersweep.internal.report.plot;

import dev.layersweep.internal.report.plot.Canvas.Anchor;
import dev.layersweep.internal.report.study.Bins;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Maximum;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.StatusCounts;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Track;
import dev.layersweep.internal.report.study.TwoParameters;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The error over (ε, μ) at one N. Where cases share a tile it shows the largest, and any trouble among them. */
final class HeatMap {
    private static final int BANDS = 32;
    private static final int LABELLED_TILES = 4;
    private static final String NO_VALUE = "#d9d9d9";

    private final Study study;
    private final List<GridCase> cases;
    private final Measure measure;
    private final @Nullable TwoParameters form;
    private final Bins columns;
    private final Bins rows;
    private final Maximum[][] maxima;
    private final DoubleSummaryStatistics logErrors = new DoubleSummaryStatistics();

    HeatMap(Study study, List<GridCase> cases, Measure measure) {
        this.measure = measure;
        form = TwoParameters.of(study, Study.tracksOf(cases));
        this.study = study;
        this.cases = cases;
        columns = new Bins(study.eps(), cases, 80);
        rows = new Bins(study.mu(), cases, 64);
        maxima = rows.maxima(columns, cases, measure.column());
        for (Maximum[] row : maxima) {
            for (Maximum maximum : row) {
                if (maximum.value() > 0) {
                    logErrors.accept(StrictMath.log10(maximum.value()));
                }
            }
        }
    }

    boolean isWorthDrawing() {
        return columns.count() > 1 && rows.count() > 1 && logErrors.getCount() > 0 && last(rows) >= 0;
    }

    Text remark() {
        return Text.of(columns.merges() || rows.merges() ? "; a tile shows the largest of its cases" : "");
    }

    Canvas draw() {
        double[] xs = edges(columns);
        double[] ys = edges(rows);
        Scale colours = Scale.logarithmic(logErrors.getMin(), logErrors.getMax(), measure.label());
        Frame frame =
                new Frame(scale(columns, xs), scale(rows, ys), 400, 320, Math.max(150, Colours.barWidth(colours)));
        Outline[] bands = new Outline[BANDS + 1];
        for (int i = 0; i < bands.length; i++) {
            bands[i] = new Outline();
        }
        Outline failures = new Outline();
        Outline warnings = new Outline();
        for (int j = 0; j < rows.count(); j++) {
            double top = frame.y(ys[j]);
            double bottom = frame.y(ys[j + 1]);
            int from = 0;
            for (int i = 0; i < columns.count(); i++) {
                int band = band(maxima[j][i], colours);
                if (i + 1 == columns.count() || band(maxima[j][i + 1], colours) != band) {
                    if (band >= 0) {
                        bands[band].box(frame.x(xs[i + 1]), top, frame.x(xs[from]), bottom);
                    }
                    from = i + 1;
                }
                double radius = Math.min(5, 0.4 * Math.min(bottom - top, frame.x(xs[i]) - frame.x(xs[i + 1])));
                mark(
                        maxima[j][i].counts(),
                        frame.x((xs[i] + xs[i + 1]) / 2),
                        (top + bottom) / 2,
                        radius,
                        failures,
                        warnings);
            }
        }
        for (int i = 0; i < bands.length; i++) {
            String colour = i == BANDS ? NO_VALUE : Colours.band(i, BANDS);
            frame.canvas.shape(bands[i], colour, colour, 0.5); // the edge hides seams between tiles
        }
        double keyTop = drawKey(frame, bands[BANDS], failures, warnings);
        frame.canvas.stroke(failures, "#000", 1.3);
        frame.canvas.shape(warnings, "#fff", "#000", 0.5);
        Colours.drawBar(frame, colours, BANDS, keyTop);
        frame.drawAxes();
        return frame.canvas;
    }

    /** BANDS for a tile that lacks a value with a logarithm, and −1 where the grid has no case. */
    private static int band(Maximum maximum, Scale colours) {
        if (maximum.counts().cases() == 0) {
            return -1;
        }
        if (!(maximum.value() > 0)) {
            return BANDS;
        }
        return (int) Math.max(0, Math.min(BANDS - 1, BANDS * colours.share(StrictMath.log10(maximum.value()))));
    }

    private static void mark(
            StatusCounts counts, double x, double y, double radius, Outline failures, Outline warnings) {
        if (counts.failed() > 0) {
            cross(failures, x, y, radius);
        } else if (counts.warned() > 0) {
            warnings.polygon(x, y, radius, 4, 0);
        }
    }

    private static void cross(Outline outline, double x, double y, double radius) {
        outline.segment(x - radius, y - radius, x + radius, y + radius)
                .segment(x - radius, y + radius, x + radius, y - radius);
    }

    /** Draws the regime boundary and explains the marks in use; returns where the room above them ends. */
    private double drawKey(Frame frame, Outline lacking, Outline failures, Outline warnings) {
        double x = frame.right + 23;
        double y = frame.bottom;
        Outline boundary = boundary(frame);
        if (!boundary.isEmpty()) {
            frame.canvas.stroke(boundary, "#fff", 3.5);
            frame.canvas.stroke(boundary.segment(x - 9, y, x + 9, y), "#000", 1.5, "7 4");
            boolean plain = form != null && form.diffusionIsEps();
            y = keyLine(frame, y, Text.of(Text.math("mu^2", "μ²", "\\mu^2"), " = ", plain ? Text.EPS : "diffusion"));
        }
        if (!lacking.isEmpty()) {
            frame.canvas.fill(new Outline().box(x - 7, y - 7, x + 7, y + 7), NO_VALUE);
            y = keyLine(frame, y, Text.of("0 or no value"));
        }
        if (!failures.isEmpty()) {
            cross(failures, x, y, 4);
            y = keyLine(frame, y, Text.of("failed"));
        }
        if (!warnings.isEmpty()) {
            warnings.polygon(x, y, 5, 4, 0);
            y = keyLine(frame, y, Text.of("warning"));
        }
        return y == frame.bottom ? y : y - 6;
    }

    private static double keyLine(Frame frame, double y, Text text) {
        frame.canvas.text(frame.right + 38, y, Anchor.START, text);
        return y - 20;
    }

    /** The curve μ = √diffusion. There is none unless μ scales the convection, and does not enter the diffusion. */
    private Outline boundary(Frame frame) {
        Outline curve = new Outline();
        if (form == null || !form.scalesWithMu()) {
            return curve;
        }
        Map<Double, Double> diffusions = new TreeMap<>();
        for (List<GridCase> sameEps : study.eps().group(cases)) {
            Track first = sameEps.get(0).track();
            if (Double.compare(
                            first.diffusion(),
                            sameEps.get(sameEps.size() - 1).track().diffusion())
                    != 0) {
                return curve;
            }
            if (!Double.isNaN(first.diffusion())) {
                diffusions.put(first.series().eps(), first.diffusion());
            }
        }
        double floor = last(rows) > 0 ? frame.up.low() : edges(rows)[rows.count() - 1];
        double[] before = null;
        for (Map.Entry<Double, Double> point : diffusions.entrySet()) {
            double[] here = {StrictMath.log10(point.getKey()), StrictMath.log10(point.getValue()) / 2};
            if (before != null) {
                clipped(frame, before, here, floor, curve);
            }
            before = here;
        }
        return curve;
    }

    private static void clipped(Frame frame, double[] from, double[] to, double floor, Outline curve) {
        double ceiling = frame.up.high();
        if (Math.max(from[1], to[1]) < floor || Math.min(from[1], to[1]) > ceiling) {
            curve.lift();
            return;
        }
        for (double[] end : new double[][] {from, to}) {
            double y = Math.max(floor, Math.min(ceiling, end[1]));
            double x = y == end[1] ? end[0] : from[0] + (y - from[1]) / (to[1] - from[1]) * (to[0] - from[0]);
            curve.to(frame.x(x), frame.y(y));
        }
    }

    private static double last(Bins bins) {
        return bins.last(bins.count() - 1).doubleValue();
    }

    /** Halfway between neighbouring ranges in the logarithm, falling. A range of 0 alone gets a strip of its own. */
    private static double[] edges(Bins bins) {
        int count = bins.count();
        int positive = bins.first(count - 1).doubleValue() > 0 ? count : count - 1;
        double[] edges = new double[count + 1];
        for (int i = 1; i < positive; i++) {
            edges[i] = (log(bins.last(i - 1)) + log(bins.first(i))) / 2;
        }
        double top = log(bins.first(0));
        double bottom = log(bins.last(positive - 1));
        edges[0] = top + (positive > 1 ? log(bins.last(0)) - edges[1] : 0.5);
        edges[positive] = bottom - (positive > 1 ? edges[positive - 1] - log(bins.first(positive - 1)) : 0.5);
        if (positive < count) {
            edges[count] = edges[positive] - (edges[0] - edges[positive]) / Math.min(positive, 12);
        }
        return edges;
    }

    private static Scale scale(Bins bins, double[] edges) {
        int count = bins.count();
        boolean zero = last(bins) == 0;
        int positive = zero ? count - 1 : count;
        Text label = bins.axis().symbol();
        Scale whole = Scale.logarithmic(edges[positive], edges[0], label);
        List<Scale.Tick> ticks = new ArrayList<>();
        if (count <= LABELLED_TILES) {
            // A few wide tiles would suggest cases all over them.
            for (int i = 0; i < positive; i++) {
                ticks.add(new Scale.Tick(log(bins.first(i)), true, bins.axis().text(bins.first(i))));
            }
        } else {
            ticks.addAll(whole.ticks());
        }

        if (zero) {
            ticks.removeIf(tick -> tick.position() < edges[positive]);
            ticks.add(new Scale.Tick((edges[positive] + edges[count]) / 2, true, Text.of("0")));
        }
        return new Scale(zero ? edges[count] : whole.low(), whole.high(), ticks, label);
    }

    private static double log(Number value) {
        return StrictMath.log10(value.doubleValue());
    }
}
