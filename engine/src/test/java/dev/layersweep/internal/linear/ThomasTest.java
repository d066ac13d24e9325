package dev.layersweep.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class ThomasTest {
    @Property(seed = "1", tries = 200)
    void agreesWithADenseSolver(@ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int cells) {
        Random random = new Random(seed);
        Tridiagonal system = random(random, cells, 0);
        double[] u = random.doubles(cells + 1).toArray();
        double[] expected = dense(system.toCsr(), system.interiorRhs(u));
        new Thomas().solve(system, u);

        assertThat(Arrays.copyOfRange(u, 1, cells)).containsExactly(expected, within(1e-11));
        assertThat(system.residual(u)).isLessThan(1e-14);
    }

    @Property(seed = "2", tries = 200)
    void pivotingCopesWithAZeroDiagonal(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int pairs) {
        Tridiagonal system = random(new Random(seed), 2 * pairs + 1, 0.5);
        Arrays.setAll(system.above(), i -> -system.below()[i]);
        Arrays.fill(system.rowSum(), 0);
        double[] rhs = system.interiorRhs(new double[system.cells() + 1]);
        BandSolver.Result result = BandSolver.solve(system.toCsr(), 1, rhs);

        assertThat(result.singular()).isFalse();
        assertThat(result.x()).containsExactly(dense(system.toCsr(), rhs), within(1e-9));
    }

    @Test
    void pivotingReportsASingularMatrix() {
        Tridiagonal system = random(new Random(3), 8, 0.5);
        Arrays.setAll(system.above(), i -> -system.below()[i]);
        Arrays.fill(system.rowSum(), 0);

        assertThat(BandSolver.solve(system.toCsr(), 1, system.rhs()).singular()).isTrue();
    }

    @Test
    void aDecayingSolutionEndsInZerosAndNotInSubnormalNumbers() {
        Tridiagonal system = random(new Random(4), 20_000, 0.5);
        Arrays.fill(system.rhs(), 0);
        double[] u = new double[20_001];
        u[0] = 1;
        new Thomas().solve(system, u);

        assertThat(Arrays.stream(u)).allMatch(value -> value == 0 || value >= Double.MIN_NORMAL);
    }

    private static Tridiagonal random(Random random, int cells, double least) {
        Tridiagonal system = new Tridiagonal();
        system.resize(cells);
        for (double[] entries : new double[][] {system.below(), system.above(), system.rowSum(), system.rhs()}) {
            Arrays.setAll(entries, i -> random.nextDouble(least, 1));
        }
        return system;
    }

    private static double[] dense(CsrMatrix matrix, double[] rhs) {
        RealMatrix dense = new Array2DRowRealMatrix(matrix.size(), matrix.size());
        for (int i = 0; i < matrix.size(); i++) {
            for (int entry = matrix.rowStarts()[i]; entry < matrix.rowStarts()[i + 1]; entry++) {
                dense.setEntry(i, matrix.columns()[entry], matrix.values()[entry]);
            }
        }
        return new LUDecomposition(dense)
                .getSolver()
                .solve(new ArrayRealVector(rhs))
                .toArray();
    }

    /** Upwind rows with either boundary given or open. */
    @Property(seed = "12")
    void keptFactorsInLanesAgreeWithEliminationByNode(
            @ForAll @IntRange(min = 3, max = 150) int nodes,
            @ForAll boolean lowOpen,
            @ForAll boolean highOpen,
            @ForAll long seed) {
        Random random = new Random(seed);
        int shift = lowOpen ? 1 : 0;
        Tridiagonal system = new Tridiagonal();
        system.resize(nodes - 1 + shift + (highOpen ? 1 : 0));
        double[] rhs = random.doubles(nodes, -1, 1).toArray();
        for (int i = 0; i < nodes; i++) {
            system.below()[i + shift] = i == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 3));
            system.above()[i + shift] = i == nodes - 1 ? 0 : Math.pow(10, random.nextDouble(-3, 3));
            system.rowSum()[i + shift] = random.nextDouble(0.01, 1);
            system.rhs()[i + shift] = rhs[i];
        }
        double[] expected = new double[system.cells() + 1];
        System.arraycopy(rhs, 0, expected, shift, nodes);
        new Thomas().solve(system, expected);
        LaneOrder order = new LaneOrder(nodes);
        ThomasFactors factors = new ThomasFactors(system, shift, order);
        double[] inLanes = new double[nodes];
        double[] u = new double[nodes];
        order.enter(rhs, inLanes);
        assertThat(factors.isTame()).isTrue();
        assertThat(factors.solve(inLanes, inLanes)).isFinite();
        order.leave(inLanes, u);
        assertThat(u).containsExactly(Arrays.copyOfRange(expected, shift, shift + nodes), within(1e-11));
        rhs[random.nextInt(nodes)] = Double.NaN;
        assertThat(factors.solve(rhs, u)).isNaN();
    }

    @Property(seed = "13")
    void theGapInLanesIsThatAtTheCoarseNodes(@ForAll @IntRange(min = 2, max = 90) int cells, @ForAll long seed) {
        Random random = new Random(seed);
        double[] coarse = random.doubles(cells + 1).toArray();
        double[] fine = random.doubles(2 * cells + 1).toArray();
        LaneOrder order = new LaneOrder(coarse.length);
        LaneOrder finer = new LaneOrder(fine.length);
        assertThat(finer.bisects(order)).isEqualTo(cells % 8 < 4);
        if (finer.bisects(order)) {
            double[] first = new double[coarse.length];
            double[] second = new double[fine.length];
            order.enter(coarse, first);
            finer.enter(fine, second);
            assertThat(order.largestGap(first, second))
                    .isEqualTo(IntStream.rangeClosed(0, cells)
                            .mapToDouble(i -> Math.abs(coarse[i] - fine[2 * i]))
                            .max()
                            .orElseThrow());
        }
    }
}
