package dev.layersweep.internal.mesh;

import dev.layersweep.internal.problem.Interval;
import java.util.List;

/**
 * A mesh of an interval or a rectangle with the same number of cells along each axis. Its vertices are (i, j), with
 * j = 0 in 1D. A coordinate is an offset from an anchor, which outside interior layers is the nearer boundary.
 */
public sealed interface Mesh permits TensorMesh, GridMesh {
    List<Interval> domain();

    /** The number of cells along each axis. */
    int cells();

    double anchor(int axis, int i, int j);

    double offset(int axis, int i, int j);

    /** The coordinate of vertex (i + di, j + dj) less that of (i, j), to full relative accuracy, for |di|, |dj| ≤ 1. */
    double step(int axis, int i, int j, int di, int dj);

    /** A new mesh with every cell halved along each axis. */
    Mesh bisected();

    Quality quality();

    default int dimension() {
        return domain().size();
    }
}
