package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.testing.Study;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Equal problems, written differently, give equal values or are refused. */
class EqualProblemsTest {
    private static final String STUDY = """
            [problem]
            dimension = %d
            equation = "%s"
            %s
            [define]
            k = "%s"
            b = "%s"
            a = "%s"
            g = "%s"
            "flux(w, slope)" = "eps*k*slope - b*w"
            [grid]
            eps = %s
            N = 16
            [method]
            scheme = "%s"
            mesh = "%s"
            """;

    /** Each with its derivative; one that jumps has none. */
    private static final String[][] DIFFUSIONS = {
        {"1", "0"}, {"1 + x^2", "2*x"}, {"1 + u^2", "2*u*u_x"}, {"if(x < 0.5, 1, 3)", ""}
    };

    private static final String[][] CONVECTIONS = {{"0", "0"}, {"2", "0"}, {"1 + x", "1"}, {"if(x < 0.5, 1, 2)", ""}};

    /** Forms of −eps (k u′)′ + (b u)′ + g = 1, to which @ adds the terms in y and t. K and B are derivatives. */
    private static final List<String> FORMS = List.of(
            "-eps*dx(k*u_x) + dx(b*u) + g@ = 1",
            "dx(eps*k*u_x - b*u) + 1 = g@",
            "1 = -dx(flux(u, u_x)) + g@",
            "-3*dx(eps*k*dx(u)) + 3*dx(u*b) = 3*(1 - (g@))",
            "-eps*k*u_xx - eps*K*u_x + b*u_x + B*u + g@ = 1",
            "-eps*(1 + 1e-14*x)*dx(k*u_x) + dx(b*u) + g@ = 1",
            "a*(-eps*dx(k*u_x) + dx(b*u) + g@) = a");

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyFormGivesTheSameSolution(int seed) {
        Random random = new Random(seed);
        int compared = 0;
        for (int problem = 0; problem < 10; problem++) {
            compared += compareForms(random);
        }
        assertThat(compared).as("forms that were not refused").isGreaterThan(20);
    }

    private static int compareForms(Random random) {
        int dimension = random.nextInt(5) == 0 ? 2 : 1;
        boolean inTime = dimension == 1 && random.nextInt(3) == 0;
        String[] k = DIFFUSIONS[random.nextInt(DIFFUSIONS.length)];
        String[] b = CONVECTIONS[random.nextInt(CONVECTIONS.length)];
        String reaction = pick(random, "u", "(2 + x)*u", "u + u^3");
        String rest = pick(random, "", "right = 'u + u_x = 1'", "left = 'u = 0.5'")
                + (inTime ? "\ntime = [0, 1]\ninitial = '0'" : "");
        String eps = pick(random, "0.3", "0.02");
        String scheme = pick(random, "galerkin", "galerkin", "supg", "upwind", "central", "hybrid", "fitted");
        String mesh = pick(random, "uniform", "uniform", "shishkin", "auto");
        double[] first = null;
        int compared = 0;
        for (String form : FORMS) {
            if (!isComparable(form, scheme, mesh) || (form.contains("K") && (k[1].isEmpty() || b[1].isEmpty()))) {
                continue;
            }
            String equation = form.replace("K", "(" + k[1] + ")")
                    .replace("B", b[1])
                    .replace("@", (dimension == 2 ? " - eps*u_yy" : "") + (inTime ? " + u_t" : ""));
            String text = STUDY.formatted(
                    dimension, equation, rest, k[0], b[0], "if(x < 0.25, 1, 10)", reaction, eps, scheme, mesh);
            double[] values = solution(text);
            if (values.length > 0 && first != null) {
                assertThat(values).as(text).containsExactly(first, within(1e-6));
                compared++;
            }
            first = first == null && values.length > 0 ? values : first;
        }
        return compared;
    }

    /** A factor changes a method's weights and norms, and so its error, unless it is constant between nodes. */
    private static boolean isComparable(String form, String scheme, String mesh) {
        return !form.startsWith("a*")
                || (mesh.equals("uniform")
                        && List.of("galerkin", "upwind", "central").contains(scheme));
    }

    /** Empty if the input is refused. */
    private static double[] solution(String text) {
        try {
            Sweep sweep = Study.read(text);
            Series only = sweep.series().get(0);
            return new CaseSolver()
                    .solveOne(
                            sweep.problem().at(only.parameters()),
                            only.variant().method(),
                            16,
                            Checkpoint.NONE)
                    .last()
                    .values();
        } catch (BadInput refused) {
            assertThat(refused).hasMessageContaining("jump");
            return new double[0];
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
