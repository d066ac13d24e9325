package dev.layersweep.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The Krylov, band, sweep and row kernels against their scalar twins, bit for bit. */
class GridKernelsTest {
    private static final int ROOM = 640;

    @Property(seed = "5")
    void vectorOperations(
            @ForAll @IntRange(min = 20, max = 40) int from, @ForAll @IntRange(max = 100) int count, @ForAll long seed) {
        double[][] in = rows(3, new Random(seed));
        int to = from + count;
        assertThat(new VectorKrylov().dot(in[0], in[1], from, to))
                .isEqualTo(new ScalarKrylov().dot(in[0], in[1], from, to))
                .isCloseTo(
                        IntStream.range(from, to)
                                .mapToDouble(i -> in[0][i] * in[1][i])
                                .sum(),
                        within(1e-12));
        assertThat(new VectorKrylov().largest(in[0], from, to))
                .isEqualTo(new ScalarKrylov().largest(in[0], from, to))
                .isEqualTo(Arrays.stream(in[0], from, to).map(Math::abs).max().orElse(0));
        double[] spoiled = in[0].clone();
        spoiled[from + count / 2] = Double.NaN;
        assertThat(new VectorKrylov().largest(spoiled, from, to + 1)).isNaN();
        assertKrylovTwins((kernels, out) -> kernels.fivePoint(in[0], in[1], 17, in[2], out, from, to));
    }

    @Property(seed = "6")
    void bandRows(@ForAll @IntRange(max = 4) int groups, @ForAll @IntRange(max = 12) int rows, @ForAll long seed) {
        double[][] in = rows(2, new Random(seed));
        double[] vector = in[0].clone();
        double[] scalar = in[0].clone();
        new VectorBand().addRow(vector, 40, 3, groups, in[1], 5, rows);
        new ScalarBand().addRow(scalar, 40, 3, groups, in[1], 5, rows);
        assertThat(vector).containsExactly(scalar);
    }

    @Property(seed = "14")
    void sweeps(@ForAll @IntRange(max = 30) int rows, @ForAll long seed) {
        double[][] in = rows(5, new Random(seed));
        assertThat(sweep(new VectorSweep(), in, rows)).isEqualTo(sweep(new ScalarSweep(), in, rows));
        assertThat(new VectorSweep().largestGap(in[0], in[1], rows))
                .isEqualTo(new ScalarSweep().largestGap(in[0], in[1], rows));
    }

    private static double[] sweep(SweepKernel kernel, double[][] in, int rows) {
        SweepKernel.Factors factors = new SweepKernel.Factors(in[0], in[1], in[2], in[3]);
        double[] ends = new double[2 * SweepKernel.LANES];
        double[] u = new double[ROOM];
        kernel.forward(factors, rows, in[4], u, ends);
        kernel.backward(factors, rows, ends, u);
        return u;
    }

    @Property(seed = "7")
    void rowOperations(
            @ForAll @IntRange(max = 100) int count, @ForAll @IntRange(min = 1, max = 9) int terms, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] in = rows(4, random);
        assertRowTwins(count, (kernels, out) -> kernels.mix(0.1, in[0], 0.7, in[1], -2, in[2], out, count));
        assertRowTwins(count, (kernels, out) -> kernels.products(in[0], in[1], in[2], in[3], out, count));
        assertRowTwins(count, (kernels, out) -> kernels.exponents(-90, in[0], -40, out, count));
        assertRowTwins(count, (kernels, out) -> kernels.density(3, in[0], 2, in[1], out, count));
        assertRowTwins(
                count, (kernels, out) -> kernels.addNeighbours(in[0], 3, in[1], 1, in[2], 7, in[3], 2, 19, out, count));
        double[][] inputs = rows(terms, random);
        for (int chosen = 0; chosen < 6; chosen++) {
            int o = chosen;
            assertRowTwins(count, (kernels, out) -> {
                double[][] outputs = new double[6][ROOM];
                outputs[o] = out;
                kernels.combine(in[0], inputs, outputs, count);
            });
        }
    }

    private static void assertKrylovTwins(BiConsumer<KrylovKernels, double[]> kernel) {
        double[] vector = new double[ROOM];
        double[] scalar = new double[ROOM];
        kernel.accept(new VectorKrylov(), vector);
        kernel.accept(new ScalarKrylov(), scalar);
        assertThat(vector).isEqualTo(scalar);
    }

    private static void assertRowTwins(int count, BiConsumer<RowKernels, double[]> kernel) {
        double[] vector = new double[ROOM];
        double[] scalar = new double[ROOM];
        kernel.accept(new VectorRows(), vector);
        kernel.accept(new ScalarRows(), scalar);
        assertThat(Arrays.copyOf(vector, count)).isEqualTo(Arrays.copyOf(scalar, count));
    }

    private static double[][] rows(int count, Random random) {
        return IntStream.range(0, count)
                .mapToObj(row -> random.doubles(ROOM, -1, 1).toArray())
                .toArray(double[][]::new);
    }
}
