package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The profiles that the pilots read off, against the derivatives of known solutions whose largest value is 1. */
class PilotsTest {
    private static final LineMesh MESH = LineMesh.uniform(Interval.UNIT, 64);

    @Test
    void bothFindTheCurvatureOnALine() {
        PlainProblem problem = problem(1e-2, "sin(pi*x)", "0");
        for (Pilot pilot : List.of(
                new FittedPilot(problem, new LinePilotSolver(), PhaseTimer.unlimited()),
                new UpwindPilot(new PilotSolver(problem, new DiscretisationFactory(), PhaseTimer.unlimited())))) {
            double[] curvature = pilot.survey(List.of(MESH)).get(0).curvature();

            for (int i = 1; i < 64; i++) {
                assertThat(curvature[i])
                        .isCloseTo(Math.PI * Math.PI * Math.sin(Math.PI * i / 64), withinPercentage(0.1));
            }
        }
    }

    @Test
    void sharpeningRemovesMostOfTheFalseLayerAtTheOutflow() {
        Pilot pilot = new FittedPilot(problem(1e-8, "x^2", "1"), new LinePilotSolver(), PhaseTimer.unlimited());
        double rough = pilot.survey(List.of(MESH)).get(0).curvature()[63];

        assertThat(Math.abs(pilot.sharpen().get(0).curvature()[63] - 2)).isLessThan(Math.abs(rough - 2) / 10);
    }

    /** The root mean squares over a line: of u_xx = 2y, of u_yy = 0, and of u_xy = 2x. */
    @Test
    void aProfileOnASquareIsTheMeanOverEachLine() {
        List<Profile> profiles = new FittedPilot(
                        problem(1, "x^2*y", "0", "0"), new GridPilotSolver(), PhaseTimer.unlimited())
                .survey(List.of(MESH, MESH));

        assertThat(profiles.get(0).curvature()[16]).isCloseTo(2 / Math.sqrt(3), withinPercentage(2));
        assertThat(profiles.get(0).twist()[16]).isCloseTo(0.5, withinPercentage(2));
        assertThat(profiles.get(1).curvature()).containsOnly(0);
    }

    private static PlainProblem problem(double eps, String exact, String... b) {
        return (PlainProblem) FormulaProblem.builder(b.length)
                .set("b", b)
                .set("r", "1")
                .set("exact", exact)
                .build()
                .at(Map.of("eps", eps, "mu", 1.0));
    }
}
