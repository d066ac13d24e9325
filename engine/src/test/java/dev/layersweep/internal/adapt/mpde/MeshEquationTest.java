package dev.layersweep.internal.adapt.mpde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshEquationTest {
    /** Each layer adds Kσ to the integral of the density, so a boundary cell is (1 + 2Kσ) / (K υ N) wide. */
    @ParameterizedTest
    @CsvSource({"0, 1e4", "1, 1e4", "0, 1e20", "1, 1e20"})
    void boundaryCellsGetTheWidthThatEquidistributionPredicts(int axis, double strength) {
        GridMesh mesh = settle(axis, strength, 0);
        int n = mesh.cells();
        double width = (1 + 2 * 0.28 * 2.5) / (0.28 * strength * n);
        for (int line : new int[] {0, n / 2, n}) {
            assertThat(mesh.difference(axis, mesh.node(axis, 0, line), mesh.node(axis, 1, line)))
                    .isCloseTo(width, withinPercentage(6));
            assertThat(mesh.difference(axis, mesh.node(axis, n - 1, line), mesh.node(axis, n, line)))
                    .isCloseTo(width, withinPercentage(6));
        }
        assertThat(mesh.quality().inverted()).isZero();
    }

    @Test
    void theCellToleranceHoldsForTheThinnestCellsInFewSteps() {
        GridMesh loose = settle(0, 1e12, 3);
        GridMesh tight = settle(0, 1e12, 3);
        int n = loose.cells();
        double[] strengths = strengths(n, 2e12, 1);
        int steps = new MeshEquation(n, new Arena())
                .move(loose, 0, strengths, strengths, Method.DEFAULT, 1e-3, Checkpoint.NONE);
        new MeshEquation(n, new Arena()).move(tight, 0, strengths, strengths, Method.DEFAULT, 1e-9, Checkpoint.NONE);
        assertThat(steps).isBetween(2, 15);
        for (int j = 0; j <= n; j++) {
            for (int node = loose.node(0, j); node < loose.node(n, j); node++) {
                assertThat(loose.difference(0, node, node + 1))
                        .isCloseTo(tight.difference(0, node, node + 1), withinPercentage(0.2));
            }
        }
    }

    private static GridMesh settle(int axis, double strength, double variation) {
        GridMesh mesh = GridMesh.tensor(LineMesh.uniform(Interval.UNIT, 16), LineMesh.uniform(Interval.UNIT, 16));
        for (int n = 16; n <= 128; n *= 2) {
            if (n > 16) {
                mesh.refine();
            }
            MeshEquation equation = new MeshEquation(n, new Arena());
            double[] strengths = strengths(n, strength, variation);
            for (int iteration = 0; iteration < 40; iteration++) {
                equation.move(mesh, axis, strengths, strengths, Method.DEFAULT, 1e-3, Checkpoint.NONE);
            }
        }
        return mesh;
    }

    private static double[] strengths(int n, double strength, double variation) {
        double[] strengths = new double[n + 1];
        Arrays.setAll(strengths, line -> strength * (1 + variation * line / n));
        return strengths;
    }
}
