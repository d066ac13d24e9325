package dev.layersweep.internal.solve;

import static dev.layersweep.internal.solve.GridProblems.at;
import static dev.layersweep.internal.solve.GridProblems.form;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.driver.SolveStatistics;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.error.EquationData;
import dev.layersweep.internal.error.Norms;
import dev.layersweep.internal.error.SquaredNorms;
import dev.layersweep.internal.error.TrueErrors;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridElementsTest {
    private static final Interval WIDE = new Interval(-1, 2);
    private static final Interval NARROW = new Interval(0.5, 1.5);

    @ParameterizedTest
    @ValueSource(strings = {"galerkin", "supg"})
    void p1AndP2ConvergeAtTheirOrdersOnACurvedMesh(String scheme) {
        Problem problem = oblique("sin(2*x)*exp(y)", 0.5);
        double[][] errors = new double[2][];
        for (int level = 0; level < 2; level++) {
            GridMesh mesh = curved(problem, 24 << level);
            Outcome found = assess(problem, scheme, mesh);
            double[] quadratic = solve(problem, scheme, mesh, 2);
            double squares = 0;
            for (int node = 0; node < mesh.nodeCount(); node++) {
                int side = mesh.cells() + 1;
                double value = quadratic[2 * (node / side) * (2 * side - 1) + 2 * (node % side)];
                squares += Math.pow(
                        value - Math.sin(2 * mesh.coordinate(0, node)) * Math.exp(mesh.coordinate(1, node)), 2);
            }
            errors[level] = new double[] {
                found.value(Quantity.EXACT_ENERGY_ERROR),
                found.value(Quantity.EXACT_L2_ERROR),
                Math.sqrt(squares / mesh.nodeCount())
            };
            assertThat(found.value(Quantity.ENERGY_ERROR))
                    .isCloseTo(found.value(Quantity.EXACT_ENERGY_ERROR), withinPercentage(1));
        }
        assertThat(errors[0][0] / errors[1][0]).as("P1, energy").isBetween(1.9, 2.1);
        assertThat(errors[0][1] / errors[1][1]).as("P1, L2").isBetween(3.8, 4.2);
        assertThat(errors[0][2] / errors[1][2]).as("P2, at the vertices").isGreaterThan(7.5);
    }

    @ParameterizedTest
    @CsvSource({"galerkin, 1", "supg, 1", "supg, 1e-3"})
    void eachElementReproducesItsPolynomials(String scheme, double eps) {
        Problem linear = oblique("1 + 2*x - y", eps);
        assertThat(assess(linear, scheme, curved(linear, 9)).value(Quantity.EXACT_MAX_ERROR))
                .isLessThan(1e-8);

        // With u₂ = u, the estimate is the true error.
        Problem quadratic = oblique("x^2 - 3*x*y + 2*y^2 + x", eps);
        Outcome found = assess(quadratic, scheme, curved(quadratic, 9));
        assertThat(found.value(Quantity.ENERGY_ERROR))
                .isCloseTo(found.value(Quantity.EXACT_ENERGY_ERROR), withinPercentage(1e-5));
    }

    @Test
    void supgDoesNotOscillateAheadOfAnUnresolvedLayer() {
        Problem problem = at(form("1", "0", "0").set("exact", "x - exp((x - 1)/eps)"), 1e-6, 1);
        GridMesh mesh = uniform(problem, 32);

        assertThat(solve(problem, "supg", mesh, 1)[mesh.node(16, 16)]).isCloseTo(0.5, withinPercentage(0.1));
        assertThat(assess(problem, "supg", mesh).cause()).isEqualTo("unresolved layer");
    }

    /** With u₁ = 0 the errors are the norms of u, which are known. */
    @ParameterizedTest
    @CsvSource({
        "exp((x - 1)/eps), 1e-20, 0.5, 0.5e-20",
        "exp(-y/eps), 1e-8, 0.5, 0.5e-8",
        "exp((x - 1)/eps) + exp((y - 1)/eps), 1e-10, 1, 1e-10",
        "tanh((x - 0.3)/eps), 1e-7, 2.33333333, 1",
        "tanh((y - 0.7)/eps), 1e-7, 2.33333333, 1"
    })
    void exactErrorsSeeLayersThatTheMeshHasMissed(String exact, double eps, double energySquared, double l2Squared) {
        Problem problem = at(form("0", "0", "1").set("f", "0").set("exact", exact), eps, 1);
        TrueErrors.Result result = ofZero(problem, 8);
        SquaredNorms errors = result.squares();

        assertThat(result.converged()).isTrue();
        assertThat(errors.energy()).isCloseTo(Math.sqrt(energySquared), withinPercentage(0.05));
        assertThat(errors.l2()).isCloseTo(Math.sqrt(l2Squared), withinPercentage(0.05));
        assertThat(errors.largest()).isGreaterThanOrEqualTo(1 - 1e-9);
    }

    @Test
    void aThinCurvedLayerIsBeyondTheIntegralsAndTheySaySo() {
        Problem problem = at(form("0", "0", "1").set("f", "0").set("exact", "tanh((x^2 + y^2 - 0.5)/eps)"), 1e-7, 1);

        assertThat(ofZero(problem, 4).converged()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1e150})
    void errorsScaleWithTheRightHandSide(double factor) {
        Problem plain = oblique("sin(2*x)*exp(y)", 0.5);
        Problem scaled = oblique(factor + "*sin(2*x)*exp(y)", 0.5);
        Outcome expected = assess(plain, "galerkin", curved(plain, 8));
        Outcome found = assess(scaled, "galerkin", curved(scaled, 8));
        assertThat(found.value(Quantity.ENERGY_ERROR) / factor)
                .isCloseTo(expected.value(Quantity.ENERGY_ERROR), withinPercentage(1e-5));
        assertThat(found.value(Quantity.EXACT_L2_ERROR) / factor)
                .isCloseTo(expected.value(Quantity.EXACT_L2_ERROR), withinPercentage(1e-5));
    }

    @Test
    void aUniformMeshReportsItsCells() {
        Problem problem = oblique("x*y", 1);
        Outcome found = assess(problem, "galerkin", uniform(problem, 10));
        assertThat(found.value(Quantity.SMALLEST_CELL)).isCloseTo(0.1, withinPercentage(1e-9));
        assertThat(found.value(Quantity.MAX_ASPECT_RATIO)).isCloseTo(3, withinPercentage(1e-9));
    }

    private static Problem oblique(String exact, double eps) {
        return at(form("1 + y", "x - 3", "2 + x").set("exact", exact).domain(WIDE, NARROW), eps, 1);
    }

    private static Outcome assess(Problem problem, String scheme, Mesh mesh) {
        Method method = Method.DEFAULT.with(MethodKey.SCHEME, scheme);
        DiscretisationFactory factory = new DiscretisationFactory();
        PhaseTimer timer = PhaseTimer.unlimited();
        CaseRecord caseRecord = new CaseRecord(problem.kind());
        SolutionPair pair = new SolutionPair(problem, method, new Driver.Place(mesh, 0, null), null, factory, timer);
        new ErrorMeasurement(
                        pair,
                        List.of(new EquationData(problem, 0)),
                        new ErrorMeasurement.Integrators(new Norms(), new TrueErrors()),
                        caseRecord)
                .run(0, ErrorMeasurement.Observer.NONE);
        return caseRecord.outcome(mesh.cells(), timer);
    }

    private static double[] solve(Problem problem, String scheme, Mesh mesh, int degree) {
        Method method = Method.DEFAULT.with(MethodKey.SCHEME, scheme);
        return new Driver(
                        problem,
                        method,
                        degree,
                        Purpose.RESULT,
                        new DiscretisationFactory(),
                        PhaseTimer.unlimited(),
                        new SolveStatistics())
                .start(new Driver.Place(mesh, 0, null), 0)
                .at(1, 1)
                .values();
    }

    private static TrueErrors.Result ofZero(Problem problem, int n) {
        Space space = new Space(uniform(problem, n), Element.triangle(1, Diagonal.UNION_JACK), 1);
        Problem.Exact exact = problem.exact(0).get(0);
        double[] interpolant = new double[space.size()];
        space.interpolate(exact.value(), 0, interpolant);
        List<Field> diffusion =
                Collections.nCopies(2, Field.constant(problem.parameters().get("eps")));
        DiscreteFunction zero = new DiscreteFunction(space, new double[space.size()]);
        return new TrueErrors()
                .of(
                        new TrueErrors.Task(
                                zero,
                                0,
                                exact,
                                new EquationData(problem, 0).exactFeatures(),
                                interpolant,
                                diffusion,
                                1,
                                0),
                        Checkpoint.NONE);
    }

    private static GridMesh uniform(Problem problem, int n) {
        return GridMesh.tensor(
                LineMesh.uniform(problem.domain().get(0), n),
                LineMesh.uniform(problem.domain().get(1), n));
    }

    private static GridMesh curved(Problem problem, int n) {
        GridMesh mesh = uniform(problem, n);
        for (int j = 1; j < n; j++) {
            for (int i = 1; i < n; i++) {
                double bump = 0.1 * Math.sin(Math.PI * i / n) * Math.sin(Math.PI * j / n);
                for (int axis = 0; axis < 2; axis++) {
                    mesh.offsets(axis)[mesh.node(i, j)] += bump;
                }
            }
        }
        return mesh;
    }
}
