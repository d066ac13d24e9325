package dev.layersweep.bench;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemBuilder;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** In 1D at N = 1024: one assembly and solve, a whole solve by Newton's method, and 100 steps in time. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Steps extends Settings {
    private static final int N = 1024;
    private static final int TIME_STEPS = 100;

    @Param({"upwind", "hybrid", "galerkin"})
    public String scheme;

    private final DiscretisationFactory factory = new DiscretisationFactory();
    private Method method;
    private Problem linear;
    private Problem nonlinear;
    private Problem parabolic;
    private Mesh mesh;

    @Setup
    public void prepare() {
        method = Method.DEFAULT
                .with(MethodKey.MESH, "shishkin")
                .with(MethodKey.SCHEME, scheme)
                .with(MethodKey.DEGREE, 2);
        linear = problem(FormulaProblem.builder(1), "");
        nonlinear = problem(FormulaProblem.builder(1), "u^3 + ");
        parabolic = problem(FormulaProblem.builder(1).time(Interval.UNIT).set("initial", "0"), "u_t + t + ");
        mesh = new Meshes(factory)
                .of(linear, method, N, PhaseTimer.unlimited())
                .advanceTo(N)
                .mesh();
    }

    private static Problem problem(ProblemBuilder builder, String terms) {
        return builder.set("equation", terms + "u - eps*u'' + (2 - x)*u' = exp(x)")
                .build()
                .at(Map.of("eps", 1e-6, "mu", 1.0));
    }

    @Benchmark
    public DiscreteFunction linear() {
        return solve(linear);
    }

    @Benchmark
    public DiscreteFunction newton() {
        return solve(nonlinear);
    }

    @Benchmark
    public DiscreteFunction timeSteps() {
        return solve(parabolic);
    }

    private DiscreteFunction solve(Problem problem) {
        factory.arena().release(0);
        return new Driver(
                        problem,
                        method,
                        method.degree(),
                        Purpose.RESULT,
                        factory,
                        PhaseTimer.unlimited(),
                        new SolveStatistics())
                .start(new Driver.Place(mesh, TIME_STEPS, null), 0)
                .at(1, 1);
    }
}
