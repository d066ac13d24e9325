package dev.layersweep.internal.discrete.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.tuned.GridElements;
import dev.layersweep.internal.discrete.tuned.TriangleElement;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.solve.GridProblems;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The systems on which textbook preconditioners stall, or report convergence with a wholly wrong solution. */
class HardSystemsTest {
    private static final Method LIMITED = Method.DEFAULT.with(MethodKey.MAX_ITERATIONS, 300);
    private static final List<Method> VARIANTS = List.of(
            LIMITED.with(MethodKey.PRECONDITIONER, "jacobi"),
            LIMITED.with(MethodKey.PRECONDITIONER, "ilu"),
            LIMITED.with(MethodKey.PRECONDITIONER, "ilu").with(MethodKey.FILL, 1),
            LIMITED.with(MethodKey.PRECONDITIONER, "ilu").with(MethodKey.FILL, 3),
            LIMITED.with(MethodKey.PRECONDITIONER, "multigrid"),
            LIMITED.with(MethodKey.PRECONDITIONER, "dissection"));
    private static final Method DIRECT = Method.DEFAULT.with(MethodKey.SOLVER, "direct");

    private final SystemSolver solver = new SystemSolver();
    private PlainProblem problem;
    private Mesh mesh;

    @ParameterizedTest
    @CsvSource({"1e-2, 1e-3", "1e-10, 1e-8", "1e-12, 1e-3", "1e-8, 1"})
    @Tag("system")
    void everyVariantIsRightOrFails(double eps, double mu) {
        adapt(GridProblems.paper(eps, mu), 128);
        List<Boolean> solved = new ArrayList<>();
        for (TriangleElement element : TriangleElement.values()) {
            solved.addAll(verdicts(element, 1));
        }
        assertThat(solved.get(5)).as("dissection, P1").isTrue();
        assertThat(solved.get(11)).as("dissection, P2").isTrue();
        assertThat(solved).as("the system is hard").contains(false);
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1e-3", "1e-12, 1e-3", "1e-8, 1"})
    void scalingASystemChangesNoVerdict(double eps, double mu) {
        adapt(GridProblems.paper(eps, mu), 32);
        for (TriangleElement element : TriangleElement.values()) {
            List<Boolean> unscaled = verdicts(element, 1);
            assertThat(verdicts(element, 1e100)).isEqualTo(unscaled);
            assertThat(verdicts(element, 1e-100)).isEqualTo(unscaled);
        }
    }

    private void adapt(Problem given, int n) {
        problem = (PlainProblem) given;
        mesh = new Meshes(new DiscretisationFactory())
                .of(problem, Method.DEFAULT, n, PhaseTimer.unlimited())
                .advanceTo(n)
                .mesh();
    }

    /** Which variants solve the system; each that does must agree with the direct solution at every node. */
    private List<Boolean> verdicts(TriangleElement element, double factor) {
        double[] truth = solve(element, DIRECT, 1).orElseThrow();
        List<Boolean> solved = new ArrayList<>();
        for (Method variant : VARIANTS) {
            Optional<double[]> solution = solve(element, variant, factor);
            solution.ifPresent(x -> {
                Vectors.addScaled(x.length, -1, truth, x, x);
                assertThat(Vectors.largest(x.length, x))
                        .as("%s, %s", element, variant.values())
                        .isLessThan(1e-3 * Vectors.largest(x.length, truth));
            });
            solved.add(solution.isPresent());
        }
        return solved;
    }

    private Optional<double[]> solve(TriangleElement element, Method method, double factor) {
        GridElements elements = (GridElements) new DiscretisationFactory()
                .on(mesh, problem, Method.DEFAULT, element.ordinal() + 1, Purpose.RESULT, 0, PhaseTimer.unlimited());
        LinearSystem system =
                elements.assemble(problem, new double[elements.space().size()]);
        for (double[] array : List.of(system.matrix().values(), system.rhs(), system.weights())) {
            Arrays.setAll(array, i -> factor * array[i]);
        }
        double[] x = new double[system.matrix().size()];
        try {
            solver.solve(system, element.sparsity(Diagonal.UNION_JACK, mesh.cells())::tree, method, Checkpoint.NONE, x);
            return Optional.of(x);
        } catch (CaseFailure failure) {
            assertThat(failure.getMessage()).startsWith("solver ").contains("true residual");
            return Optional.empty();
        }
    }
}
