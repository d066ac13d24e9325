package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.testing.Study;
import org.junit.jupiter.api.Test;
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

    /** With d from 1 to 10, ∫ d u′² is 20/11 if the flux is continuous, and 11/2 if u′ is. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-dx(eps*if(x < 0.5, 1, 10)*u_x); galerkin; central; 1.5530",
                "-eps*if(x < 0.5, 1, 10)*u_xx; central; galerkin; 2.4152"
            })
    void aJumpInTheDiffusionGoesOnlyToTheSchemesThatKeepWhatWasTyped(
            String term, String right, String wrong, double norm) {
        String problem = "equation = '" + term + " = 0'\nboundary = 'x'";
        assertThat(Study.of(LINE, problem, 1, right).only().value("energy_norm"))
                .isCloseTo(norm, within(1e-3));
        assertThatThrownBy(() -> Study.read(LINE, problem, 1, wrong)).hasMessageContaining("the diffusion d jumps");
    }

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

    @Test
    void aJumpInAFlowCannotBeDifferentiated() {
        assertThatThrownBy(() -> Study.read(LINE, "equation = '-eps*u_xx + dx(sign(x - 0.5)*u) = 1'", 1, "galerkin"))
                .hasMessageContaining("point source");
        Study.of(LINE, "equation = '-eps*u_xx + dx(abs(x - 0.5)*u) = 1'", 1, "galerkin")
                .noneFailed();
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(t < 0.5, u, u_x)", "if(t < 0.5, u_x, u)"})
    void aBoundaryCannotChangeItsKindInTime(String left) {
        String problem = "time = [0, 1]\ninitial = '0'\nequation = 'u_t - eps*u_xx = 1'\nleft = '" + left + " = 0'";
        assertThat(Study.of(LINE, problem, 1, "central").only().outcome().cause())
                .isEqualTo("bad wall");
    }
}
