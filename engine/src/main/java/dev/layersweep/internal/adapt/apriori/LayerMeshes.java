package dev.layersweep.internal.adapt.apriori;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.adapt.density.Equidistribution;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The meshes that give half their cells to the layers that the coefficients predict. */
public final class LayerMeshes {
    private final List<Interval> domain;
    private final Method.Mesh family;
    private final double sigma;

    /** By axis: from N to the widths of the cells on the unit interval. */
    private final List<IntFunction<double[]>> cellWidths = new ArrayList<>();

    public LayerMeshes(PilotSolver pilotSolver, Method method) {
        domain = pilotSolver.problem().domain();
        family = method.mesh();
        sigma = method.number(MethodKey.SIGMA);
        double[][] rates = DecayRates.of(pilotSolver, method);
        for (int axis = 0; axis < domain.size(); axis++) {
            List<Layers> ends =
                    Layers.atBothEnds(layerWidths(rates[2 * axis], axis), layerWidths(rates[2 * axis + 1], axis));
            if (family == Method.Mesh.BAKHVALOV) {
                Equidistribution density = BakhvalovMesh.of(ends);
                cellWidths.add(n -> density.mesh(n).widths());
            } else {
                cellWidths.add(n -> withTransitionPoints(ends, n));
            }
        }
    }

    private double[] layerWidths(double[] rates, int axis) {
        return Arrays.stream(rates)
                .map(rate -> sigma / rate / domain.get(axis).length())
                .toArray();
    }

    /** For any n of 4 or more. */
    public TensorMesh of(int n) {
        List<LineMesh> axes = new ArrayList<>();
        for (int axis = 0; axis < domain.size(); axis++) {
            LineMesh mesh = new LineMesh();
            System.arraycopy(cellWidths.get(axis).apply(n), 0, mesh.reshape(domain.get(axis), n), 0, n);
            mesh.fit();
            axes.add(mesh);
        }
        return new TensorMesh(axes);
    }

    /** A zone at each end, and equal cells between them. */
    private double[] withTransitionPoints(List<Layers> ends, int n) {
        double[] first = new LayerZone(ends.get(0), n).widths(family, sigma);
        double[] last = new LayerZone(ends.get(1), n).widths(family, sigma);
        double between = 1 - Arrays.stream(first).sum() - Arrays.stream(last).sum();
        double[] widths = Arrays.copyOf(first, n);
        Arrays.fill(widths, first.length, n, between / (n - first.length - last.length));
        for (int k = 0; k < last.length; k++) {
            widths[n - 1 - k] = last[k];
        }
        return widths;
    }
}
