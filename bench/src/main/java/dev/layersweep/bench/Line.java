package dev.layersweep.bench;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.adapt.mpde.LineMpde;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.tuned.LineAssembler;
import dev.layersweep.internal.linear.Thomas;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Assembly, the Thomas solve and a whole mesh iteration in 1D, at N = 1024. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Line extends Settings {
    private static final int N = 1024;

    @Param
    public Regime regime;

    private final LineAssembler assembler = new LineAssembler();
    private final Tridiagonal system = new Tridiagonal();
    private final Thomas thomas = new Thomas();
    private final double[] solution = new double[N + 1];
    private PlainProblem problem;
    private LineMpde iteration;
    private LineMesh mesh;

    @Setup
    public void adapt() {
        problem = regime.problem(1);
        iteration = (LineMpde)
                new Meshes(new DiscretisationFactory()).of(problem, Method.DEFAULT, N, PhaseTimer.unlimited());
        mesh = ((TensorMesh) iteration.advanceTo(N).mesh()).axis(0);
        assemble();
    }

    @Benchmark
    public Tridiagonal assemble() {
        assembler.assemble(problem, Method.Scheme.GALERKIN, mesh, system);
        return system;
    }

    @Benchmark
    public double[] thomas() {
        thomas.solve(system, solution);
        return solution;
    }

    @Benchmark
    public double meshIteration() {
        return iteration.iterate(1);
    }
}
