package dev.layersweep.bench;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.dissection.Dissection;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Assembly, factorisation and the whole mesh adaptation in 2D. Equal times across the regimes show that no subnormals arise. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Grid extends Settings {
    @Param
    public Regime regime;

    @Param("256")
    public int n;

    private final Dissection<float[]> dissection = new Dissection<>(Precision.single());
    private AdaptedGrid grid;
    private CsrMatrix linear;
    private CsrMatrix quadratic;
    private Meshes meshes;
    private double[] rhs;
    private Preconditioner factors;
    private double[] correction;

    @Setup
    public void adapt() {
        grid = AdaptedGrid.of(regime.problem(2), n);
        linear = grid.scaled(1);
        quadratic = grid.scaled(2);
        meshes = new Meshes(new DiscretisationFactory());
        rhs = new Random(1).doubles(quadratic.size()).toArray();
        factors = factorP2();
        correction = new double[quadratic.size()];
    }

    @Benchmark
    public CsrMatrix assembleP1() {
        return grid.assemble(1);
    }

    @Benchmark
    public CsrMatrix assembleP2() {
        return grid.assemble(2);
    }

    @Benchmark
    public Preconditioner factorP1() {
        return dissection.factor(grid.sparsity(1).tree(), linear, Checkpoint.NONE);
    }

    @Benchmark
    public Preconditioner factorP2() {
        return dissection.factor(grid.sparsity(2).tree(), quadratic, Checkpoint.NONE);
    }

    @Benchmark
    public double[] substituteP2() {
        factors.apply(rhs, correction);
        return correction;
    }

    @Benchmark
    public Adapted meshIterations() {
        return meshes.of(grid.problem(), Method.DEFAULT, n, PhaseTimer.unlimited())
                .advanceTo(n);
    }
}
