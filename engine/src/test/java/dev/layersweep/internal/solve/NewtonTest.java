package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.testing.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewtonTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -eps*u'' + u*u' + u^3        | upwind
            -eps*u'' + u*u' + u^3        | fitted
            -eps*u'' + u*u' + u^3        | midpoint
            -eps*u'' + u'^2/4 + exp(u)   | central
            -eps*u'' + u'^2/4 + exp(u)   | galerkin
            -dx(eps*(1 + u^2)*u') + u    | central
            -dx(eps*(1 + u^2)*u') + u    | galerkin
            """)
    void convergesQuadratically(String equation, String scheme) {
        Sweep sweep = Study.read("""
                [problem]
                dimension = 1
                equation = "%s"
                exact = "1 + sin(2*x)"
                guess = "1 + sin(2*x) + 0.1*sin(pi*x)"
                [grid]
                eps = 0.05
                N = 16
                [method]
                scheme = "%s"
                """, equation, scheme);
        Problem problem = sweep.problem().at(sweep.series().get(0).parameters());
        Method method = sweep.series().get(0).variant().method();
        Discretisation discretisation = new DiscretisationFactory()
                .on(
                        TensorMesh.uniform(problem.domain(), 16),
                        problem,
                        method,
                        2 - (method.scheme().isDifferences() ? 1 : 0),
                        Purpose.RESULT,
                        0,
                        PhaseTimer.unlimited());
        double[] u = new double[discretisation.space().size()];
        double[] change = new double[u.length];
        double[] lengths = new double[4];
        discretisation.space().interpolate(problem.start(0), 0, u);
        for (int step = 0; step < lengths.length; step++) {
            discretisation.correct(
                    new LinearProblem(
                            problem.coefficients(discretisation.form(), 0, 0), u, null, LinearProblem.Reuse.NOTHING),
                    u,
                    change);
            Vectors.addScaled(u.length, 1, change, u, u);
            lengths[step] = Vectors.largest(u.length, change);
        }

        assertThat(lengths[0]).isGreaterThan(0.01);
        for (int step = 1; step < lengths.length; step++) {
            assertThat(lengths[step])
                    .as("step %d", step)
                    .isLessThan(10 * lengths[step - 1] * lengths[step - 1] + 1e-13);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            upwind   | auto
            galerkin | auto
            galerkin | shishkin
            hybrid   | bakhvalov
            upwind   | arclength
            """)
    void solvesBurgersEquationWithNoGuess(String scheme, String mesh) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "eps*u'' + u*u' = 0"
                exact = "tanh(x/(2*eps))"
                [grid]
                eps = [1e-2, 1e-4, 1e-8]
                N = [64, 256]
                [method]
                scheme = "%s"
                mesh = "%s"
                arc_ratio = 1.1
                """, scheme, mesh).allOk();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(0.75);
        assertThat(study.largest("exact_nodal_error")).isLessThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"central", "galerkin"})
    void autoServesASemilinearProblem(String scheme) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "eps^2*u'' = u^3 + u - 2 - 8*x"
                [grid]
                eps = [1e-3, 1e-5, 1e-7, 1e-9]
                N = [32, 64, 128, 256]
                [method]
                scheme = "%s"
                """, scheme).allOk();

        assertThat(study.order("nodal_error")).isGreaterThan(1.5);
        assertThat(study.largest("newton_steps")).isBetween(1.0, 6.0);
    }

    /** Bratu's problem has two solutions for λ = 2, and none for λ = 4. */
    @Test
    void theGuessChoosesTheBranchAndAProblemWithNoSolutionFails() {
        String sweep = """
                [problem]
                dimension = 1
                equation = "u'' + %s*exp(u) = 0"
                exact = "2*ln(cosh(%s/4)/cosh((x - 1/2)*%2$s/2))"
                guess = "%s*sin(pi*x)"
                [grid]
                eps = 1e-3
                N = 64
                [method]
                degree = 3
                mesh = "uniform"
                """;

        assertThat(Study.of(sweep, 2, "2.357551053877402", 0).allOk().largest("exact_nodal_error"))
                .isLessThan(1e-9);
        assertThat(Study.of(sweep, 2, "8.507199570713026", 3).allOk().largest("exact_nodal_error"))
                .isLessThan(1e-9);
        assertThat(Study.of(sweep, 4, "1", 0).only().outcome().message())
                .startsWith("Newton did not converge")
                .contains("guess");
    }

    @Test
    void noValueDependsOnTheOtherCases() {
        String sweep = """
                [problem]
                dimension = 1
                equation = "-eps*u'' + u*u' + u = 0"
                left = "u = 2"
                right = "u = 0.5"
                [grid]
                eps = %s
                N = %s
                """;

        assertThat(Study.of(sweep, "[1e-1, 1e-5]", "[32, 128]").rows().get(3).value("energy_error"))
                .isEqualTo(Study.of(sweep, "1e-5", "128").only().value("energy_error"));
    }

    /** Lagerstrom and Cole's problem has a shock at x = 1/4. Upwind differences are not conservative, and misplace it. */
    @Test
    void aThinShockThatIsFreeToMoveGetsAWarning() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "eps*u'' + u*u' - u = 0"
                left = "u = -1"
                right = "u = 1.5"
                [grid]
                eps = [1e-2, 1e-5]
                N = 64
                [method]
                scheme = "upwind"
                """);

        study.where("eps", 1e-2).allOk();
        assertThat(study.where("eps", 1e-5).only().outcome().message()).contains("free shock");
    }

    /** With n cells, u″ + λu − u³ = 0 has a branch of k humps once λ passes (2n sin(kπ/2n))²; for k = 3 that is 54.6 and 79.0. */
    @Test
    void solutionsOnDifferentBranchesAreReported() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "u'' + 70*u - u^3 = 0"
                guess = "4*sin(3*pi*x)"
                [grid]
                eps = 1
                N = 4
                [method]
                scheme = "central"
                mesh = "uniform"
                """);

        assertThat(study.only().outcome().message()).contains("different branches");
    }
}
