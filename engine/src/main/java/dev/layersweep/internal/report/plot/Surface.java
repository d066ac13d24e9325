package dev.layersweep.internal.report.plot;

import dev.layersweep.internal.report.plot.Canvas.Anchor;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** A 2D solution as a surface in a box, seen from above the corner where both coordinates are least. */
final class Surface {
    static final int MOST_INTERVALS = 64;

    private static final double BOX_HEIGHT = 0.7;
    private static final double PIXELS = 310;

    private final Nodes nodes;
    private final Scale[] scales;
    private final Canvas canvas = new Canvas(600, 485);
    /** From the unit cube to the page. */
    private final Matrix4d view = new Matrix4d()
            .translate(315, 250, 0)
            .scale(PIXELS, -PIXELS, PIXELS)
            .lookAlong(0.62, 0.78, -0.5, 0, 0, 1)
            .scale(1, 1, BOX_HEIGHT)
            .translate(-0.5, -0.5, -0.5);

    private Surface(Nodes nodes) {
        this.nodes = nodes;
        scales = new Scale[] {nodes.scale(0, 0), nodes.scale(1, 0), nodes.valueScale(0)};
    }

    static Canvas draw(Nodes nodes) {
        Surface surface = new Surface(nodes);
        surface.drawBackFaces();
        surface.drawFacets();
        surface.drawAxis(0, new Vector3d(0, 0, 0), 12, 17);
        surface.drawAxis(1, new Vector3d(0, 0, 0), -15, 15);
        surface.drawAxis(2, new Vector3d(0, 1, 0), -10, 0);
        return surface.canvas;
    }

    private void drawBackFaces() {
        Outline lines = new Outline();
        for (int axis = 0; axis < 3; axis++) {
            ring(lines, axis, 0);
            ring(lines, axis, 1);
            for (Scale.Tick tick : scales[axis].ticks()) {
                ring(lines, axis, scales[axis].share(tick.position()));
            }
        }
        canvas.stroke(lines, "#d4d4d4", 0.8);
    }

    /** Draws the lines in which a plane across one axis meets the floor and the two far faces of the box. */
    private void ring(Outline lines, int axis, double share) {
        for (int other = 1; other <= 2; other++) {
            Vector3d farCorner = new Vector3d(1, 1, 0).setComponent(axis, share);
            int along = (axis + other) % 3;
            to(lines.lift(), farCorner);
            to(lines, farCorner.setComponent(along, 1 - farCorner.get(along)));
        }
    }

    /** From back to front by index: depth cannot order the facets of a layer, which lie closer than doubles do. */
    private void drawFacets() {
        int[] lines = nodes.lines(MOST_INTERVALS);
        double[] values = nodes.solution().values();
        for (int j = lines.length - 2; j >= 0; j--) {
            for (int i = lines.length - 2; i >= 0; i--) {
                Outline facet = new Outline();
                double height = 0;
                for (int corner = 0; corner < 4; corner++) {
                    int node = nodes.index(lines[i + (corner + 1) / 2 % 2], lines[j + corner / 2]);
                    double z = scales[2].share(values[node]);
                    to(facet, new Vector3d(share(0, node), share(1, node), z));
                    height += z / 4;
                }
                canvas.shape(facet.close(), Colours.ramp(height, 1), Colours.ramp(height, 0.6), 0.7);
            }
        }
    }

    /** Along an edge of the box from a corner, with its labels set off by so many pixels. */
    private void drawAxis(int axis, Vector3d corner, double right, double down) {
        Outline lines = new Outline();
        to(lines, corner.setComponent(axis, 0));
        to(lines, corner.setComponent(axis, 1));
        for (Scale.Tick tick : scales[axis].ticks()) {
            Vector3d at = project(corner.setComponent(axis, scales[axis].share(tick.position())));
            lines.segment(at.x, at.y, at.x + 0.3 * right, at.y + 0.3 * down);
            canvas.text(at.x + right, at.y + down, axis == 2 ? Anchor.END : Anchor.MIDDLE, tick.label());
        }
        canvas.stroke(lines, Canvas.INK, 1);
        Vector3d middle = project(corner.setComponent(axis, 0.5));
        double away = axis == 2 ? 1.5 + Frame.labelWidth(scales[2]) / 10.0 : 2.5;
        canvas.text(middle.x + away * right, middle.y + away * down, Anchor.MIDDLE, scales[axis].label());
    }

    private double share(int axis, int node) {
        return scales[axis].share(nodes.position(axis, node));
    }

    private void to(Outline outline, Vector3d point) {
        Vector3d onPage = project(point);
        outline.to(onPage.x, onPage.y);
    }

    private Vector3d project(Vector3d point) {
        return view.transformPosition(point, new Vector3d());
    }
}
