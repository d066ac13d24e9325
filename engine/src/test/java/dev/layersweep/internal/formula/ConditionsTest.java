package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x < 1; 1; 0; 0
            x <= 1; 1; 1; 0
            x > 1; 0; 0; 1
            x ≥ 1; 0; 1; 1
            x == 1; 0; 1; 0
            x != 1; 1; 0; 1
            0 < x < 2; 0; 1; 0
            x < 1 || x > 1; 1; 0; 1
            x < 1 || x > 0 && x > 1 || 2 < 1; 1; 0; 1
            (x < 1 || x > 1) && !(x > 1); 1; 0; 0
            !(x < 1 || x > 1); 0; 1; 0
            1 < 2 || x > 1; 1; 1; 1
            x <= 0 || log(x - 0.5) > 0; 1; 0; 1
            x > 0 && log(x - 0.5) > 0; 0; 0; 1
            if(x - 1, 5, 7); 5; 7; 5
            if(x < 1, 3, if(x < 2, 4, 5)); 3; 4; 5
            """)
    void holdWhereTheyShould(String text, double at0, double at1, double at2) {
        assertThat(IntStream.range(0, 3).mapToDouble(x -> Sampling.at(text, 1, 0, x) + 0.0))
                .containsExactly(at0, at1, at2);
    }

    @Test
    void seeAnOffsetFarBelowTheSpacingOfDoubles() {
        assertThat(Sampling.at("x > 1 - eps", 1e-30, 1, -0.5e-30)).isOne();
        assertThat(Sampling.at("x > 1 - eps", 1e-30, 1, -2e-30)).isZero();
    }

    /** Each is x³ at x = 2 and ε = 1, with −u″ + u′ + u = 8. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            if(x < 3, x^3, sqrt(x - 3))
            if(x > 3, log(x - 3) + 1/(x - 2), x^3)
            if(eps > 1, x/(eps - 1) + sqrt(-x), x^3)
            if(eps > 1, 1/(eps - 1), 0) + x^3
            x*if(x < 3, x, exp(1e9*x))^2
            exp(if(x < 3, 3*eps*log(x), sqrt(-x))/eps)
            if(x < 3, x^3, if(sqrt(x - 3) > 1, 1, 2))
            if(2 < 1, log(-1), x^3)
            (x < 3)*x^3 + (x > 3)*log(-1)
            """)
    void theBranchNotTakenMayBeUndefined(String text) {
        assertThat(Sampling.at(text, 1, 0, 2)).isCloseTo(8, within(1e-13));
        assertThat(Sampling.at(Sampling.slope(Sampling.parse(text)), 1, 0, 2)).isCloseTo(12, within(1e-13));
        assertThat(Sampling.at("dx(dx(" + text + "))", 1, 0, 2)).isCloseTo(12, within(1e-13));
        assertThat(Sampling.at(Sampling.rhs(text, "1", "1"), 1, 0, 2)).isCloseTo(8, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            if(x < 3, sqrt(-x), 1)
            if(sqrt(-x) > 1, 1, 2)
            if(sqrt(-x) > 1, 0, 2)
            if(log(-1) > 1, 1, x)
            if(log(-1), 1, x)
            """)
    void anUndefinedConditionOrChosenBranchFails(String text) {
        assertThatThrownBy(() -> Sampling.at(text, 1, 0, 2)).hasMessageStartingWith("not finite");
    }

    @Test
    void longListsDoNotNest() {
        String any = IntStream.range(0, 300).mapToObj(k -> "x < -" + k).collect(Collectors.joining(" || "));
        assertThat(Sampling.at(any, 1, 0, -0.5)).isOne();
        assertThat(Sampling.at(any, 1, 0, 0.5)).isZero();
        assertThat(Sampling.field(any, 1).switches()).hasSize(300);
    }
}
