package dev.layersweep.internal.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.testing.Cli;
import dev.layersweep.testing.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The [problem] table, as a user writes it. */
class EquationTest {
    private static final String LINE = "[problem]|dimension = 1";
    private static final String SQUARE = "[problem]|dimension = 2";
    private static final String GRID = "[grid]|eps = [1e-2, 1e-7]|mu = 0.3|N = [16, 32]";
    private static final String ONE_CASE = "[grid]|eps = 1e-3|N = 16";

    @TempDir
    Path folder;

    private static String equation(String text) {
        return "equation = \"" + text + "\"";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-eps*u'' + mu*(2 - x)*u' + (1 + x^2)*u = exp(x)",
                "-eps*u_xx + (2 - x)*mu*u_x + u*(1 + x^2) = exp(x)",
                "eps*u'' - mu*(2 - x)*u' - (1 + x^2)*u = -exp(x)",
                "exp(x) = (1 + x^2)*u + mu*(2 - x)*u' - eps*u''",
                "eps*u'' + exp(x) = mu*(2 - x)*u' + (1 + x^2)*u",
                "-eps*u'' + mu*(2 - x)*u' + (1 + x^2)*u - exp(x) = 0",
                "-dx(eps*dx(u)) + mu*(2 - x)*dx(u) + (1 + x^2)*u = exp(x)",
                "-(eps*u')' + mu*(2 - x)*u' + (1 + x^2)*u = exp(x)",
                "−ε·u″ + μ·(2 − x)·u′ + (1 + x²)·u = exp(x)"
            })
    void everySpellingGivesTheBitsOfTheShorthand(String text) throws IOException {
        String method = "[method]|scheme = ['galerkin', 'upwind']";
        assertThat(StudyFile.in(folder, LINE, equation(text), GRID, method).values())
                .isEqualTo(StudyFile.in(folder, LINE, "b = '2 - x'|r = '1 + x^2'|f = 'exp(x)'", GRID, method)
                        .values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            1 @ -eps*u'' + (2 - x)*u' + u = 1 @ b = '2 - x'|r = 1|f = 1 @ @ 1
            1 @ eps^2*u'' = u - x @ diffusion = 'eps^2'|r = 1|f = 'x' @ boundary = '1 + x' @ 1
            1 @ -eps*u'' + mu*(2 - x)*u' + u @ b = '2 - x'|r = 1 @ exact = 'sin(x) - exp(mu*(x - 1)/eps)' @ 0.3
            1 @ eps*u'' - mu*(2 - x)*u' - u @ b = '2 - x'|r = 1 @ exact = 'sin(x) - exp(mu*(x - 1)/eps)' @ 0.3
            2 @ -eps*(u_xx + u_yy) + mu*((3 - x)*u_x + u_y) + u = exp(x + y) @ b = ['3 - x', 1]|r = 1|f = 'exp(x + y)' @ @ 0.3
            2 @ eps*Δu = mu*(3 - x)*u_x + u - exp(x + y) @ b = ['3 - x', 0]|r = 1|f = 'exp(x + y)' @ @ 0.3
            2 @ -eps*Δu + mu*u_x + mu*2*u_y + u @ b = [1, 2]|r = 1 @ exact = 'y*(x - exp(mu*(x - 1)/eps))' @ 0.3
            """)
    void everyKindOfProblemGivesTheBitsOfTheShorthand(
            int dimension, String text, String shorthand, String both, double mu) throws IOException {
        String start = "[problem]|dimension = " + dimension + "|" + (both == null ? "" : both);
        String grid = "[grid]|eps = 1e-3|N = 16|mu = " + mu;
        assertThat(StudyFile.in(folder, start, equation(text), grid).values())
                .isEqualTo(StudyFile.in(folder, start, shorthand, grid).values());
    }

    @Test
    void definitionsStandForTheirFormulasInAnyOrder() throws IOException {
        String defined = "[define]|load = 'exp(flow)'|flow = '2 - x'|reaction = 'u + u^3'";
        assertThat(StudyFile.in(folder, LINE, equation("-eps*u'' + flow*u' + reaction = load"), ONE_CASE, defined)
                        .column("energy_norm")
                        .get(0))
                .isCloseTo(
                        StudyFile.in(folder, LINE, equation("-eps*u'' + (2 - x)*u' + u + u^3 = exp(2 - x)"), ONE_CASE)
                                .column("energy_norm")
                                .get(0),
                        withinPercentage(1e-7));
    }

    /** Quadratic elements and central differences are exact for u = 1 + x + x², if each boundary is read rightly. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            u = 1 @ u = 3
            2*u - 2 = 0 @ 3 = u
            u' = 1 @ u_x = 3
            -u' = -1 @ u = 1 + 2*x
            u - eps*u' = 1 - eps @ 2*u + eps*u' = 6 + 3*eps
            u - eps*u' @ u'
            """)
    void boundariesMeanWhatTheySay(String left, String right) throws IOException {
        StudyFile study = StudyFile.in(
                folder,
                LINE,
                equation("-eps*u'' + u"),
                "exact = '1 + x + x^2'",
                "left = \"" + left + "\"|right = \"" + right + "\"",
                "[grid]|eps = 0.1|N = 8|[method]|mesh = 'uniform'|scheme = ['galerkin', 'central']|degree = 2");
        assertThat(study.check().err()).isEmpty();
        assertThat(study.column("exact_nodal_error")).hasSize(2).allMatch(error -> error < 1e-9);
    }

    @Test
    void eachBoundaryOfASquareHasItsOwnCondition() throws IOException {
        StudyFile study = StudyFile.in(
                folder,
                SQUARE,
                equation("-eps*Δu + u"),
                "exact = 'x + 2*y'",
                "left = 'u = 2*y'|right = 'u_x = 1'|bottom = 'u - u_y = x - 2'|top = 'u_y = 2'",
                "[grid]|eps = 0.1|N = 8|[method]|mesh = 'uniform'|scheme = ['galerkin', 'central']");
        assertThat(study.column("exact_nodal_error")).hasSize(2).allMatch(error -> error < 1e-7);
    }

    /** Euler's method and central differences are exact for these. */
    @Test
    void aSystemInTimeTakesItsListsInTheOrderOfUnknowns() throws IOException {
        StudyFile study = StudyFile.in(
                folder,
                LINE,
                "time = [1, 2]|unknowns = ['u_1', 'w']",
                "equation = ['u_1_t - eps*u_1_xx + u_1 - w = x + t*x - x^2 - t', 'eps*w_xx = w_t + w - u_1']",
                "initial = ['x', 'x^2 + 1']|left = ['u_1 = 0', 'w_x = 0']|exact = ['t*x', 'x^2 + t']",
                "[grid]|eps = 0.1|N = 8|[method]|mesh = 'uniform'|scheme = 'central'|steps = 'N/2'");
        assertThat(study.check().err()).contains("exact does not solve the equation of w");
        study.edit(Files.readString(study.file()).replace("w - u_1']", "w - u_1 - 1 + 2*eps - x^2 - t + t*x']"));
        assertThat(study.check().err()).isEmpty();
        Map<String, String> row = study.values().get(0);
        assertThat(row).containsEntry("time_steps", "4");
        assertThat(Double.valueOf(row.get("exact_nodal_error_u_1"))).isLessThan(1e-9);
        assertThat(Double.valueOf(row.get("exact_nodal_error_w"))).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            equation = "eps*u'' - (2 - x)*u' = u - exp(x)" @ -eps*u_xx + (2 - x)*u_x + u = exp(x)|  left: u = 0|  right: u = 0
            equation = "-(eps*u')' + (x*u)' = 1"|right = "u + u' = 2" @ -dx(eps*u_x) + dx(x*u) = 1|  left: u = 0|  right: u + u_x = 2
            b = 2|exact = "x" @ -eps*u_xx + 2*mu*u_x = f, derived from exact|  left: u = x|  right: u = x
            equation = "eps*u'' = u^3 - 1"|guess = 2 @ -eps*u_xx + u^3 = 1|  left: u = 0|  right: u = 0|  guess: u = 2
            equation = "u_t = eps*u_xx + T*t"|time = [0, 1]|initial = 0|[define]|T = 2 @ u_t - eps*u_xx = 2*t
            unknowns = "T"|equation = "T_t = eps*T_xx"|time = [0, 1]|initial = 0 @ T_t - eps*T_xx = 0
            equation = "u_t = eps*u_xx"|time = [1, 2]|initial = "x" @ u_t - eps*u_xx = 0|  left: u = 0|  right: u = 0|  at t = 1: u = x
            """)
    void checkPrintsTheProblemAsItWasUnderstood(String keys, String lines) throws IOException {
        assertThat(StudyFile.in(folder, LINE, keys, ONE_CASE).check().out().lines())
                .containsSequence(lines.split("\\|"));
    }

    /** The keys start on line 3. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            1 @ equation = "-eps*u''' + u = 1" @ 3 @ u_xxx is outside the class
            2 @ equation = "-eps*Δu + u_xy = 1" @ 3 @ u_xy is outside the class
            1 @ equation = "u_tt - eps*u_xx = 1"|time = [0, 1]|initial = 0 @ 3 @ u_tt is outside the class
            1 @ equation = "u' + u = 1" @ 3 @ no diffusion along x
            2 @ equation = "-eps*u_xx + u_y = 1" @ 3 @ no diffusion along y
            2 @ equation = "-eps*u_xx + u_yy = 1" @ 3 @ not elliptic
            1 @ equation = "-eps*(x - 0.5)*u'' + u = 1" @ 3 @ is negative at x = 0.137
            1 @ equation = "-eps*u''^2 + u = 1" @ 3 @ linear in the second derivatives
            1 @ equation = "-eps*u'' + u" @ 3 @ there is no "="
            1 @ equation = "-eps*u'' + u == 1" @ 3 @ an equation takes "="
            1 @ equation = "-eps*u''(x) + u(x) = 1" @ 3 @ with no argument
            1 @ equation = "-eps*y'' + y = 1" @ 3 @ y is not an unknown; call it u
            1 @ equation = "-eps*v'' + v = 1" @ 3 @ unknowns = ["v"]
            1 @ equation = "-eps*u'' + c*u = 1" @ 3 @ go in [define] or [parameters]
            1 @ equation = "-eps*u'' + u = f"|f = 1 @ 4 @ under [define]
            1 @ f = 1|left = "u(0) = 1" @ 4 @ the key names the wall
            1 @ f = 1|right = "u'(1) = 0" @ 4 @ the key names the wall
            1 @ f = 1|left = 2 @ 4 @ such as "u = 2"
            1 @ f = 1|left = "u_n = 0" @ 4 @ point along their axes
            1 @ f = 1|left = "u^2 = 1" @ 4 @ linear in u and u_x
            2 @ f = 1|top = "u_x = 1" @ 4 @ linear in u and u_y
            1 @ f = 1|left = "u'" @ 4 @ has no "="
            1 @ f = 1|top = "u = 1" @ 4 @ walls in 1D
            1 @ f = 1|left = "u' = 0"|right = "u' = 0" @ 4 @ any constant could be added
            1 @ exact = "u(x) = sin(x)" @ 3 @ with no "=": "sin(x)"
            1 @ equation = "u_t + eps*u_xx = 1"|time = [0, 1]|initial = 0 @ 3 @ backwards in time
            1 @ equation = "u_t - eps*u_xx = 1"|time = [0, 1] @ 4 @ no initial values
            1 @ equation = "u_t - eps*u_xx = 1"|time = 1|initial = 0 @ 4 @ time reads [0, 1]
            1 @ equation = "-eps*u_xx = 1"|time = [0, 1]|initial = 0 @ 4 @ no equation holds a time derivative
            1 @ equation = "u_t - eps*u_xx = T - t"|time = [0, 1]|initial = 0 @ 3 @ T has no value
            1 @ equation = "u_t - eps*u_xx = g"|time = [0, 1]|initial = 0|[define]|g = "t/T" @ 3 @ T has no value
            1 @ equation = "-eps*u_xx = 1"|initial = 0 @ 4 @ needs time
            1 @ equation = ["-eps*u'' = 1", "-eps*v'' = 1"] @ 3 @ list the unknowns
            1 @ unknowns = ["u", "v"]|equation = [|"-eps*u'' = v",|"-eps*u'' = 1"] @ 6 @ such as -eps*v_xx. The equations stand in the order of unknowns
            1 @ unknowns = ["u", "v"]|equation = ["-u'' = v", "-v'' = 1"]|left = "u = 1" @ 5 @ 2, not 1
            1 @ unknowns = ["u", "v"]|equation = ["-u'' = v", "-v'' = 1"]|left = ["v = 1", "u = 0"] @ 5 @ order of unknowns
            1 @ unknowns = "u, v"|equation = "-u'' = 1" @ 3 @ cannot name an unknown
            1 @ f = "a"|[define]|a = "c + 1"|c = "2*a" @ 5 @ circular: a uses c uses a
            1 @ f = "a"|[define]|a = "c + 1"|c = "2*z" @ 6 @ in the definition of c
            1 @ f = "1"|[define]|sin = 1 @ 5 @ cannot name a definition
            """)
    void badInputIsRefusedByLineBeforeAnyWork(int dimension, String keys, int line, String cause) throws IOException {
        StudyFile study = StudyFile.in(folder, "[problem]|dimension = " + dimension, keys, ONE_CASE);
        Cli.Result result = study.run();
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("study.toml:" + line + ": ", cause);
        assertThat(study.out()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            1 @ equation = "-eps*u'' + u' = 1" @ mu has no effect, since the equation does not use it
            1 @ equation = "-u'' + mu*u' = 1" @ eps varies, but no formula uses it
            1 @ b = 1|f = 1|left = "u + eps*u' = 1" @ the usual form is u - eps*u_x
            1 @ b = 1|f = 1|right = "u - eps*u' = 1" @ the usual form is u + eps*u_x
            1 @ b = 1|exact = "x"|right = "u = 2" @ exact does not meet the right wall's condition: at x = 1 it gives 1.0
            1 @ b = 1|exact = "x*(1 - x) + eps - 0.01"|boundary = 0|left = "u" @ does not meet the right wall's condition
            2 @ b = [1, 0]|f = 1|left = "u = y" @ disagree at the corner x = 0, y = 1; it takes 0.000000 from top
            1 @ equation = "-eps*u'' + mu*u = 1"|guess = 1 @ guess has no effect
            1 @ b = 1|f = 1|[define]|degree = 2 @ no formula uses degree; the key of that name belongs under [method]
            """)
    void aLikelySlipGetsOneNote(int dimension, String keys, String note) throws IOException {
        assertThat(StudyFile.in(folder, "[problem]|dimension = " + dimension, keys, GRID)
                        .check()
                        .err()
                        .lines())
                .singleElement()
                .asString()
                .contains(note);
    }
}
