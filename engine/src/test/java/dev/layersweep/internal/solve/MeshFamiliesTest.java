package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.testing.Study;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshFamiliesTest {
    private static final String OUTFLOW = """
            [problem]
            dimension = 1
            equation = "-eps*u'' + u' = cos(x)"
            [grid]
            eps = [1e-3, 1e-20]
            N = [16, 100]
            [method]
            scheme = "upwind"
            """;

    /** Each twin is the mesh as its sources print it, for a layer at x = 1 and σ = 2.5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shishkin           | ln(N)                      | if(s <= 1/2, 2*(1 - tau)*s, 1 - 2.5*eps*2*z*ln(N))
            bakhvalov-shishkin | ln(N)                      | if(s <= 1/2, 2*(1 - tau)*s, 1 + 2.5*eps*ln(1 - 2*z*(1 - 1/N)))
            vulanovic          | ln(N)                      | if(s <= 1/2, 2*(1 - tau)*s, 1 - 2.5*eps*z/(1/2 + 1/(2*ln(N)) - z))
            bakhvalov-type     | ln(1/eps)                  | if(s <= 1/2, 2*(1 - tau)*s, 1 + 2.5*eps*ln(1 - 2*z*(1 - eps)))
            exponential        | -ln(1 - 2*C*(1/2 - 1/N))   | if(s*N <= N/2 + 1, (1 - tau)*s*N/(N/2 + 1), 1 + 2.5*eps*ln(1 - 2*C*z))
            """)
    void aTypedMeshGivesTheValuesOfItsTwin(String family, String extent, String nodes) {
        Study typed = Study.of(OUTFLOW + """
                mesh = "twin"
                [meshes.twin]
                z = "1 - s"
                C = "1 - exp(-1/(2.5*eps))"
                tau = "2.5*eps*(%s)"
                x = "%s"
                """, extent, nodes).noneFailed();
        Study builtIn = Study.of(OUTFLOW + "mesh = \"%s\"", family).noneFailed();

        builtIn.matches(typed, "nodal_error", 1e-7);
        builtIn.matches(typed, "smallest_cell", 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(s < 0.5, s, s - 0.25 + (s == 1)/4) | does not rise at node 8 (s = 8/16)
            s/2                                   | misses the wall 1 by -0.5 at node 16
            sqrt(s - 0.1)                         | is NaN at node 0
            """)
    void aMeshThatDoesNotRiseFromBoundaryToBoundaryFailsAndNamesTheNode(String nodes, String reason) {
        Study study = Study.of(OUTFLOW + "mesh = \"odd\"\n[meshes.odd]\nx = \"%s\"", nodes);

        assertThat(study.rows().get(0).outcome().message())
                .startsWith("bad mesh")
                .contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"shishkin", "bakhvalov", "bakhvalov-shishkin", "vulanovic", "bakhvalov-type", "exponential"})
    void itDoesNotMatterHowTheSmallParameterIsWritten(String family) {
        String sweep = """
                [problem]
                dimension = 1
                equation = "-%s*u'' + 4e-3*u' + u = cos(pi*x)"
                [grid]
                eps = %s
                N = 64
                [method]
                mesh = "%s"
                """;

        Study.of(sweep, "eps^2", "[1e-2, 1e-6]", family)
                .matches(Study.of(sweep, "eps", "[1e-4, 1e-12]", family).allOk(), "energy_error", 1e-8);
    }

    @Test
    void eachLayerOfABakhvalovTypeMeshHasItsOwnWidth() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "-eps*u'' + mu*u' + u = cos(pi*x)"
                [grid]
                eps = [1e-8, 1e-20]
                mu = 4e-3
                N = 64
                [method]
                mesh = ["bakhvalov-type", "twin"]
                [meshes.twin]
                l0 = "2/(mu + sqrt(mu^2 + 4*eps))"
                l1 = "(mu + sqrt(mu^2 + 4*eps))/(2*eps)"
                t0 = "2.5/l0*ln(l0)"
                t1 = "2.5/l1*ln(l1)"
                middle = "t0 + 2*(s - 1/4)*(1 - t0 - t1)"
                x = "if(s <= 1/4, -2.5/l0*ln(1 - 4*s + 4*s/l0), if(s < 3/4, middle, 1 + 2.5/l1*ln(4*s - 3 + 4*(1 - s)/l1)))"
                """);

        study.where("mesh", "bakhvalov-type").matches(study.where("mesh", "twin"), "energy_error", 1e-7);
    }

    @Test
    void theDefaultSigmaFollowsAnExtrapolationAndOneTooSmallWarns() {
        String sweep = """
                [problem]
                dimension = 1
                equation = "-eps*u'' + u' + u"
                exact = "cos(x) - exp((x - 1)/eps)"
                [grid]
                eps = [1e-4, 1e-8]
                N = [32, 256]
                [method]
                scheme = "hybrid"
                mesh = "exponential"
                extrapolate = 2
                """;
        Study byDefault = Study.of(sweep).allOk();

        assertThat(byDefault.order("exact_nodal_error")).isGreaterThan(3);
        assertThat(Arrays.stream(byDefault.values("effectivity"))).allMatch(ratio -> ratio > 0.5);
        assertThat(Study.of(sweep + "sigma = 2.5").rows()).allSatisfy(row -> {
            assertThat(row.value("effectivity")).isLessThan(0.1);
            assertThat(row.outcome().message()).contains("the mesh cuts a layer short");
        });
    }

    @Test
    void equalArcsGiveFirstOrderWithNoLogarithm() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "-eps*u'' - (1 + x)*u'"
                exact = "exp(-x/eps) + x^2"
                [grid]
                eps = [1e-2, 1e-6, 1e-20]
                N = [100, 1600]
                [method]
                scheme = "upwind"
                mesh = "arclength"
                arc_ratio = 1.2
                """).allOk();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(0.85);
        assertThat(study.largest("mesh_iterations")).isBetween(2.0, 30.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"shishkin", "bakhvalov", "bakhvalov-shishkin", "vulanovic", "bakhvalov-type", "exponential"})
    void transitionPointsAreNestedWhereTheDiffusionsDiffer(String family) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                unknowns = ["u", "v"]
                equation = ["-eps^2*u'' + 3*u - v = 1", "-mu^2*v'' - u + 2*v = 1 + x"]
                [grid]
                eps = 1e-9
                mu = [1, 1e-3, 1e-6, 1e-9]
                N = [256, 1024]
                [method]
                scheme = "central"
                mesh = "%s"
                """, family).allOk();

        assertThat(study.order("nodal_error_u")).isGreaterThan(1.4);
        assertThat(study.order("nodal_error_v")).isGreaterThan(1.4);
    }
}
