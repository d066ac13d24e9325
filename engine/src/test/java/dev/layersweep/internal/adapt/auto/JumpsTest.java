package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.testing.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JumpsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -eps*u'' + u = sign(x - 0.37)                               | 0.37
            -eps*u'' + (2 + sign(3*x - 1))*u' + u = if(x > 1/3, 1, 2)   | 0.3333333333333333
            -eps*u'' + if(x^2 < 0.5, 1, 2)*u = 1                        | 0.7071067811865476
            -dx(if(x < 0.61, eps, 1)*u') + u = 1                        | 0.61
            -eps*u'' + u = if(abs(x - 0.3) < 1e-7, 1, 0)                | 0.2999999 0.3000001
            -eps*u'' + u = sign(sin(3*pi*x))                            | 0.3333333333333333 0.6666666666666666
            -eps*u'' + u + u^3 = sign(x - 0.37)                         | 0.37
            -eps*u'' + u = abs(x - 0.37) + sign(x) + sign(x - 2)        | ''
            """)
    void areFoundOnALine(String equation, String places) {
        assertThat(Jumps.of(problem(1, equation, ""), 0, false)).containsExactly(numbers(places), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sign(x - 0.37)*sign(y - 0.6)                        | 0.37    | 0.6
            if(max(abs(x - 0.5), abs(y - 0.4)) < 0.1, 1, 0)     | 0.4 0.6 | 0.3 0.5
            sign((x - 0.5)^2 + (y - 0.5)^2 - 0.1)               | ''      | ''
            sign(x - y)                                         | ''      | ''
            """)
    void countOnASquareOnlyAlongAnAxis(String rhs, String onX, String onY) {
        Problem problem = problem(2, "-eps*Δu + u = " + rhs, "");

        assertThat(Jumps.of(problem, 0, false)).containsExactly(numbers(onX), within(1e-15));
        assertThat(Jumps.of(problem, 1, false)).containsExactly(numbers(onY), within(1e-15));
    }

    @Test
    void oneThatMovesIsLeftOut() {
        Problem problem =
                problem(1, "u_t - eps*u'' = sign(x - 0.2) + sign(x - 0.5 - t/4)", "time = [0, 1]\ninitial = \"0\"");

        assertThat(Jumps.of(problem, 0, false)).containsExactly(0.2);
    }

    @Test
    void aSchemeThatSamplesAtNodesIsKeptOffAnInfiniteOne() {
        Problem problem = problem(1, "-eps*u'' + u = sign(x - 0.2) + if(x > 0.7, 1/sqrt(x - 0.7), 0)", "");

        assertThat(Jumps.of(problem, 0, false)).containsExactly(0.2, 0.7);
        assertThat(Jumps.of(problem, 0, true)).containsExactly(0.2);
    }

    @ParameterizedTest
    @CsvSource({"1, galerkin", "1, supg", "1, upwind", "2, galerkin"})
    void everyMeshOfASeriesHasANodeOnEach(int dimension, String scheme) {
        Problem problem = problem(
                dimension,
                "-eps*Δu + (2 + sign(x - 0.37))*u_x + u = sign(" + (dimension == 1 ? "x" : "y") + " - 0.81)",
                "");
        Method method = Method.DEFAULT.with(MethodKey.MESH, "auto").with(MethodKey.SCHEME, scheme);
        MeshSequence meshes = new Meshes(new DiscretisationFactory()).of(problem, method, 128, PhaseTimer.unlimited());
        for (int n = 16; n <= 128; n *= 2) {
            TensorMesh mesh = (TensorMesh) meshes.advanceTo(n).mesh();

            assertThat(mesh.cells()).isEqualTo(n);
            for (TensorMesh used : List.of(mesh, mesh.bisected())) {
                assertThat(nodes(used.axis(0))).contains(0.37);
                assertThat(nodes(used.axis(dimension - 1))).contains(0.81);
            }
        }
    }

    /** The solution is a parabola on the left, joined to a line and an exponential on the right. */
    @ParameterizedTest
    @ValueSource(strings = {"1e-4", "0.2"})
    void flowOnOneHalfConvergesWithAnHonestEstimate(String eps) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                domain = [-10, 10]
                b = "-(1+sign(x))/2"
                f = "1"
                exact = "10-x-min(x,0)^2/(2*eps)+(50/eps-20)/(1+10/eps)*(exp(-max(x,0)/eps)-min(x,0)/eps)"
                [grid]
                eps = %s
                N = [64, 128, 256, 512, 1024, 2048, 4096]
                [method]
                mesh = "auto"
                """, eps);

        assertThat(Arrays.stream(study.values("effectivity"))).allMatch(ratio -> ratio > 0.5 && ratio < 2);
        double[] errors = study.values("exact_energy_error");
        for (int level = 2; level < errors.length; level++) {
            assertThat(errors[level]).isLessThan(errors[level - 2] / 2);
        }
        assertThat(study.order("exact_energy_error")).isGreaterThan(0.95);
    }

    private static double[] nodes(LineMesh mesh) {
        return IntStream.rangeClosed(0, mesh.cells())
                .mapToDouble(mesh::coordinate)
                .toArray();
    }

    private static double[] numbers(String text) {
        return text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    private static Problem problem(int dimension, String equation, String more) {
        return Study.read("""
                        [problem]
                        dimension = %d
                        equation = "%s"
                        %s
                        [grid]
                        eps = 1
                        N = 16
                        [method]
                        mesh = "auto"
                        """, dimension, equation, more).problem().at(Map.of("eps", 1e-4, "mu", 1.0));
    }
}
