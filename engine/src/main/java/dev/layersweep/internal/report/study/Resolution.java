package dev.layersweep.internal.report.study;

import dev.layersweep.internal.equation.MeshFormula;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.sweep.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How the meshes and time steps of a variant limit the convergence that its errors can show. */
final class Resolution {
    /** Neighbouring values of ε that are further apart can step over the peak of an error. */
    static final int WIDEST_STEP = 16;

    private Resolution() {}

    /** Whether the error may have a factor ln N for each order: on Shishkin's mesh, or a typed one whose shape reads N. */
    static boolean costsLogarithm(Method method) {
        return method.value(MethodKey.MESH) instanceof MeshFormula typed
                ? typed.axes().stream().anyMatch(MeshFormula.Axis::readsN)
                : method.mesh() == Method.Mesh.SHISHKIN;
    }

    /** Whether the number of time steps grows more slowly than N between two sizes, beyond its rounding. */
    static boolean stepsLag(Series series, int coarse, int fine) {
        Method method = series.variant().method();
        return (method.steps(series.parameters(), fine) + 1) * coarse
                <= method.steps(series.parameters(), coarse) * fine;
    }

    /**
     * Whether a layer could lie unseen between the nodes. On a mesh that ignores ε, the error at the nodes peaks where
     * the layer is as wide as a cell h, and is small on both sides of that. So the diffusion must pass in small steps
     * from h, the place of the peak under convection, to h², that under reaction.
     *
     * @param cases with one μ and one N
     */
    static boolean mayMissLayer(List<GridCase> cases) {
        List<GridCase> rising = new ArrayList<>(cases);
        rising.sort(Comparator.comparingDouble(gridCase -> gridCase.track().diffusion()));
        double cell = rising.get(0).value(Quantity.SMALLEST_CELL);
        if (rising.stream().anyMatch(gridCase -> gridCase.value(Quantity.SMALLEST_CELL) > 2 * cell)) {
            return false;
        }
        Track below = rising.get(0).track();
        for (GridCase gridCase : rising) {
            Track above = gridCase.track();
            double step = Math.abs(
                    StrictMath.log(above.series().eps() / below.series().eps()));
            if (above.diffusion() > cell * cell && below.diffusion() < cell && step > StrictMath.log(WIDEST_STEP + 1)) {
                return true;
            }
            below = above;
        }
        return below.diffusion() < cell || rising.get(0).track().diffusion() > cell * cell;
    }
}
