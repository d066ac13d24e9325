package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.GridMesh;

/** The layer strengths along the four walls, with their places, so that they can be read again once the mesh has moved. */
final class WallStrengths {
    /** All three are by wall, and by node along it. */
    private final double[][] values;

    private final double[][] anchors;
    private final double[][] offsets;
    private final int cells;

    /** The values belong to the nodes of the mesh as it is now. */
    WallStrengths(GridMesh mesh, double[][] values) {
        this.values = values;
        cells = mesh.cells();
        anchors = new double[values.length][cells + 1];
        offsets = new double[values.length][cells + 1];
        for (int wall = 0; wall < values.length; wall++) {
            for (int line = 0; line <= cells; line++) {
                int node = mesh.node(wall / 2, wall % 2 * cells, line);
                anchors[wall][line] = mesh.anchors(1 - wall / 2)[node];
                offsets[wall][line] = mesh.offsets(1 - wall / 2)[node];
            }
        }
    }

    double[][] values() {
        return values;
    }

    int cells() {
        return cells;
    }

    /** At the nodes of another mesh, by linear interpolation. */
    WallStrengths on(GridMesh mesh) {
        WallStrengths moved = new WallStrengths(mesh, new double[values.length][mesh.cells() + 1]);
        for (int wall = 0; wall < values.length; wall++) {
            int cell = 0;
            for (int line = 0; line <= moved.cells; line++) {
                while (cell < cells - 1 && moved.distance(wall, line, this, cell + 1) > 0) {
                    cell++;
                }
                double past = moved.distance(wall, line, this, cell);
                double width = distance(wall, cell + 1, this, cell);
                double share = past <= 0 ? 0 : past < width ? past / width : 1;
                moved.values[wall][line] = (1 - share) * values[wall][cell] + share * values[wall][cell + 1];
            }
        }
        return moved;
    }

    /** How far along a wall a node lies beyond one of another mesh. */
    private double distance(int wall, int line, WallStrengths other, int otherLine) {
        return (anchors[wall][line] - other.anchors[wall][otherLine])
                + (offsets[wall][line] - other.offsets[wall][otherLine]);
    }

    /**
     * The mean relative change, node by node, on the wall where that is largest.
     *
     * @param faint a strength below which there is no layer
     */
    double changeFrom(WallStrengths before, double faint) {
        double largest = 0;
        for (int wall = 0; wall < values.length; wall++) {
            double sum = 0;
            for (int line = 0; line <= cells; line++) {
                sum += Math.abs(values[wall][line] - before.values[wall][line]) / Math.max(faint, values[wall][line]);
            }
            largest = Math.max(largest, sum / (cells + 1));
        }
        return largest;
    }
}
