package dev.layersweep.bench;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.tuned.TunedElements;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.linear.Thomas;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Assembly, the Thomas solve and the whole mesh adaptation in 1D, at N = 1024. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Line extends Settings {
    private static final int N = 1024;

    @Param
    public Regime regime;

    private final Meshes meshes = new Meshes(new DiscretisationFactory());
    private final Arena arena = new Arena();
    private final LatticeMatrix matrix = new LatticeMatrix(1, Stencil.within(1, 1), N, 1, arena);
    private final Tridiagonal system = new Tridiagonal(
            matrix.band(0, 0, 0, 0, -1, 0), matrix.band(0, 0, 0, 0, 1, 0), matrix.band(0, 0, 0, 0, 0, 0), N);
    private final Thomas thomas = new Thomas(N + 1, arena);
    private final double[] rhs = new double[N + 1];
    private final double[] solution = new double[N + 1];
    private Problem problem;
    private LinearProblem linear;
    private Assembler assembler;

    @Setup
    public void adapt() {
        problem = regime.problem(1);
        linear = LinearProblem.of(problem.coefficients(Form.DIVERGENCE, 0, 0));
        Space space = new Space(meshIterations().mesh(), Element.box(1, 1), 1);
        assembler = new TunedElements().on(space, Method.DEFAULT, Checkpoint.NONE);
        assemble();
    }

    @Benchmark
    public LatticeMatrix assemble() {
        matrix.clear();
        assembler.assemble(linear, matrix, rhs);
        return matrix;
    }

    @Benchmark
    public double[] thomas() {
        thomas.solve(system, rhs, solution);
        return solution;
    }

    @Benchmark
    public Adapted meshIterations() {
        return meshes.of(problem, Method.DEFAULT, N, PhaseTimer.unlimited()).advanceTo(N);
    }
}
