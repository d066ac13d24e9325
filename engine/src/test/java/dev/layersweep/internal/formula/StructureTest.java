package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.compiler.TwoScales;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import dev.layersweep.internal.formula.rescaling.Rescaling;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
    private static final Expression U = Expression.input("u", 0);
    private static final Expression V = Expression.input("v", 1);

    private static Expression parse(String text) {
        return Formula.parse(text, Scope.of(Sampling.NAMES).with("u", U).with("v", V))
                .expression();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(x)*u + v/eps + 1; true
            x*(u + 2*(v - 1)); true
            if(x < 1, u, 2*v); true
            u*v; false
            u*(1 + u); false
            1/(1 + u); false
            abs(u); false
            if(u < 1, 1, 2); false
            """)
    void tellsWhatIsLinear(String text, boolean linear) {
        assertThat(Structure.isLinear(parse(text), List.of(U, V))).isEqualTo(linear);
    }

    @Test
    void takesAnExpressionApart() {
        assertThat(Structure.leaves(parse("exp(u/eps) + max(1, x)"))).containsExactly(U, parse("eps"), parse("x"));
        assertThat(Structure.termsWithout(parse("x*sin(u) + 2*x + v"), List.of(U)))
                .isEqualTo(parse("2*x + v"));
        assertThat(Structure.spread(parse("mu*(2 - x)"))).isEqualTo(parse("2*mu - mu*x"));
    }

    @Test
    void aBranchThatASubstitutionUndefinesIsStillNotTaken() {
        for (String text : List.of("if(u > 0, x*log(u), 3)", "if(u > 0, 1/u, 3)", "if(x > 1, 1/u, 3)")) {
            assertThat(Sampling.at(Program.of(Structure.at(parse(text), List.of(U), 0), "f"), 1, 0, 0.5))
                    .as(text)
                    .isEqualTo(3);
        }
    }

    @Test
    void substitutingAndPrintingKeepTheValues() {
        Random random = new Random(4);
        int defined = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String text = RandomFormulas.next(random, 3);
            Expression expression = parse(text);
            double value = at(expression);
            if (Math.abs(value) < 1e6) {
                defined++;
                for (Expression same : List.of(
                        parse(expression.toString()),
                        Structure.at(expression, List.of(parse("x")), 0.61),
                        Rescaling.of(expression))) {
                    assertThat(at(same)).as(text).isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
                }
                assertThat(new TwoScales(Map.of("eps", 0.37))
                                .at(Structure.at(expression, List.of(parse("y")), 0.25), 0.61)
                                .total())
                        .as(text)
                        .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
            }
        }
        assertThat(defined).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -eps*u + (2 - x)*v/x^2 - 1
            pi*sin(pi*x)/(1 + x)^0.5
            2*(-x + 1 > 0) + max(x, 1e-8)
            """)
    void printsAsPeopleWrite(String text) {
        assertThat(parse(text)).hasToString(text);
    }

    private static double at(Expression expression) {
        return Sampling.at(RandomFormulas.unchecked(expression, 0.37), 0, 0.61);
    }
}
