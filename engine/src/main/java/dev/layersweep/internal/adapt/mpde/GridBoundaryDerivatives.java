package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.linear.Band;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.Triangulation;

/** The layer strengths υ = |∂u₁/∂n| / max(1, |f|) along a boundary, with the derivative L²-projected onto P1. */
final class GridBoundaryDerivatives {
    /** A node's influence on the projection falls about 3.7-fold a cell, so only a strip this deep is projected. */
    private static final int DEPTH = 10;

    /** Beyond this, the areas of cells would leave the range of doubles. */
    private static final double GREATEST_STRENGTH = 1e120;

    private final Band mass = new Band();
    private final int[] nodes = new int[3];
    private final int[] unknowns = new int[3];

    /** For each mesh line along the axis, the strength at its low or high end, where f has the given value. */
    double[] strengths(GridMesh mesh, double[] u, double[] rhs, int axis, boolean high) {
        int n = mesh.cells();
        int depth = Math.min(DEPTH, n);
        int first = high ? n - depth : 0;
        double[] derivatives = new double[(depth + 1) * (n + 1)];
        mass.reset(derivatives.length, depth + 2, false);
        for (int line = 0; line < n; line++) {
            for (int t = 0; t < 2 * depth; t++) {
                int kind = Triangulation.kind(mesh.diagonal(), first + t / 2, line, t % 2);
                for (int v = 0; v < 3; v++) {
                    int along = t / 2 + Triangulation.step(kind, v, 0);
                    int across = line + Triangulation.step(kind, v, 1);
                    nodes[v] = mesh.node(axis, first + along, across);
                    unknowns[v] = across * (depth + 1) + along;
                }
                addTriangle(mesh, u, axis, derivatives);
            }
        }
        mass.factor();
        mass.apply(derivatives, derivatives);

        double[] strengths = new double[n + 1];
        for (int line = 0; line <= n; line++) {
            strengths[line] =
                    Math.abs(derivatives[line * (depth + 1) + (high ? depth : 0)]) / Math.max(1, Math.abs(rhs[line]));
            LineDensity.requireBounded(strengths[line], GREATEST_STRENGTH);
        }
        return strengths;
    }

    /** Both sides of the projection are taken 24 times. */
    private void addTriangle(GridMesh mesh, double[] u, int axis, double[] rhs) {
        double along1 = mesh.difference(axis, nodes[0], nodes[1]);
        double along2 = mesh.difference(axis, nodes[0], nodes[2]);
        double across1 = mesh.difference(1 - axis, nodes[0], nodes[1]);
        double across2 = mesh.difference(1 - axis, nodes[0], nodes[2]);
        double determinant = along1 * across2 - across1 * along2;
        double rise = (u[nodes[1]] - u[nodes[0]]) * across2 - (u[nodes[2]] - u[nodes[0]]) * across1;
        for (int v = 0; v < 3; v++) {
            rhs[unknowns[v]] += determinant < 0 ? -4 * rise : 4 * rise;
            mass.addSymmetric(unknowns[v], unknowns[v], 2 * Math.abs(determinant));
            mass.addSymmetric(unknowns[v], unknowns[(v + 1) % 3], Math.abs(determinant));
        }
    }
}
