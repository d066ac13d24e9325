package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.equation.BuiltInSchemes;
import dev.layersweep.testing.StudyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The note on a typed scheme that does not approximate the equation. */
class ConsistencyTest {
    private static final String SECOND = "(2*((u[i+1] - u[i])/h[i+1] - (u[i] - u[i-1])/h[i])/(h[i] + h[i+1]))";
    private static final String UPWIND = "-d[i]*second + b[i]*(u[i] - u[i-1])/h[i] + r[i]*u[i] = f[i]";
    private static final String CONVECTION = "equation = '-eps*u_xx + (2 - x)*u_x + u = exp(x)'";
    private static final String NOTE = "is not consistent with the equation";

    private static final List<String> PROBLEMS = List.of(
            CONVECTION,
            "equation = '-eps*u_xx + 100*u_x + 50*u = 1'",
            "equation = '-eps*u_xx + (x - 0.5)*u_x + u = 1 + x'",
            "equation = '-eps*u_xx + u*u_x + u^3 + u = 50*x'",
            "equation = 'u_t - eps*(1 + x)*u_xx + 2*u_x = t'|time = [0, 1]|initial = 0",
            "equation = '-eps*u_xx + 2*u_x + u = if(x < 3, 1, 2)'|domain = [1, 5]");

    @TempDir
    Path folder;

    private String notes(int dimension, String problem, String mesh, String table) throws IOException {
        String text = "[problem]|dimension = " + dimension + "|" + problem
                + "|[grid]|eps = 1e-4|N = 16|[method]|scheme = 'm'|mesh = '" + mesh + "'";
        return StudyFile.in(folder, text, table).check().err();
    }

