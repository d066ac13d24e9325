package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import java.util.Arrays;
import java.util.List;

/**
 * The inner mesh lines that run along one axis. An interval has one such line.
 *
 * @param across the mesh of the other axis, or in 1D the same mesh
 * @param stride from a node to the next on its line, in a vector of nodal values
 * @param lineStride from a node to the same one on the next line; 0 in 1D
 */
record MeshLines(LineMesh mesh, LineMesh across, int stride, int lineStride) {
    /** A value at node i of a line, which has the index {@code node} in a vector of nodal values. */
    @FunctionalInterface
    interface NodalValue {
        double at(int node, int i);
    }

    /** By axis. */
    static List<MeshLines> of(TensorMesh mesh) {
        int width = mesh.cells() + 1;
        return mesh.dimension() == 1
                ? List.of(new MeshLines(mesh.axis(0), mesh.axis(0), 1, 0))
                : List.of(
                        new MeshLines(mesh.axis(0), mesh.axis(1), 1, width),
                        new MeshLines(mesh.axis(1), mesh.axis(0), width, 1));
    }

    /** The lines are numbered from 1 to this. */
    int count() {
        return lineStride == 0 ? 1 : across.cells() - 1;
    }

    int node(int line, int i) {
        return line * lineStride + i * stride;
    }

    /** The share of the domain that a line stands for. */
    double weight(int line) {
        return lineStride == 0 ? 1 : share(across, line);
    }

    /** |∂²u/∂x²| at an inner node, less what an error of the given size in the values could make of it. */
    double secondDifference(double[] u, int node, int i, double noise) {
        double[] h = mesh.widths();
        double kink = (u[node + stride] - u[node]) * h[i - 1] - (u[node] - u[node - stride]) * h[i];
        return Math.max(0, Math.abs(kink) / (h[i - 1] + h[i]) - noise) * 2 / (h[i - 1] * h[i]);
    }

    /** The same for |∂²u/∂x∂y|, which is 0 in 1D. */
    double mixedDifference(double[] u, int node, int i, int line, double noise) {
        double ahead = u[node + stride + lineStride] - u[node + stride - lineStride];
        double behind = u[node - stride + lineStride] - u[node - stride - lineStride];
        double[] h = mesh.widths();
        double[] k = across.widths();
        return Math.max(0, Math.abs(ahead - behind) - noise) / ((h[i - 1] + h[i]) * (k[line - 1] + k[line]));
    }

    /** For each inner node of the axis, the root mean square over the lines. The two ends hold 0. */
    double[] rootMeanSquares(NodalValue values) {
        double[] sums = new double[mesh.cells() + 1];
        for (int line = 1; line <= count(); line++) {
            double weight = weight(line);
            for (int i = 1; i < mesh.cells(); i++) {
                double value = values.at(node(line, i), i);
                sums[i] += weight * value * value;
            }
        }
        Arrays.setAll(sums, i -> Math.sqrt(sums[i]));
        return sums;
    }

    /** The mean of |values| over the domain. */
    double meanSize(double[] values) {
        double sum = 0;
        for (int line = 1; line <= count(); line++) {
            double weight = weight(line);
            for (int i = 1; i < mesh.cells(); i++) {
                sum += weight * share(mesh, i) * Math.abs(values[node(line, i)]);
            }
        }
        return sum;
    }

    private static double share(LineMesh mesh, int node) {
        return (mesh.widths()[node - 1] + mesh.widths()[node])
                / (2 * mesh.domain().length());
    }
}
