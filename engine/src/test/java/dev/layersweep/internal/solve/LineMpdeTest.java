package dev.layersweep.internal.solve;

import static dev.layersweep.internal.solve.LineProblems.ONE;
import static dev.layersweep.internal.solve.LineProblems.ZERO;
import static dev.layersweep.internal.solve.LineProblems.field;
import static dev.layersweep.internal.solve.LineProblems.outcome;
import static dev.layersweep.internal.solve.LineProblems.paper;
import static dev.layersweep.internal.solve.Quantity.ENERGY_ERROR;
import static dev.layersweep.internal.solve.Quantity.MESH_ITERATIONS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.LayerDensity;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineMpdeTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/published-robustness-1d.csv", numLinesToSkip = 1)
    void reproducesThePublishedRobustnessTable(double eps, double mu, int n, double error, int iterations) {
        Outcome outcome = outcome(paper(eps, mu), Method.DEFAULT, n);

        assertThat(outcome.message()).isEmpty();
        assertThat(outcome.value(ENERGY_ERROR)).isCloseTo(error, withinPercentage(0.5));
        assertThat(outcome.value(MESH_ITERATIONS)).isEqualTo(iterations);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/published-regimes-1d.csv", numLinesToSkip = 1)
    void reproducesThePublishedRegimesTable(double eps, double mu, int n, double error) {
        Outcome outcome = outcome(paper(eps, mu), Method.DEFAULT, n);

        assertThat(outcome.message()).isEmpty();
        assertThat(outcome.value(ENERGY_ERROR)).isCloseTo(error, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/fenics-robustness-1d.csv", numLinesToSkip = 1)
    void agreesWithFenicsToFiveDigits(double eps, double mu, int n, double error) {
        // With plain coordinates, FEniCS keeps only four digits of the thinnest cells.
        double percent = eps < 1e-10 ? 2e-2 : 1e-3;
        assertThat(outcome(paper(eps, mu), Method.DEFAULT, n).value(ENERGY_ERROR))
                .isCloseTo(error, withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-12, 1e-16, 1e-20, 1e-25, 1e-30})
    void theErrorStaysFlatAtEitherBoundary(double eps) {
        Problem mirrored = LineProblems.of(eps, 1, Field.constant(-1), ONE, field(x -> StrictMath.exp(2 - x)));
        for (Problem problem : List.of(paper(eps, 1), mirrored)) {
            Outcome outcome = outcome(problem, Method.DEFAULT, 1024);

            assertThat(outcome.message()).isEmpty();
            assertThat(outcome.value(ENERGY_ERROR)).isBetween(9.6e-3, 9.8e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-6, 1e-12, 1e-20, 1e-30})
    void convergesWithoutReaction(double eps) {
        Problem problem = LineProblems.solvedBy(
                LineProblems.of(eps, 1, ONE, ZERO, ONE),
                Interval.UNIT,
                LineProblems.from(1, s -> 1 + s - StrictMath.exp(s / eps)),
                LineProblems.from(1, s -> 1 - StrictMath.exp(s / eps) / eps));
        List<Outcome> pair = LineProblems.solve(problem, Method.DEFAULT, 256, 512);

        assertThat(pair).extracting(Outcome::message).containsOnly("");
        assertThat(LineProblems.rate(pair, Quantity.EXACT_ENERGY_ERROR)).isCloseTo(1, within(0.05));
        assertThat(pair.get(1).value(Quantity.EFFECTIVITY)).isCloseTo(1, within(0.01));
    }

    @Test
    void zeroDataGiveZeroAtOnce() {
        Outcome outcome = outcome(LineProblems.of(1e-8, 1, ONE, ONE, ZERO), Method.DEFAULT, 64);

        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.value(ENERGY_ERROR)).isZero();
        assertThat(outcome.value(MESH_ITERATIONS)).isEqualTo(1);
    }

    @Test
    void aConstantSolutionSettles() {
        Problem constant = LineProblems.solvedBy(LineProblems.of(1e-8, 1, ONE, ONE, ONE), Interval.UNIT, ONE, ZERO);
        Outcome outcome = outcome(constant, Method.DEFAULT, 256);

        assertThat(outcome.message()).isEmpty();
        assertThat(outcome.value(Quantity.EXACT_MAX_ERROR)).isLessThan(1e-12);
    }

    @Test
    void findsALayerMadeByBoundaryValuesOnAnotherInterval() {
        Problem problem = LineProblems.solvedBy(
                LineProblems.of(1e-20, 0, ZERO, ONE, ZERO),
                new Interval(-3, 7),
                LineProblems.from(7, s -> StrictMath.exp(s * 1e10)),
                LineProblems.from(7, s -> 1e10 * StrictMath.exp(s * 1e10)));
        List<Outcome> pair = LineProblems.solve(problem, Method.DEFAULT, 512, 1024);

        assertThat(pair).extracting(Outcome::message).containsOnly("");
        assertThat(LineProblems.rate(pair, Quantity.EXACT_ENERGY_ERROR)).isCloseTo(1, within(0.1));
    }

    @Test
    void dampingEndsACycle() {
        Problem problem = paper(1.3e-12, 2.1e-5);

        assertThat(outcome(problem, Method.DEFAULT.with(MethodKey.DAMPING_AFTER, 1000), 16)
                        .cause())
                .isEqualTo("mesh did not settle");
        assertThat(outcome(problem, Method.DEFAULT, 16).value(MESH_ITERATIONS)).isBetween(51.0, 200.0);
    }

    @Test
    void aMeshThatIsCutShortGivesAValueAndAWarning() {
        Outcome outcome = outcome(paper(1e-12, 1e-3), Method.DEFAULT.with(MethodKey.MAX_MESH_ITERATIONS, 1), 32);

        assertThat(outcome.status()).isEqualTo(Status.WARNING);
        assertThat(outcome.cause()).isEqualTo("mesh did not settle");
        assertThat(outcome.value(ENERGY_ERROR)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"1e-1, 1", "1e-4, 1e-3", "1e-10, 1e-3", "1e-6, 1e-8", "1e-5, 1"})
    void theShortCutsOfTheDensityMatchThePlainRule(double eps, double mu) {
        LayerDensity published = (s0, s1, v0, v1) ->
                Math.max(1, 0.28 * (v0 * StrictMath.exp(-v0 * s0 / 2.5) + v1 * StrictMath.exp(-v1 * s1 / 2.5)));
        Outcome plain = outcome(paper(eps, mu), Method.DEFAULT.withOwn(published, null), 256);

        assertThat(outcome(paper(eps, mu), Method.DEFAULT, 256).value(ENERGY_ERROR))
                .isCloseTo(plain.value(ENERGY_ERROR), withinPercentage(1e-7));
    }

    @Test
    void aDensityThatIsNotPositiveFailsTheCase() {
        Method method = Method.DEFAULT.withOwn((s0, s1, v0, v1) -> s0 - 0.5, null);

        assertThat(outcome(paper(1e-4, 1), method, 32).cause()).isEqualTo("bad mesh density");
    }

    @Test
    void valuesDependNeitherOnOtherSizesNorOnEarlierCases() {
        CaseSolver used = new CaseSolver();
        used.solveOne(LineProblems.of(1e-3, 1, field(x -> -1 - x), ZERO, ONE), Method.DEFAULT, 512, Checkpoint.NONE);
        Outcome alone = used.solveOne(paper(1e-6, 0.1), Method.DEFAULT, 256, Checkpoint.NONE)
                .outcome();

        assertThat(LineProblems.solve(paper(1e-6, 0.1), Method.DEFAULT, 16, 64, 256)
                        .get(2)
                        .value(ENERGY_ERROR))
                .isEqualTo(alone.value(ENERGY_ERROR));
    }
}
