package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.error.Range;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pilot of any problem. Its curvature is the largest of any unknown, at any time and on any mesh line, each unknown
 * measured by its own size. So one mesh serves them all.
 */
final class UpwindPilot implements Pilot {
    /** An unknown counts as at least this share of the largest. */
    private static final double LEAST_SIZE = 1e-6;

    private final PilotSolver survey;
    private @Nullable DiscreteFunction solution;
    private List<Profile> profiles = List.of();

    UpwindPilot(PilotSolver survey) {
        this.survey = survey;
    }

    @Override
    public List<Profile> survey(List<LineMesh> meshes) {
        int unknowns = survey.problem().kind().unknowns().size();
        int nodes = meshes.get(0).cells() + 1;
        double[] sizes = new double[unknowns];
        double[][][] seconds = new double[meshes.size()][unknowns][nodes];
        TensorMesh mesh = new TensorMesh(meshes.stream().map(LineMesh::copy).toList());
        solution = survey.run(mesh, PilotSolver.STEPS, solution, (u, time) -> {
            for (int unknown = 0; unknown < unknowns; unknown++) {
                double size = Range.of(u, unknown).size();
                sizes[unknown] = Math.max(sizes[unknown], size);
                for (int axis = 0; axis < meshes.size(); axis++) {
                    raise(u, unknown, axis, Profile.noise(meshes.size()) * size, seconds[axis][unknown]);
                }
            }
        });
        double least = Math.max(LEAST_SIZE * Vectors.largest(unknowns, sizes), Double.MIN_NORMAL);
        profiles = new ArrayList<>();
        for (double[][] byUnknown : seconds) {
            double[] curvature = new double[nodes];
            for (int n = 0; n < unknowns * nodes; n++) {
                curvature[n % nodes] = Math.max(
                        curvature[n % nodes], byUnknown[n / nodes][n % nodes] / Math.max(sizes[n / nodes], least));
            }
            profiles.add(new Profile(curvature, new double[0], new double[nodes], 0, 0, 0));
        }
        return profiles;
    }

    /** Raises each entry to the largest second difference at that index, with lengths in units of the domain. */
    private static void raise(DiscreteFunction u, int unknown, int axis, double noise, double[] seconds) {
        Space space = u.space();
        LineMesh mesh = ((TensorMesh) space.mesh()).axis(axis);
        int stride = axis == 0 ? 1 : space.width();
        double[] values = u.values();
        for (int i = 1; i < mesh.cells(); i++) {
            double h = mesh.widths()[i - 1] / mesh.domain().length();
            double k = mesh.widths()[i] / mesh.domain().length();
            for (int line = 0; line < space.height(); line++) {
                int node = unknown * space.nodes() + i * stride + line * (space.width() + 1 - stride);
                double bend = Math.abs(
                        (values[node + stride] - values[node]) / k - (values[node] - values[node - stride]) / h);
                seconds[i] = Math.max(seconds[i], 2 * (bend - noise / h - noise / k) / (h + k));
            }
        }
    }

    @Override
    public List<Profile> sharpen() {
        return profiles;
    }

    @Override
    public @Nullable DiscreteFunction solution() {
        return solution;
    }
}
