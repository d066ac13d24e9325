package dev.layersweep.internal.formula;

import static dev.layersweep.internal.formula.Sampling.at;
import static dev.layersweep.internal.formula.Sampling.parse;
import static dev.layersweep.internal.formula.Sampling.rhs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Functions;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CalculusTest {
    static Stream<String> everyFunction() {
        return Functions.NAMES.stream()
                .filter(name -> Functions.argumentCount(name) < 3)
                .map(name -> {
                    String argument = name.equals("acosh") ? "1 + x^2/eps" : "x^2/eps - 0.1";
                    return "x*" + name + "(" + argument + (Functions.argumentCount(name) == 2 ? ", 1 - x)" : ")");
                });
    }

    @ParameterizedTest
    @MethodSource("everyFunction")
    void agreesWithDifferences(String text) {
        double h = 1e-4;
        double u = at(text, 0.5, 0, 0.4);
        double above = at(text, 0.5, 0, 0.4 + h);
        double below = at(text, 0.5, 0, 0.4 - h);
        double slope = (above - below) / (2 * h);
        double curvature = (above - 2 * u + below) / (h * h);
        assertThat(at(Sampling.slope(parse(text)), 0.5, 0, 0.4)).isCloseTo(slope, within(1e-5));
        assertThat(at(rhs(text, "2 + x", "y"), 0.5, 0, 0.4))
                .isCloseTo(-0.5 * curvature + 2.4 * slope + 0.25 * u, within(1e-4));
    }

    /** The terms are of size 1/ε; f at the boundary is what remains of them. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp((x-1)/eps); 1; 1; 1
            x - exp(3*(x-1)/eps); 3; 1; 3
            exp(0.1*(x-1)/eps); 0.1; 2; 2
            exp((x^2/2 + x - 1.5)/eps); 1 + x; 3; 2
            exp(-(1-x)/sqrt(eps)); 0; 1; 0
            exp((x-1)*(1 + sqrt(1 + 4*eps))/(2*eps)); 1; 0; 0
            """)
    void layerTermsCancel(String exact, String b, String r, double expected) {
        for (double eps : new double[] {3e-17, 1e-30, 1e-200}) {
            assertThat(at(rhs(exact, b, r), eps, 1, 0)).isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void termsThatCancelOnlyInValueLeaveNoLargeRemainder() {
        Program f = rhs("exp(-(1-x)*(3+x)/(2*eps))", "1 + x", "0");
        assertThat(at(f, 1e-30, 1, -1e-30)).isCloseTo(0, within(1.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            tanh(x/eps); 0.5
            1/cosh(x/eps); 0.5
            1/(1 + exp(x/eps)); 0.5
            erf(x/sqrt(eps)); 0.5
            exp(-1/x); 0
            x^2.5; 0
            """)
    void flatPartsHaveNoLoad(String exact, double x) {
        assertThat(at(rhs(exact, "1", "0"), 1e-12, 0, x)).isCloseTo(0, within(0.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            max(0, x - 0.5)^1.5; 0.25; 0
            max(0, x - 0.5)^1.5; 0.5; 0
            max(x - 0.5, 0)^1.1; 0.5; 0
            (-min(0, 0.5 - x))^1.5; 0.5; 0
            max(0, x - 0.5)^1.5; 0.75; -1.5
            max(x^2 + 1, sqrt(x)); 0; -2
            max(x^2, x^2 + 0*x); 0.5; -2
            """)
    void aBranchThatIsNotTakenHasNoLoad(String exact, double x, double expected) {
        assertThat(at(rhs(exact, "0", "0"), 1, 0, x)).isCloseTo(expected, within(1e-14));
    }

    @Test
    void aTrueSingularityFails() {
        assertThatThrownBy(() -> at(rhs("sqrt(x)", "1", "0"), 1, 0, 0)).hasMessageStartingWith("not finite");
    }

    @Test
    void refusesDerivativesThatGrowTooLarge() {
        String product = IntStream.range(1, 900).mapToObj(k -> "(x+" + k + ")").collect(Collectors.joining("*"));
        assertThatThrownBy(() -> rhs(product, "1", "0")).isInstanceOf(FormulaException.class);
    }
}
