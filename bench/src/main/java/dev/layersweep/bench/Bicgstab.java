package dev.layersweep.bench;

import dev.layersweep.internal.discrete.Discretisation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** BiCGSTAB by preconditioner and regime. A variant that does not converge is reported as a failure, and has no time. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Bicgstab extends Settings {
    @Param
    public Regime regime;

    @Param({"jacobi", "ilu0", "ilu3", "multigrid", "dissection"})
    public String preconditioner;

    private AdaptedGrid grid;

    @Setup
    public void adapt() {
        grid = AdaptedGrid.of(regime.problem(2), 128);
    }

    @Benchmark
    public Discretisation solve() {
        return grid.solve("bicgstab", preconditioner);
    }
}
