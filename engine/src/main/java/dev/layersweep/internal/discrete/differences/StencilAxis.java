package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.mesh.LineMesh;
import org.jspecify.annotations.Nullable;

/** One axis of a mesh as a stencil sees it: beyond each end lie more cells as wide as the last. In 1D, y has one node. */
final class StencilAxis {
    /** The entries of each array before that of node 0, and after that of the last node. */
    static final int MARGIN = 4;

    /** The index of the last node. */
    final int last;

    /** By node, the width of the cell after it. */
    private final double[] widths;

    private final double[] anchors;

    /** The offsets of the nodes, and then the offsets of the cell midpoints. */
    private final double[][] offsets;

    private final double[] @Nullable [] weights = new double[3 * 5 * 3][];

    StencilAxis(@Nullable LineMesh mesh) {
        last = mesh == null ? 0 : mesh.cells();
        widths = new double[last + 1 + 2 * MARGIN];
        anchors = new double[widths.length];
        offsets = new double[][] {new double[widths.length], new double[widths.length]};
        for (int at = 0; at < widths.length && mesh != null; at++) {
            int node = at - MARGIN;
            int inside = Math.max(0, Math.min(last, node));
            widths[at] = mesh.widths()[Math.min(last - 1, inside)];
            anchors[at] = mesh.anchor(inside);
            offsets[0][at] = mesh.offset(inside) + (node - inside) * widths[at];
            offsets[1][at] = offsets[0][at] + widths[at] / 2;
        }
    }

    double[] widths() {
        return widths;
    }

    double[] anchors() {
        return anchors;
    }

    /** The offsets of the nodes if the step in half cells is even, and of the cell midpoints if it is odd. */
    double[] offsets(int halves) {
        return offsets[halves & 1];
    }

    /** From a node's index to the entry of the point, or the middle of the cell, that is so many half cells away. */
    static int shift(int halves) {
        return MARGIN + Math.floorDiv(halves, 2);
    }

    /** The part of the domain that a node stands for. */
    double volume(int node) {
        return last == 0
                ? 1
                : ((node == 0 ? 0 : widths[MARGIN + node - 1]) + (node == last ? 0 : widths[MARGIN + node])) / 2;
    }

    /**
     * By node, what the value a step away adds to a derivative at a point up to two half cells away; null for nothing.
     * Values are interpolated linearly. Derivatives are those of the parabola, but for the central difference at the node.
     */
    synchronized double @Nullable [] weights(int order, int halves, int step) {
        if (order == 0 && Math.abs(2 * step - halves) > 1) {
            return null;
        }
        int index = (order * 5 + halves + 2) * 3 + step + 1;
        double[] found = weights[index];
        if (found == null) {
            found = new double[widths.length];
            for (int at = 1; at < widths.length; at++) {
                found[at] = order == 0
                        ? 1 - Math.abs(2 * step - halves) / 2.0
                        : derivative(order, halves, step, widths[at - 1], widths[at]);
            }
            weights[index] = found;
        }
        return found;
    }

    private static double derivative(int order, int halves, int step, double h, double k) {
        double back = step == 1 ? 0 : (2 * step + 1) / h;
        double ahead = step == -1 ? 0 : (2 * step - 1) / k;
        double second = 2 * (ahead - back) / (h + k);
        if (order == 2) {
            return second;
        }
        return halves == 0
                ? step / (h + k)
                : halves < 0 ? back + (halves + 1) * h * second / 2 : ahead + (halves - 1) * k * second / 2;
    }
}
