package dev.layersweep.internal.report.plot;

import java.util.Map;
import java.util.TreeMap;

/**
 * Filled contours of the P1 solution on the whole mesh. The region above each level is one path, so the file grows with
 * the length of the contours and not with the number of triangles.
 */
final class Contours {
    private static final int MOST_BANDS = 16;

    private final Nodes nodes;
    private final double[] values;
    private final double level;
    /** The border of the region, anticlockwise. A point is a pair of nodes: an edge that the level cuts, or one twice. */
    private final TreeMap<Long, Long> next = new TreeMap<>();

    private Contours(Nodes nodes, double level) {
        this.nodes = nodes;
        this.values = nodes.solution().values();
        this.level = level;
        cutTriangles();
        int n = nodes.solution().n();
        for (int i = 0; i < n; i++) {
            followBoundary(nodes.index(i, 0), nodes.index(i + 1, 0));
            followBoundary(nodes.index(n, i), nodes.index(n, i + 1));
            followBoundary(nodes.index(i + 1, n), nodes.index(i, n));
            followBoundary(nodes.index(0, i + 1), nodes.index(0, i));
        }
    }

    static Canvas draw(Nodes nodes) {
        Scale range = nodes.valueScale(0);
        double step = Scale.roundStep((range.high() - range.low()) / MOST_BANDS);
        // A value a hair beyond a level does not open a band of its own.
        double lowest = Math.floor(range.low() / step + 1e-3);
        int bands = (int) (Math.ceil(range.high() / step - 1e-3) - lowest);
        Scale colours = Scale.linear(lowest * step, (lowest + bands) * step, 0, range.label());
        Frame frame = nodes.frame(Colours.barWidth(colours));
        frame.canvas.fill(new Outline().box(frame.left, Frame.TOP, frame.right, frame.bottom), Colours.band(0, bands));
        for (int band = 1; band < bands; band++) {
            Outline region = new Contours(nodes, (lowest + band) * step).outline(frame);
            frame.canvas.shape(region, Colours.band(band, bands), Canvas.INK, 0.3);
        }
        Colours.drawBar(frame, colours, bands, frame.bottom);
        frame.drawAxes();
        return frame.canvas;
    }

    private void cutTriangles() {
        int[] cells = nodes.solution().cells();
        int corners = nodes.solution().corners();
        // A rectangle is two triangles that share its first corner.
        for (int triangle = 0; triangle < cells.length / corners * (corners - 2); triangle++) {
            int first = triangle / (corners - 2) * corners;
            int turn = triangle % (corners - 2);
            long leaves = -1;
            long enters = -1;
            for (int corner = 0; corner < 3; corner++) {
                int from = cells[first + (corner == 0 ? 0 : corner + turn)];
                int to = cells[first + (corner == 2 ? 0 : corner + 1 + turn)];
                leaves = above(from) && !above(to) ? point(from, to) : leaves;
                enters = above(to) && !above(from) ? point(from, to) : enters;
            }
            if (leaves >= 0) {
                next.put(leaves, enters);
            }
        }
    }

    private void followBoundary(int from, int to) {
        if (above(from) || above(to)) {
            next.put(point(from, above(from) ? from : to), point(above(to) ? to : from, to));
        }
    }

    private Outline outline(Frame frame) {
        Outline outline = new Outline();
        for (Map.Entry<Long, Long> start = next.firstEntry(); start != null; start = next.firstEntry()) {
            for (Long point = start.getKey(); point != null; point = next.remove(point)) {
                outline.to(frame.x(position(0, point)), frame.y(position(1, point)));
            }
            outline.close();
        }
        return outline;
    }

    private double position(int axis, long point) {
        int from = (int) (point >> 32);
        int to = (int) point;
        double share = from == to ? 0 : (level - values[from]) / (values[to] - values[from]);
        return nodes.position(axis, from) + share * (nodes.position(axis, to) - nodes.position(axis, from));
    }

    private boolean above(int node) {
        return values[node] >= level;
    }

    private static long point(int one, int other) {
        return ((long) Math.min(one, other) << 32) | Math.max(one, other);
    }
}
