package dev.layersweep.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ExpKernelTest {
    @Property(seed = "1")
    void bothFormsGiveTheSameBitsAndAgreeWithTheLibrary(
            @ForAll @Size(max = 40) List<@DoubleRange(min = -708, max = 709) @Scale(9) Double> arguments) {
        double[] x = arguments.stream().mapToDouble(Double::doubleValue).toArray();
        double[] vector = exp(new VectorExp(), x);
        assertThat(vector).containsExactly(exp(new ScalarExp(), x));
        for (int i = 0; i < x.length; i++) {
            assertThat(vector[i]).isCloseTo(StrictMath.exp(x[i]), within(2 * Math.ulp(vector[i])));
        }
    }

    @Test
    void extremeArgumentsSaturateAndNanStaysNan() {
        double inf = Double.POSITIVE_INFINITY;
        double[] x = {-inf, -1e300, -709, 0, 710, 1e300, inf, Double.NaN};
        double[] expected = {0, 0, 0, 1, inf, inf, inf, Double.NaN};
        assertThat(exp(new VectorExp(), x)).isEqualTo(expected);
        assertThat(exp(new ScalarExp(), x)).isEqualTo(expected);
    }

    private static double[] exp(ExpKernel kernel, double[] x) {
        double[] result = new double[x.length];
        kernel.exp(x, result, x.length);
        return result;
    }

    @Property(seed = "2")
    void moderateArgumentsGiveTheSameBitsWhateverStandsAmongThem(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = random.doubles(random.nextInt(1, 200), -170, 170).toArray();
        x[random.nextInt(x.length)] = new double[] {1, -750, 710, Double.NaN}[random.nextInt(4)];
        assertThat(exp(new VectorExp(), x)).isEqualTo(exp(new ScalarExp(), x));
    }
}
