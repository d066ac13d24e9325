package dev.layersweep.internal.solve;

import static dev.layersweep.internal.solve.AutoProblems.AUTO;
import static dev.layersweep.internal.solve.AutoProblems.at;
import static dev.layersweep.internal.solve.AutoProblems.square;
import static dev.layersweep.internal.solve.LineProblems.outcome;
import static dev.layersweep.internal.solve.Quantity.ENERGY_ERROR;
import static dev.layersweep.internal.solve.Quantity.ENERGY_NORM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridAutoTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"paper", "corner", "outflow", "parabolic", "eriksson-johnson", "turning line", "load layers"})
    @Tag("system")
    void convergesAtFirstOrderUniformly(String name) {
        ProblemFamily family = square(name);
        for (double eps : new double[] {1e-2, 1e-6, 1e-10}) {
            List<Outcome> pair = LineProblems.solve(at(family, eps, 1), AUTO, 64, 128);

            assertThat(pair).extracting(Outcome::message).as("ε = %s", eps).containsOnly("");
            assertThat(LineProblems.rate(pair, AutoProblems.error(family)))
                    .as("ε = %s", eps)
                    .isGreaterThan(0.97);
        }
    }

    @Test
    @Tag("system")
    void settlesOnEveryPairOfALogarithmicGrid() {
        ProblemFamily paper = square("paper");
        Meshes maker = new Meshes(new DiscretisationFactory());
        for (int pair = 0; pair < 60 * 40; pair++) {
            int row = pair / 40;
            Problem problem =
                    at(paper, StrictMath.pow(10, -12 * row / 59.0), StrictMath.pow(10, -8 * (pair % 40) / 39.0));
            MeshSequence meshes = maker.of(problem, AUTO, 64, PhaseTimer.unlimited());

            assertThat(meshes.advanceTo(16).iterations()).isLessThan(16);
            assertThat(meshes.advanceTo(64).warnings()).isEmpty();
        }
    }

    @Test
    void findsLayersAtTwoBoundariesWithObliqueFlow() {
        List<Outcome> pair = LineProblems.solve(at(square("outflow"), 1e-8, 1), AUTO, 16, 32);

        assertThat(pair.get(1).message()).isEmpty();
        assertThat(pair.get(1).value(Quantity.EXACT_ENERGY_ERROR)).isLessThan(0.052);
        assertThat(LineProblems.rate(pair, Quantity.EXACT_ENERGY_ERROR)).isBetween(0.95, 1.1);
    }

    @Test
    void unitsDoNotMatter() {
        Outcome plain = outcome(scaled(1, 1, 1), AUTO, 32);
        double relative = plain.value(ENERGY_ERROR) / plain.value(ENERGY_NORM);
        for (double scale : new double[] {1e-6, 1e6}) {
            for (Problem problem : List.of(scaled(scale, 1, 1), scaled(1, scale, 1))) {
                Outcome outcome = outcome(problem, AUTO, 32);

                assertThat(outcome.value(ENERGY_ERROR) / outcome.value(ENERGY_NORM))
                        .isCloseTo(relative, withinPercentage(0.01));
            }
            assertThat(outcome(scaled(1, 1, scale), AUTO, 32).value(Quantity.SMALLEST_CELL))
                    .isCloseTo(plain.value(Quantity.SMALLEST_CELL), withinPercentage(0.01));
        }
    }

    @Test
    void aSmoothSolutionUnderDominantFlowKeepsAUniformMesh() {
        Outcome outcome = outcome(bumpWithLayer(0), AUTO, 32);

        assertThat(outcome.message()).isEmpty();
        assertThat(outcome.value(Quantity.SMALLEST_CELL)).isCloseTo(1.0 / 32, withinPercentage(1e-6));
    }

    @Test
    void aLowLayerOnItIsStillResolved() {
        assertThat(outcome(bumpWithLayer(0.02), AUTO, 32).value(Quantity.SMALLEST_CELL))
                .isLessThan(1e-7);
    }

    @Test
    void cellsDoNotGrowWhereOnlyTheMixedDerivativeIsLarge() {
        Problem bump = at(
                FormulaProblem.builder(2)
                        .set("r", "1")
                        .set("exact", "sin(pi*x)*sin(pi*y)")
                        .build(),
                1e-10,
                1);
        double uniform = outcome(bump, AUTO.with(MethodKey.MESH, "uniform"), 64).value(Quantity.EXACT_L2_ERROR);

        assertThat(outcome(bump, AUTO, 64).value(Quantity.EXACT_L2_ERROR)).isLessThan(1.2 * uniform);
    }

    @Test
    void aCurvedInteriorLayerCarriesAWarning() {
        assertThat(outcome(at(square("circle"), 1e-8, 1), AUTO, 64).cause()).isEqualTo("unresolved layer");
    }

    @Test
    void soDoesOneThatIsTooLowToShowInTheEstimate() {
        ProblemFamily low = FormulaProblem.builder(2)
                .set("r", "1")
                .set("f", "1 + 0.02*tanh((x - 0.3 - y^2/3)/sqrt(eps))")
                .build();

        assertThat(outcome(at(low, 1e-10, 1), AUTO, 64).message()).contains("curved or oblique");
    }

    private static Problem bumpWithLayer(double height) {
        return FormulaProblem.builder(2, "height")
                .set("b", "2", "1")
                .set("r", "1")
                .set("exact", "sin(pi*x)*sin(pi*y) + height*y*exp(2*(x - 1)/eps)")
                .build()
                .at(Map.of("eps", 1e-8, "mu", 1.0, "height", height));
    }

    private static Problem scaled(double rhs, double length, double all) {
        return FormulaProblem.builder(2, "load", "length", "all")
                .set("diffusion", "all*eps*length^2")
                .set("b", "all*length*(3 - x/length)", "0")
                .set("r", "all")
                .set("f", "all*load*exp(1 + (x + y)/length)")
                .domain(new Interval(0, length), new Interval(0, length))
                .build()
                .at(Map.of("eps", 1e-8, "mu", 1e-3, "load", rhs, "length", length, "all", all));
    }
}
