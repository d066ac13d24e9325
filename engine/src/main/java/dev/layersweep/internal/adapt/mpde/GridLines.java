package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.linear.network.Network;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Interval;

/** One coordinate of a mesh, in a network's layout with the mesh lines of that axis as rows. Both axes then look alike. */
final class GridLines {
    private final Network network;
    private final int n;
    final double[] anchors;
    final double[] offsets;
    private Interval extent = Interval.UNIT;

    GridLines(Network network) {
        this.network = network;
        n = network.cells();
        anchors = network.newVector();
        offsets = network.newVector();
    }

    Interval extent() {
        return extent;
    }

    void read(GridMesh mesh, int axis) {
        extent = mesh.domain().get(axis);
        copy(mesh.anchors(axis), anchors, axis, false);
        copy(mesh.offsets(axis), offsets, axis, false);
    }

    void write(GridMesh mesh, int axis) {
        copy(mesh.anchors(axis), anchors, axis, true);
        copy(mesh.offsets(axis), offsets, axis, true);
    }

    private void copy(double[] inMesh, double[] inLines, int axis, boolean toMesh) {
        int first = network.node(0, 0);
        double[] source = toMesh ? inLines : inMesh;
        double[] target = toMesh ? inMesh : inLines;
        int from = toMesh ? first : 0;
        int to = toMesh ? 0 : first;
        if (axis == 0) {
            System.arraycopy(source, from, target, to, (n + 1) * (n + 1));
            return;
        }
        for (int row = 0; row <= n; row++) {
            transposeRow(source, from + row, target, to + row * (n + 1));
        }
    }

    private void transposeRow(double[] source, int from, double[] target, int to) {
        for (int k = 0; k <= n; k++) {
            target[to + k] = source[from + k * (n + 1)];
        }
    }

    /** The step from one node to another, to full relative accuracy near either boundary. */
    double difference(int from, int to) {
        return (anchors[to] - anchors[from]) + (offsets[to] - offsets[from]);
    }

    /** Moves the nodes of a line, and anchors each at the boundary that is then nearer. */
    void shift(int line, double[] steps) {
        double half = extent.length() / 2;
        for (int at = network.node(1, line), end = network.node(n, line); at < end; at++) {
            double offset = offsets[at] + steps[at];
            if (Math.abs(offset) > half) {
                double nearer = offset > 0 ? extent.high() : extent.low();
                offset += anchors[at] - nearer;
                anchors[at] = nearer;
            }
            offsets[at] = offset;
        }
    }
}
