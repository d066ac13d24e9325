package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.problem.Poles;
import java.util.List;

/** The nodes of the tensor product of one or two meshes with equally many cells; node (i, j) is j (cells + 1) + i. */
final class PilotGrid {
    /** As a share of the cell at the boundary. */
    private static final double INSET = 1e-18;

    private final List<LineMesh> meshes;
    private final int cells;
    private final int rows;
    private final Points points;

    /** The points must have room for one row of nodes. */
    PilotGrid(List<LineMesh> meshes, Points points) {
        this.meshes = meshes;
        this.points = points;
        cells = meshes.get(0).cells();
        rows = meshes.size() == 1 ? 1 : cells + 1;
    }

    /** A field at every node; for those on a boundary just inside it, where a coefficient may be singular. */
    double[] sample(Field field) {
        double[] values = new double[rows * (cells + 1)];
        double[] row = rows == 1 ? values : new double[cells + 1];
        for (int j = 0; j < rows; j++) {
            sampleRow(field, j, row);
            System.arraycopy(row, 0, values, j * (cells + 1), cells + 1);
        }
        return values;
    }

    /** The values of the boundaries at their nodes, and 0 inside. */
    double[] sampleBoundaries(PlainProblem problem) {
        Space space = new Space(new TensorMesh(meshes), Element.box(meshes.size(), 1), 1);
        double[] values = new double[space.size()];
        Dirichlet.impose(problem, space, values);
        return values;
    }

    private void sampleRow(Field field, int j, double[] row) {
        int count = cells + 1;
        points.setCount(count);
        if (field.constantValue().isEmpty()) {
            for (int axis = 0; axis < meshes.size(); axis++) {
                LineMesh mesh = meshes.get(axis);
                double[] anchors = points.anchors(axis);
                double[] offsets = points.offsets(axis);
                for (int i = 0; i < count; i++) {
                    int node = axis == 0 ? i : j;
                    anchors[i] = mesh.anchor(node);
                    offsets[i] = node == 0
                            ? INSET * mesh.widths()[0]
                            : node == cells ? -INSET * mesh.widths()[cells - 1] : mesh.offset(node);
                }
            }
        }
        Poles.avoided(field, meshes.stream().map(LineMesh::domain).toList()).evaluate(points, row);
    }
}
