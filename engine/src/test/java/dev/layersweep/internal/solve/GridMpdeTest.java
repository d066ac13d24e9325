package dev.layersweep.internal.solve;

import static dev.layersweep.internal.solve.GridProblems.at;
import static dev.layersweep.internal.solve.GridProblems.form;
import static dev.layersweep.internal.solve.GridProblems.paper;
import static dev.layersweep.internal.solve.LineProblems.outcome;
import static dev.layersweep.internal.solve.LineProblems.rate;
import static dev.layersweep.internal.solve.LineProblems.solve;
import static dev.layersweep.internal.solve.Quantity.ENERGY_ERROR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridMpdeTest {
    private static final Method TENSOR = Method.DEFAULT.with(MethodKey.MESH, "tensor");

    @ParameterizedTest
    @CsvSource({
        "1, 4.10e-02",
        "1e-2, 1.38e-01",
        "1e-4, 5.97e-02",
        "1e-6, 2.49e-02",
        "1e-8, 1.94e-02",
        "1e-10, 1.90e-02",
        "1e-12, 1.90e-02"
    })
    void theColumnOfN64IsThePublishedOne(double eps, double published) {
        assertThat(error(paper(eps, 1e-3), Method.DEFAULT, 64)).isCloseTo(published, withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-14, 1e-16})
    @Tag("system")
    void theErrorStaysFlatWhereTheLayerIsThinnerThanTheSpacingOfDoubles(double eps) {
        // FEniCS gives 3.31e-2 at eps = 1e-10, the least that it can do.
        assertThat(error(paper(eps, 1), Method.DEFAULT, 512)).isCloseTo(3.31e-2, withinPercentage(8));
    }

    @Test
    void aSettledMeshGivesTheSameErrorHoweverThinTheLayerAtTheFarBoundary() {
        Method patient = Method.DEFAULT.with(MethodKey.LEVEL_ITERATIONS, 40);
        Outcome thin = outcome(paper(1e-16, 1), patient, 64);
        assertThat(thin.value(Quantity.SMALLEST_CELL)).isLessThan(Math.ulp(1.0) / 4);
        assertThat(thin.value(ENERGY_ERROR)).isCloseTo(error(paper(1e-10, 1), patient, 64), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"-2 - x, 0, exp(2 - x + y)", "0, 3 - y, exp(1 + x + y)", "0, -2 - y, exp(2 + x - y)"})
    void mirroringOrTurningTheProblemLeavesItsError(String b1, String b2, String f) {
        assertThat(error(at(form(b1, b2, "1").set("f", f), 1e-6, 1e-2), Method.DEFAULT, 64))
                .isCloseTo(error(paper(1e-6, 1e-2), Method.DEFAULT, 64), withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-8, 0", "0, 1e-8, 1", "0, 1e-14, 1", "0, 1, 0"})
    void convergesWithoutReactionOrWithoutConvection(String r, double eps, double mu) {
        List<Outcome> pair = solve(at(form("1", "0", r).set("f", "1"), eps, mu), Method.DEFAULT, 64, 128);
        assertThat(rate(pair, ENERGY_ERROR)).isBetween(0.9, 1.3);
        assertThat(pair.get(1).status()).isEqualTo(Status.OK);
    }

    /** With a tight cell tolerance, every iteration has a solve of its own, as in the paper. */
    @ParameterizedTest
    @CsvSource({"1 + y, 1 + x^2, 1, 1e-4, 0.1", "0, 0, 2 + sin(7*x*y), 1e-9, 0", "-1 - x*y, 0, 1 + y, 1e-7, 1e-2"})
    void carriedStrengthsMoveTheErrorLittle(String b1, String b2, String r, double eps, double mu) {
        Problem problem = at(form(b1, b2, r).set("f", "2 + cos(5*y) + x"), eps, mu);
        List<Outcome> carried = solve(problem, Method.DEFAULT, 32, 64, 128);
        List<Outcome> solved = solve(problem, Method.DEFAULT.with(MethodKey.CELL_TOLERANCE, 1e-7), 32, 64, 128);
        for (int level = 0; level < 3; level++) {
            assertThat(carried.get(level).value(ENERGY_ERROR))
                    .isCloseTo(solved.get(level).value(ENERGY_ERROR), withinPercentage(0.3));
        }
    }

    @Test
    void aTensorMeshCarriesNoStrengths() {
        Problem problem = at(form("1 + y", "2 - x", "1 + x*y").set("f", "2 + sin(3*x + y)"), 1e-6, 1);
        assertThat(error(problem, TENSOR, 64))
                .isCloseTo(error(problem, TENSOR.with(MethodKey.CELL_TOLERANCE, 1e-7), 64), withinPercentage(0.05));
    }

    @Test
    void aZeroRightHandSideGivesNoError() {
        Outcome outcome = outcome(at(form("1", "1", "1").set("f", "0"), 1e-8, 1), Method.DEFAULT, 32);
        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.value(ENERGY_ERROR)).isZero();
    }

    @Test
    void aCoefficientThatIsNotFiniteFailsTheCaseAndNamesThePoint() {
        Outcome outcome = outcome(at(form("1", "0", "sqrt(0.5 - y)").set("f", "1"), 1e-2, 1), Method.DEFAULT, 32);
        assertThat(outcome.status()).isEqualTo(Status.FAILED);
        assertThat(outcome.message()).startsWith("not finite").containsPattern("0\\.5\\d");
    }

    /** The iteration is chaotic here, so that rounding decides whether any one case ends tangled. */
    @Test
    void aTangledFinalMeshIsReported() {
        assertThat(List.of(1e-15, 3e-16, 1e-16))
                .map(eps -> outcome(paper(eps, 1), Method.DEFAULT, 64))
                .anyMatch(outcome ->
                        outcome.status() == Status.WARNING && outcome.cause().equals("tangled mesh"));
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1e-3", "1e-8, 1e-3", "1e-10, 1e-8"})
    void aTensorMeshIsAboutAsGood(double eps, double mu) {
        assertThat(error(paper(eps, mu), TENSOR, 64) / error(paper(eps, mu), Method.DEFAULT, 64))
                .isBetween(0.9, 1.03);
    }

    @Test
    void thePublishedDensityPluggedInGivesThePublishedResult() {
        Method own = Method.DEFAULT.withOwn(
                (s0, s1, v0, v1) -> Math.max(1, 0.28 * (v0 * Math.exp(-v0 * s0 / 2.5) + v1 * Math.exp(-v1 * s1 / 2.5))),
                null);
        assertThat(error(paper(1e-6, 1e-3), own.with(MethodKey.CELL_TOLERANCE, 1e-5), 32))
                .isCloseTo(5.117965e-02, withinPercentage(0.01));
    }

    @Test
    void valuesDependNeitherOnThreadsNorOnOtherCases() throws Exception {
        Outcome alone = outcome(paper(1e-6, 1e-2), Method.DEFAULT, 128);
        List<Outcome> outcomes = new ArrayList<>();
        CaseSolver solver = new CaseSolver();
        ForkJoinPool pool = new ForkJoinPool(3);
        try {
            for (double eps : new double[] {1e-3, 1e-6}) {
                pool.submit(() -> solver.solve(
                                paper(eps, 1e-2),
                                Method.DEFAULT,
                                new int[] {16, 64, 128},
                                Checkpoint.NONE,
                                Double.POSITIVE_INFINITY,
                                outcomes::add))
                        .get();
            }
        } finally {
            pool.shutdown();
        }
        int untimed = Quantity.ASSEMBLY_SECONDS.ordinal();
        assertThat(Arrays.copyOf(outcomes.get(5).values(), untimed)).isEqualTo(Arrays.copyOf(alone.values(), untimed));
    }

    private static double error(Problem problem, Method method, int n) {
        return outcome(problem, method, n).value(ENERGY_ERROR);
    }
}
