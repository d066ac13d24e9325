package dev.layersweep.internal.adapt.typed;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Locale;
import java.util.Optional;

/** Finds a typed mesh whose widest cell does not shrink as N grows. No method converges on such a mesh. */
public final class WidestCell {
    /** With 4 times the cells, the widest cell must shrink to 0.8 of its width. Even x = s^(1/6) passes. */
    private static final int REFINEMENT = 4;

    private static final double LEAST_SHRINKING = 0.8;

    /** Keeps the check quick. */
    private static final int LARGEST_N = 1024;

    private WidestCell() {}

    /**
     * Describes the widest cell along an axis, if that cell does not shrink.
     *
     * @param largestN the largest N of the sweep. It is only halved and doubled, since a formula need not suit every N.
     * @param gapsOnly whether to report only a cell across which the formula jumps in s. That spares a
     *     Bakhvalov–Shishkin mesh, whose last graded cell is about ε wide for every N.
     */
    public static Optional<String> stalled(TypedMesh typed, int axis, int largestN, boolean gapsOnly) {
        int n = largestN;
        while (n > LARGEST_N) {
            n /= 2;
        }
        try {
            return compare(typed, axis, n, gapsOnly);
        } catch (CaseFailure noMesh) {
            return Optional.empty(); // a case that needs this mesh will fail, and say why
        }
    }

    private static Optional<String> compare(TypedMesh typed, int axis, int n, boolean gapsOnly) {
        LineMesh mesh = typed.along(axis, n, n);
        double limit = LEAST_SHRINKING * widest(mesh);
        int finer = REFINEMENT * n;
        if (widest(typed.along(axis, finer, finer)) < limit
                || (gapsOnly && widest(typed.along(axis, n, finer)) < limit)) {
            return Optional.empty();
        }
        int cell = 0;
        for (int k = 1; k < n; k++) {
            cell = mesh.widths()[k] > mesh.widths()[cell] ? k : cell;
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "for N = %d it runs from %s = %.4g to %.4g, after s = %d/%d",
                n,
                Points.COORDINATES.get(axis),
                mesh.coordinate(cell),
                mesh.coordinate(cell + 1),
                cell,
                n));
    }

    private static double widest(LineMesh mesh) {
        return Vectors.largest(mesh.cells(), mesh.widths());
    }
}
