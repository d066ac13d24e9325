package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.testing.Study;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTest {
    /** The solution is a parabola in space, so the steps in time make all the error. */
    @ParameterizedTest
    @CsvSource({"euler, 1", "bdf2, 2", "crank-nicolson, 2"})
    void steppersHaveTheirOrders(String stepper, double order) {
        for (String equation : List.of("u_t - eps*u_xx + (1 + t)*u_x + u", "(1 + x)*u_t - eps*u_xx + u*u_x + u^3")) {
            Study study = Study.of("""
                    [problem]
                    dimension = 1
                    time = [0.5, 1.5]
                    equation = "%s"
                    right = "u + u_x"
                    exact = "cos(3*t)*(1 + x^2)"
                    [grid]
                    eps = 0.5
                    N = 8
                    steps = [128, 512]
                    [method]
                    scheme = ["central", "galerkin"]
                    degree = 2
                    stepper = "%s"
                    mesh = "uniform"
                    """, equation, stepper).allOk();

            for (Study scheme : study.by("scheme")) {
                assertThat(scheme.order("exact_nodal_error", "steps"))
                        .as("%s", scheme)
                        .isCloseTo(order, within(0.1));
                assertThat(scheme.order("nodal_error", "steps"))
                        .as("%s", scheme)
                        .isCloseTo(order, within(0.1));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"central, triangles", "galerkin, triangles", "supg, quadrilaterals"})
    void fishersEquationCarriesItsWaveIn2d(String scheme, String cells) {
        Study study = Study.of("""
                [problem]
                dimension = 2
                time = [0, 0.25]
                equation = "u_t = eps*(u_xx + u_yy) + 6*u*(1 - u)"
                exact = "1/(1 + exp((0.6*x + 0.8*y)/sqrt(eps) - 5*t))^2"
                [grid]
                eps = 0.1
                N = [8, 16]
                [method]
                scheme = "%s"
                cells = "%s"
                stepper = "crank-nicolson"
                mesh = "uniform"
                """, scheme, cells).allOk();

        assertThat(study.order("exact_nodal_error")).isGreaterThan(1.8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_t - eps*u_xx + (1 + x*(1 - x))*u_x + u = t*exp(-x*t) | upwind   | euler | 0.9
            u_t - eps*u_xx + (1 + x*(1 - x))*u_x + u = t*t*x       | galerkin | bdf2  | 1.5
            u_t - eps^2*u_xx + (1 + x*t)*u = t*(1 + x)             | central  | euler | 0.95
            """)
    void autoFindsOneMeshForAllTimes(String equation, String scheme, String stepper, double order) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                time = [0, 1]
                equation = "%s"
                initial = "0"
                [grid]
                eps = [1e-3, 1e-6, 1e-9]
                N = [32, 64, 256]
                [method]
                scheme = "%s"
                stepper = "%s"
                """, equation, scheme, stepper).allOk();

        assertThat(study.order("nodal_error")).isGreaterThan(order);
    }

    @ParameterizedTest
    @CsvSource({"upwind, auto", "galerkin, auto", "upwind, uniform"})
    void aLayerThatMovesGetsAWarning(String scheme, String mesh) {
        Study study = Study.of("""
                [problem]
                dimension = 1
                time = [0, 1]
                equation = "u_t + u*u_x = eps*u_xx"
                exact = "(1 - tanh((x - 0.25 - t/2)/(4*eps)))/2"
                [grid]
                eps = 1e-3
                N = 256
                [method]
                scheme = "%s"
                mesh = "%s"
                """, scheme, mesh);

        assertThat(study.only().outcome().message()).contains("moving layer");
    }

    @Test
    void aLongCaseAnswersItsTimeLimit() {
        Sweep sweep = Study.read("""
                [problem]
                dimension = 1
                time = [0, 1]
                equation = "u_t - eps*u_xx + u^3 = 1"
                initial = "0"
                [grid]
                eps = 1e-3
                N = 64
                [method]
                steps = 2e8
                mesh = "shishkin"
                """);
        Series series = sweep.series().get(0);
        List<Outcome> outcomes = new ArrayList<>();
        new CaseSolver()
                .solve(
                        sweep.problem().at(series.parameters()),
                        series.variant().method(),
                        series.sizes(),
                        Checkpoint.NONE,
                        0.1,
                        outcomes::add);

        assertThat(outcomes.get(0).cause()).isEqualTo("time limit");
    }

    @Test
    void keptFactorsGiveTheValuesOfFreshOnes() {
        String sweep = """
                [problem]
                dimension = %d
                time = [0, 1]
                equation = "u_t - eps*Δu + u_x + (1 + %s)*u = t*x"
                left = "u - u_x = t"
                initial = "0"
                [parameters]
                zero = 0
                [grid]
                eps = 0.01
                N = 12
                [method]
                scheme = ["hybrid", "supg"]
                stepper = ["bdf2", "crank-nicolson"]
                estimate = ["bisection", "doubling"]
                mesh = "shishkin"
                """;

        for (int dimension = 1; dimension <= 2; dimension++) {
            Study.of(sweep, dimension, "0")
                    .noneFailed()
                    .matches(Study.of(sweep, dimension, "zero*t"), "nodal_error", 1e-4);
        }
    }

    /** Kept factors of differences work in lanes, and fresh ones by node. The right-hand side is infinite on a boundary. */
    @ParameterizedTest
    @ValueSource(strings = {"u = t", "u + u_x = t"})
    void stepsInLanesGiveTheValuesOfStepsByNode(String boundary) {
        String sweep = """
                [problem]
                dimension = 1
                time = [0, 1]
                equation = "(2 + x)*u_t - eps*u_xx + (1 + x)*u_x + (1 + %s)*u = t*ln(x)"
                right = "%s"
                initial = "x*(1 - x)"
                [parameters]
                zero = 0
                [grid]
                eps = [0.1, 1e-6]
                N = [6, 44, 64, 1100]
                [method]
                scheme = ["upwind", "hybrid"]
                stepper = ["euler", "bdf2", "crank-nicolson"]
                estimate = ["bisection", "doubling"]
                steps = "7 + ln(N)"
                mesh = "shishkin"
                """;
        Study inLanes = Study.of(sweep, "0", boundary).noneFailed();
        Study byNode = Study.of(sweep, "zero*t", boundary);
        inLanes.matches(byNode, "nodal_error", 1e-6);
        inLanes.matches(byNode, "energy_norm", 1e-8);
    }
}
