package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.compiler.Program;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RescalingTest {
    private static final double[] EPS = {1e-2, 1 / 708.5, 1e-3, 1e-6, 1e-8, 1e-17, 1e-30};

    /** The second of each pair has no large exponential, and differs from the first by less than e⁻⁴⁰. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sinh(x/eps)/sinh(1/eps); exp((x-1)/eps)
            sinh((1-x)/eps)/sinh(1/eps); exp(-x/eps)
            sinh(x/sqrt(eps^2))/sinh(sqrt(1/eps^2)); exp((x-1)/eps)
            x - (1-exp(x/eps))/(1-exp(1/eps)); x - exp((x-1)/eps)
            expm1(x/eps)/expm1(1/eps); exp((x-1)/eps)
            1 - cosh((x-0.5)/eps)/cosh(0.5/eps); 1 - exp(-x/eps) - exp((x-1)/eps)
            cosh(abs(2*x-1)/eps)*sech(1/eps); exp(-2*x/eps) + exp(2*(x-1)/eps)
            exp(-1/eps)*exp(x/eps); exp((x-1)/eps)
            exp(x)*exp(x/eps)/exp(1/eps); exp(x)*exp((x-1)/eps)
            exp(x*(1 + 1/eps))/exp(x/eps); exp(x)
            exp(-x/eps)/(exp(-x/eps) + exp(-1/eps)); 1/(1 + exp((x-1)/eps))
            exp(3*x/eps)/(1 + exp(x/eps))^3; 1/(1 + exp(-x/eps))^3
            exp((1-x)/(2*eps))*sinh(x/(2*eps))/sinh(1/(2*eps)); -expm1(-x/eps)
            exp(x*y/eps*4)/exp(4*y/eps); exp((x-1)/eps)
            sinh(x*(1+y)/eps)/sinh((1+y)/eps); exp(1.25*(x-1)/eps)
            cosh(x/eps)*sinh(y/eps)/cosh(1/eps)/cosh(y/eps)*coth(y/eps); exp((x-1)/eps)
            (1+x)^(1/eps)/2^(1/eps); ((1+x)/2)^(1/eps)
            (2*x)^(1/eps)/2^(1/eps); x^(1/eps)
            cosh(x/eps)^(-eps); exp(-x)*(2/(1 + exp(-2*x/eps)))^eps
            eps*log(cosh(x/eps)); x + eps*log((1 + exp(-2*x/eps))/2)
            log(1 + exp(x/eps)) - x/eps; log1p(exp(-x/eps))
            log1p(exp(x/eps)) - x/eps; log1p(exp(-x/eps))
            exp(log(cosh(x/eps)) - log(cosh(1/eps))); exp((x-1)/eps)
            1/(1 + eps*log(1 + exp(x/eps))); 1/(1 + x + eps*log1p(exp(-x/eps)))
            eps*asinh(sinh(x/eps)) + eps*acosh(cosh((1+x)/eps)); 1 + 2*x
            max(exp(x/eps), 2)/exp(1/eps); exp((x-1)/eps)
            (1 + (mu-1)*exp(2/eps) + exp(x/eps))/exp(x/eps); 1 + exp(-x/eps)
            if(x > 0.5, exp(x/eps), exp(log(1-x)/eps))/exp(1/eps); exp((x-1)/eps)
            exp(1000*x)/exp(1000) + 10^(400*x)/10^400; exp(1000*(x-1)) + 10^(400*(x-1))
            """)
    void agreesWithTheDecayingForm(String text, String decaying) {
        for (double eps : EPS) {
            for (int boundary = 0; boundary <= 1; boundary++) {
                for (double distance : new double[] {0, 0.7 * eps, 9 * eps, 0.3}) {
                    double offset = (1 - 2 * boundary) * distance;
                    String place = "eps = " + eps + " at " + boundary + " + " + offset;
                    double expected = Sampling.at(decaying, eps, boundary, offset);
                    assertThat(Sampling.at(text, eps, boundary, offset))
                            .as(place)
                            .isCloseTo(expected, within(1e-12));
                }
            }
        }
    }

    /** With −ε u″ + b u′ + r u, whose terms are of size 1/ε where b is not 0. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sinh(x/sqrt(eps))/sinh(1/sqrt(eps)); 0; 1; 0
            1 - cosh((x-0.5)/sqrt(eps))/cosh(0.5/sqrt(eps)); 0; 1; 1
            x - (1-exp(x/eps))/(1-exp(1/eps)); 1; 0; 1
            x - expm1(x/eps)/expm1(1/eps); 1; 0; 1
            """)
    void derivesTheLoad(String exact, String b, String r, double expected) {
        Program f = Sampling.rhs(exact, b, r);
        for (double eps : EPS) {
            for (double offset : new double[] {0, -eps, -Math.sqrt(eps), -0.5, -1}) {
                assertThat(Sampling.at(f, eps, 1, offset)).isCloseTo(expected, within(1e-12));
            }
        }
    }

    @Test
    void takesTheFrontOfOgataAndBanks() {
        double asymptote = 1 / Math.sqrt(Math.PI * 1e6) * (1 - 0.5e-6 + 0.75e-12);
        assertThat(Sampling.at("exp(x/eps)*erfc((x + 1)/sqrt(4*eps))", 1e-6, 1, 0))
                .isCloseTo(asymptote, within(1e-12));
    }

    @Test
    void servesValuesThatDoNotVary() {
        String text = "sinh(1/eps)/cosh(1/eps + 1)";
        assertThat(Sampling.parse(text).evaluate(Map.of("eps", 1e-30))).isCloseTo(1 / Math.E, within(1e-15));
        assertThat(Sampling.field(text, 1e-30).constantValue().orElseThrow()).isCloseTo(1 / Math.E, within(1e-15));
    }

    @Test
    void meetsAnInfiniteExponent() {
        assertThat(Sampling.at("exp(-eps/x)*exp(x/eps)/(exp(-1/x) + exp(-1/eps))", 1e-9, 0, 0))
                .isZero();
        assertThat(Sampling.at(Sampling.rhs("exp(-1/x)*cosh(x/eps)", "1", "0"), 1e-9, 0, 0))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(x/eps)",
                "exp(1/eps)",
                "sinh(2*x/eps)/sinh(1/eps)",
                "cosh(x/eps) - sinh(x/eps)",
                "x/eps^60",
                "sin(exp(x/eps))"
            })
    void saysWhatOverflows(String text) {
        assertThatThrownBy(() -> Sampling.at(text, 1e-6, 1, 0)).hasMessageContaining("overflow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(x)/(1 - x)", "log(1 - exp(x/eps))", "sqrt(-x)*sinh(x/eps)/sinh(1/eps)"})
    void doesNotBlameOverflowForWhatIsUndefined(String text) {
        assertThatThrownBy(() -> Sampling.at(text, 1e-6, 1, 0))
                .hasMessageStartingWith("not finite")
                .hasMessageNotContaining("overflow");
    }

    @Test
    void givesAPointTheSameBitsInAnyBatch() {
        Field field = Sampling.field("sinh(x/eps)/cosh(x/eps + 0.3)", 1e-3);
        Points points = new Points(2, 2);
        points.setCount(2);
        points.offsets(0)[0] = 0.0123;
        points.offsets(0)[1] = 0.9;
        assertThat(field.at(points)).containsExactly(Sampling.at(field, 0, 0.0123), Sampling.at(field, 0, 0.9));
    }

    @Test
    void boundsAQuotientTightly() {
        Field field = Sampling.field("sinh(x/eps)/sinh(1/eps)", 1e-30);
        Bounds layer = field.bounds(new Span(1, -2e-30, -1e-30));
        assertThat(layer.low()).isCloseTo(Math.exp(-2), within(1e-13));
        assertThat(layer.high()).isCloseTo(Math.exp(-1), within(1e-13));
        assertThat(field.bounds(new Span(0, 0, 0.5)).high()).isLessThan(1e-300);
    }
}
