package dev.layersweep.internal.adapt.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.task.CaseFailure;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against densities whose integrals are known. */
class EquidistributionTest {
    private static final Interval DOMAIN = new Interval(-0.7, 1.1);
    private static final double ROUNDING = 2e-14;

    @Property(seed = "1", tries = 100)
    void aLayerOfAnyThinnessIsFoundAnywhere(
            @ForAll @IntRange(max = 200) int decades,
            @ForAll @IntRange(min = -7, max = 11) int tenths,
            @ForAll @IntRange(min = 4, max = 300) int cells) {
        double eps = StrictMath.pow(10, -decades);
        double centre = tenths / 10.0;
        LineMesh mesh = mesh("1 + exp(-abs(x - c)/eps)/eps", eps, centre, cells);

        assertEquidistributes(mesh, centre, s -> s - Math.signum(s) * StrictMath.expm1(-Math.abs(s) / eps));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1e-7, 1e-40})
    void layersOfOtherShapesAreIntegratedToRounding(double eps) {
        assertEquidistributes(
                mesh("1 + eps/((x - c)^2 + eps^2)", eps, 0.3, 99), 0.3, s -> s + StrictMath.atan(s / eps));
        assertEquidistributes(
                mesh("1 + 1/(eps*cosh((x - c)/eps)^2)", eps, 0.3, 99), 0.3, s -> s + StrictMath.tanh(s / eps));
        assertEquidistributes(
                mesh("if(abs(x - c) < eps, 1/eps, 1)", eps, 0.3, 99),
                0.3,
                s -> Math.abs(s) < eps ? s / eps : s + Math.signum(s) * (1 - eps));
        double kink = -eps * StrictMath.log(eps);
        assertEquidistributes(
                mesh("max(1, exp((x - c)/eps)/eps)", eps, 1.1, 99),
                1.1,
                s -> s > -kink ? StrictMath.exp(s / eps) : s + kink + eps);
    }

    @Test
    void aFormulaThatCancelsAtTheBoundaryKeepsItsDigits() {
        LineMesh mesh = mesh("1 - 2*x*exp((0.49 - x^2)/eps)/eps", 1e-30, new Interval(-1.1, -0.7));

        assertEquidistributes(mesh, -0.7, s -> s + StrictMath.exp((1.4 - s) * s / 1e-30));
    }

    @Test
    void aLowPeakBetweenTheSamplesIsFound() {
        assertEquidistributes(
                mesh("1 + 0.01/cosh((x - c)/eps)^2", 1e-4, 0.3, 50), 0.3, s -> s + 1e-6 * StrictMath.tanh(s / 1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-3, 1e-12, 1e-40})
    void theMiddleNodeOfASymmetricDensityLiesInTheMiddle(double eps) {
        LineMesh mesh = mesh("1 + exp(-abs(x - 1/2)/eps)/eps", eps, Interval.UNIT);

        assertThat(mesh.position(mesh.cells() / 2).minus(0.5)).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x                             | is 0 at x = 0;
            1/(1 - x)                     | is Infinity at x = 1;
            (x - 0.3)^2                   | is 0 at x = 0.3;
            1/sqrt(abs(x - 0.3))          | is Infinity at x = 0.3;
            1 - 2*exp(-((x - 0.3)/eps)^2) | at x = 0.
            1 + sqrt(0.7 - x)             | is NaN at x = 0.7
            -1                            | is -1 at x = 0;
            2 + sin(1/(x + eps))          | cannot be integrated at x =
            """)
    void aDensityThatIsNotPositiveAndFiniteNamesThePoint(String density, String fault) {
        assertThatThrownBy(() -> mesh(density, 1e-9, Interval.UNIT))
                .isInstanceOf(CaseFailure.class)
                .hasMessageStartingWith("bad mesh: ")
                .hasMessageContaining(fault);
    }

    /** The antiderivative takes the distance from the centre. */
    private static void assertEquidistributes(LineMesh mesh, double centre, DoubleUnaryOperator antiderivative) {
        int cells = mesh.cells();
        double start = antiderivative.applyAsDouble(mesh.domain().low() - centre);
        double mass = antiderivative.applyAsDouble(mesh.domain().high() - centre) - start;
        for (int i = 0; i <= cells; i++) {
            // A node can be no more accurate than the last digits of its offset.
            double s = mesh.position(i).minus(centre);
            double digits = 2 * Math.ulp(mesh.offset(i));
            assertThat((double) i / cells)
                    .as("node %d", i)
                    .isBetween(
                            (antiderivative.applyAsDouble(s - digits) - start) / mass - ROUNDING,
                            (antiderivative.applyAsDouble(s + digits) - start) / mass + ROUNDING);
            assertThat(mesh.widths()[Math.min(i, cells - 1)]).isPositive();
        }
    }

    private static LineMesh mesh(String density, double eps, double centre, int cells) {
        return integrated(density, eps, centre, DOMAIN).mesh(cells);
    }

    private static LineMesh mesh(String density, double eps, Interval domain) {
        return integrated(density, eps, 0, domain).mesh(64);
    }

    private static Equidistribution integrated(String density, double eps, double centre, Interval domain) {
        return Equidistribution.of(
                Density.of(Program.unchecked(
                                Formula.parse(density, List.of("x", "eps", "c")).expression())
                        .bind(Map.of("eps", eps, "c", centre))),
                domain);
    }
}
