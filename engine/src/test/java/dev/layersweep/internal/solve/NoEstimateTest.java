package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.testing.Study;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With estimate = "none", the solution is the same, and only what needs a second solution is left out. */
class NoEstimateTest {
    private static final String SOLUTION = "exact = 'sin(x) + exp((x - 1)/eps)'";

    /** The keys of the problem and the method are separated by semicolons. */
    private static Study study(int dimension, String problem, String method) {
        return Study.of(
                "[problem]\ndimension = %d\n%s\n[grid]\neps = 1e-4\nN = [16, 32]\n[method]\n%s\n",
                dimension, problem.replace("; ", "\n"), method.replace("; ", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | b = '1'; r = '1'                                 | mesh = 'mpde'
            1 | b = '1'; r = '1'                                 | mesh = 'auto'; degree = 4
            1 | b = '1'; r = '1'                                 | mesh = 'shishkin'; scheme = 'upwind'; extrapolate = 1
            1 | equation = '-eps*u_xx + u_x + u^3'               | mesh = 'shishkin'; scheme = 'hybrid'
            1 | equation = 'u_t - eps*u_xx + u_x'; time = [0, 1] | mesh = 'shishkin'; scheme = 'upwind'
            1 | equation = 'u_t - eps*u_xx + u_x'; time = [0, 1] | mesh = 'bakhvalov'; degree = 2; extrapolate = 1
            2 | b = ['1', '0']; r = '1'                          | mesh = 'mpde'
            2 | b = ['1', '0']; r = '1'                          | mesh = 'shishkin'; scheme = 'upwind'
            """)
    void theTrueErrorsStayAndTheEstimatedOnesAreEmpty(int dimension, String problem, String method) {
        Study usual = study(dimension, problem + "; " + SOLUTION, method);
        Study none = study(dimension, problem + "; " + SOLUTION, method + "; estimate = 'none'")
                .allOk();

        for (String column : List.of("energy_norm", "exact_nodal_error", "exact_energy_error", "exact_l2_error")) {
            none.matches(usual, column, 0.01);
        }
        for (String column :
                List.of("energy_error", "nodal_error", "balanced_error", "effectivity", "estimate_krylov_iterations")) {
            assertThat(none.rows()).as(column).allMatch(row -> Double.isNaN(row.value(column)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            boundary values jump | 2 | f = '0'; boundary = 'sign(x - 0.3)'                  | degree = 1
            weak wall            | 1 | b = '1'; r = '1'; f = '1'; left = 'u_x = 1'          | degree = 1
            loose tolerance      | 2 | diffusion = '1'; f = '1 + x'                         | solver = 'cg'; preconditioner = 'jacobi'; tolerance = 1e-2
            """)
    void checksThatNeedNoSecondSolutionStillWarn(String cause, int dimension, String problem, String method) {
        assertThat(study(dimension, problem, method + "; mesh = 'uniform'; estimate = 'none'")
                        .rows())
                .allSatisfy(row -> assertThat(row.outcome().cause()).isEqualTo(cause));
    }

    @Test
    void aMovingFrontStillWarns() {
        Study study = Study.of("""
                [problem]
                dimension = 1
                equation = "u_t - eps*u_xx + u_x = 0"
                time = [0, 0.5]
                initial = "tanh((x - 0.2)/0.01)"
                boundary = "tanh((x - 0.2)/0.01)"
                [grid]
                eps = 1e-4
                N = 256
                [method]
                mesh = "uniform"
                scheme = "upwind"
                estimate = "none"
                """);
        assertThat(study.only().outcome().cause()).isEqualTo("moving layer");
    }
}
