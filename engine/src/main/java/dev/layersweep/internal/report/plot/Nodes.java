package dev.layersweep.internal.report.plot;

import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Drawable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The nodes of a solution, placed in the physical domain or in the computational one, where they are evenly spaced. */
record Nodes(Drawable solution, boolean computational) {
    int index(int i, int j) {
        return j * (solution.n() + 1) + i;
    }

    double position(int axis, int node) {
        int perLine = solution.n() + 1;
        int step = axis == 0 ? node % perLine : node / perLine;
        return computational ? (double) step / solution.n() : solution.coordinate(axis, node);
    }

    Scale scale(int axis, double margin) {
        Interval extent = computational ? Interval.UNIT : solution.domain().get(axis);
        String name =
                computational ? (solution.dimension() == 1 ? "ξ" : axis == 0 ? "ξ₁" : "ξ₂") : axis == 0 ? "x" : "y";
        return Scale.linear(extent.low(), extent.high(), margin, Text.of(name));
    }

    Scale valueScale(double margin) {
        DoubleSummaryStatistics values = Arrays.stream(solution.values()).summaryStatistics();
        return Scale.linear(values.getMin(), values.getMax(), margin, Text.of(solution.name()));
    }

    /** A frame in the shape of the 2D domain, unless that is too slender to read. */
    Frame frame(int keyWidth) {
        Scale across = scale(0, 0);
        Scale up = scale(1, 0);
        double shape = Math.max(0.5, Math.min(2, (across.high() - across.low()) / (up.high() - up.low())));
        return new Frame(across, up, (int) (400 * Math.sqrt(shape)), (int) (400 / Math.sqrt(shape)), keyWidth);
    }

    /** The indices of evenly chosen mesh lines, with both boundaries, that leave at most this number of intervals. */
    int[] lines(int most) {
        int intervals = Math.min(most, solution.n());
        int[] lines = new int[intervals + 1];
        Arrays.setAll(lines, i -> (int) ((long) i * solution.n() / intervals));
        return lines;
    }
}
