package dev.layersweep.internal.solve;

import static dev.layersweep.internal.solve.AutoProblems.AUTO;
import static dev.layersweep.internal.solve.AutoProblems.at;
import static dev.layersweep.internal.solve.AutoProblems.line;
import static dev.layersweep.internal.solve.LineProblems.outcome;
import static dev.layersweep.internal.solve.Quantity.ENERGY_ERROR;
import static dev.layersweep.internal.solve.Quantity.ENERGY_NORM;
import static dev.layersweep.internal.solve.Quantity.EXACT_L2_ERROR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemFamily;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineAutoTest {
    @ParameterizedTest
    @CsvSource({"1e-2, 1", "1e-8, 1", "1e-10, 1e-3", "1e-8, 1e-8"})
    void unitsDoNotMatter(double eps, double mu) {
        ProblemFamily paper = FormulaProblem.builder(1, "load", "all")
                .set("diffusion", "all*eps")
                .set("b", "all")
                .set("r", "all")
                .set("f", "all*load*exp(1 + x)")
                .build();
        Outcome plain = outcome(paper.at(Map.of("eps", eps, "mu", mu, "load", 1.0, "all", 1.0)), AUTO, 256);
        double relative = plain.value(ENERGY_ERROR) / plain.value(ENERGY_NORM);
        for (double scale : new double[] {1e-6, 1e6}) {
            Outcome rhs = outcome(paper.at(Map.of("eps", eps, "mu", mu, "load", scale, "all", 1.0)), AUTO, 256);
            Problem stretched = at(
                    FormulaProblem.builder(1)
                            .set("b", "1")
                            .set("r", "1")
                            .set("f", "exp(2 + x/" + scale + ")")
                            .domain(new Interval(-scale, 0))
                            .build(),
                    eps * scale * scale,
                    mu * scale);

            for (Outcome scaled : List.of(rhs, outcome(stretched, AUTO, 256))) {
                assertThat(scaled.value(ENERGY_ERROR) / scaled.value(ENERGY_NORM))
                        .isCloseTo(relative, withinPercentage(1e-3));
            }
        }
    }

    /** This changes the weight of the gradient in the energy norm, so the L² error is what can be compared. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void multiplyingTheWholeEquationChangesNothing(double scale) {
        ProblemFamily family = FormulaProblem.builder(1, "all")
                .set("diffusion", "all*eps")
                .set("b", "all")
                .set("r", "all")
                .set("exact", "cos(2*x) - exp(mu*(x - 1)/eps)")
                .build();
        Outcome plain = outcome(family.at(Map.of("eps", 1e-8, "mu", 1e-2, "all", 1.0)), AUTO, 256);

        assertThat(outcome(family.at(Map.of("eps", 1e-8, "mu", 1e-2, "all", scale)), AUTO, 256)
                        .value(EXACT_L2_ERROR))
                .isCloseTo(plain.value(EXACT_L2_ERROR), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "turning point",
                "turning point with reaction",
                "two turning points",
                "shock",
                "step in the load",
                "spike in the load",
                "load layer at the inflow",
                "load layer at the outflow",
                "singular load",
                "reaction"
            })
    void convergesAtFirstOrderUniformly(String name) {
        ProblemFamily family = line(name);
        Quantity error = AutoProblems.error(family);
        for (String scheme : List.of("galerkin", "supg")) {
            for (double eps = 1e-2; eps > 0.5e-10; eps /= 10) {
                List<Outcome> pair =
                        LineProblems.solve(at(family, eps, 1), AUTO.with(MethodKey.SCHEME, scheme), 128, 2048);

                assertThat(pair)
                        .as("ε = %s warns only of an estimate that is too low", eps)
                        .allMatch(one -> one.message().isEmpty() || one.value(Quantity.EFFECTIVITY) < 0.5);
                assertThat(pair.get(1).message()).as("ε = %s", eps).isEmpty();
                assertThat(LineProblems.rate(pair, error)).as("ε = %s", eps).isGreaterThan(0.95);
                assertThat(pair.get(1).value(error) * 2048).as("ε = %s", eps).isLessThan(1.2);
            }
        }
    }

    @Test
    void aLayerTooThinToWeighInTheNormIsResolvedToo() {
        ProblemFamily thin = FormulaProblem.builder(1)
                .set("r", "1")
                .set("exact", "cos(3*x) - exp(-x/sqrt(eps))")
                .build();
        List<Outcome> pair = LineProblems.solve(at(thin, 1e-24, 1), AUTO, 64, 1024);

        assertThat(LineProblems.rate(pair, Quantity.EXACT_MAX_ERROR)).isGreaterThan(1.8);
    }

    @Test
    void settlesOnEveryPairOfALogarithmicGrid() {
        ProblemFamily paper = line("paper");
        for (int e = 0; e < 60; e++) {
            for (int m = 0; m < 40; m++) {
                Problem problem = at(paper, StrictMath.pow(10, -12 * e / 59.0), StrictMath.pow(10, -8 * m / 39.0));

                assertThat(LineProblems.solve(problem, AUTO, 16, 32, 64, 128, 1024))
                        .noneMatch(outcome -> outcome.message().contains("did not settle"))
                        .allMatch(outcome -> outcome.status() == Status.OK || outcome.n() < 64);
            }
        }
    }

    @Test
    void theErrorStaysFlatToTheThinnestLayersAndTheFinestMeshes() {
        double moderate = outcome(at(line("paper"), 1e-8, 1), AUTO, 1024).value(ENERGY_ERROR);
        List<Outcome> pair = LineProblems.solve(at(line("paper"), 1e-30, 1), AUTO, 1024, 1 << 18);

        assertThat(pair.get(0).value(ENERGY_ERROR)).isCloseTo(moderate, withinPercentage(1));
        assertThat(LineProblems.rate(pair, ENERGY_ERROR)).isCloseTo(1, within(0.02));
    }

    @Test
    void aMeshDoesNotDependOnTheSizesAskedForBeforeIt() {
        Problem problem = at(line("turning point"), 1e-8, 1);

        assertThat(LineProblems.solve(problem, AUTO, 16, 64, 256, 512).get(3).value(ENERGY_ERROR))
                .isEqualTo(outcome(problem, AUTO, 512).value(ENERGY_ERROR));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1", "2 - x"})
    void aSolutionWithoutCurvatureGetsAUniformMesh(String exact) {
        Problem problem = at(
                FormulaProblem.builder(1)
                        .set("b", "1")
                        .set("r", "1")
                        .set("exact", exact)
                        .build(),
                1e-6,
                1);
        Outcome outcome = outcome(problem, AUTO, 64);

        assertThat(outcome.message()).isEmpty();
        assertThat(outcome.value(Quantity.SMALLEST_CELL)).isCloseTo(1.0 / 64, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"x*(1 - x), 1, 1", "x*(1 - x), -1, 0.1", "1e6*sin(pi*x), 1, 1"})
    void aSmoothSolutionUnderDominantConvectionLosesNothingToAUniformMesh(String exact, String b, double mu) {
        Problem problem = at(
                FormulaProblem.builder(1)
                        .set("b", b)
                        .set("r", "1")
                        .set("exact", exact)
                        .build(),
                1e-10,
                mu);
        Outcome outcome = outcome(problem, AUTO, 256);
        double uniform =
                outcome(problem, AUTO.with(MethodKey.MESH, "uniform"), 256).value(EXACT_L2_ERROR);

        assertThat(outcome.message()).isEmpty();
        assertThat(outcome.value(EXACT_L2_ERROR)).isLessThan(1.05 * uniform);
    }

    /** A low layer at the outflow, one in the right-hand side at the inflow, and a Galerkin system that is nearly singular. */
    @ParameterizedTest
    @CsvSource({"sin(pi*x) + 1e-4*exp((x - 1)/eps), 1", "x*(1 - x) + 1e-3*exp(-x/sqrt(eps)), 1", "1/(1 + x), 0"})
    void aSolutionThatOnlySeemsToSuitAUniformMeshDoesNotGetOne(String exact, String r) {
        Problem problem = at(
                FormulaProblem.builder(1)
                        .set("b", "1")
                        .set("r", r)
                        .set("exact", exact)
                        .build(),
                1e-12,
                1);
        double uniform =
                outcome(problem, AUTO.with(MethodKey.MESH, "uniform"), 256).value(EXACT_L2_ERROR);

        assertThat(outcome(problem, AUTO, 256).value(EXACT_L2_ERROR)).isLessThan(uniform / 4);
    }

    @Test
    void aLayerLowerThanThePilotsErrorIsFound() {
        Problem weak = at(
                FormulaProblem.builder(1)
                        .set("b", "1")
                        .set("r", "1")
                        .set("f", "sin(pi*x)")
                        .build(),
                1e-8,
                1e-4);
        double published = outcome(weak, AUTO.with(MethodKey.MESH, "mpde"), 256).value(ENERGY_ERROR);

        assertThat(outcome(weak, AUTO, 256).value(ENERGY_ERROR)).isLessThan(published / 2);
    }

    @Test
    void aSearchThatIsCutShortSaysSo() {
        Outcome outcome = outcome(at(line("paper"), 1e-12, 1), AUTO.with(MethodKey.MAX_MESH_ITERATIONS, 2), 64);

        assertThat(outcome.cause()).isEqualTo("mesh did not settle");
    }

    @Test
    void aSpikeThatNoNodeMeetsIsReportedByTheExactSolution() {
        ProblemFamily bump = FormulaProblem.builder(1)
                .set("exact", "x^2 + tanh((x - 0.37)/1e-9)")
                .set("diffusion", "1")
                .build();

        assertThat(outcome(at(bump, 1, 1), AUTO, 64).cause()).isEqualTo("unresolved layer");
    }
}
