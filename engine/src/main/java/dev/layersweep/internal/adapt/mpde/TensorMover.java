package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Method;
import java.util.Arrays;

/** A product of two 1D meshes, each driven by the median strength on its boundaries. The maximum would be fooled by corners. */
record TensorMover(Method method, LineDensity density, LineMesh x, LineMesh y) implements GridMover {
    @Override
    public boolean move(GridMesh mesh, double[][] strengths, double tolerance) {
        density.move(x, method, median(strengths[0]), median(strengths[1]));
        density.move(y, method, median(strengths[2]), median(strengths[3]));
        mesh.setTensor(x, y, method.diagonal());
        return true;
    }

    void refine(GridMesh mesh) {
        x.bisect();
        y.bisect();
        mesh.setTensor(x, y, method.diagonal());
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
