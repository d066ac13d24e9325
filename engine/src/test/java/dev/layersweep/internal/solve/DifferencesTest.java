package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.testing.Study;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DifferencesTest {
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

    @ParameterizedTest
    @CsvSource({"upwind, 0.9", "midpoint, 0.9", "hybrid, 1.8"})
    void schemesConvergeUniformlyIn1d(String scheme, double order) {
        Study study = Study.of(LAYER_1D + """
                [grid]
                eps = [1e-4, 1e-12]
                N = [128, 512]
                [method]
                scheme = "%s"
                mesh = "bakhvalov-shishkin"
                """, scheme).allOk();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(order);
    }

    @ParameterizedTest
    @CsvSource({"upwind, 0.85", "midpoint, 0.85", "hybrid, 1.7"})
    void schemesConvergeUniformlyIn2d(String scheme, double order) {
        Study study = Study.of(LAYERS_2D + """
                [grid]
                eps = [1e-4, 1e-12]
                N = [32, 64]
                [method]
                scheme = "%s"
                mesh = "bakhvalov-shishkin"
                """, scheme).noneFailed();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(order);
    }

    @Test
    void theFittedSchemeNeedsNoLayerMesh() {
        String rest =
                "[grid]\neps = [1e-2, 1e-3, 1e-9]\nN = [32, 128]\n[method]\nscheme = \"fitted\"\nmesh = \"uniform\"";

        assertThat(Study.of(LAYER_1D + rest).order("exact_nodal_error")).isGreaterThan(0.9);
        assertThat(Study.of(LAYERS_2D + rest).order("exact_nodal_error")).isGreaterThan(0.9);
    }

    @Test
    void theFittedSchemeIsExactForConstantData() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "-eps*u'' - 2*u' = 2"
                exact = "exp(-2*x/eps) - x"
                [grid]
                eps = [1e3, 1, 0.05, 1e-9]
                N = 10
                [method]
                scheme = "fitted"
                mesh = "uniform"
                """);

        assertThat(study.largest("exact_nodal_error")).isLessThan(1e-13);
    }

    @ParameterizedTest
    @CsvSource({
        "1, shishkin, 1",
        "1, shishkin, -1",
        "1, right, 1",
        "1, left, -1",
        "2, shishkin, 1",
        "2, shishkin, -1",
        "2, right, 1"
    })
    void upwindKeepsItsErrorInTheThinnestLayers(int dimension, String mesh, int convection) {
        Study study = Study.of(
                        """
                [problem]
                dimension = %d
                equation = "-eps*Δu + %d*((1 + x*(1 - x))*u_x + %s) + u = exp(x)"
                [grid]
                eps = [1e-8, 1e-16, 1e-30]
                N = 48
                [method]
                scheme = "upwind"
                mesh = "%s"
                [meshes.right]
                tau = "2*eps*ln(N)"
                x = "if(s <= 2/3, (1 - tau)*s/(2/3), 1 - tau + 3*tau*(s - 2/3))"
                %5$s
                [meshes.left]
                tau = "2*eps*ln(N)"
                x = "if(s < 1/2, 2*tau*s, 1 - 2*(1 - tau)*(1 - s))"
                %5$s
                """,
                        dimension, convection, dimension == 1 ? "0" : "u_y", mesh, dimension == 1 ? "" : "y = \"x\"")
                .allOk();

        study.where("eps", 1e-16).matches(study.where("eps", 1e-8), "nodal_error", 0.01);
        study.where("eps", 1e-30).matches(study.where("eps", 1e-8), "nodal_error", 0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | -d[i]*(u[i+1] - 2*u[i] + u[i-1])/h[i]^2 + (r[i-1]*u[i-1] + 10*r[i]*u[i] + r[i+1]*u[i+1])/12 = (f[i-1] + 10*f[i] + f[i+1])/12
            2 | d1[i,j]*(20*u[i,j] - 4*(u[i-1,j] + u[i+1,j] + u[i,j-1] + u[i,j+1]) - u[i-1,j-1] - u[i+1,j-1] - u[i-1,j+1] - u[i+1,j+1])/(6*h[i]^2) + (8*r[i,j]*u[i,j] + r[i-1,j]*u[i-1,j] + r[i+1,j]*u[i+1,j] + r[i,j-1]*u[i,j-1] + r[i,j+1]*u[i,j+1])/12 = (8*f[i,j] + f[i-1,j] + f[i+1,j] + f[i,j-1] + f[i,j+1])/12
            """)
    void aTypedCompactSchemeHasOrderFourOnANonlinearProblem(int dimension, String stencil) {
        Study study = Study.of("""
                [problem]
                dimension = %d
                equation = "-eps*Δu + (1 + x)*u + u^3"
                exact = "sin(3*x)*%s"
                [grid]
                eps = 0.1
                N = [32, 128]
                [method]
                scheme = "compact"
                mesh = "uniform"
                [schemes.compact]
                equation = "%s"
                """, dimension, dimension == 1 ? "1" : "exp(y)", stencil)
                .allOk();

        assertThat(study.order("exact_nodal_error")).isCloseTo(4, within(0.05));
        assertThat(study.order("nodal_error")).isCloseTo(4, within(0.05));
    }

    @Test
    void extrapolationCancelsTheLeadingTerm() {
        Study study = Study.of(LAYER_1D + """
                [grid]
                eps = 1e-8
                N = [256, 1024]
                [method]
                scheme = "upwind"
                mesh = "bakhvalov-shishkin"
                extrapolate = 1
                """).allOk();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(1.9);
        assertThat(study.values("effectivity")[1]).isCloseTo(0.75, within(0.02));
    }

    /** Both estimates see about the share 1 − 2⁻ᵖ of an error of order p. */
    @ParameterizedTest
    @ValueSource(strings = {"bakhvalov-shishkin", "auto", "mpde"})
    void doublingAndBisectionAgreeOnSmoothlyGradedMeshes(String mesh) {
        Study study = Study.of(LAYER_1D + """
                [grid]
                eps = 1e-6
                N = 512
                [method]
                scheme = "upwind"
                mesh = "%s"
                estimate = ["bisection", "doubling"]
                """, mesh).allOk();

        assertThat(Arrays.stream(study.values("effectivity")))
                .allSatisfy(share -> assertThat(share).isBetween(0.4, 0.6));
    }

    @ParameterizedTest
    @CsvSource({"upwind, 0.95", "central, 1.95", "midpoint, 0.95", "hybrid, 1.95", "fitted, 1.95"})
    void openBoundariesKeepTheOrder(String scheme, double order) {
        String method = "[grid]\neps = 0.2\nN = [32, 64]\n[method]\nscheme = \"" + scheme + "\"\nmesh = \"graded\"\n"
                + "[meshes.graded]\nx = \"s*(1 + s)/2\"\n";
        Study line = Study.of("""
                [problem]
                dimension = 1
                equation = "-dx(eps*(1 + x)*u') + (2 - x)*u' + u"
                left = "u - 3*u'"
                right = "u'"
                exact = "cos(2*x) + x"
                """ + method).allOk();
        Study square = Study.of("""
                [problem]
                dimension = 2
                equation = "-eps*u_xx - dy(eps*(2 + x*y)*u_y) + u_x - (1 + x)*u_y + 2*u"
                left = "(1 + y)*u - u_x"
                top = "u_y"
                right = "u_x + u"
                exact = "cos(2*x + y) + x*y"
                """ + method + "y = \"s*(3 - s)/2\"").allOk();

        assertThat(line.order("exact_nodal_error")).isGreaterThan(order - 0.05);
        assertThat(square.order("exact_nodal_error")).isGreaterThan(order - 0.1);
    }

    @Test
    void theHybridSchemeKeepsItsOrderWhereTheFlowEntersThroughAnOpenBoundary() {
        Study study = Study.of(LAYER_1D + """
                left = "2*u - eps*u'"
                [grid]
                eps = [1e-6, 1e-10]
                N = [128, 512]
                [method]
                scheme = "hybrid"
                mesh = "bakhvalov-shishkin"
                """).allOk();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(1.9);
    }

    @ParameterizedTest
    @CsvSource({
        "direct, auto",
        "cg, jacobi",
        "cg, multigrid",
        "cg, dissection",
        "bicgstab, jacobi",
        "bicgstab, ilu",
        "bicgstab, multigrid"
    })
    void namedSolversFindTheSameValuesInTheSmallestCells(String solver, String preconditioner) {
        String sweep = """
                [problem]
                dimension = 2
                equation = "-eps^2*(u_xx + u_yy) + (1 + x*y)*u = 1"
                top = "u_y = 0"
                [grid]
                eps = [0.1, 1e-10]
                N = 32
                [method]
                scheme = "central"
                mesh = "shishkin"
                solver = "%s"
                preconditioner = "%s"
                """;

        Study.of(sweep, solver, preconditioner).allOk().matches(Study.of(sweep, "auto", "auto"), "nodal_error", 1e-3);
    }

    @Test
    void aLayerThatUpwindStepsOverIsReported() {
        Study study =
                Study.of(LAYER_1D + "[grid]\neps = 1e-8\nN = 64\n[method]\nscheme = \"upwind\"\nmesh = \"uniform\"");

        assertThat(study.only().outcome().cause()).isEqualTo("unresolved layer");
    }
}