    private static String scheme(String equation) {
        return "[schemes.m]|equation = '" + equation.replace("second", SECOND) + "'";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            -d[i]* @ d[i]*
            second @ second/2
            + b[i] @ - b[i]
            + b[i]* @ +
            (u[i] - u[i-1])/h[i] @ (u[i] + u[i-1])/h[i]
            (u[i] - u[i-1])/h[i] @ (u[i+1] - u[i-1])/h[i]
            (u[i] - u[i-1])/h[i] @ (u[i] - u[i-1])
            + r[i]*u[i] @ + r[i]*u[i]/3
            + r[i] @ - r[i]
            = f[i] @ + f[i]
            """)
    void aSlipGetsTheNoteOnEveryProblem(String right, String wrong) throws IOException {
        for (String problem : PROBLEMS) {
            assertThat(notes(1, problem, "shishkin", scheme(UPWIND.replace(right, wrong))))
                    .as(problem)
                    .contains(NOTE);
        }
    }

    @Test
    void theNoteGivesTheErrorsOnTheSweepsOwnMesh() throws IOException {
        assertThat(notes(1, CONVECTION, "uniform", scheme(UPWIND.replace("second", "second/2"))))
                .containsPattern("its error is 0.\\d+ on 64 cells, and still 0.\\d+ on 128");
        String evenOnly = scheme(UPWIND.replace("second", "(u[i+1] - 2*u[i] + u[i-1])/h[i]^2"));
        assertThat(notes(1, CONVECTION, "bakhvalov", evenOnly)).contains(NOTE);
        assertThat(notes(1, CONVECTION, "uniform", evenOnly)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"upwind", "central", "midpoint", "hybrid", "fitted"})
    void noBuiltInSchemeGetsIt(String name) throws IOException {
        String table = "[schemes.m]|" + BuiltInSchemes.text(name, 1).replaceAll("#.*", "");
        for (String problem : PROBLEMS) {
            assertThat(notes(1, problem, "shishkin", table)).as(problem).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(h[i] + h[i+1])*(d[i]*second - b[i]*(u[i] - u[i-1])/h[i] - r[i]*u[i] + f[i]) = 0",
                "-second + (b[i]*(u[i] - u[i-1])/h[i] + r[i]*u[i])/d[i] = f[i]/d[i]",
                "-eps*second + b[i]*(u[i] - u[i-1])/h[i] + r[i]*u[i] = f[i]",
                "-eps*second + (2 - x[i])*(u[i] - u[i-1])/h[i] + u[i] = exp(x[i])",
                "-(d[i] + 2*abs(b[i])*h[i])*second + b[i]*(u[i+1] - u[i-1])/(h[i] + h[i+1]) + r[i]*u[i] = f[i]"
            })
    void aSchemeMayBeScaledOrHoldItsOwnCoefficients(String equation) throws IOException {
        assertThat(notes(1, CONVECTION, "shishkin", scheme(equation))).isEmpty();
    }

    @Test
    void aCompactSchemeGetsNoNoteAndHasOrderFour() throws IOException {
        String numerov =
                "-d[i]*second + (r[i-1]*u[i-1] + 10*r[i]*u[i] + r[i+1]*u[i+1])/12 = (f[i-1] + 10*f[i] + f[i+1])/12";
        StudyFile study = StudyFile.in(
                folder,
                "[problem]|dimension = 1|equation = '-eps*u_xx + (1 + x)*u'|exact = 'sin(3*x)'",
                "[grid]|eps = 0.1|N = [16, 32]|[method]|scheme = 'm'|mesh = 'uniform'",
                scheme(numerov));
        assertThat(study.check().err()).isEmpty();
        List<Double> errors = study.column("exact_nodal_error");
        assertThat(errors.get(0) / errors.get(1)).isCloseTo(16, withinPercentage(3));
    }

    /** Its weights grow with the convection, and it holds only between equal cells. */
    @Test
    void aCompactSchemeForConvectionGetsNoNoteAndHasOrderFour() throws IOException {
        StudyFile study = StudyFile.in(
                folder,
                "[problem]|dimension = 1|equation = '-eps*u_xx + u_x'|exact = 'sin(3*x)'",
                "[grid]|eps = 0.1|N = [32, 64]|[method]|scheme = 'm'|mesh = 'uniform'|[schemes.m]",
                "'first(w)' = '(w[i+1] - w[i-1])/(2*h[i])'|'second(w)' = '(w[i+1] - 2*w[i] + w[i-1])/h[i]^2'",
                "equation = '-(eps + h[i]^2/(12*eps))*second(u) + first(u) = f[i] + h[i]^2/12*(second(f) - first(f)/eps)'");
        assertThat(study.check().err()).isEmpty();
        List<Double> errors = study.column("exact_nodal_error");
        assertThat(errors.get(0) / errors.get(1)).isCloseTo(16, withinPercentage(3));
    }

    @Test
    void aSchemeThatNeedsASmallEpsGetsNoNote() throws IOException {
        assertThat(notes(1, CONVECTION, "shishkin", scheme(UPWIND.replace("-d[i]", "-(i >= N/2)*d[i]"))))
                .isEmpty();
    }

    @Test
    void ninePointsAreJudgedAlongBothAxes() throws IOException {
        String problem = "equation = '-eps*Δu + (2 - x)*u_x + 3*u_y + u = 1'";
        String table = "[schemes.m]|" + BuiltInSchemes.text("central", 2).replaceAll("#.*", "");
        assertThat(notes(2, problem, "shishkin", table)).isEmpty();
        assertThat(notes(2, problem, "shishkin", table.replace("b2[", "b1["))).contains(NOTE);
        assertThat(notes(2, problem, "shishkin", table.replace("d2[i,j]", "0"))).contains(NOTE);
        String compact =
                "-d1[i,j]*(4*(u[i-1,j] + u[i+1,j] + u[i,j-1] + u[i,j+1]) + u[i-1,j-1] + u[i+1,j-1] + u[i-1,j+1]"
                        + " + u[i+1,j+1] - 20*u[i,j])/(6*h[i]^2) = (8*f[i,j] + f[i-1,j] + f[i+1,j] + f[i,j-1] + f[i,j+1])/12";
        assertThat(notes(2, "f = 'exp(x + y)'", "uniform", scheme(compact))).isEmpty();
    }

    @Test
    void anOpenBoundaryLimitsTheOrder() throws IOException {
        assertThat(notes(1, CONVECTION + "|right = 'u_x = 0'", "shishkin", scheme(UPWIND)))
                .contains("at most of second order on a Neumann or Robin side")
                .doesNotContain(NOTE);
    }
}
