package dev.layersweep.internal.discrete.tuned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.testing.Study;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A diffusion that varies by less than rounding sends a problem to the general elements, which are the oracle here. */
class TunedElementsTest {
    private static final String STUDY = """
            [problem]
            dimension = %d
            equation = "-eps*%s*(%s) + %s = exp(x)"
            [grid]
            eps = %s
            N = 64
            [method]
            mesh = "bakhvalov"
            %s
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1; u; 1e-2; extrapolate = 2",
                "1; (2 + x)*u_x + u; 1e-6; estimate = 'doubling'",
                "1; (2 + x)*u_x + u; 1e-6; scheme = 'supg'",
                "2; u; 1e-2; extrapolate = 2",
                "2; u; 1e-60; ''",
                "2; u; 1e-60; preconditioner = 'ilu'",
                "2; u; 1e-60; solver = 'cg'",
                "2; (2 + x)*u_x + u_y + (1 + y)*u; 1e-6; scheme = 'supg'"
            })
    void theyGiveTheValuesOfTheGeneralElements(int dimension, String lowerTerms, String eps, String method) {
        String laplacian = dimension == 1 ? "u_xx" : "u_xx + u_yy";
        Study tuned = Study.of(STUDY, dimension, "1", laplacian, lowerTerms, eps, method);
        String exact = method.contains("solver") || method.contains("preconditioner") ? "" : method;
        Study general = Study.of(STUDY, dimension, "(1 + 1e-18*x)", laplacian, lowerTerms, eps, exact);
        for (String column : List.of("nodal_error", "energy_error")) {
            assertThat(tuned.noneFailed().largest(column))
                    .as(column)
                    .isCloseTo(general.noneFailed().largest(column), withinPercentage(0.1));
        }
    }
}
