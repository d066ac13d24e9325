package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.equation.BuiltInSchemes;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.testing.Study;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoMeshesTest {
    /** A diffusion that varies by a rounding error takes the problem out of Hill and Madden's class. */
    @ParameterizedTest
    @CsvSource({"1, 256, 2.35e-3", "2, 32, 0.02"})
    void theErrorDoesNotDependOnHowTheProblemIsWritten(int dimension, int n, double bound) {
        String text = """
                [problem]
                dimension = %d
                equation = "-eps*%s*Δu + (2 - x)*u_x + u = exp(x)"
                [grid]
                eps = [1e-4, 1e-8]
                N = %d
                [method]
                mesh = "auto"
                """;
        Study varying = Study.of(text, dimension, "(1 + 1e-14*x)", n).allOk();

        varying.matches(Study.of(text, dimension, "1", n), "energy_error", 0.01);
        assertThat(varying.largest("energy_error")).isLessThan(bound);
    }

    @ParameterizedTest
    @ValueSource(strings = {"upwind", "central", "hybrid"})
    void aCopyOfABuiltInSchemeGetsTheSameMesh(String name) {
        String text = """
                [problem]
                dimension = 1
                equation = "-eps*u_xx + (2 - x)*u_x + u = exp(x)"
                [grid]
                eps = [1e-2, 1e-8]
                N = 64
                [method]
                mesh = "auto"
                scheme = "%s"
                %s
                """;
        Study copy = Study.of(text, "copy", "[schemes.copy]\n" + BuiltInSchemes.text(name, 1));

        copy.matches(Study.of(text, name, ""), "nodal_error", 0);
    }

    /** Assembly passes a checkpoint once for each run of nodes, so the checkpoints count the pilot's work. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-30})
    void theSearchAtANeumannOutflowCostsLittleMoreForAThinnerLayer(double eps) {
        assertThat(checkpoints(eps)).isLessThan(2 * checkpoints(1e-4));
    }

    private static int checkpoints(double eps) {
        Sweep sweep = Study.read("""
                [problem]
                dimension = 1
                time = [0, 1]
                equation = "u_t - eps*u_xx + u_x + u"
                exact = "(1 + t)*(cos(x) - exp((x - 1)/eps))"
                right = "eps*u_x"
                [grid]
                eps = %s
                N = 16
                """, eps);
        Series series = sweep.series().get(0);
        AtomicInteger passed = new AtomicInteger();
        Checkpoint counter = passed::incrementAndGet;

        Adapted found = new Meshes(new DiscretisationFactory())
                .of(
                        sweep.problem().at(series.parameters()),
                        series.variant().method(),
                        16,
                        new PhaseTimer(counter, Double.POSITIVE_INFINITY))
                .advanceTo(16);

        assertThat(found.mesh().quality().smallestCell()).isLessThan(2 * eps);
        return passed.get();
    }
}
