package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.system.LineSystemSolver;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Checkpoint;
import java.util.List;

/** The pilot's solves on an interval. */
public final class LinePilotSolver implements FittedSolver {
    private final Tridiagonal system = new Tridiagonal();
    private final LineSystemSolver solver = new LineSystemSolver();

    @Override
    public void prepare(List<PilotAxis> axes, double[] reaction, Checkpoint stop) {
        system.resize(reaction.length - 1);
        System.arraycopy(axes.get(0).below(), 0, system.below(), 0, reaction.length);
        System.arraycopy(axes.get(0).above(), 0, system.above(), 0, reaction.length);
        System.arraycopy(reaction, 0, system.rowSum(), 0, reaction.length);
    }

    @Override
    public void solve(double[] rhs, double[] u) {
        System.arraycopy(rhs, 0, system.rhs(), 0, rhs.length);
        solver.solve(system, Method.DEFAULT, Purpose.STEERING, Checkpoint.NONE, u);
    }
}
