package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.GridMesh;

/** The layer strengths along the four boundaries, with their places, so that they can be read again once the mesh has moved. */
final class BoundaryStrengths {
    /** All three are by boundary, and by node along it. */
    private final double[][] values;

    private final double[][] anchors;
    private final double[][] offsets;
    private final int cells;

    /** The values belong to the nodes of the mesh as it is now. */
    BoundaryStrengths(GridMesh mesh, double[][] values) {
        this.values = values;
        cells = mesh.cells();
        anchors = new double[values.length][cells + 1];
        offsets = new double[values.length][cells + 1];
        for (int boundary = 0; boundary < values.length; boundary++) {
            for (int line = 0; line <= cells; line++) {
                int node = mesh.node(boundary / 2, boundary % 2 * cells, line);
                anchors[boundary][line] = mesh.anchors(1 - boundary / 2)[node];
                offsets[boundary][line] = mesh.offsets(1 - boundary / 2)[node];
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
    BoundaryStrengths on(GridMesh mesh) {
        BoundaryStrengths moved = new BoundaryStrengths(mesh, new double[values.length][mesh.cells() + 1]);
        for (int boundary = 0; boundary < values.length; boundary++) {
            int cell = 0;
            for (int line = 0; line <= moved.cells; line++) {
                while (cell < cells - 1 && moved.distance(boundary, line, this, cell + 1) > 0) {
                    cell++;
                }
                double past = moved.distance(boundary, line, this, cell);
                double width = distance(boundary, cell + 1, this, cell);
                double share = past <= 0 ? 0 : past < width ? past / width : 1;
                moved.values[boundary][line] =
                        (1 - share) * values[boundary][cell] + share * values[boundary][cell + 1];
            }
        }
        return moved;
    }

    /** How far along a boundary a node lies beyond one of another mesh. */
    private double distance(int boundary, int line, BoundaryStrengths other, int otherLine) {
        return (anchors[boundary][line] - other.anchors[boundary][otherLine])
                + (offsets[boundary][line] - other.offsets[boundary][otherLine]);
    }

    /**
     * The mean relative change, node by node, on the boundary where that is largest.
     *
     * @param faint a strength below which there is no layer
     */
    double changeFrom(BoundaryStrengths before, double faint) {
        double largest = 0;
        for (int boundary = 0; boundary < values.length; boundary++) {
            double sum = 0;
            for (int line = 0; line <= cells; line++) {
                sum += Math.abs(values[boundary][line] - before.values[boundary][line])
                        / Math.max(faint, values[boundary][line]);
            }
            largest = Math.max(largest, sum / (cells + 1));
        }
        return largest;
    }
}
