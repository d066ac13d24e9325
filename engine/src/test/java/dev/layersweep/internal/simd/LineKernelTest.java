package dev.layersweep.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LineKernelTest {
    private static final int LENGTH = 160;

    @Property(seed = "1", tries = 150)
    void bothFormsGiveTheSameBits(
            @ForAll long seed, @ForAll @IntRange(max = 9) int from, @ForAll @IntRange(min = 1, max = 50) int count) {
        assertThat(run(new VectorLine(), seed, from, count)).isDeepEqualTo(run(new ScalarLine(), seed, from, count));
    }

    @Test
    void aValueThatIsNotFiniteNeverHasASmallResidual() {
        double[] ones = new Random(1).doubles(41, 1, 2).toArray();
        for (int i = 0; i <= 40; i++) {
            for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
                double[] u = ones.clone();
                u[i] = bad;
                assertThat(new VectorLine().residual(ones, ones, ones, ones, u, 40, 0))
                        .isNaN();
                assertThat(new ScalarLine().residual(ones, ones, ones, ones, u, 40, 0))
                        .isNaN();
            }
        }
    }

    private static double[][] run(LineKernel kernel, long seed, int from, int count) {
        Random random = new Random(seed);
        double[][] a = new double[9][];
        for (int i = 0; i < a.length; i++) {
            a[i] = random.doubles(LENGTH, -1, 1).toArray();
        }
        kernel.gaussPoints(a[0], a[1], from, count, a[3]);
        kernel.moments(a[0], a[1], from, count, a[5]);
        kernel.couplings(1e-3, a[0], a[2], a[1], from, count, a[6], a[7]);
        a[8][0] = kernel.residual(a[6], a[7], a[5], a[2], a[0], count, random.nextDouble());
        double[] falling = random.doubles(count + 1)
                .map(x -> x * x * x)
                .sorted()
                .map(x -> 1 - x)
                .toArray();
        double[] rising = random.doubles(count + 1).map(x -> x * x * x).sorted().toArray();
        kernel.invertDensity(falling, rising, 1.5, 0.9, 0.7, count, a[1]);
        return a;
    }
}
