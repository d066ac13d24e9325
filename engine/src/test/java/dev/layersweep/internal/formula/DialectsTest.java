package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            np.exp(-x/eps)*np.sin(math.pi*x)**2 → exp(-x/eps)*sin(pi*x)^2
            scipy.special.erf(x) + np.arctan(np.e) → erf(x) + atan(e)
            np.where((x > 0) & ~(y < 1), np.maximum(x, y), np.power(x, 2)) → if((x > 0) && !(y < 1), max(x, y), pow(x, 2))
            x if x < 1 and not y > 2 else 2 → if(x < 1 && !(y > 2), x, 2)
            x.^2.*exp(-x./eps) + 1./x; → x^2*exp(-x/eps) + 1/x
            (x ~= 1).*2.^x → (x != 1)*2^x
            std::sin(M_PI*x[0])*fabs(x[1]) + 0.5f → sin(pi*x)*abs(y) + 0.5
            std::numbers::pi*x[1] → pi*y
            x[0] < 0.5 || x[1] > 1 ? 1 : x > 2 ? 3 : 4 → if(x < 0.5 || y > 1, 1, if(x > 2, 3, 4))
            ufl.conditional(x < 1, ufl.max_value(x, 0), DOLFIN_PI) → if(x < 1, max(x, 0), pi)
            exp.(x) .+ ifelse(x .<= 1, ℯ, 2) → exp(x) + if(x <= 1, e, 2)
            DEXP(-X/EPS)*1.0_dp + (1.LT.x .and. x /= 2.d0) → exp(-x/eps)*1 + (1 < x && x != 2)
            Exp[-x/\\[Epsilon]]*Sin[Pi*x] + If[x > 1*^-3, E^x, ArcTan[x]] → exp(-x/eps)*sin(pi*x) + if(x > 0.001, e^x, atan(x))
            """)
    void readsAsThePlainFormula(String pasted, String plain) {
        Formula formula = Sampling.parse(pasted);
        assertThat(formula.text()).isEqualTo(plain);
        assertThat(formula.expression()).isEqualTo(Sampling.parse(plain).expression());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cot(x)*tan(x) + sec(x)*cos(x) + csc(x)*sin(x); 3
            coth(x)*tanh(x) + csch(x)*sinh(x); 2
            heaviside(x) + 2*heaviside(x - 3) + 4*heaviside(-x); 2
            np.heaviside(x - 3, 0.25) + UnitStep[x - 3] + Boole[x > 4]; 1.25
            heaviside(x - 4)*sqrt(x - 4); 0
            merge(1, 2, x > 4) + np.square(x) + exp2(x); 19
            hypot(x, 4) + cbrt(-9*x); 2
            conditional(And(lt(x, 4), ge(x, 3)), 1, 0) + np.logical_or(gt(x, 3), le(x, 2)); 1
            """)
    void knowsTheirFunctions(String text, double expected) {
        assertThat(Sampling.at(text, 1, 0, 3)).isCloseTo(expected, within(1e-14));
    }

    @Test
    void takesTheAngleInEveryQuadrant() {
        for (double x : new double[] {-2, -1e-9, 0, 1e-9, 2}) {
            for (double y : new double[] {-3, -1e-9, 0, 1e-9, 3}) {
                assertThat(Sampling.at("np.arctan2(eps, x)", y, 0, x)).isCloseTo(Math.atan2(y, x), within(1e-15));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            sin(pi*x[1]) → x in Julia; write x and y
            x[1]*x[2] → write x and y
            x(1) → write x and y
            x.^2.^3 → (a^b)^c
            x > 0 & x < 1 → write &&
            (x > 0) && (y > 0) | (x > 1) → write ||
            x > 0 and 5 → needs comparisons
            !x > 1 → needs comparisons
            2|x| → abs(
            x // 2 → write / to divide
            x % 2 → no remainders
            log(x, 2) → log(x)/log(base)
            ArcTan[x, y] → atan2(y, x)
            sign(1, x) → abs(a)*sign(b)
            np.max(x, 0) → max(a, b)
            np.mu → unknown name
            self.eps → no known library
            sinc(x) → sin(x)/x or
            sqr(x) → x^2 for a square
            x > 0 ? 1 → second value
            Exp[x) → never opened
            x; y → one statement
            @(x) x → body of the function
            """)
    void refusesWhatHasNoSingleMeaning(String text, String advice) {
        assertThatThrownBy(() -> Sampling.parse(text))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"erfi", "expi", "sind", "cosd", "log3", "sinpi", "Si", "acoth", "exp10"})
    void suggestsNoOtherFunction(String name) {
        assertThatThrownBy(() -> Sampling.parse(name + "(x)"))
                .hasMessageContaining("unknown function")
                .hasMessageNotContaining("did you mean");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if",
                "else",
                "not",
                "and",
                "or",
                "np",
                "M_PI",
                "M_E",
                "where",
                "fabs",
                "maximum",
                "power",
                "coth",
                "sec",
                "cosec",
                "heaviside",
                "dexp",
                "lt",
                "square",
                "atan2",
                "arctan2",
                "f",
                "L"
            })
    void aParameterOfAnyNewNameWins(String name) {
        assertThat(Formula.isFreeName(name)).isTrue();
        Formula formula = Formula.parse(name + "*2.0 + " + name, List.of(name));
        assertThat(formula.text()).isEqualTo(name + "*2 + " + name);
        assertThat(formula.evaluate(Map.of(name, 5.0))).isEqualTo(15);
        assertThatThrownBy(() -> Formula.parse("2.0" + name, List.of(name))).isInstanceOf(FormulaException.class);
    }

    @Test
    void leavesIndicesToAScopeThatHasThem() {
        Scope scope = Scope.of(List.of("x"))
                .with("i", Expression.number(7))
                .withIndexing(Set.of(), (name, indices) -> indices.get(0));
        Formula formula = Formula.parse("x[i+1] + Abs[x[0] - u[i]]", scope);
        assertThat(formula.text()).isEqualTo("x[i + 1] + abs(x[0] - u[i])");
        assertThat(formula.evaluate(Map.of())).isEqualTo(15);
    }
}
