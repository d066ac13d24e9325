package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.task.CaseFailure;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
    /** Each formula is exp(−rate · distance/ε) to first order in the distance from the boundary. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp((x-1)/eps); 1; 1
            exp(-(1-x)/sqrt(eps^2)); 1; 1
            exp(2*(x-1)/eps); 1; 2
            exp(x/eps - 1/eps); 1; 1
            exp((x^2-1)/eps); 1; 2
            exp(-(1-x)*(2+y)/eps); 1; 2.25
            exp((x - 1)*y/eps); 1; 0.25
            exp((x - 1 + (1-x)^2/2)/eps); 1; 1
            exp((3*x - 0.9)/eps); 0.3; 3
            exp((x^2 - 0.49)/eps); 0.7; 1.4
            exp((x - 1000)/eps); 1000; 1
            exp((x + 2)/eps); -2; 1
            exp((1 - 1/x)/eps); 1; 1
            exp((sqrt(x) - 2)/eps); 4; 0.25
            exp((exp(x) - e)/eps); 1; 2.718281828459045
            exp((0.4*x - 0.1*mu - 0.3)/eps); 1; 0.4
            exp(log(x)/eps); 1; 1
            exp(-cos(pi*x/2)/eps); 1; 1.5707963267948966
            exp(-sin(pi*x)/eps); 1; 3.141592653589793
            exp(1 - (1 + eps - x)/eps); 1; 1
            ((1 + x)/2)^(1/eps); 1; 0.5
            """)
    void keepsItsDigitsAtTheFarBoundary(String text, double boundary, double rate) {
        for (double eps : new double[] {1e-14, 1e-16, 3e-17, 1e-30}) {
            assertThat(Sampling.at(text, eps, boundary, -0.7 * eps))
                    .as("eps = %s", eps)
                    .isCloseTo(Math.exp(-0.7 * rate), withinPercentage(1e-10));
            assertThat(Sampling.at(text, eps, boundary, -0.1)).isZero();
        }
    }

    @Test
    void keepsItsDigitsInTheInterior() {
        double x = 0.5 + 0x1p-40;
        for (double boundary : new double[] {0, 1}) {
            assertThat(Sampling.at("1/(eps + (x - 0.5)^2)", 0x1p-80, boundary, x - boundary))
                    .isCloseTo(0x1p79, withinPercentage(1e-12));
            assertThat(Sampling.at("1/(1 + exp((x - 0.25)/eps))", 1e-9, boundary, x - boundary))
                    .isZero();
        }
        assertThat(Sampling.at("1 - x + 1e-20", 1, 1, -1e-20)).isEqualTo(2e-20);
    }

    @Property(seed = "2", tries = 300)
    void agreesWithPlainArithmetic(@ForAll @DoubleRange(min = 0, max = 1) @Scale(9) double x) {
        double boundary = Math.rint(x);
        double expected = Math.exp((x * x * x - Math.sqrt(x) + Math.cos(3 * x) / (2 + x) - Math.log(1 + x)) / 0.7)
                + Math.pow(1 + x, 0.7) * (1 - x - 0.25);
        String text = "exp((x^3 - sqrt(x) + cos(3*x)/(2 + x) - log(1 + x))/eps) + (1 + x)^eps*(1 - x - y)";
        assertThat(Sampling.at(text, 0.7, boundary, x - boundary)).isCloseTo(expected, within(1e-14));
    }

    @Property(seed = "3", tries = 1000)
    void functionsAgreeWithLibraries(@ForAll @DoubleRange(min = -8, max = 8) @Scale(12) double x) {
        for (double angle : new double[] {x, 1e-9 * x, 1e4 * x, 1e9 * x, Math.rint(x) * Math.PI / 2}) {
            assertClose(Operation.SIN.apply(angle, 0), StrictMath.sin(angle), 1e-15);
            assertClose(Operation.COS.apply(angle, 0), StrictMath.cos(angle), 1e-15);
        }
        assertClose(Operation.ERF.apply(x, 0), Erf.erf(x), 1e-14);
        assertClose(Operation.ERFC.apply(x, 0), Erf.erfc(x), 1e-13);
        assertClose(Operation.ASINH.apply(x, 0), FastMath.asinh(x), 1e-14);
        assertClose(Operation.ACOSH.apply(10 + x, 0), FastMath.acosh(10 + x), 1e-14);
        assertClose(Operation.ATANH.apply(x / 9, 0), FastMath.atanh(x / 9), 1e-14);
    }

    private static void assertClose(double actual, double expected, double relative) {
        assertThat(actual).isCloseTo(expected, within(relative * Math.abs(expected)));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "mu, 0", "2*eps, 0.5", "3 + mu*sin(x), 3", "x - x, 0"})
    void knowsWhenItIsConstant(String text, double value) {
        Field field = Sampling.parse(text).compile("r").bind(Map.of("eps", 0.25, "mu", 0.0));
        assertThat(field.constantValue()).hasValue(value);
    }

    @Test
    void namesThePointWhereItIsNotFinite() {
        Points points = new Points(1, 40);
        points.setCount(40);
        Field field = Sampling.parse("sqrt(x)").compile("r").bind(Map.of());
        assertThat(field.constantValue()).isEmpty();
        for (int bad : new int[] {0, 17, 39}) {
            points.offsets(0)[bad] = -0.5;
            assertThatThrownBy(() -> field.evaluate(points, new double[40]))
                    .isInstanceOf(CaseFailure.class)
                    .hasMessage("not finite: r is NaN at x = -0.5");
            points.offsets(0)[bad] = 0;
        }
        assertThatThrownBy(() -> Sampling.at("exp(1/(1 - x))", 1, 1, -1e-20))
                .hasMessageStartingWith("not finite: f is Infinity at x = 1 - 1e-20, y = 0.25, by overflow");
        assertThatThrownBy(() -> Sampling.at("1/(mu - 1)", 1, 0, 0)).hasMessageContaining("at every point");
    }
}
