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
        double[] rhs = random.doubles(cells + 1).toArray();
        double[] u = thomas(system, rhs);

        assertThat(u).containsExactly(dense(system, rhs), within(1e-11));
        assertThat(system.residual(rhs, u)).isLessThan(1e-14);
        u[random.nextBoolean() ? 0 : cells] += 1;
        assertThat(system.residual(rhs, u)).isGreaterThan(1e-3);
    }

    @Test
    void aDecayingSolutionEndsInZerosAndNotInSubnormalNumbers() {
        double[] rhs = new double[20_001];
        rhs[0] = 1;

        assertThat(Arrays.stream(thomas(random(new Random(4), 20_000, 0.5), rhs)))
                .contains(0.0)
                .allMatch(value -> value == 0 || value >= Double.MIN_NORMAL);
    }

    private static double[] thomas(Tridiagonal system, double[] rhs) {
        double[] u = new double[rhs.length];
        new Thomas(rhs.length, new Arena()).solve(system, rhs, u);
        return u;
    }

    private static Tridiagonal random(Random random, int cells, double least) {
        Tridiagonal system = new Tridiagonal(
                random.doubles(cells + 1, -1, -least).toArray(),
                random.doubles(cells + 1, -1, -least).toArray(),
                random.doubles(cells + 1, least, 1).toArray(),
                cells);
        system.lower()[0] = 0;
        system.upper()[cells] = 0;
        return system;
    }

    private static double[] dense(Tridiagonal system, double[] rhs) {
        RealMatrix dense = new Array2DRowRealMatrix(rhs.length, rhs.length);
        for (int i = 0; i < rhs.length; i++) {
            dense.addToEntry(i, Math.max(0, i - 1), system.lower()[i]);
            dense.addToEntry(i, Math.min(system.cells(), i + 1), system.upper()[i]);
            dense.addToEntry(i, i, system.rowSum()[i] - system.lower()[i] - system.upper()[i]);
        }
        return new LUDecomposition(dense)
                .getSolver()
                .solve(new ArrayRealVector(rhs))
                .toArray();
    }

    /** Upwind rows, with either end Dirichlet or not. */
    @Property(seed = "12")
    void keptFactorsInLanesAgreeWithEliminationByNode(
            @ForAll @IntRange(min = 3, max = 150) int nodes,
            @ForAll boolean lowGiven,
            @ForAll boolean highGiven,
            @ForAll long seed) {
        Random random = new Random(seed);
        Tridiagonal system = new Tridiagonal(new double[nodes], new double[nodes], new double[nodes], nodes - 1);
        double[] rhs = random.doubles(nodes, -1, 1).toArray();
        for (int i = 0; i < nodes; i++) {
            boolean given = (i == 0 && lowGiven) || (i == nodes - 1 && highGiven);
            system.lower()[i] = i == 0 || given ? 0 : -Math.pow(10, random.nextDouble(-3, 3));
            system.upper()[i] = i == nodes - 1 || given ? 0 : -Math.pow(10, random.nextDouble(-3, 3));
            system.rowSum()[i] = given ? 1 : random.nextDouble(0.01, 1);
        }
        double[] expected = thomas(system, rhs);
        LaneOrder order = new LaneOrder(nodes);
        ThomasFactors factors = new ThomasFactors(system, order);
        double[] inLanes = new double[nodes];
        double[] u = new double[nodes];
        order.enter(rhs, inLanes);
        assertThat(factors.isStable()).isTrue();
        assertThat(factors.solve(inLanes, inLanes)).isFinite();
        order.leave(inLanes, u);
        assertThat(u).containsExactly(expected, within(1e-11));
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
