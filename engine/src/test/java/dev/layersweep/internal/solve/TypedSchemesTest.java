package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.equation.BuiltInSchemes;
import dev.layersweep.testing.Study;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schemes as papers print them, held against exact solutions and against their built-in twins. */
class TypedSchemesTest {
    private static final String STUDY = """
            [problem]
            dimension = %d
            %s
            [grid]
            eps = 0.1
            N = %s
            [method]
            %s
            """;

    private static final String STEADY = "equation = '-eps*u_xx + (1 + x)*u_x + u'|exact = 'sin(3*x + 1)'";
    private static final String OWN = "scheme = 'm'|mesh = 'uniform'|[schemes.m]|";
    private static final String SECOND =
            "'slope(w, i)' = '(w[i] - w[i-1])/h[i]'|'second(w)' = '2*(slope(w, i+1) - slope(w, i))/(h[i] + h[i+1])'|";
    private static final String CENTRAL = "-d[i]*second(u) + b[i]*(u[i+1] - u[i-1])/(h[i] + h[i+1]) + r[i]*u[i] - f[i]";
    private static final String FIVE_POINTS = "-d[i]*(16*(u[i+1] + u[i-1]) - u[i+2] - u[i-2] - 30*u[i])/(12*h[i]^2)"
            + " + b[i]*(8*(u[i+1] - u[i-1]) - u[i+2] + u[i-2])/(12*h[i]) + r[i]*u[i] - f[i]";

    private static Study study(int dimension, String problem, String sizes, String method) {
        return Study.of(STUDY, dimension, problem.replace('|', '\n'), sizes, method.replace('|', '\n'));
    }

