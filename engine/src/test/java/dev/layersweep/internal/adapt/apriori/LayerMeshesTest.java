package dev.layersweep.internal.adapt.apriori;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.testing.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LayerMeshesTest {
    private static final Method SHISHKIN = Method.DEFAULT.with(MethodKey.MESH, "shishkin");
    private static final Method BAKHVALOV = Method.DEFAULT.with(MethodKey.MESH, "bakhvalov");

    @Test
    void ratesAreTheRootsOfTheCharacteristicEquation() {
        Problem problem = problem(1e-4, 6, 0.01);

        assertThat(rate(problem, 0)).isCloseTo(200, withinPercentage(1e-10));
        assertThat(rate(problem, 1)).isCloseTo(300, withinPercentage(1e-10));
        assertThat(rate(problem(1e-30, 2, 1), 0)).isEqualTo(2);
    }

    @Test
    void flowAlongABoundaryMakesAParabolicLayer() {
        Problem channel = problem(1e-8, 0, 1, 0);

        assertThat(rate(channel, 0)).isZero();
        assertThat(rate(channel, 1)).isCloseTo(1e8, withinPercentage(1e-10));
        assertThat(rate(channel, 2)).isCloseTo(1e4, withinPercentage(1e-10));
        assertThat(rate(channel, 3)).isCloseTo(1e4, withinPercentage(1e-10));
    }

    @Test
    void shishkinPutsItsTransitionPointsWhereTheGivenRatesSay() {
        Method method = SHISHKIN.with(MethodKey.DECAY_LEFT, "1/sqrt(eps)").with(MethodKey.DECAY_RIGHT, "2/eps");
        LineMesh mesh = mesh(problem(1e-20, 1, 1), method, 100);

        assertThat(mesh.fromLow(25)).isCloseTo(2.5e-10 * StrictMath.log(100), withinPercentage(1e-10));
        assertThat(mesh.fromHigh(75)).isCloseTo(1.25e-20 * StrictMath.log(100), withinPercentage(1e-10));
    }

    @Test
    void aRateOfZeroLeavesAllLayerCellsToTheOtherBoundary() {
        LineMesh mesh = mesh(problem(1e-8, 1, 0), BAKHVALOV.with(MethodKey.DECAY_RIGHT, 0), 64);

        assertThat(mesh.fromLow(16)).isCloseTo(2.5e-4 * StrictMath.log(2), withinPercentage(1e-10));
        assertThat(mesh.widths()[63]).isCloseTo(mesh.widths()[33], withinPercentage(1e-10));
    }

    @Test
    void aNegativeRateFailsTheCase() {
        assertThatThrownBy(() -> mesh(problem(1e-8, 1, 0), SHISHKIN.with(MethodKey.DECAY_LEFT, "-eps"), 64))
                .hasMessageStartingWith("bad decay rate: decay_left");
    }

    @Property(seed = "1", tries = 300)
    void everySizeGivesCellsThatGrowAwayFromTheBoundaries(
            @ForAll @IntRange(min = 4, max = 99) int n,
            @ForAll @IntRange(max = 120) int quarterDecades,
            @ForAll @IntRange(min = -20, max = 20) int convection) {
        double speed = Integer.signum(convection) * StrictMath.pow(10, (1 - Math.abs(convection)) / 2.0);
        Problem problem = problem(StrictMath.pow(10, -quarterDecades / 4.0), 1, speed);
        double[] h = Arrays.copyOf(mesh(problem, BAKHVALOV, n).widths(), n);

        assertThat(Arrays.stream(mesh(problem, SHISHKIN, n).widths())).allMatch(width -> width > 0);
        assertThat(Arrays.stream(h)).allMatch(width -> width > 0 && width <= 2.001 / n);
        for (int k = 1; k < n - 1; k++) {
            assertThat(h[k]).isGreaterThan(0.999999 * Math.min(h[k - 1], h[k + 1]));
        }
    }

    private static LineMesh mesh(Problem problem, Method method, int n) {
        return new LayerMeshes(pilotSolver(problem), method).of(n).axis(0);
    }

    private static double rate(Problem problem, int boundary) {
        return DecayRates.of(pilotSolver(problem), SHISHKIN)[boundary][0];
    }

    private static PilotSolver pilotSolver(Problem problem) {
        return new PilotSolver(problem, new DiscretisationFactory(), PhaseTimer.unlimited());
    }

    private static Problem problem(double eps, double r, double... b) {
        List<Field> convection = Arrays.stream(b).mapToObj(Field::constant).toList();
        List<Interval> domain =
                convection.stream().map(component -> Interval.UNIT).toList();
        Field zero = Field.constant(0);
        return Problems.of(domain, eps, convection, Field.constant(r), zero, zero, null, Map.of("eps", eps));
    }
}
