package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.testing.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UniformTrialTest {
    private static final String EDDY = """
            [problem]
            dimension = 2
            domain = [[-1, 1], [-1, 1]]
            b = ["2*y*(1-x^2)", "-2*x*(1-y^2)"]
            r = "%s"
            exact = "%s"
            [grid]
            eps = %s
            N = [32, 64]
            [method]
            mesh = "%s"
            """;

    @ParameterizedTest
    @CsvSource({"0, sin(x)*cos(y), 1e-8", "0, exp(x/2 - y), 1e-5", "0.01, cos(2*x + y), 1e-10"})
    void aSmoothSolutionInAClosedEddyLosesNothingToAUniformMesh(String r, String exact, String eps) {
        double[] uniform = Study.of(EDDY, r, exact, eps, "uniform").values("exact_energy_error");
        double[] auto = Study.of(EDDY, r, exact, eps, "auto").values("exact_energy_error");

        for (int level = 0; level < auto.length; level++) {
            assertThat(auto[level]).isLessThan(1.1 * uniform[level]);
        }
    }

    @Test
    void aLayerBesideItIsStillResolved() {
        String exact = "sin(x)*cos(y) + exp((x - 1)/sqrt(eps))";

        assertThat(Study.of(EDDY, 1, exact, 1e-6, "auto").largest("exact_energy_error"))
                .isLessThan(Study.of(EDDY, 1, exact, 1e-6, "uniform").largest("exact_energy_error") / 5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation = '-eps*u_xx + u_x + u'\nexact = 'cos(x)'\n[method]\ndegree = 3",
                "equation = '-eps*(1 + x)*u_xx + u_x + u^3'\nexact = 'cos(x)'\n[method]"
            })
    void higherDegreesAndNonlinearProblemsGetAUniformMeshWhereThatIsBetter(String problem) {
        String text = "[grid]\neps = 1e-8\nN = 64\n[problem]\ndimension = 1\n%s\nmesh = '%s'";

        Study.of(text, problem, "auto").matches(Study.of(text, problem, "uniform"), "exact_energy_error", 0.1);
    }

    @Test
    void aSmoothSystemLosesLittleToAUniformMesh() {
        String text = """
                [problem]
                dimension = 1
                unknowns = ["u", "v"]
                equation = ["-eps*u_xx + u_x + 2*u - v", "-eps*v_xx - v_x + v"]
                exact = ["cos(x)", "x^2"]
                [grid]
                eps = 1e-8
                N = 64
                [method]
                mesh = "%s"
                """;

        assertThat(Study.of(text, "auto").largest("exact_energy_error"))
                .isLessThan(1.5 * Study.of(text, "uniform").largest("exact_energy_error"));
    }

    /** The pulse lies between the nodes of the uniform meshes, where the solution is smooth and wrong. */
    @Test
    void aUniformMeshThatMissesAFeatureIsNotChosen() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "-eps*u_xx + u"
                exact = "x^2 + exp(-((x - 1/3)/1e-3)^2)"
                [grid]
                eps = 1e-10
                N = 64
                [method]
                mesh = "auto"
                scheme = "central"
                """);

        assertThat(study.largest("exact_max_error")).isLessThan(0.05);
    }
}
