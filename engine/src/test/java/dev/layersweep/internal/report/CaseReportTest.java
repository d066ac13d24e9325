package dev.layersweep.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Solution;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.CaseChoice;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.testing.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseReportTest {
    @TempDir
    Path folder;

    @Test
    void contoursOfAConeEncloseTheSquareLessACircle() throws Exception {
        write(uniform(2, 128, (x, y) -> Math.min(0.4, Math.hypot(x - 0.5, y - 0.5))));

        List<List<double[]>> loops =
                Drawing.read(folder.resolve("contours.svg")).loops("stroke-width", "0.3");
        assertThat(loops).hasSize(2 * 7);
        for (int level = 1; level <= 7; level++) {
            double area = signedArea(loops.get(2 * level - 2)) + signedArea(loops.get(2 * level - 1));
            double radius = 0.05 * level;
            assertThat(Math.abs(area) / (400 * 400)).isCloseTo(1 - Math.PI * radius * radius, within(3e-4));
        }
    }

    @Test
    void aFineProfileIsSmallAndKeepsASingleSpike() throws Exception {
        write(uniform(1, 1 << 16, (x, y) -> x == 12_345.0 / (1 << 16) ? 1 : 0));

        List<double[]> curve = Drawing.read(folder.resolve("solution.svg"))
                .loops("stroke-width", "1.6")
                .get(0);
        assertThat(curve.stream()
                        .mapToDouble(point -> curve.get(0)[1] - point[1])
                        .max()
                        .orElseThrow())
                .isGreaterThan(250);
        assertThat(Files.size(folder.resolve("solution.svg"))).isLessThan(60_000);
    }

    @Test
    void aSolutionOfZeroIsDrawnAndAnEarlierCasesFilesGo() throws Exception {
        write(uniform(1, 8, (x, y) -> 0));
        for (Path file : write(uniform(2, 8, (x, y) -> 0))) {
            if (!file.toString().endsWith(".pdf")) {
                assertThat(file).content().doesNotContain("NaN", "Infinity");
            }
        }

        assertThat(folder.resolve("solution.svg")).doesNotExist();
        assertThat(folder.resolve("solution.pdf")).doesNotExist();
        assertThat(folder.resolve("surface.pdf")).isNotEmptyFile();
        assertThat(Drawing.read(folder.resolve("surface.svg")).title()).contains("physical domain; eps = 1e-8");
    }

    private List<Path> write(Solution solution) {
        CaseChoice choice = new CaseChoice(
                Map.of("eps", 1e-8, "mu", 1.0),
                Method.DEFAULT,
                solution.outcome().n(),
                Map.of());
        Sweep sweep = Study.read("problem = { dimension = 1, b = 1, f = 1 }\ngrid = { eps = 1e-8, N = 16 }");
        return new CaseReport(sweep, choice, sweep.problem().at(choice.parameters()), solution).write(folder, false);
    }

    private static double signedArea(List<double[]> loop) {
        double twice = 0;
        for (int i = 0; i < loop.size(); i++) {
            double[] next = loop.get((i + 1) % loop.size());
            twice += loop.get(i)[0] * next[1] - next[0] * loop.get(i)[1];
        }
        return twice / 2;
    }

    private static Solution uniform(int dimension, int n, DoubleBinaryOperator u) {
        Space space = new Space(
                TensorMesh.uniform(Collections.nCopies(dimension, Interval.UNIT), n),
                dimension == 1 ? Element.box(1, 1) : Element.triangle(1, Diagonal.UNION_JACK),
                1);
        double[] values = new double[space.size()];
        Arrays.setAll(values, node -> u.applyAsDouble((double) (node % (n + 1)) / n, Math.floor(node / (n + 1.0)) / n));
        return new Solution(
                new Outcome(n, Status.OK, "", Outcome.noValues()),
                List.of("u"),
                List.of(new Solution.Level(Double.NaN, new DiscreteFunction(space, values))),
                new Discretisation.Equations(new CsrMatrix(0, new int[1], new int[0], new double[0]), new double[0]));
    }
}
