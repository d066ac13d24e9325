package dev.layersweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final Solver SOLVER = new Solver().withThreads(2);

    /** u = x − e^((x − 3)/ε) on (2, 3). */
    private static final Problem OUTFLOW =
            Problem.onInterval(2, 3).b(1).f(1).exact(p -> p.x() - layer(p), p -> 1 - layer(p) / p.eps());

    private static double layer(Point p) {
        return StrictMath.exp(-p.fromRight() / p.eps());
    }

    private static Problem reaction(int dimension) {
        return (dimension == 1 ? Problem.onInterval(0, 1) : Problem.onRectangle(0, 1, 0, 1))
                .r(1)
                .f(1);
    }

    @Test
    void resolvesALayerThinnerThanTheSpacingOfDoubles() {
        Solution u = SOLVER.solve(OUTFLOW, 1e-24, 1, 256);
        assertThat(u.result().status()).isEqualTo(Result.Status.OK);
        assertThat(u.result().value("exact_energy_error")).isLessThan(0.02);
        assertThat(u.node(255).fromRight()).isBetween(1e-27, 1e-24);
        for (int node = 0; node < u.nodeCount(); node++) {
            assertThat(u.values()[node]).isCloseTo(u.node(node).x() - layer(u.node(node)), within(1e-2));
        }
        assertThat(u.valueAt(2.3)).isCloseTo(2.3, within(1e-2));
        assertThat(u.valueAt(3)).isCloseTo(2, within(1e-14));
    }

    @Test
    void withNoEstimateAResultShowsItsTrueErrorOrNone() {
        Solver solver = SOLVER.with("estimate", "none");
        Result known = solver.solve(OUTFLOW, 1e-6, 1, 64).result();
        assertThat(known.energyError()).isNaN();
        assertThat(known.value("exact_energy_error")).isBetween(1e-3, 0.1);
        assertThat(known.toString()).contains("exact error").doesNotContain("NaN");
        assertThat(solver.sweep(reaction(2), Grid.eps(1e-2).n(16, 32), result -> {}))
                .hasSize(2)
                .allSatisfy(result -> assertThat(result.toString()).endsWith(": no error estimated"));
    }

    @Test
    void interpolatesInEveryTriangleOfABentMesh() {
        Problem problem =
                Problem.onRectangle(-1, 1, 0, 3).b(p -> 3 - p.x(), p -> 1).r(1).f(p -> 1 + p.y() * p.y());
        Solution u = SOLVER.solve(problem, 1e-4, 1e-2, 32);
        double[] values = u.values();
        double[] weights = {0.2, 0.3, 0.5};
        assertThat(u.cellCount()).isEqualTo(2 * 32 * 32);
        for (int cell = 0; cell < u.cellCount(); cell++) {
            double x = 0;
            double y = 0;
            double expected = 0;
            for (int corner = 0; corner < 3; corner++) {
                int node = u.cell(cell)[corner];
                x += weights[corner] * u.node(node).x();
                y += weights[corner] * u.node(node).y();
                expected += weights[corner] * values[node];
            }
            assertThat(u.valueAt(x, y)).isCloseTo(expected, within(1e-9));
        }
        assertThat(u.valueAt(1, 3)).isCloseTo(0, within(1e-12));
        assertThatIllegalArgumentException().isThrownBy(() -> u.valueAt(0, 3.1));
        assertThatIllegalArgumentException().isThrownBy(() -> u.valueAt(0));
    }

    @Test
    void sweepsInGridOrderAndTellsTheListener() {
        List<Result> heard = new ArrayList<>();
        List<Result> results = SOLVER.sweep(OUTFLOW, Grid.eps(1e-4, 1e-8).n(256, 128), heard::add);
        assertThat(results)
                .extracting(Result::eps, Result::n)
                .containsExactly(tuple(1e-4, 128), tuple(1e-4, 256), tuple(1e-8, 128), tuple(1e-8, 256));
        assertThat(heard)
                .map(Result::toString)
                .containsExactlyInAnyOrderElementsOf(
                        results.stream().map(Result::toString).toList());
        assertThat(results.get(3).rate()).isCloseTo(1, within(0.1));
        assertThat(results.get(3).energyError())
                .isEqualTo(SOLVER.solve(OUTFLOW, 1e-8, 1, 256).result().energyError());
    }

    @Test
    void aFailingCaseNamesThePointAndStopsNoOther() {
        Problem problem = reaction(1).f(p -> p.eps() < 1e-3 && p.x() < 0.1 ? Double.POSITIVE_INFINITY : 1);
        assertThat(SOLVER.sweep(problem, Grid.eps(1e-4, 1e-2).n(32), result -> {}))
                .extracting(Result::status)
                .containsExactly(Result.Status.FAILED, Result.Status.OK);
        assertThatThrownBy(() -> SOLVER.solve(problem, 1e-4, 1, 32))
                .isInstanceOf(SolveException.class)
                .hasMessage("not finite: f is Infinity at x = 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFlatDensityGivesAUniformMesh(int dimension) {
        Solution u = SOLVER.withDensity((s0, s1, v0, v1) -> 1).solve(reaction(dimension), 1e-4, 1, 32);
        assertThat(u.node(1).x()).isCloseTo(1.0 / 32, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void usesTheCallersPreconditioner(int dimension) {
        AtomicInteger calls = new AtomicInteger();
        Solver identity = SOLVER.withPreconditioner(matrix -> (residual, correction) -> {
            calls.incrementAndGet();
            System.arraycopy(residual, 0, correction, 0, matrix.size());
        });
        double error = identity.solve(reaction(dimension), 1e-2, 1, 16).result().energyError();
        assertThat(calls).hasPositiveValue();
        assertThat(error)
                .isCloseTo(
                        SOLVER.solve(reaction(dimension), 1e-2, 1, 16).result().energyError(), within(1e-6));

        Solver useless = SOLVER.withPreconditioner(matrix -> (residual, correction) -> Arrays.fill(correction, 0));
        assertThatThrownBy(() -> useless.solve(reaction(dimension), 1e-2, 1, 16))
                .isInstanceOf(SolveException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"galerkin", "central"})
    void varyingDiffusionAndOpenBoundariesReproduceAParabola(String scheme) {
        // u = x² + y solves −∇·((1 + x) ∇u) + u = f.
        Problem problem = Problem.onRectangle(0, 1, 0, 2)
                .varyingDiffusion(p -> 1 + p.x())
                .r(1)
                .f(p -> p.x() * p.x() + p.y() - 2 - 4 * p.x())
                .boundary(p -> p.x() * p.x() + p.y())
                .neumann(Problem.Wall.BOTTOM, p -> -1)
                .robin(Problem.Wall.RIGHT, p -> 3, p -> 2 + 3 * (1 + p.y()));
        Solver solver = SOLVER.with("scheme", scheme)
                .with("degree", 2)
                .with("cells", "quadrilaterals")
                .with("mesh", "uniform");

        Solution solution = solver.solve(problem, 1, 1, 8);

        assertThat(solution.valueAt(1, 0)).isCloseTo(1, within(1e-7));
        assertThat(solution.valueAt(0.5, 0.7)).isCloseTo(0.95, within(1e-7));
        assertThat(solution.cell(0)).hasSize(4);
        assertThat(solution.nodeCount()).isEqualTo(scheme.equals("central") ? 81 : 289);
        assertThat(SOLVER.solve(problem, 1, 1, 16).result().status()).isEqualTo(Result.Status.OK);
        assertThatThrownBy(() -> SOLVER.with("mesh", "mpde").solve(problem, 1, 1, 16))
                .hasMessageContaining("use mesh = \"auto\"");
    }

    @Test
    void refusesBadArguments() {
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.solve(OUTFLOW, 0, 1, 32));
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.solve(OUTFLOW, 1, 1, 33));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.with("solver", "cg").solve(OUTFLOW, 1, 1, 32));
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.with("meshes", "auto"));
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.with("decay_left", "2eps"));
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.withThreads(0));
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.sweep(OUTFLOW, Grid.eps(1), result -> {}));
        assertThatIllegalArgumentException().isThrownBy(() -> SOLVER.solve(Problem.onInterval(0, 1), 1, 1, 32));
        assertThatIllegalArgumentException().isThrownBy(() -> OUTFLOW.b(1, 2));
    }

    @Test
    void anInterruptEndsTheWork() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> SOLVER.solve(OUTFLOW, 1e-4, 1, 32)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> SOLVER.sweep(OUTFLOW, Grid.eps(1e-4).n(32), result -> {}))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
