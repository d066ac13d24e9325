package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Position;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.testing.Study;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pilot against known solutions, whose largest value is 1. */
class PilotTest {
    private static final LineMesh MESH = LineMesh.uniform(Interval.UNIT, 64);
    private static final LineMesh ROUGH = LineMesh.ofNodes(
            Interval.UNIT,
            DoubleStream.of(0, 1e-6, 0.3, 0.31, 0.7, 0.999, 1)
                    .mapToObj(Position::of)
                    .toArray(Position[]::new));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation = '-u_xx + u'\nexact = 'sin(pi*x)'",
                "equation = '-(1 + x)*u_xx + u^3'\nexact = 'sin(pi*x)'\nright = 'u_x + u'",
                "time = [0, 1]\nequation = 'u_t - u_xx'\nexact = '(1 - t)*sin(pi*x)'",
                "unknowns = ['u', 'v']\nequation = ['-u_xx + u - v', '-v_xx + v']\nexact = ['x', 'sin(pi*x)/100']"
            })
    void findsTheLargestCurvatureOfAnyUnknownAtAnyTime(String problem) {
        double[] curvature = pilot(1, problem, MESH).profiles().get(0).curvature();

        for (int i = 1; i < 64; i++) {
            assertThat(curvature[i]).isCloseTo(Math.PI * Math.PI * Math.sin(Math.PI * i / 64), withinPercentage(0.2));
        }
    }

    @Test
    void findsTheCurvatureOfReactionAndDiffusionToATenthOfAPercent() {
        String problem = "equation = '-1e-2*u_xx + u'\nexact = 'sin(pi*x)'";
        double[] curvature = pilot(1, problem, MESH).profiles().get(0).curvature();

        for (int i = 1; i < 64; i++) {
            assertThat(curvature[i]).isCloseTo(Math.PI * Math.PI * Math.sin(Math.PI * i / 64), withinPercentage(0.1));
        }
    }

    /** The root mean squares over a line are of u_xx = 2y, u_yy = 0 and u_xy = 2x. The operator has the size 2. */
    @Test
    void aProfileOnASquareIsTheMeanOverEachLine() {
        List<Profile> profiles =
                pilot(2, "equation = '-Δu'\nexact = 'x^2*y'", MESH).profiles();

        assertThat(profiles.get(0).curvature()[16]).isCloseTo(2 / Math.sqrt(3), withinPercentage(2));
        assertThat(profiles.get(0).gradientCurvature()[16])
                .isCloseTo(Math.sqrt((4.0 / 3 + 2 * 0.25) / 2), withinPercentage(2));
        assertThat(profiles.get(1).curvature()).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-u_xx + 2*u_x", "-1e-8*u_xx + 3*u_x", "-1e-8*u_xx - 3*u_x", "-1e-200*u_xx + u_x"})
    void isMonotoneAndExactForALineOnAnyMesh(String operator) {
        double[] line = pilot(1, "equation = '" + operator + "'\nexact = 'x'", ROUGH)
                .solution()
                .values();
        double[] layer = pilot(1, "equation = '" + operator + " = 0'\nright = 'u = 1'", ROUGH)
                .solution()
                .values();

        for (int i = 1; i <= ROUGH.cells(); i++) {
            assertThat(line[i]).isCloseTo(ROUGH.coordinate(i), within(1e-13));
            assertThat(layer[i]).isGreaterThan(layer[i - 1] - 1e-15);
        }
    }

    /** The true layer falls by exp(bh/ε) from node to node. */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 8})
    void aLayerDecaysToSecondOrderAndNeverTooFast(double peclet) {
        String problem = "equation = '-u_xx + " + 64 * peclet + "*u_x = 0'\nright = 'u = 1'";
        double[] u = pilot(1, problem, MESH).solution().values();

        assertThat(Math.log((u[64] - u[63]) / (u[63] - u[62]))).isBetween(peclet - Math.pow(peclet, 3) / 6, peclet);
    }

    /** The flux is constant, so the slopes are 20/11 on the left and 2/11 on the right. */
    @Test
    void keepsTheFluxContinuousWhereTheDiffusionJumps() {
        String problem = "equation = '-dx(if(x < 0.5, 1, 10)*u_x) = 0'\nright = 'u = 1'";

        assertThat(pilot(1, problem, MESH).solution().values()[32]).isCloseTo(10.0 / 11, within(1e-12));
    }

    @Test
    void stepsAsideFromAPoleOfTheData() {
        double[] u = pilot(2, "equation = '-Δu + u/sqrt(abs(x - y)) = 1/sqrt(abs(x - y))'\nboundary = '1'", MESH)
                .solution()
                .values();

        assertThat(u).containsOnly(new double[] {1}, within(1e-8));
    }

    @Test
    void extrapolationRemovesMostOfTheFalseLayerAtTheOutflow() {
        String problem = "equation = '-1e-8*u_xx + u_x + u'\nexact = 'x^2'";
        double plain = pilot(1, problem, MESH).profiles().get(0).curvature()[63];
        double extrapolated = pilot(1, problem, MESH, true).profiles().get(0).curvature()[63];

        assertThat(Math.abs(extrapolated - 2)).isLessThan(Math.abs(plain - 2) / 10);
    }

    private static Pilot pilot(int dimension, String text, LineMesh mesh) {
        return pilot(dimension, text, mesh, false);
    }

    private static Pilot pilot(int dimension, String text, LineMesh mesh, boolean extrapolate) {
        Problem problem = Study.read(
                        "[problem]\ndimension = " + dimension + "\n" + text + "\n[grid]\neps = 1\nN = 16\n")
                .problem()
                .at(Map.of("eps", 1.0, "mu", 1.0));
        PilotSolver solver = new PilotSolver(problem, new DiscretisationFactory(), PhaseTimer.unlimited());
        return Pilot.solve(solver, Collections.nCopies(dimension, mesh), null, extrapolate);
    }
}
