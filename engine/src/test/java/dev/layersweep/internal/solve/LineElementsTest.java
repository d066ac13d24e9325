package dev.layersweep.internal.solve;

import static dev.layersweep.internal.solve.LineProblems.ONE;
import static dev.layersweep.internal.solve.LineProblems.ZERO;
import static dev.layersweep.internal.solve.LineProblems.field;
import static dev.layersweep.internal.solve.LineProblems.from;
import static dev.layersweep.internal.solve.LineProblems.outcome;
import static dev.layersweep.internal.solve.LineProblems.paper;
import static dev.layersweep.internal.solve.LineProblems.rate;
import static dev.layersweep.internal.solve.LineProblems.solvedBy;
import static dev.layersweep.internal.solve.Quantity.EFFECTIVITY;
import static dev.layersweep.internal.solve.Quantity.ENERGY_ERROR;
import static dev.layersweep.internal.solve.Quantity.EXACT_ENERGY_ERROR;
import static dev.layersweep.internal.solve.Quantity.EXACT_L2_ERROR;
import static dev.layersweep.internal.solve.Quantity.EXACT_MAX_ERROR;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineElementsTest {
    private static final Method UNIFORM = Method.DEFAULT.with(MethodKey.MESH, "uniform");
    private static final Method SUPG = UNIFORM.with(MethodKey.SCHEME, "supg");

    /** u = sin 3x + 1 on (−1, 2), with variable coefficients. */
    private static Problem smooth(double eps) {
        Field f = field(x -> 9 * eps * sin(3 * x) + (2 + x) * 3 * cos(3 * x) + (2 + x * x) * (sin(3 * x) + 1));
        return solvedBy(
                LineProblems.of(eps, 1, field(x -> 2 + x), field(x -> 2 + x * x), f),
                new Interval(-1, 2),
                field(x -> sin(3 * x) + 1),
                field(x -> 3 * cos(3 * x)));
    }

    /** u = x − exp((x − 1)/ε), with b = 1 and r = 0. */
    private static Problem outflow(double eps) {
        return solvedBy(
                LineProblems.of(eps, 1, ONE, ZERO, ONE),
                Interval.UNIT,
                from(1, s -> 1 + s - exp(s / eps)),
                from(1, s -> 1 - exp(s / eps) / eps));
    }

    @ParameterizedTest
    @ValueSource(strings = {"galerkin", "supg"})
    void linearElementsConvergeAtTheirOrders(String scheme) {
        List<Outcome> pair = LineProblems.solve(smooth(1), UNIFORM.with(MethodKey.SCHEME, scheme), 151, 300);

        assertThat(rate(pair, EXACT_ENERGY_ERROR)).isCloseTo(1, within(0.01));
        assertThat(rate(pair, EXACT_L2_ERROR)).isCloseTo(2, within(0.01));
        assertThat(rate(pair, EXACT_MAX_ERROR)).isCloseTo(2, within(0.02));
    }

    /** Without flow, ‖u − u₂‖² = ‖u − u₁‖² − ‖u₁ − u₂‖². */
    @Test
    void quadraticElementsConvergeAtSecondOrder() {
        Problem problem = solvedBy(
                LineProblems.of(1, 0, ZERO, ONE, field(x -> 10 * sin(3 * x))),
                Interval.UNIT,
                field(x -> sin(3 * x)),
                field(x -> 3 * cos(3 * x)));
        double[] errors = LineProblems.solve(problem, UNIFORM, 16, 32).stream()
                .mapToDouble(outcome -> outcome.value(EXACT_ENERGY_ERROR)
                        * Math.sqrt(1 - outcome.value(EFFECTIVITY) * outcome.value(EFFECTIVITY)))
                .toArray();

        assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.02));
    }

    /** With ε = 0.01 and r = −0.4 at its middle, the bubble of the first cell has no pivot. */
    @ParameterizedTest
    @CsvSource({"galerkin, 0.01, 3", "supg, 0.01, 3", "supg, 1e-12, 3", "galerkin, 0.01, -0.4"})
    void quadraticElementsAreExactForAParabola(String scheme, double eps, double firstR) {
        Field f = field(x -> -2 * eps + 2 * x + (firstR + x - 0.25) * x * x);
        Problem problem = solvedBy(
                LineProblems.of(eps, 1, ONE, field(x -> firstR + x - 0.25), f),
                new Interval(0, 2.5),
                field(x -> x * x),
                field(x -> 2 * x));

        assertThat(outcome(problem, UNIFORM.with(MethodKey.SCHEME, scheme), 5).value(EFFECTIVITY))
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.02, 1e-9})
    void supgIsExactAtTheNodesForConstantData(double eps) {
        Drawable solution = Drawable.of(
                new CaseSolver()
                        .solveOne(outflow(eps), SUPG, 20, Checkpoint.NONE)
                        .last(),
                0,
                "u");

        for (int i = 0; i <= 20; i++) {
            double x = solution.coordinate(0, i);
            assertThat(solution.values()[i]).isCloseTo(x - exp((x - 1) / eps), within(1e-12));
        }
    }

    /** u₁ is the interpolant, so the last cell holds the whole layer: ε‖e′‖² = ½, ‖e‖² = h/3 and max |e| = 1. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 1e-30})
    void exactErrorsSeeAMissedLayerAtABoundary(double eps) {
        Outcome outcome = outcome(outflow(eps), SUPG, 20);

        assertThat(outcome.value(EXACT_ENERGY_ERROR)).isCloseTo(Math.sqrt(0.5 + 1.0 / 60), withinPercentage(1e-3));
        assertThat(outcome.value(EXACT_L2_ERROR)).isCloseTo(Math.sqrt(1.0 / 60), withinPercentage(1e-3));
        assertThat(outcome.value(EXACT_MAX_ERROR)).isCloseTo(1, withinPercentage(1e-3));
        assertThat(outcome.message()).startsWith("unresolved layer").endsWith("try mesh = \"auto\"");
    }

    /** With f = 0, u₁ is linear, so for u = tanh((x − a)/δ) the energy is ε (4/(3δ) − 4) and a little more. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3137, 0.525, 0.5})
    void exactErrorsSeeAMissedLayerInside(double place) {
        Problem problem = solvedBy(
                LineProblems.of(1, 0, ZERO, ZERO, ZERO),
                Interval.UNIT,
                from(place, s -> tanh(s * 1e8)),
                from(place, s -> 1e8 * (1 - tanh(s * 1e8) * tanh(s * 1e8))));

        assertThat(outcome(problem, UNIFORM, 20).value(EXACT_ENERGY_ERROR))
                .isCloseTo(Math.sqrt(4e8 / 3), withinPercentage(1e-3));
    }

    @Test
    void exactErrorsThatCannotBeIntegratedSaySo() {
        Problem wrongDerivative = solvedBy(paper(1, 1), Interval.UNIT, field(x -> sin(1e7 * x)), ZERO);

        assertThat(outcome(wrongDerivative, UNIFORM, 8).message()).contains("rough exact errors");
    }

    @Test
    void aMatrixThatIsSingularToRoundingFailsTheCase() {
        assertThat(outcome(outflow(1e-30), UNIFORM, 16).cause()).isEqualTo("singular matrix");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-100, 1e100, 1e200})
    void theErrorScalesWithTheRightHandSide(double scale) {
        Problem scaled = LineProblems.of(1e-3, 1, ONE, ONE, field(x -> scale * exp(1 + x)));

        assertThat(outcome(scaled, SUPG, 500).value(ENERGY_ERROR) / scale)
                .isCloseTo(outcome(paper(1e-3, 1), SUPG, 500).value(ENERGY_ERROR), withinPercentage(1e-9));
    }

    @Test
    void aMillionCellsLoseNoDigits() {
        for (Problem problem : List.of(paper(1, 1), paper(1e-12, 1e-3))) {
            List<Outcome> pair = LineProblems.solve(problem, Method.DEFAULT, 1 << 10, 1 << 20);

            assertThat(pair).extracting(Outcome::message).containsOnly("");
            assertThat(rate(pair, ENERGY_ERROR)).isCloseTo(1, within(1e-3));
        }
    }

    /** Hill and Madden, Generating layer-adapted meshes using mesh partial differential equations. */
    @ParameterizedTest
    @CsvSource({"1e-4, 1024, 1.294e-5", "1e-8, 1024, 1.295e-7", "1e-4, 32, 4.114e-4", "1e-8, 32, 4.141e-6"})
    void bakhvalovMatchesPublishedReactionDiffusionErrors(double eps, int n, double error) {
        Method method = Method.DEFAULT.with(MethodKey.MESH, "bakhvalov").with(MethodKey.DECAY_RIGHT, 0);
        Problem problem = LineProblems.of(eps * eps, 0, ZERO, ONE, field(x -> 1 - x));

        assertThat(outcome(problem, method, n).value(ENERGY_ERROR)).isCloseTo(error, withinPercentage(1.5));
    }

    @ParameterizedTest
    @CsvSource({"bakhvalov, 1e-4, 1", "bakhvalov, 1e-30, 1", "shishkin, 1e-4, 0.848", "shishkin, 1e-30, 0.848"})
    void aPrioriMeshesConvergeUniformly(String mesh, double eps, double order) {
        List<Outcome> pair = LineProblems.solve(outflow(eps), Method.DEFAULT.with(MethodKey.MESH, mesh), 500, 1000);

        assertThat(pair).extracting(Outcome::message).containsOnly("");
        assertThat(rate(pair, EXACT_ENERGY_ERROR)).isCloseTo(order, within(0.01));
    }
}
