package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The density from a curvature that is given in closed form. */
class ErrorDensityTest {
    private static final LineMesh FINE = LineMesh.uniform(Interval.UNIT, 2000);

    /**
     * For degree p, the best density is the (p + 1)-th derivative to the power 2/(2p + 1) for the gradient, and 2/(2p + 3)
     * for the value. For an exponential, the nodes are then logarithms.
     */
    @ParameterizedTest
    @CsvSource({"1, 1, 3", "1, 1e-20, 5", "2, 1, 5", "2, 1e-20, 7", "4, 1, 9"})
    void forTheEnergyNormItIsTheOptimalOne(int degree, double diffusion, double divisor) {
        Method method = Method.DEFAULT.with(MethodKey.DEGREE, degree);
        LineMesh mesh = ErrorDensity.of(profile(x -> Math.exp(3 * x - 3), diffusion), method, 32)
                .mesh(32);
        double rate = 3 * 2 / divisor;

        for (int i = 0; i <= 32; i++) {
            assertThat(mesh.coordinate(i)).isCloseTo(Math.log1p(Math.expm1(rate) * i / 32) / rate, within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void forTheNodalNormItInterpolatesALayerAsWellAsASmoothFunction(int order) {
        double rate = 200;
        Method method = Method.DEFAULT.with(MethodKey.SCHEME, "upwind").with(MethodKey.EXTRAPOLATE, order - 1);
        LineMesh mesh = ErrorDensity.of(profile(x -> rate * rate * Math.exp(-rate * x), 0), method, 64)
                .mesh(64);

        for (int k = 0; k < 64; k++) {
            double error = Math.pow(Math.min(1, rate * mesh.widths()[k]), order) * Math.exp(-rate * mesh.fromLow(k));
            assertThat(error).isLessThan(Math.pow(2.0 * (order + 1) / 64, order));
        }
    }

    /** Beyond x = 0.05 the layer is lost in u″ = 1 + λ² exp(−λx), but it is all that there is of the fifth derivative. */
    @Test
    void aHighDegreeFollowsATailThatTheCurvatureHides() {
        double rate = 200;
        Method method = Method.DEFAULT.with(MethodKey.DEGREE, 4);
        LineMesh mesh = ErrorDensity.of(profile(x -> 1 + rate * rate * Math.exp(-rate * x), 1), method, 256)
                .mesh(256);
        double[] errors = IntStream.range(0, 256)
                .mapToDouble(k -> Math.pow(Math.min(1, rate * mesh.widths()[k]), 5) * Math.exp(-rate * mesh.fromLow(k)))
                .toArray();

        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(5 * errors[0]);
    }

    private static Profile profile(DoubleUnaryOperator curvature, double diffusion) {
        double[] values = IntStream.rangeClosed(0, FINE.cells())
                .mapToDouble(i -> curvature.applyAsDouble(FINE.coordinate(i)))
                .toArray();
        double[] weighted =
                Arrays.stream(values).map(value -> Math.sqrt(diffusion) * value).toArray();
        return new Profile(FINE, values, weighted, new double[values.length], diffusion, 0, 0);
    }
}
