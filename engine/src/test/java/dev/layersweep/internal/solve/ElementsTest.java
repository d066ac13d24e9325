package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.testing.Study;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElementsTest {
    private static final String LAYER_1D = """
            [problem]
            dimension = 1
            equation = "-eps*u'' + (2 - x)*u' + u"
            exact = "sin(pi*x/2) - exp((x - 1)/eps)"
            """;

    private static final String LAYERS_2D = """
            [problem]
            dimension = 2
            equation = "-eps*(u_xx + u_yy) + (2 - x)*u_x - (1 + y)*u_y + u"
            exact = "(sin(x) - sin(1)*exp((x - 1)/eps))*(cos(y) - exp(-y/eps))"
            """;

    /** At each ε, and with a constant that does not grow as ε falls. */
    private static void assertUniformOrder(Study study, double order) {
        for (Study series : study.by("eps")) {
            assertThat(series.order("exact_energy_error")).as("%s", series).isGreaterThan(order);
        }
        List<Study> finest = study.by("N").get(1).by("eps");
        assertThat(finest.get(finest.size() - 1).largest("exact_energy_error"))
                .isLessThan(2 * finest.get(0).largest("exact_energy_error"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyDegreeHasItsOrderIn1d(int degree) {
        Study study = Study.of(LAYER_1D + """
                [grid]
                eps = [1e-3, 1e-6, 1e-10]
                N = [16, 32]
                [method]
                degree = %d
                scheme = ["galerkin", "supg"]
                mesh = "bakhvalov-type"
                """, degree).allOk();

        study.by("scheme").forEach(scheme -> assertUniformOrder(scheme, degree - 0.15));
    }

    @ParameterizedTest
    @CsvSource({
        "triangles, 1",
        "triangles, 2",
        "triangles, 3",
        "quadrilaterals, 1",
        "quadrilaterals, 2",
        "quadrilaterals, 3",
        "quadrilaterals, 4"
    })
    void everyElementHasItsOrderIn2d(String cells, int degree) {
        Study study = Study.of(LAYERS_2D + """
                [grid]
                eps = [1e-3, 1e-10]
                N = [16, 32]
                [method]
                cells = "%s"
                degree = %d
                scheme = ["galerkin", "supg"]
                mesh = "bakhvalov-type"
                """, cells, degree).noneFailed();

        study.by("scheme").forEach(scheme -> assertUniformOrder(scheme, degree - 0.2));
        assertThat(Arrays.stream(study.values("effectivity")))
                .allSatisfy(share -> assertThat(share).isBetween(0.8, 1.2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -eps*u'' + (2 - x)*u' + u  | sin(pi*x/2) - exp((x - 1)/eps)
            -eps^2*u'' + (1 + x)*u     | cos(3*x) + exp(-x/eps) - 2*exp(sqrt(2)*(x - 1)/eps)
            -eps*u'' - (x - 0.4)*u' + u | cos(pi*x) + erf((x - 0.4)/sqrt(2*eps))
            """)
    void autoKeepsTheOrderOfHigherDegrees(String equation, String exact) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "%s"
                exact = "%s"
                [grid]
                eps = [1e-3, 1e-6, 1e-10]
                N = [64, 512]
                [method]
                degree = [2, 3]
                mesh = "auto"
                """, equation, exact).allOk();

        for (int degree = 2; degree <= 3; degree++) {
            for (Study series : study.where("degree", degree).by("eps")) {
                assertThat(series.order("exact_energy_error")).as("%s", series).isGreaterThan(degree - 0.3);
            }
        }
    }

    /** The data are polynomials that the rules of both integrate exactly. A diffusion that only seems to vary takes the general path. */
    @ParameterizedTest
    @CsvSource({"1, galerkin, shishkin", "1, supg, uniform", "2, galerkin, bakhvalov", "2, supg, shishkin"})
    void theGeneralP1AndP2AgreeWithTheTunedOnes(int dimension, String scheme, String mesh) {
        String convection = scheme.equals("supg") ? "2" : "(2 - x)";
        String sweep = """
                [problem]
                dimension = %d
                equation = "-eps*(1 + zero*x)*Δu + %s*u_x - %s + 3*u = 1 + x^2"
                boundary = "x*x"
                [grid]
                eps = [0.1, 1e-3]
                N = 24
                [method]
                scheme = "%s"
                mesh = "%s"
                tolerance = 1e-14
                [parameters]
                zero = 0
                """.formatted(dimension, convection, dimension == 1 ? "0" : "u_y", scheme, mesh);
        Study general = Study.of(sweep).noneFailed();
        Study tuned = Study.of(sweep.replace("*(1 + zero*x)", "")).noneFailed();

        assertThat(general.rows().get(0).sweep().problem().kind().isHillMadden())
                .isFalse();
        assertThat(tuned.rows().get(0).sweep().problem().kind().isHillMadden()).isTrue();
        for (String column : List.of("energy_norm", "energy_error", "nodal_error")) {
            general.matches(tuned, column, 1e-7);
        }
    }

    @ParameterizedTest
    @CsvSource({"triangles, 2, galerkin", "triangles, 3, supg", "quadrilaterals, 2, supg", "quadrilaterals, 4, galerkin"
    })
    void polynomialsAreReproducedWithVaryingDiffusionAndOpenBoundaries(String cells, int degree, String scheme) {
        Study study = Study.of("""
                [problem]
                dimension = 2
                domain = [[-1, 2], [0.5, 1.5]]
                equation = "-dx(eps*(2 + x)*u_x) - dy(eps*y*u_y) + (1 + y)*u_x - x*u_y + 2*u"
                left = "y*u - 2*u_x"
                bottom = "u_y"
                top = "u + u_y"
                exact = "(1 + x - 2*y)^%2$d + x*y"
                [grid]
                eps = 0.3
                N = [5, 13]
                [method]
                cells = "%1$s"
                degree = %2$d
                scheme = "%3$s"
                mesh = "uniform"
                """, cells, degree, scheme).noneFailed();

        assertThat(study.largest("exact_max_error")).isLessThan(1e-9);
        assertThat(study.largest("energy_error")).isLessThan(1e-9);
    }

    @Test
    void higherDegreesRunOnThePublishedMeshThoughItsLinesBend() {
        Study study = Study.of("""
                [problem]
                dimension = 2
                b = ["3 - x", "0"]
                r = "1"
                exact = "x*(1 - exp((x - 1)/eps))*(1 + y*y)"
                [grid]
                eps = 1e-2
                N = [64, 128]
                [method]
                degree = 2
                estimate = ["degree", "bisection"]
                """).allOk();

        assertThat(study.order("exact_energy_error")).isGreaterThan(1.7);
        assertThat(study.where("estimate", "degree").values("effectivity")[1]).isBetween(0.9, 1.1);
        assertThat(study.where("estimate", "bisection").values("effectivity")[1])
                .isBetween(0.85, 1.1);
    }

    @Test
    void q1IsSupercloseToTheInterpolant() {
        Study study = Study.of(
                LAYERS_2D
                        + "[grid]\neps = 1e-6\nN = [32, 64]\n[method]\ncells = \"quadrilaterals\"\nmesh = \"bakhvalov-shishkin\"");

        assertThat(study.order("superclose_error")).isGreaterThan(1.8);
        assertThat(study.order("exact_energy_error")).isLessThan(1.1);
    }

    @Test
    void theBalancedNormDoesNotShrinkWithTheLayer() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "-eps^2*u'' + u"
                exact = "x + exp(-x/eps)"
                [grid]
                eps = [1e-4, 1e-8]
                N = 128
                [method]
                mesh = "shishkin"
                """).allOk();

        study.where("eps", 1e-8).matches(study.where("eps", 1e-4), "exact_balanced_error", 0.1);
        assertThat(study.largest("balanced_error"))
                .isCloseTo(study.largest("exact_balanced_error"), withinPercentage(2));
        assertThat(study.values("exact_energy_error")[1])
                .isCloseTo(study.values("exact_energy_error")[0] / 100, withinPercentage(1));
    }

    @Test
    void aTypedTauReplacesTheDefault() {
        String sweep = LAYER_1D
                + "[grid]\neps = 1e-2\nN = 16\n[method]\nmesh = \"uniform\"\nscheme = \"%s\"\nsupg_tau = \"%s\"";

        Study.of(sweep, "supg", "0").matches(Study.of(sweep, "galerkin", "auto"), "exact_l2_error", 1e-8);
        Study.of(sweep, "supg", "h/(2*b)*(coth(b*h/(2*d)) - 2*d/(b*h))")
                .matches(Study.of(sweep, "supg", "auto"), "exact_l2_error", 1e-8);
        assertThat(Study.of(sweep, "supg", "-h").only().outcome().cause()).isEqualTo("bad supg_tau");
    }

    @ParameterizedTest
    @ValueSource(strings = {"galerkin", "central"})
    void aDiffusionThatIsNotPositiveFailsAndNamesThePoint(String scheme) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "-dx(eps*(0.9 - x)*u') + u = 1"
                [grid]
                eps = 1
                N = 16
                [method]
                scheme = "%s"
                mesh = "uniform"
                """, scheme);

        assertThat(study.only().outcome().message()).startsWith("bad diffusion").contains("at x = 0.9");
    }

    @ParameterizedTest
    @CsvSource({"galerkin, uniform", "upwind, uniform", "galerkin, auto"})
    void aProblemWithNoUniqueSolutionSaysSo(String scheme, String mesh) {
        String rest = "[grid]\neps = 0.1\nN = 16\n[method]\nscheme = \"" + scheme + "\"\nmesh = \"" + mesh + "\"";
        Study square = Study.of("""
                [problem]
                dimension = 2
                equation = "-eps*Δu + u_x + (eps - 0.1)*u = cos(pi*x)"
                left = "u_x = 0"
                right = "u_x = 0"
                bottom = "u_y = 0"
                top = "u_y = 0"
                """ + rest);
        Study system = Study.of("""
                [problem]
                dimension = 1
                unknowns = ["u", "v"]
                equation = ["-eps*u'' + u - v = x", "-v'' + 3*(v - u) = -3*x"]
                left = ["u' = 0", "v' = 0"]
                right = ["u' = 0", "v' = 0"]
                """ + rest);

        assertThat(square.only().outcome().cause()).isEqualTo("no unique solution");
        assertThat(system.only().outcome().cause()).isEqualTo("no unique solution");
    }

    @ParameterizedTest
    @CsvSource({
        "1, direct, auto",
        "1, cg, ilu",
        "1, bicgstab, multigrid",
        "2, direct, auto",
        "2, cg, jacobi",
        "2, cg, multigrid",
        "2, bicgstab, ilu"
    })
    void namedSolversFindTheSameValues(int dimension, String solver, String preconditioner) {
        String sweep = """
                [problem]
                dimension = %d
                equation = "-eps^2*Δu + (1 + x)*u = 1"
                left = "u - eps*u_x = 0"
                [grid]
                eps = 0.01
                N = 16
                [method]
                degree = 2
                cells = "quadrilaterals"
                mesh = "shishkin"
                solver = "%s"
                preconditioner = "%s"
                """;

        Study.of(sweep, dimension, solver, preconditioner)
                .noneFailed()
                .matches(Study.of(sweep, dimension, "auto", "auto"), "energy_error", 1e-3);
    }
}
