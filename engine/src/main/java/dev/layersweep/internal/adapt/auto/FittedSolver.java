package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.task.Checkpoint;
import java.util.List;

/** Solves Σ over the axes of below (u − u₋) + above (u − u₊), plus r u, = load at the inner nodes of a grid. */
public interface FittedSolver {
    void prepare(List<PilotAxis> axes, double[] reaction, Checkpoint stop);

    /** Fills in u, which holds the values on the boundaries, with the matrix last prepared. */
    void solve(double[] rhs, double[] u);
}
