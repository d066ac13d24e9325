package dev.layersweep.bench;

import dev.layersweep.internal.discrete.tuned.TriangleElement;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.dissection.Dissection;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Checkpoint;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Assembly, factorisation and a whole mesh iteration in 2D. Equal times across the regimes show that no subnormals arise. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Grid extends Settings {
    @Param
    public Regime regime;

    @Param("256")
    public int n;

    private final Dissection<float[]> dissection = new Dissection<>(Precision.single());
    private AdaptedGrid grid;
    private CsrMatrix linear;
    private ScaledSystem quadratic;
    private Preconditioner factors;
    private double[] correction;

    @Setup
    public void adapt() {
        grid = AdaptedGrid.of(regime.problem(2), n);
        linear = grid.system(TriangleElement.P1).matrix().copy();
        quadratic = grid.system(TriangleElement.P2);
        factors = factorP2();
        correction = new double[quadratic.matrix().size()];
    }

    @Benchmark
    public LinearSystem assembleP1() {
        return grid.assemble(TriangleElement.P1);
    }

    @Benchmark
    public LinearSystem assembleP2() {
        return grid.assemble(TriangleElement.P2);
    }

    @Benchmark
    public Preconditioner factorP1() {
        return dissection.factor(grid.tree(TriangleElement.P1), linear, Checkpoint.NONE);
    }

    @Benchmark
    public Preconditioner factorP2() {
        return dissection.factor(grid.tree(TriangleElement.P2), quadratic.matrix(), Checkpoint.NONE);
    }

    @Benchmark
    public double[] substituteP2() {
        factors.apply(quadratic.rhs(), correction);
        return correction;
    }

    @Benchmark
    public boolean meshIteration() {
        return grid.iteration().iterate(Method.DEFAULT.number(MethodKey.CELL_TOLERANCE));
    }
}
