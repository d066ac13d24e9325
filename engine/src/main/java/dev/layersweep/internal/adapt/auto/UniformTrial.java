package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a uniform mesh is better than the adapted one: Galerkin solves on both, and the smoother solution wins.
 *
 * <p>The pilot cannot decide this. Its own error makes false layers, at outflow boundaries and around a closed eddy. And
 * under dominant flow, Galerkin's errors cancel between equal cells and travel between unequal ones.
 */
final class UniformTrial {
    /** A layer already shows on so many cells, which spares most problems the two full solves. */
    private static final int SCREEN_CELLS = 16;

    private final PilotSolver survey;
    private final List<double[]> jumps;
    private @Nullable Boolean converges;

    /** The jumps of the data, by axis, get a node on every mesh. */
    UniformTrial(PilotSolver survey, List<double[]> jumps) {
        this.survey = survey;
        this.jumps = jumps;
    }

    /**
     * The adapted meshes, or even ones with as many cells.
     *
     * @param pilot the meshes that the profiles belong to
     */
    List<LineMesh> better(List<LineMesh> adapted, List<LineMesh> pilot, List<Profile> profiles) {
        int n = adapted.get(0).cells();
        for (int axis = 0; axis < pilot.size(); axis++) {
            if (stepsOverRhs(pilot.get(axis), profiles.get(axis), jumps.get(axis), n)) {
                return adapted;
            }
        }
        if (!converges()) {
            return adapted;
        }
        double length = adapted.get(0).domain().length();
        double gradientWeight = profiles.get(0).diffusion() * length * length;
        List<LineMesh> even = even(n);
        return roughness(even, gradientWeight) < roughness(adapted, gradientWeight) ? even : adapted;
    }

    /** A solution that has missed a feature of the right-hand side is smooth, and wrong. A jump has its node, and is not missed. */
    private static boolean stepsOverRhs(LineMesh pilot, Profile profile, double[] pinned, int n) {
        double cell = pilot.domain().length() / n;
        for (int i = 1; i < pilot.cells(); i++) {
            double x = pilot.coordinate(i);
            if (profile.rhsCurvature()[i] > (double) n * n
                    && Arrays.stream(pinned).noneMatch(jump -> Math.abs(x - jump) < cell)) {
                return true;
            }
        }
        return false;
    }

    /** Halving equal cells divides the roughness by 4 without a layer, and by at most √2 with one. */
    private boolean converges() {
        if (converges == null) {
            converges = roughness(even(SCREEN_CELLS), 0) > 2 * roughness(even(2 * SCREEN_CELLS), 0);
        }
        return converges;
    }

    /** Meshes whose cells are equal between one jump and the next. */
    private List<LineMesh> even(int cells) {
        List<LineMesh> meshes = new ArrayList<>();
        for (Interval extent : survey.problem().domain()) {
            LineMesh mesh = LineMesh.uniform(extent, cells);
            double[] pins = jumps.get(meshes.size());
            if (pins.length > 0) {
                new Spacing(LineMesh.uniform(extent, 1), new double[] {1, 1}).equidistribute(cells, pins, mesh);
            }
            meshes.add(mesh);
        }
        return meshes;
    }

    private double roughness(List<LineMesh> axes, double gradientWeight) {
        try {
            double[] u = survey.run(
                            Method.DEFAULT, new Driver.Place(new TensorMesh(axes), 0, null), (solution, time) -> {})
                    .values();
            return Roughness.of(axes, u, gradientWeight);
        } catch (CaseFailure singular) {
            // Galerkin's system may be singular on this mesh. If it was time that ran out, the check fails again.
            survey.timer().check();
            return Double.POSITIVE_INFINITY;
        }
    }
}
