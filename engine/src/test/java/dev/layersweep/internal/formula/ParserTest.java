package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.formula.parser.Formula;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; -9
            2^-3; 0.125
            2^3^2; 512
            2**-x**2 * 1024; 2
            1 - 2 - x; -4
            12 / x / 2; 2
            2 * -x + +1; -5
            (1 + x) * (1 - x); -8
            sqrt((-x)^2); 3
            1d-2 + 1E-2 + .5 + 5.; 5.52
            −x × ε · μ; -1.5
            x² + 10⁻¹; 9.1
            cos(π) * Epsilon; -0.5
            ln(e^x) + log10(1000) + log2(8); 9
            min(x, 2) + max(x, y) + abs(-x) + sign(-x); 7
            pow(x, 2*eps) + (-x)^(4*eps); 12
            """)
    void followsTheUsualRules(String text, double expected) {
        assertThat(Sampling.at(text, 0.5, 0, 3)).isCloseTo(expected, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2x; write 2*x (at character 2)
            (1+x)(1-x); write )*(
            pix; write pi*x
            esp + 1; did you mean eps?
            sqtr(x); did you mean sqrt?
            alpha; known are eps, x, pi
            exp(1 + (x); never closed
            1 + x); never opened
            1 + y; no y in 1D
            1 +; ends too soon
            1 * / 2; must come before "/"
            0,5 * x; decimals take a point
            sin x; write sin(...)
            max(x); takes two arguments
            e^{x}; round brackets
            |x|; abs(
            1e999; beyond the range
            1e-999; beyond the range
            ' '; empty
            """)
    void saysWhatIsWrongAndWhatToWrite(String text, String advice) {
        assertThatThrownBy(() -> Formula.parse(text, List.of("x", "eps")))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void spellsEqualFormulasAlike() {
        assertThat(Sampling.parse(" EXP( −X**2.0/ε )+1d-8").text()).isEqualTo("exp(-x^2/eps) + 1e-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-3", "0.001", "1e-4", "2e23", "1e7", "-2.5e-300", "0.30000000000000004"})
    void spellsNumbersBriefly(String text) {
        assertThat(Spelling.number(Double.parseDouble(text))).isEqualTo(text);
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        for (String opening : List.of("(", "-", "x^", "sin(", "x?1:", "not ", "!")) {
            assertThatThrownBy(() -> Sampling.parse(opening.repeat(4000) + "x")).hasMessageContaining("nested deeper");
        }
        assertThatThrownBy(() -> Sampling.parse("x+".repeat(Formula.MAX_LENGTH) + "x"))
                .hasMessageContaining("above the limit");
    }

    @Test
    void takesWhatIsWithinTheLimits() {
        assertThat(Sampling.at("x+1+".repeat(4999) + "x", 1, 0, 1)).isEqualTo(9999);
        int depth = Formula.MAX_NESTING;
        Formula nested = Sampling.parse("sin(x*eps + ".repeat(depth) + "x" + ")".repeat(depth));
        assertThat(Sampling.at(Sampling.slope(nested), 0.5, 0, 0.3)).isFinite();
    }

    @Test
    void anyPastedTextIsRefusedOrHasAStableSpelling() {
        String[] pieces =
                "x x x 1 2. 0.5f x[0] (x>1) (x<2) . .^ .* ^ - ( ) [ ] ? : ; & && | || ! < np. exp Exp[x] .lt. \\[ ,"
                        .split(" ");
        Random random = new Random(5);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(5), 0, pieces.length).forEach(i -> text.append(pieces[i]));
            Formula formula;
            try {
                formula = Sampling.parse(text.toString());
            } catch (FormulaException refused) {
                continue;
            }
            read++;
            Formula again = Sampling.parse(formula.text());
            assertThat(again.text()).isEqualTo(formula.text());
            assertThat(again.expression()).as("%s", text).isEqualTo(formula.expression());
        }
        assertThat(read).isGreaterThan(1000);
    }

    @Property(seed = "1", tries = 2000)
    void anyTextIsRefusedOrHasAStableSpelling(
            @ForAll @StringLength(max = 7) @Chars({'x', 'e', '1', '0', '.', '+', '-', '*', '/', '^', '(', ')', '²'})
                    String text) {
        try {
            Formula formula = Sampling.parse(text);
            Sampling.slope(formula);
            text = formula.text();
        } catch (FormulaException refused) {
            assertThat(refused).hasMessageMatching("(?s).*(at character|empty).*");
            return;
        }
        assertThat(Sampling.parse(text).text()).isEqualTo(text);
    }
}
