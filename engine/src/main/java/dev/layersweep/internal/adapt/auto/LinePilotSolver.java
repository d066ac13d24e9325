package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.Thomas;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.task.Checkpoint;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pilot's solves on an interval. */
public final class LinePilotSolver implements FittedSolver {
    private @Nullable Tridiagonal system;

    @Override
    public void prepare(List<PilotAxis> axes, double[] reaction, Checkpoint stop) {
        int cells = reaction.length - 1;
        system = new Tridiagonal(new double[cells + 1], new double[cells + 1], reaction.clone(), cells);
        for (int i = 1; i < cells; i++) {
            system.lower()[i] = -axes.get(0).below()[i];
            system.upper()[i] = -axes.get(0).above()[i];
        }
        system.rowSum()[0] = 1;
        system.rowSum()[cells] = 1;
    }

    @Override
    public void solve(double[] rhs, double[] u) {
        double[] withEnds = rhs.clone();
        withEnds[0] = u[0];
        withEnds[rhs.length - 1] = u[rhs.length - 1];
        new Thomas(rhs.length, new Arena()).solve(Objects.requireNonNull(system), withEnds, u);
    }
}
