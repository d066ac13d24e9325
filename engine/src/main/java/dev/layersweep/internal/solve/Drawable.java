package dev.layersweep.internal.solve;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.Triangulation;
import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;
import java.util.List;

/**
 * One unknown at the nodes of its lattice, which is cut into intervals, triangles or rectangles without further nodes.
 * Node (i, j) has the index j (n + 1) + i. Its coordinate along an axis is the anchor plus the offset. Outside interior
 * layers, the anchor is the nearer boundary.
 *
 * @param n steps of the lattice along an axis: N times the degree
 * @param anchors by axis, then node
 * @param offsets by axis, then node
 * @param corners of a cell: 2, 3 or 4
 * @param cells the nodes of each cell in turn, anticlockwise
 */
public record Drawable(
        String name,
        List<Interval> domain,
        int n,
        double[][] anchors,
        double[][] offsets,
        int corners,
        int[] cells,
        double[] values) {

    public static Drawable of(DiscreteFunction function, int unknown, String name) {
        Space space = function.space();
        Points nodes = new Points(space.dimension(), space.nodes());
        for (int node = 0; node < space.nodes(); node++) {
            space.place(node % space.width(), node / space.width(), nodes, node);
        }
        double[][] anchors = new double[space.dimension()][];
        double[][] offsets = new double[space.dimension()][];
        Arrays.setAll(anchors, nodes::anchors);
        Arrays.setAll(offsets, nodes::offsets);
        int corners = space.dimension() == 1 ? 2 : space.element().isTriangle() ? 3 : 4;
        return new Drawable(
                        name,
                        space.mesh().domain(),
                        space.width() - 1,
                        anchors,
                        offsets,
                        corners,
                        cells(space, corners),
                        new double[0])
                .showing(function, unknown, name);
    }

    /** The same lattice with the values of another unknown, or of another function in the same space. */
    public Drawable showing(DiscreteFunction function, int unknown, String other) {
        int nodes = function.space().nodes();
        double[] shown = Arrays.copyOfRange(function.values(), unknown * nodes, (unknown + 1) * nodes);
        return new Drawable(other, domain, n, anchors, offsets, corners, cells, shown);
    }

    /** A triangle between neighbouring nodes has the same diagonal as the cell of the mesh that it lies in. */
    private static int[] cells(Space space, int corners) {
        int n = space.width() - 1;
        int degree = space.element().degree();
        int[] steps = corners == 3 ? Triangulation.vertexSteps(n + 1) : new int[] {0, 1, n + 2, n + 1};
        int each = corners == 3 ? 6 : corners;
        int[] cells = new int[each * (space.dimension() == 1 ? n : n * n)];
        Arrays.setAll(cells, at -> {
            int i = at / each % n;
            int j = at / each / n;
            int kind = space.element().kindAt(i / degree, j / degree, 0.5, 0);
            return j * (n + 1) + i + steps[3 * kind + at % each];
        });
        return cells;
    }

    public int dimension() {
        return domain.size();
    }

    /** The coordinate, rounded to a double. */
    public double coordinate(int axis, int node) {
        return anchors[axis][node] + offsets[axis][node];
    }
}
