package dev.layersweep.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssumptionsTest {
    private static List<String> warnings(ProblemBuilder problem, double mu) {
        return Assumptions.warnings(problem.set("f", "1").build().at(Map.of("eps", 1e-6, "mu", mu))).stream()
                .map(Object::toString)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "x, 0, 1",
        "2*x^2, 1, 1",
        "2*x, 1, 1",
        "0, x^2, 1",
        "1, 1/x, 1",
        "x - 0.5, 0, 1e-6",
        "1, 1, 1",
        "1, 0, 1",
        "-x, 0, 1",
        "3 - x, 1, 1",
        "4*x, 1, 0.25",
        "4*x, 1, 0",
        "1, 1e-30 + x, 1"
    })
    void isSilentWhereTheyHold(String b, String r, double mu) {
        assertThat(warnings(FormulaProblem.builder(1).set("b", b).set("r", r), mu))
                .isEmpty();
    }

    @Test
    void aCoefficientThatIsNotDefinedIsADoubtAndNoFailure() {
        assertThat(warnings(FormulaProblem.builder(1).set("b", "1").set("r", "sqrt(x - 0.1)"), 1))
                .singleElement()
                .asString()
                .startsWith("assumption not checked")
                .contains("x = 0");
    }

    @ParameterizedTest
    @CsvSource({
        "1, -1, -2.00 at every point",
        "x - 0.5, 0, -1.00 at x",
        "2*x^2, x - 0.5, -3.00 at x = 1",
        "0, (x - 0.25)^2 - 0.01, -0.0200 at x = 0.25"
    })
    void namesTheWorstPoint(String b, String r, String detail) {
        assertThat(warnings(FormulaProblem.builder(1).set("b", b).set("r", r), 1))
                .singleElement()
                .asString()
                .startsWith("assumption fails: ")
                .contains(detail);
    }

    @Test
    void addsBothDerivativesIn2d() {
        assertThat(warnings(FormulaProblem.builder(2).set("b", "sin(x)*cos(y)", "-cos(x)*sin(y)"), 1))
                .isEmpty();
        assertThat(warnings(FormulaProblem.builder(2).set("b", "1.5*x", "1.5*y").set("r", "1.6 - 2*x*y"), 1))
                .singleElement()
                .asString()
                .contains("-3.80");
    }
}
