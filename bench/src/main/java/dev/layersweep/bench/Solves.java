package dev.layersweep.bench;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One whole solve at N = 256, from assembly to the checked solution: the tuned P2 beside general discretisations with as
 * many unknowns. Each also reports the heap that it holds.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Solves extends Settings {
    private static final int N = 256;

    @Param({"tuned-p2", "general-p2", "q2", "upwind"})
    public String kind;

    private final DiscretisationFactory factory = new DiscretisationFactory();
    private Driver driver;
    private Mesh mesh;

    @Setup
    public void prepare() {
        Problem problem = Regime.MIXED.problem(2);
        Method method = Method.DEFAULT
                .with(MethodKey.MESH, "bakhvalov")
                .with(MethodKey.SCHEME, kind.equals("upwind") ? "upwind" : "galerkin")
                .with(MethodKey.DEGREE, kind.equals("tuned-p2") ? 1 : 2)
                .with(MethodKey.CELLS, kind.equals("q2") ? "quadrilaterals" : "triangles");
        int degree = kind.equals("upwind") ? 1 : 2;
        mesh = new Meshes(factory)
                .of(problem, method, N, PhaseTimer.unlimited())
                .advanceTo(2 * N / degree)
                .mesh();
        driver = new Driver(
                problem, method, degree, Purpose.RESULT, factory, PhaseTimer.unlimited(), new SolveStatistics());
    }

    /** With its patterns and elimination orders. */
    @TearDown
    public void reportMemory() {
        ManagementFactory.getMemoryMXBean().gc();
        long bytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.println(kind + " holds " + (bytes >> 20) + " MB");
    }

    @Benchmark
    public DiscreteFunction solve() {
        factory.arena().release(0);
        return driver.start(new Driver.Place(mesh, 0, null), 0).at(1, 1);
    }
}
