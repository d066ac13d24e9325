package dev.layersweep.internal.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.testing.Cli;
import dev.layersweep.testing.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes and schemes of the user's own. */
class TypedTest {
    private static final String LINE = "[problem]|dimension = 1|equation = '-eps*u_xx + (2 - x)*u_x + u = exp(x)'";
    private static final String GRID = "[grid]|eps = [0.2, 1e-6]|N = [16, 32]";

    @TempDir
    Path folder;

    private static String shown(String name, int dimension) {
        Cli.Result result = Cli.inProcess("show", name, "--dimension", dimension);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }

    private static String problem(int dimension, String convection) {
        return dimension == 1
                ? LINE.replace("(2 - x)", convection)
                : "[problem]|dimension = 2|equation = '-eps*Δu + " + convection
                        + "*u_x + (2 - y)*u_y + u = exp(x + y)'";
    }

    @ParameterizedTest
    @ValueSource(strings = {"upwind", "central", "midpoint", "hybrid", "fitted"})
    void aShownSchemeGivesTheValuesOfItsTwinAndNoNote(String name) throws IOException {
        for (int dimension = 1; dimension <= 2; dimension++) {
            String start = problem(dimension, "(0.3 - x)") + "|[grid]|eps = 0.01|N = 16|[method]|mesh = 'shishkin'";
            StudyFile typed = StudyFile.in(folder, start, "scheme = 'my-" + name + "'");
            Files.writeString(typed.file(), shown(name, dimension), StandardOpenOption.APPEND);
            assertThat(typed.check().err()).isEmpty();
            assertSameErrors(typed, StudyFile.in(folder, start, "scheme = '" + name + "'"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"upwind", "central", "midpoint", "hybrid", "fitted"})
    void aShownSchemeGivesTheBitsOfItsTwinOnEveryMesh(String name) throws IOException {
        String meshes = "mesh = ['" + String.join("', '", MethodKey.MESH.choices()) + "']";
        String start = LINE + "|[grid]|eps = 1e-3|N = 32|[method]|" + meshes;
        StudyFile typed = StudyFile.in(folder, start, "scheme = 'my-" + name + "'", shown(name, 1));
        assertThat(typed.column("nodal_error"))
                .hasSameSizeAs(MethodKey.MESH.choices())
                .isEqualTo(
                        StudyFile.in(folder, start, "scheme = '" + name + "'").column("nodal_error"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shishkin", "bakhvalov-shishkin", "vulanovic", "bakhvalov-type"})
    void aShownMeshGivesTheValuesOfItsTwinAndNoNote(String name) throws IOException {
        for (int dimension = 1; dimension <= 2; dimension++) {
            String start = problem(dimension, "(2 - x)") + "|" + GRID + "|[method]|scheme = 'upwind'";
            String rates = "decay_left = 0|decay_right = '1/eps'"
                    + (dimension == 1 ? "" : "|decay_bottom = 0|decay_top = '1/eps'");
            StudyFile typed = StudyFile.in(folder, start, "mesh = 'my-" + name + "'", shown(name, dimension));
            assertThat(typed.check().err()).isEmpty();
            assertSameErrors(typed, StudyFile.in(folder, start, "mesh = '" + name + "'", rates));
        }
    }

    private static void assertSameErrors(StudyFile typed, StudyFile twin) throws IOException {
        assertThat(typed.column("nodal_error"))
                .isNotEmpty()
                .zipSatisfy(twin.column("nodal_error"), (a, b) -> assertThat(a).isCloseTo(b, withinPercentage(1e-4)));
    }

    @Test
    void showListsWhatItKnows() {
        Cli.Result result = Cli.inProcess("show", "galerkin");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("upwind", "shishkin");
    }

    /** The table's head is on line 7. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            [schemes.m]|equation = "u[i+4] = f[i]" @ 8 @ at most 3 nodes each way
            [schemes.m]|equation = "u[2*i] = f[i]" @ 8 @ a fixed number of whole or half steps
            [schemes.m]|equation = "u[0] = f[i]" @ 8 @ a fixed number of whole or half steps
            [schemes.m]|equation = "r[i] = f[i]" @ 8 @ holds no nodal value
            [schemes.m]|equation = "u[i] = old(u[i])" @ 8 @ needs a [problem] with time
            [schemes.m]|equation = ["u[i] = 0", "u[i] = 1"] @ 8 @ one equation for each unknown: 1, not 2
            [schemes.m]|equation = "u[i] = 0"|order = -1 @ 9 @ a number above 0
            [schemes.m]|equation = "u[i] = 0"|"i < 3" = "u[i] = 1" @ 9 @ for a range of nodes
            [schemes.m]|equation = "u[i] = 0"|"j = 0" = "u[i] = 1" @ 9 @ a key names nodes
            [schemes.m]|equation = "u[i] = 0"|"i = x" = "u[i] = 1" @ 9 @ a formula in N
            [schemes.m]|"g(i)" = "u[i] + g(i-1)"|equation = "g(i) = 0" @ 8 @ circular: g uses g
            [schemes.m]|"g(i)" = "u[i] + w"|equation = "g(i) = 0" @ 8 @ unknown name "w"
            [schemes.m]|"g(i)" = "u[i]"|equation = "g(i, 2) = 0" @ 9 @ write g(i), with 1 argument
            [schemes.m]|"g(i, i)" = "u[i]"|equation = "u[i] = 0" @ 8 @ distinct names
            [method]|scheme = "m"|[schemes.m]|equation = "u[i+2] = u[i]" @ 10 @ at i = N - 1 the stencil reaches outside
            [method]|scheme = "m"|[schemes.m]|equation = "u[i] = h[i-1]" @ 10 @ as "i = 1" = "..."
            [method]|scheme = "m"|[schemes.m]|equation = "u[i] = 0"|"i = 0" = "u[i-1] = 0" @ 11 @ only the nodes from 0 to N
            [method]|scheme = "m"|[schemes.m]|equation = "u[i] = 0"|"i = N/3" = "u[i] = 1" @ 11 @ must be a whole number
            [schemes.m]|equation = "u[i+1/2] = f[i]" @ 8 @ at the nodes only
            [schemes.m]|equation = "u[i,i] = f[i]" @ 8 @ write u[i]
            [schemes.m]|equation = "u(i+1) = f" @ 8 @ in square brackets
            [schemes.m]|second = "u[i]" @ 7 @ there is no equation
            [schemes.upwind]|equation = "u[i] = 0" @ 7 @ cannot name a scheme
            [meshes.m]|x = "i/N" @ 8 @ s = i/N
            [meshes.m]|x = "s*tau" @ 8 @ the other keys
            [meshes.m]|x = "g(s)"|"g(s)" = "a"|a = "g(s/2)" @ 9 @ circular: g uses a uses g
            [meshes.m]|tau = 1 @ 7 @ there is no x
            [meshes.m]|x = "s"|y = "s" @ 9 @ the table gives x
            [meshes]|x = "s" @ 8 @ needs a name
            [mesh.m]|x = "s" @ 7 @ [meshes.mine]
            [method]|mesh = "mien"|[meshes.mine]|x = "s" @ 8 @ did you mean mine?
            """)
    void badInputIsRefusedByLineBeforeAnyWork(String table, int line, String cause) throws IOException {
        StudyFile study = StudyFile.in(folder, LINE, GRID, table);
        Cli.Result result = study.run();
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("study.toml:" + line + ": ", cause);
        assertThat(study.out()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            [meshes.m]|x = "s" @ 7: no case uses this mesh
            [method]|mesh = "m"|[meshes.m]|x = "s"|degree = 2 @ 11: no formula of m uses degree
            [method]|mesh = "m"|[meshes.m]|x = "2*s" @ 9: the first case will fail
            """)
    void aLikelySlipGetsOneNote(String table, String note) throws IOException {
        assertThat(StudyFile.in(folder, LINE, GRID, table).check().err().lines())
                .singleElement()
                .asString()
                .contains(note);
    }

    /** Each formula is edited in turn: once alone, where it is refused, and once beside cases that stay valid. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            power = '2' @ power = '3'
            step = 's^power' @ step = 's^power*s'
            x = 'step' @ x = 'step^2'
            blend = '1' @ blend = '0.5'
            back = '(u[i] - u[i-1])/h[i]' @ back = '(u[i+1] - u[i-1])/(h[i] + h[i+1])'
            r[i]*u[i] = @ r[i]*u[i-1] =
            share = '2' @ share = '4'
            """)
    void storedResultsNeverPassForThoseOfAnEditedFormula(String before, String after) throws IOException {
        String text = """
                [problem]
                dimension = 1
                time = [0, 1]
                equation = 'u_t - eps*u_xx + u_x + u = 1'
                initial = 0
                [define]
                power = '2'
                blend = '1'
                share = '2'
                [meshes.m]
                step = 's^power'
                x = 'step'
                [schemes.m]
                back = '(u[i] - u[i-1])/h[i]'
                second = '2*((u[i+1] - u[i])/h[i+1] - (u[i] - u[i-1])/h[i])/(h[i] + h[i+1])'
                equation = '-(d[i] + blend*h[i])*second + b[i]*back + r[i]*u[i] = f[i]'
                [[grid]]
                eps = 0.5
                N = 8
                mesh = 'm'
                scheme = 'm'
                steps = 'N/share'
                """;
        StudyFile alone = StudyFile.in(folder, text);
        List<Double> old = alone.column("nodal_error");
        Cli.Result refused = alone.edit(text.replace(before, after)).run();
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("is now", "--fresh");

        String mixed = text + "[[grid]]|eps = 0.5|N = 8|mesh = 'uniform'|scheme = 'upwind'";
        StudyFile beside = StudyFile.in(folder, mixed);
        assertThat(beside.column("nodal_error")).startsWith(old.get(0));
        assertThat(beside.edit(mixed.replace(before, after)).column("nodal_error"))
                .isEqualTo(StudyFile.in(folder, mixed.replace(before, after)).column("nodal_error"))
                .doesNotContain(old.get(0));
    }

    @Test
    void aDefinitionInsideAnotherBelongsToTheProblem() throws IOException {
        String text = LINE.replace("exp(x)", "load") + "|" + GRID + "|[define]|load = '2*inner'|inner = '1 + x'";
        StudyFile study = StudyFile.in(folder, text);
        study.values();
        assertThat(study.edit(text.replace("1 + x", "1+x")).run().err()).contains("Computed 0 cases");
        Cli.Result refused = study.edit(text.replace("1 + x", "2 + x")).run();
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("define.inner: was 1 + x, is now 2 + x");
    }
}