    /** Second order beside the boundary costs nothing, since the error there is damped by a factor h². */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation = 'wide = 0'|'i = 1' = 'narrow = 0'|'i = N - 1' = 'narrow = 0'",
                "equation = 'if(i == 1 or i == N - 1, narrow, wide) = 0'"
            })
    void fivePointsGiveOrderFour(String equations) {
        String table = OWN + SECOND + "narrow = '" + CENTRAL + "'|wide = '" + FIVE_POINTS + "'|" + equations;
        for (String problem : List.of(STEADY, STEADY.replace("+ u'", "+ u + u^3'"))) {
            assertThat(study(1, problem, "[128, 256]", table).allOk().order("exact_nodal_error"))
                    .isCloseTo(4, within(0.2));
        }
    }

    @Test
    void sevenPointsWithCoefficientsAtEachAreExactForAPolynomial() {
        String table = OWN + "'L(i)' = '-d[i]*(u[i+1] - 2*u[i] + u[i-1])/h[i]^2 + r[i]*u[i] - f[i]'"
                + "|equation = 'if(i < 3 or i > N - 3, 8*L(i), 6*L(i) + L(i-2) + L(i+2)) = 0'";
        String system =
                "unknowns = ['u', 'v']|equation = ['-eps*u_xx + u^3 - x*v_x', '-v_xx + v + u']|exact = ['1 + x^3', 'x^2']";
        assertThat(study(1, system, "[8, 13]", table).noneFailed().largest("exact_nodal_error"))
                .isLessThan(1e-11);
    }

    @Test
    void aWideCrossGivesOrderFourInTwoDimensions() {
        String table = OWN + """
                'near(i)' = 'i == 1 or i == N - 1'
                'three(a, b, c)' = 'a - 2*b + c'
                'five(a, b, c, d, e)' = '(16*(b + d) - a - e - 30*c)/12'
                xx = 'if(near(i), three(u[i-1,j], u[i,j], u[i+1,j]), five(u[i-2,j], u[i-1,j], u[i,j], u[i+1,j], u[i+2,j]))'
                yy = 'if(near(j), three(u[i,j-1], u[i,j], u[i,j+1]), five(u[i,j-2], u[i,j-1], u[i,j], u[i,j+1], u[i,j+2]))'
                equation = '-eps*(xx/h[i]^2 + yy/k[j]^2) + u[i,j]*r[i,j] = f[i,j]'
                """;
        String problem = "domain = [[0, 1], [0, 2]]|equation = '-eps*Δu + u + u^3'|exact = 'sin(2*x + y)'";
        assertThat(study(2, problem, "[16, 32]", table).allOk().order("exact_nodal_error"))
                .isCloseTo(4, within(0.25));
    }

    /** The problem's own condition on that side is another, and must play no part. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            'i = 0' = '(u[1] - u[0])/h[1] = 3*cos(1)' @ 1
            'i = 0' = '(4*u[i+1] - 3*u[i] - u[i+2])/(2*h[i+1]) = 3*cos(1)' @ 2
            'i = N' = '(3*u[N] - 4*u[N-1] + u[N-2])/(2*h[N]) + u[N]^3 = 3*cos(4) + sin(4)^3' @ 2
            """)
    void anEquationAtAnEndReplacesTheCondition(String rule, double order) {
        String problem = "equation = '-eps*u_xx + u'|exact = 'sin(3*x + 1)'|"
                + (rule.startsWith("'i = 0") ? "left" : "right") + " = 'u = 7'";
        Study study = study(1, problem, "[128, 256]", OWN + SECOND + "equation = '" + CENTRAL + "'|" + rule);
        assertThat(study.noneFailed().order("exact_nodal_error")).isCloseTo(order, within(0.1));
    }

    @Test
    void linesOfNodesMeetAtCornersAndAtOtherConditions() {
        String table = OWN + BuiltInSchemes.text("central", 2) + """
                'j = N' = '(3*u[i,j] - 4*u[i,j-1] + u[i,j-2])/(2*k[j]) = x[i] + 2*y[j]'
                'i = 0' = '(4*u[1,j] - 3*u[0,j] - u[2,j])/(2*h[1]) = y[j]'
                'i = N/2' = 'u[i+1,j] - 2*u[i,j] + u[i-1,j] = 2*h[i]^2'
                'i = 0, j = N' = 'u[i,j] = 1'
                """;
        String problem = "equation = '-eps*Δu + u_x + u'|exact = 'x^2 + x*y + y^2'|bottom = 'u - u_y'";
        assertThat(study(2, problem, "[8, 20]", table).noneFailed().largest("exact_nodal_error"))
                .isLessThan(1e-10);
        assertThatThrownBy(() -> study(2, problem, "8", table + "'i = N, j = 2' = 'u[i,j] = 0'"))
                .hasMessageContaining("has a Dirichlet value");
    }

    @Test
    void aLimiterMakesTheSchemeOfALinearProblemNonlinear() {
        String table = OWN + SECOND + "'mean(a, b)' = '(a*(b^2 + 1e-3) + b*(a^2 + 1e-3))/(a^2 + b^2 + 2e-3)'"
                + "|'face(i)' = 'u[i] + h[i+1]/2*if(i == 0, slope(u, i+1), mean(slope(u, i), slope(u, i+1)))'"
                + "|equation = '-eps*second(u) + b[i]*(face(i) - face(i-1))/h[i] + u[i] = f[i]'";
        Study study = study(1, STEADY.replace("sin(3*x + 1)", "exp(2*x)"), "[64, 256]", table);
        assertThat(study.allOk().order("exact_nodal_error")).isCloseTo(2, within(0.15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "right = ['p = 0', 'q + q_x = 1']"})
    void aListOfEquationsNamesTheUnknownsOfASystem(String condition) {
        String problem =
                "unknowns = ['p', 'q']|equation = ['-eps*p_xx + 2*p + p^3 - q = 1', '-q_xx + q_x - x*p + 3*q = x']|"
                        + condition;
        String table = SECOND + "equation = ['-eps*second(p) + 2*p[i] + p[i]^3 - q[i] = 1', '"
                + CENTRAL.replace("u", "q") + "']";
        Study typed = study(1, problem, "32", "mesh = 'shishkin'|scheme = 'm'|[schemes.m]|" + table)
                .allOk();
        Study twin = study(1, problem, "32", "mesh = 'shishkin'|scheme = 'central'");
        typed.matches(twin, "nodal_error_p", 1e-5);
        typed.matches(twin, "nodal_error_q", 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            euler @ (u[i] - old(u[i]))/dt + L
            trapezoidal @ (u[i] - old(u[i]))/dt + (L + old(L))/2
            bdf2 @ if(step == 1, u[i] - old(u[i]), 1.5*u[i] - 2*old(u[i]) + old(old(u[i]))/2)/dt + L
            """)
    void aTypedTimeStepMeetsTheStepperThatItSpells(String stepper, String step) {
        for (String terms : List.of("u = sin(t)", "(1 + t)*u_x + x*t*u = 1", "u*u_x + u^3 = t")) {
            for (String condition : List.of("left = 'u = t^2'", "right = 'u + (1 + t)*u_x = t'")) {
                String problem = "time = [0, 0.7]|initial = 'x*(1 - x)^2'|equation = 'u_t - eps*u_xx + " + terms + "'|"
                        + condition;
                Study typed =
                        study(1, problem, "24", OWN + SECOND + "L = '" + CENTRAL + "'|equation = '" + step + " = 0'");
                Study twin = study(1, problem, "24", "mesh = 'uniform'|scheme = 'central'|stepper = '" + stepper + "'");
                typed.noneFailed().matches(twin, "nodal_error", 1e-5);
            }
        }
    }

    /** Each step multiplies the sine by 1 − 4 eps dt sin²(πh/2)/h². */
    @Test
    void anExplicitSchemeHasItsAmplificationFactor() {
        String problem = "time = [0, 1]|equation = 'u_t = eps*u_xx'|exact = 'exp(-eps*pi^2*t)*sin(pi*x)'";
        Study study = study(
                1,
                problem,
                "8",
                "steps = 'N^2'|estimate = 'doubling'|" + OWN + SECOND
                        + "equation = 'u[i] = old(u[i] + dt*eps*second(u))'");
        double factor = 1 - 0.4 * Math.pow(Math.sin(Math.PI / 16), 2);
        assertThat(study.only().value("exact_nodal_error"))
                .isCloseTo(Math.pow(factor, 64) - Math.exp(-0.1 * Math.PI * Math.PI), withinPercentage(1e-6));
    }

    @Test
    void beforeTheStartTheTimeIsTheStart() {
        String problem = "time = [2, 3]|equation = 'u_t - eps*u_xx'|exact = 'max(2, t - 1/2)'";
        String table = "steps = 4|estimate = 'none'|" + OWN + "equation = 'u[i] = old(old(t)) + max(0, old(u[i]) - 9)'";
        assertThat(study(1, problem, "8", table).only().value("exact_nodal_error"))
                .isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-eps*second(u) + u[i] = 1",
                "-eps*second(u) + r[i]*u[i] = 1",
                "-eps*second(u) + r[i]*u[i] = old(f[i])"
            })
    void aSchemeThatDropsTheTimeDerivativeIsRefused(String equation) {
        String problem = "time = [0, 1]|equation = 'u_t - eps*u_xx + u = 1'|initial = 0";
        assertThatThrownBy(() -> study(1, problem, "8", OWN + SECOND + "equation = '" + equation + "'"))
                .hasMessageContainingAll("study.toml:15: ", "drops u_t", "(u[i] - old(u[i]))/dt");
    }

    @Test
    void namesOfTheUsersOwnKeepTheirMeaning() {
        String problem = "time = [0, 1]|equation = 'u_t - eps*u_xx + u = 1'|initial = 0";
        String table = "mesh = 'shishkin'|scheme = 'm'|[schemes.m]|" + SECOND + "dt = 1|step = 2|old = 3|order = 6"
                + "|equation = '-d[i]*second(u)*dt*step*old/order + r[i]*u[i] = f[i]'";
        study(1, problem, "32", table)
                .matches(study(1, problem, "32", "mesh = 'shishkin'|scheme = 'central'"), "nodal_error", 1e-6);
    }

    @Test
    void theClaimedOrderMovesTheTransitionPoint() {
        String problem = "equation = '-1e-6*eps*u_xx + u = 1'";
        String table =
                "mesh = 'shishkin'|scheme = 'm'|[schemes.m]|" + SECOND + "order = 4|equation = '" + CENTRAL + "'";
        study(1, problem, "32", table)
                .matches(
                        study(1, problem, "32", "mesh = 'shishkin'|scheme = 'central'|sigma = 4.5"),
                        "smallest_cell",
                        1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            1 @ u_t - eps*u_xx + u @ scheme = 'central'
            1 @ (2 + sin(3*t))*u_t - eps*u_xx + t*u_x @ scheme = 'central'
            1 @ (1 + u^2)*u_t - dx(eps*(1 + u^2)*u_x) + u*u_x @ degree = 3
            1 @ u_t - eps*u_xx + (1 + t)*u_x @ scheme = 'supg'|degree = 3
            2 @ u_t - eps*Δu + u_y @ degree = 2
            """)
    void theTrapezoidalRuleHasOrderTwo(int dimension, String operator, String method) {
        String problem =
                "time = [0, 1]|equation = '" + operator + "'|exact = 'x^2 + sin(2*t + 1)*(1 + x)'|right = 'u + u_x'";
        Study study = study(
                dimension,
                problem,
                "4",
                "mesh = 'uniform'|stepper = 'trapezoidal'|steps = [32, 64]|estimate = 'none'|" + method);
        assertThat(study.noneFailed().order("exact_nodal_error", "steps")).isCloseTo(2, within(0.1));
    }
}
