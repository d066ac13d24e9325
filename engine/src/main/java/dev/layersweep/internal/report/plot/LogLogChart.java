package dev.layersweep.internal.report.plot;

import dev.layersweep.internal.report.plot.Canvas.Anchor;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Maximum;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Errors on logarithmic axes. Curves differ in marker and dashes as well as colour, and break where a value lacks. */
final class LogLogChart {
    static final int MAX_CURVES = 8;

    private static final int MAX_MARKERS = 30;
    private static final String[] DASHES = {Canvas.NONE, "7 3", "2 3", "9 3 2 3"};
    private static final int[] CORNERS = {12, 4, 3, 4, 3, 5, 3, 3};
    private static final double[] TURNS = {0, 0.125, 0, 0, 0.5, 0, 0.25, 0.75};

    /** The coordinates are logarithms. */
    record Point(double x, double y, boolean warned) {
        /** The largest value of some cases. */
        static Point of(double position, Measure measure, List<GridCase> cases) {
            Maximum maximum = Maximum.of(measure.column(), cases);
            return new Point(
                    StrictMath.log10(position),
                    StrictMath.log10(maximum.value()),
                    maximum.counts().warned() > 0);
        }

        boolean exists() {
            return Double.isFinite(x) && Double.isFinite(y);
        }
    }

    private record Curve(Text name, List<Point> points) {}

    private final List<Curve> curves = new ArrayList<>();
    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    private boolean warnings;
    private boolean gaps;

    void add(Text name, List<Point> points) {
        for (Point point : points) {
            gaps |= !point.exists();
            if (point.exists()) {
                xs.accept(point.x());
                ys.accept(point.y());
                warnings |= point.warned();
            }
        }
        curves.add(new Curve(name, points));
    }

    boolean isEmpty() {
        return xs.getCount() == 0;
    }

    Scale across(Text label) {
        double pad = 0.05 * (xs.getMax() - xs.getMin());
        return Scale.logarithmic(xs.getMin() - pad, xs.getMax() + pad, label);
    }

    /** The guides are slopes of first and second order, beneath the curves. */
    Canvas draw(Scale across, Text errorLabel, boolean guides) {
        double run = guides ? 0.25 * (across.high() - across.low()) : 0;
        double guideStart = across.low() + 0.2 * run;
        double guideTop = guides ? lowestUpTo(guideStart + 1.5 * run) - 0.15 : ys.getMin();
        double low = Math.min(ys.getMin(), guideTop - 2 * run);
        double pad = 0.06 * (ys.getMax() - low);
        Frame frame =
                new Frame(across, Scale.logarithmic(low - pad, ys.getMax() + pad, errorLabel), 330, 270, keyWidth());
        frame.drawGrid();
        for (int order = 1; guides && order <= 2; order++) {
            double x = frame.x(guideStart + run);
            double y = frame.y(guideTop - order * run);
            frame.canvas.stroke(new Outline().segment(frame.x(guideStart), frame.y(guideTop), x, y), "#777", 1);
            frame.canvas.text(x + 5, y, Anchor.START, Text.power("", "N", -order));
        }
        for (int i = 0; i < curves.size(); i++) {
            drawCurve(frame, i);
        }
        if (hasKey()) {
            drawKey(frame);
        }
        frame.drawAxes();
        return frame.canvas;
    }

    /** Under every curve up to a position, counting the first point beyond it. */
    private double lowestUpTo(double position) {
        double lowest = ys.getMax();
        for (Curve curve : curves) {
            for (Point point : curve.points()) {
                if (point.exists()) {
                    lowest = Math.min(lowest, point.y() + Math.max(0, point.x() - position));
                    if (point.x() > position) {
                        break;
                    }
                }
            }
        }
        return lowest;
    }

    private void drawCurve(Frame frame, int index) {
        List<Point> points = curves.get(index).points();
        Outline line = new Outline();
        for (Point point : points) {
            if (point.exists()) {
                line.to(frame.x(point.x()), frame.y(point.y()));
            } else {
                line.lift();
            }
        }
        frame.canvas.stroke(line, Colours.distinct(index), 1.5, DASHES[index % DASHES.length]);
        int stride = 1 + (points.size() - 1) / MAX_MARKERS;
        for (int i = 0; i < points.size(); i += stride) {
            Point point = points.get(i);
            if (point.exists()) {
                marker(frame.canvas, frame.x(point.x()), frame.y(point.y()), index, point.warned());
            }
        }
    }

    private boolean hasKey() {
        return warnings || gaps || curves.get(0).name().ems() > 0;
    }

    private int keyWidth() {
        if (!hasKey()) {
            return 24;
        }
        double widest = warnings || gaps ? 90 : 0;
        for (Curve curve : curves) {
            widest = Math.max(widest, Canvas.textWidth(curve.name()));
        }
        return 66 + (int) widest;
    }

    private void drawKey(Frame frame) {
        double x = frame.right + 14;
        double y = Frame.TOP + 10;
        for (int i = 0; i < curves.size(); i++, y += 24) {
            frame.canvas.stroke(
                    new Outline().segment(x, y, x + 36, y), Colours.distinct(i), 1.5, DASHES[i % DASHES.length]);
            marker(frame.canvas, x + 18, y, i, false);
            frame.canvas.text(x + 43, y, Anchor.START, curves.get(i).name());
        }
        if (warnings) {
            frame.canvas.text(x, y + 10, Anchor.START, Text.of("hollow: warning"));
        }
        if (gaps) {
            frame.canvas.text(x, y + (warnings ? 30 : 10), Anchor.START, Text.of("gap: 0 or no value"));
        }
    }

    private static void marker(Canvas canvas, double x, double y, int index, boolean hollow) {
        int corners = CORNERS[index % CORNERS.length];
        Outline shape = new Outline().polygon(x, y, 2.9 + 5.5 / corners, corners, TURNS[index % TURNS.length]);
        canvas.shape(shape, hollow ? "#fff" : Colours.distinct(index), Colours.distinct(index), 1.2);
    }
}
