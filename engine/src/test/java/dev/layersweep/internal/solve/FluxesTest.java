package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.testing.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A term dx(...) is solved as it was typed, or refused. */
class FluxesTest {
    private static final String STUDY = """
            [problem]
            dimension = %d
            %s
            [grid]
            eps = 1
            N = [16, 64]
            [method]
            mesh = "uniform"
            %s
            """;

    private static final String JUMP_IN_U = """
            equation = "-dx(if(u < 0.5, 1, 10)*u_x) = 0"
            exact = "if(x < 1/11, 5.5*x, 0.45 + 0.55*x)"
            guess = "x"
            """;

    private static Study line(String problem, String method) {
        return Study.of(STUDY, 1, problem.replace('|', '\n'), method.replace('|', '\n'));
    }

    /** The interface condition differs: the first keeps d·u′ continuous, and the second u′. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            -dx(if(x < 0.5, 1, 10)*u_x) = 0 @ if(x < 0.5, 20*x, 9 + 2*x) @ galerkin
            -if(x < 0.5, 1, 10)*u_xx = 0 @ x @ galerkin
            -if(x < 0.5, 1, 10)*u_xx = 0 @ x @ central
            if(x < 0.5, -1, -10)*dx(if(x < 0.5, 1, 2)*u_x) = 0 @ if(x < 0.5, 2*x, 0.5 + x) @ supg
            """)
    void aJumpKeepsWhatWasTyped(String equation, String exact, String scheme) {
        Study study = line("equation = '" + equation + "'|exact = '" + exact + "'", "scheme = '" + scheme + "'");
        assertThat(study.noneFailed().largest("exact_nodal_error")).isLessThan(1e-12);
    }

    @Test
    void aFactorThatJumpsStaysOutsideTheFlux() {
        String flux = "dx(if(x < 0.5, 1, 2)*u_x)";
        Study outside = line("equation = '-if(x < 0.5, 1, 10)*" + flux + " = 1'", "degree = 2")
                .allOk();
        outside.matches(line("equation = '-" + flux + " = if(x < 0.5, 1, 0.1)'", "degree = 2"), "energy_norm", 1e-9);
        assertThat(outside.largest("energy_norm")).isCloseTo(0.1566, within(1e-4));
    }

    /** The whole flux b·u − u′ is −1 on both sides of the jump in b. */
    @ParameterizedTest
    @ValueSource(strings = {"", "right = 'u + u_x'", "left = 'u_x'"})
    void aConvectiveFluxIsConservedAcrossAJump(String condition) {
        String problem = "equation = '-u_xx + dx(if(x < 0.5, 1, 2)*u) = 0'|" + condition
                + "|exact = 'if(x < 0.5, exp(x) - 1, (exp(0.5) - 0.5)*exp(2*x - 1) - 0.5)'";
        assertThat(line(problem, "").noneFailed().order("exact_l2_error")).isCloseTo(2, within(0.05));
        assertThatThrownBy(() -> line(problem, "scheme = 'upwind'")).hasMessageContaining("would drop that jump");
    }

    @Test
    void aJumpInTheUnknownIsRefusedByCoefficientsAndSolvedInConservationForm() {
        assertThatThrownBy(() -> line(JUMP_IN_U, "scheme = 'central'"))
                .hasMessageContaining("jumps, with position or with an unknown");
        String kirchhoff =
                "scheme = 'k'|[schemes.k]|'K(w)' = 'max(w, 10*w - 4.5)'|equation = 'K(u[i+1]) - 2*K(u[i]) + K(u[i-1]) = 0'";
        assertThat(line(JUMP_IN_U, kirchhoff).noneFailed().largest("exact_nodal_error"))
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(u < 1, 1, u)", "if(x < 0.5, 1, 2*x)", "1 + if(u > 0, u^2, 0)"})
    void anIfWhoseBranchesMeetIsNoJump(String diffusion) {
        Study study = line(
                "equation = '-dx((" + diffusion + ")*u_x)'|exact = 'exp(x) - 0.5'|guess = 'x'", "scheme = 'central'");
        assertThat(study.noneFailed().where("N", 64).only().value("exact_nodal_error"))
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            -u_xx + dx(sign(x - 0.5)) = 0 @ point source
            -dx(dx(if(x < 0.5, 1, 2)*u)) = 0 @ point source
            if(x < 0.5, -dx(u_x + x*u_x), -dx(2*u_x)) = 1 @ no weak form
            -(1 + u_x^2)*u_xx = 1 @ no weak form
            """)
    void whatHasNoMeaningOrNoWeakFormIsRefused(String equation, String cause) {
        assertThatThrownBy(() -> line("equation = '" + equation + "'", "")).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 3"})
    void aFluxMayBeNonlinearInTheGradient(int degree, double order) {
        Study study =
                line("equation = '-dx(u_x + u_x^3) + u'|exact = 'sin(2*x)'|right = 'u + u_x'", "degree = " + degree);
        assertThat(study.allOk().order("exact_energy_error")).isCloseTo(order, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"galerkin", "upwind", "hybrid"})
    void driftAndDiffusionAreSolvedInTheirLayer(String scheme) {
        Study study = driftAndDiffusion(scheme);
        assertThat(study.allOk().order("exact_nodal_error")).isGreaterThan(0.85);
        assertThat(study.where("N", 256).largest("exact_nodal_error")).isLessThan(0.01);
    }

    /** In 1D with a constant drift, the default τ makes SUPG the scheme of Il'in, Allen and Southwell. */
    @Test
    void supgIsExactAtTheNodesForAConstantDrift() {
        assertThat(driftAndDiffusion("supg").allOk().largest("exact_nodal_error"))
                .isLessThan(1e-12);
    }

    private static Study driftAndDiffusion(String scheme) {
        return Study.of("""
                [problem]
                dimension = 1
                unknowns = ["p", "phi"]
                equation = ["dx(eps*p_x + p*phi_x) = 0", "phi_xx = 0"]
                exact = ["(exp(-x/eps) - exp(-1/eps))/(1 - exp(-1/eps))", "x"]
                [grid]
                eps = [1e-3, 1e-8]
                N = [64, 256]
                [method]
                scheme = "%s"
                """, scheme);
    }

    /** On the right side the flux of p needs the gradient of phi, which is given there by its value alone. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            1 @ degree = 2 @ exact_energy_error @ 2
            1 @ scheme = 'supg' @ exact_energy_error @ 1
            1 @ scheme = 'central' @ exact_nodal_error @ 1
            2 @ degree = 1 @ exact_energy_error @ 1
            2 @ cells = 'quadrilaterals' @ exact_energy_error @ 1
            """)
    void aFluxOfAnotherUnknownMeetsANeumannCondition(int dimension, String method, String error, double order) {
        String along = dimension == 1 ? "" : " - dy(p_y + p*phi_y)";
        String problem = "unknowns = ['p', 'phi']\nequation = ['-dx(p_x + p*phi_x)" + along + " + p', '-Δphi - p']"
                + "\nexact = ['2 + cos(x + y)', 'x^2 + x*y + sin(x)']\nright = ['p_x', 'phi']";
        Study study = Study.of(
                STUDY.replace("[16, 64]", "[8, 16]"),
                dimension,
                dimension == 1 ? problem.replace("y)", "1)").replace("*y", "") : problem,
                method);
        assertThat(study.noneFailed().order(error)).isGreaterThan(0.9 * order);
        assertThat(study.largest("newton_steps")).isLessThan(9);
    }
}
