package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Definition;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import dev.layersweep.internal.formula.rescaling.Rescaling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DefinitionsTest {
    private static Formula parse(String text, Map<String, String> definitions) {
        return Formula.parse(
                text,
                Scope.of(List.of("x", "eps"))
                        .withDefinitions(definitions.entrySet().stream()
                                .map(one -> Definition.of(one.getKey(), one.getValue()))
                                .toList()));
    }

    /** a0 is x, and each later one is the step with the one before for #. The same again for b. */
    private static Map<String, String> chain(String step, int length) {
        Map<String, String> definitions = new HashMap<>();
        for (String name : List.of("a", "b")) {
            definitions.put(name + 0, "x");
            for (int k = 1; k <= length; k++) {
                definitions.put(name + k, step.replace("#", name + (k - 1)));
            }
        }
        return definitions;
    }

    /** Meets the definitions in rising order, so that none is read inside another. */
    private static String rising(int length) {
        return IntStream.range(0, length).mapToObj(k -> "0*a" + k).collect(Collectors.joining("+")) + "+a" + length;
    }

    @Test
    void standInBracketsAndCountForTheIdentity() {
        Formula formula = parse("2*a^2", Map.of("a", "B+1", "b", "x*eps", "unused", "("));
        assertThat(Sampling.at(formula.compile("f"), 2, 0, 3)).isEqualTo(98);
        assertThat(formula.names()).containsExactly("a", "b", "eps", "x");
        assertThat(formula.fullText()).isEqualTo("2*a^2, where a = b + 1, where b = x*eps");
    }

    @Test
    void nameTheCircleOrTheFaultyOne() {
        assertThatThrownBy(() -> parse("c", Map.of("c", "a", "a", "1 + b", "b", "2*a")))
                .hasMessage("the definition is circular: a uses b uses a");
        assertThatThrownBy(() -> parse("a", Map.of("a", "b", "b", "2x")))
                .hasMessageStartingWith("in the definition of b: an operator is missing");
    }

    @Test
    void areRefusedWhenTooDeep() {
        Map<String, String> deep = chain("sin(#)", 2000);
        for (String text : List.of("a2000", rising(2000))) {
            assertThatThrownBy(() -> parse(text, deep)).hasMessageContaining("nested deeper");
        }
    }

    @Test
    void areRefusedWhenTheyGrowExponentially() {
        assertThatThrownBy(() -> parse("a30 - b30", chain("sin(#) + # + #^2", 30)))
                .hasMessageContaining("factors; simplify it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sin(#)", "1/(1 + #)", "log(1 + exp(#))", "exp(x/eps)/(exp(x/eps) + #)", "tanh(sinh(#))"})
    void workAsDeepAsTheyAreAllowed(String step) {
        Map<String, String> deep = chain(step, 60);
        Formula formula = parse(rising(60), deep);
        Field field = formula.compile("f").bind(Map.of("eps", 1e-9));
        Bounds bounds = field.bounds(new Span(0, 0.5, 0.5));
        assertThat(Sampling.at(field, 0, 0.5)).isBetween(bounds.low() - 1e-12, bounds.high() + 1e-12);
        assertThat(Sampling.at(Program.of(Rescaling.of(formula.expression()), "f"), 1e-9, 0, 0.5))
                .isCloseTo(Sampling.at(field, 0, 0.5), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            a'; 12
            a'' + a″ + a_xx; 36
            a'^2; 144
            (x*a)' - dx(a*x); 0
            -dx(eps*x*a'); -18
            """)
    void haveDerivatives(String text, double expected) {
        assertThat(Sampling.at(parse(text, Map.of("a", "x^3")).compile("f"), 0.5, 0, 2))
                .isCloseTo(expected, within(1e-14));
    }

    @Test
    void derivativesNeedTheirCoordinate() {
        assertThat(Sampling.at("dy(dx(x^2*y^2))", 1, 0, 3)).isEqualTo(3);
        assertThatThrownBy(() -> Sampling.parse("(x*y)'")).hasMessageContaining("a prime is for 1D");
        assertThatThrownBy(() -> parse("dy(x)", Map.of())).hasMessageContaining("no y in 1D");
        assertThatThrownBy(() -> parse("x_t", Map.of())).hasMessageContaining("can depend on t");
    }

    @Test
    void aLongRowOfPrimesIsRefused() {
        Map<String, String> large = chain("sin(#) + cos(#)", 9);
        large.put("a0", "eps");
        assertThatThrownBy(() -> parse("sin(x + a9)" + "'".repeat(5000), large)).hasMessageContaining("simplify it");
    }

    private static final Map<String, String> FUNCTIONS = Map.of(
            "g(x, w)",
            "w^3 - x",
            "b",
            "1 + x",
            "c",
            "2",
            "twice(x)",
            "2*b",
            "again(x)",
            "b(x) + g(x, x)",
            "power(eps)",
            "x^eps");

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            g(1, 2) @ 7
            g(2, x) @ 25
            g(g(0, 1), x - 1) @ 7
            b(x) + c(x) @ 6
            b(0) @ 1
            twice(x/3) @ 4
            again(x - 1) @ 9
            power(2) + eps @ 9.5
            dx(g(x, x^2)) @ 1457
            """)
    void argumentsHideTheNamesThatTheyShare(String text, double atThree) {
        Points three = new Points(1, 1);
        three.setCount(1);
        three.anchors(0)[0] = 3;
        assertThat(parse(text, FUNCTIONS).compile("").bind(Map.of("eps", 0.5)).at(three))
                .containsExactly(atThree);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            b(1 - x) @ for a product write b*(...)
            c(3) @ for a product write c*(...)
            b(eps) @ for a product write b*(...)
            g + 1 @ write g(x, w), with 2 arguments
            b(x, x) @ write b(x), with 1 argument
            """)
    void aCallThatMayMeanSomethingElseIsRefused(String text, String advice) {
        assertThatThrownBy(() -> parse(text, FUNCTIONS)).hasMessageContaining(advice);
    }

    @Test
    void callsThatDoubleAtEachLevelAreCutShort() {
        Map<String, String> tree = new HashMap<>(Map.of("f0(w)", "w"));
        for (int level = 1; level <= 25; level++) {
            tree.put("f" + level + "(w)", "f# (2*w) + f#(2*w + 1)".replace("#", String.valueOf(level - 1)));
        }
        assertThatThrownBy(() -> parse("f25(1)", tree)).hasMessageContaining("called more than");
    }
}
