package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.testing.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a scheme would solve is not always what was typed. */
class InterfacesTest {
    private static final String LINE = """
            [problem]
            dimension = 1
            %s
            [grid]
            eps = %s
            N = 32
            [method]
            mesh = "uniform"
            scheme = "%s"
            """;

    @ParameterizedTest
    @CsvSource({"u_x, supg, true", "u_x, upwind, false", "u - eps*u_x, supg, false"})
    void elementsWarnOfANeumannBoundaryWhereTheFlowEnters(String left, String scheme, boolean warned) {
        String problem = "equation = '-eps*u_xx + u_x + u'\nexact = 'cos(x + 1)'\nleft = '" + left + "'";
        Study.Row row = Study.of(LINE, problem, 1e-6, scheme).only();
        assertThat(row.outcome().message().contains("weak wall")).isEqualTo(warned);
        assertThat(row.value("exact_nodal_error") > 0.05).isEqualTo(warned);
    }

    @ParameterizedTest
    @ValueSource(strings = {"central", "galerkin"})
    void autoFindsALayerAtARobinBoundary(String scheme) {
        String problem = "equation = '-eps^2*u_xx + u'\nleft = 'u - eps*u_x'\nexact = 'cos(x) + exp(-x/eps)'";
        Study study = Study.of(LINE.replace("uniform", "auto"), problem, "[1e-3, 1e-7, 1e-11]", scheme);
        assertThat(study.allOk().largest("exact_nodal_error")).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(t < 0.5, u, u_x)", "if(t < 0.5, u_x, u)"})
    void aBoundaryCannotChangeItsKindInTime(String left) {
        String problem = "time = [0, 1]\ninitial = '0'\nequation = 'u_t - eps*u_xx = 1'\nleft = '" + left + " = 0'";
        assertThat(Study.of(LINE, problem, 1, "central").only().outcome().cause())
                .isEqualTo("bad wall");
    }
}
