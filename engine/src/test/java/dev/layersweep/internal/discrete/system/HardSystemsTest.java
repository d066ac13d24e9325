package dev.layersweep.internal.discrete.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.ScaledMatrix;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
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
    private Problem problem;
    private Mesh mesh;

    @ParameterizedTest
    @CsvSource({"1e-2, 1e-3", "1e-10, 1e-8", "1e-12, 1e-3", "1e-8, 1"})
    @Tag("system")
    void everyVariantIsRightOrFails(double eps, double mu) {
        adapt(GridProblems.paper(eps, mu), 128);
        List<Boolean> solved = new ArrayList<>();
        for (int degree = 1; degree <= 2; degree++) {
            solved.addAll(verdicts(degree, 1));
        }
        assertThat(solved.get(5)).as("dissection, P1").isTrue();
        assertThat(solved.get(11)).as("dissection, P2").isTrue();
        assertThat(solved).as("the system is hard").contains(false);
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1e-3", "1e-12, 1e-3", "1e-8, 1"})
    void scalingASystemChangesNoVerdict(double eps, double mu) {
        adapt(GridProblems.paper(eps, mu), 32);
        for (int degree = 1; degree <= 2; degree++) {
            List<Boolean> unscaled = verdicts(degree, 1);
            assertThat(verdicts(degree, 1e100)).isEqualTo(unscaled);
            assertThat(verdicts(degree, 1e-100)).isEqualTo(unscaled);
        }
    }

    private void adapt(Problem given, int n) {
        problem = given;
        mesh = new Meshes(new DiscretisationFactory())
                .of(problem, Method.DEFAULT, n, PhaseTimer.unlimited())
                .advanceTo(n)
                .mesh();
    }

    /** Which variants solve the system; each that does must agree with the direct solution at every node. */
    private List<Boolean> verdicts(int degree, double factor) {
        double[] truth = solve(degree, DIRECT, 1).orElseThrow();
        List<Boolean> solved = new ArrayList<>();
        for (Method variant : VARIANTS) {
            Optional<double[]> solution = solve(degree, variant, factor);
            solution.ifPresent(x -> {
                Vectors.addScaled(x.length, -1, truth, x, x);
                assertThat(Vectors.largest(x.length, x))
                        .as("P%d, %s", degree, variant.values())
                        .isLessThan(1e-3 * Vectors.largest(x.length, truth));
            });
            solved.add(solution.isPresent());
        }
        return solved;
    }

    private Optional<double[]> solve(int degree, Method method, double factor) {
        DiscretisationFactory factory = new DiscretisationFactory();
        Discretisation elements =
                factory.on(mesh, problem, DIRECT, degree, Purpose.STEERING, 0, PhaseTimer.unlimited());
        double[] u = new double[elements.space().size()];
        elements.solve(LinearProblem.of(problem.coefficients(elements.form(), 0, 0)), u);
        Discretisation.Equations system = elements.equations(u);
        Sparsity sparsity =
                Sparsity.of(Lattice.interior(elements.space().element().stencil(), mesh.cells()));
        double[] x = new double[system.matrix().size()];
        Vectors.scale(system.matrix().entryCount(), factor, system.matrix().values());
        Vectors.scale(x.length, factor, system.rhs());
        ScaledMatrix scaled = ScaledMatrix.of(system.matrix(), new double[x.length]);
        Vectors.multiply(x.length, scaled.scales(), system.rhs(), system.rhs());
        double[] weights = Arrays.stream(scaled.scales())
                .map(scale -> 1 / Math.abs(scale * factor))
                .toArray();
        LatticeSolver.Setup setup =
                new LatticeSolver.Setup(method, Purpose.RESULT, new Arena(), solver, Checkpoint.NONE);
        try {
            solver.solve(new SystemSolver.Operator(scaled, sparsity, weights), system.rhs(), 1e-9, setup, x);
            return Optional.of(x);
        } catch (CaseFailure failure) {
            assertThat(failure.getMessage()).startsWith("solver ").contains("true residual");
            return Optional.empty();
        }
    }
}
