package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
    private static final Span UNIT = new Span(0, 0, 1);

    @Test
    void holdEveryValueOnTheBox() {
        Random random = new Random(1);
        int finite = 0;
        for (int trial = 0; trial < 3000; trial++) {
            String text = RandomFormulas.next(random, 3);
            Field field = RandomFormulas.unchecked(Sampling.parse(text).expression(), 0.37);
            double boundary = random.nextInt(2);
            double start = (0.5 - boundary) * Math.pow(random.nextDouble(), 4);
            Span side = new Span(boundary, start, start + (0.5 - boundary) * Math.pow(10, -7 * random.nextDouble()));
            Bounds bounds = field.bounds(side, new Span(0, 0.25, 0.25 + side.to() - side.from()));
            finite += bounds.isFinite() ? 1 : 0;
            for (int k = 0; k <= 8; k++) {
                double value = Sampling.at(field, boundary, start + (side.to() - start) * k / 8);
                double rounding = 1e-9 * (1 + Math.abs(value));
                if (Double.isFinite(value)) {
                    assertThat(value)
                            .as("%s on %s", text, side)
                            .isBetween(bounds.low() - rounding, bounds.high() + rounding);
                }
            }
        }
        assertThat(finite).isGreaterThan(2400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (x - 0.25)^2; 0; 0.5625
            abs(x - 0.75); 0; 0.75
            max(x, 0.5) + min(y, 0.25); 0.5; 1.25
            if(x < 0.5, 2, 3); 2; 3
            if(x < 2, x, log(-x)); 0; 1
            if(x < 0.5, 2, if(y < 0.5, 4, 3)); 2; 4
            exp(-((x - 0.3)^2 + (y - 0.6)^2)/eps); 0; 1
            sin(pi*x); 0; 1
            1/cosh((x - 0.3)/eps); 0; 1
            sqrt(x - 0.75); 0; 0.5
            3; 3; 3
            """)
    void areTightWhereEachCoordinateStandsOnce(String text, double low, double high) {
        Bounds bounds = Sampling.field(text, 1e-12).bounds(UNIT, UNIT);
        assertThat(bounds.low()).isCloseTo(low, within(1e-15));
        assertThat(bounds.high()).isCloseTo(high, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp((x - 1)/eps); 1
            exp(x/eps - 1/eps); 1
            exp((x^2 - 1)/eps); 2
            exp((1 - 1/x)/eps); 1
            exp(log(x)/eps); 1
            exp(-sin(pi*x)/eps); 3.141592653589793
            exp(1 - (1 + eps - x)/eps); 1
            ((1 + x)/2)^(1/eps); 0.5
            """)
    void keepTheirDigitsAtTheFarBoundary(String text, double rate) {
        Bounds bounds = Sampling.field(text, 1e-30).bounds(new Span(1, -1e-30, -2e-30));
        assertThat(bounds.low()).isCloseTo(Math.exp(-2 * rate), within(1e-13));
        assertThat(bounds.high()).isCloseTo(Math.exp(-rate), within(1e-13));
    }

    @Test
    void areUnknownForInputsPolesAndPlainCode() {
        Field input = Program.of(Expression.input("u", 0), "u").bind(Map.of());
        Field code = (points, values) -> values[0] = 1;
        for (Field field : List.of(input, code, code.scaled(2), Sampling.field("1/(x - 0.5)", 1))) {
            assertThat(field.bounds(UNIT)).isEqualTo(Bounds.UNKNOWN);
        }
    }

    @Test
    void passThroughCombinations() {
        Field field = Field.combined(-2, Sampling.field("abs(x - 0.5)", 1), 3, Field.constant(1));
        assertThat(field.bounds(UNIT)).isEqualTo(new Bounds(2, 3));
        assertThat(field.switches()).hasSize(1);
    }
}
