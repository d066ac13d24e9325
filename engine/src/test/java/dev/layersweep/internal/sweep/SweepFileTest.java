package dev.layersweep.internal.sweep;

import static dev.layersweep.internal.sweep.Texts.PROBLEM;
import static dev.layersweep.internal.sweep.Texts.at;
import static dev.layersweep.internal.sweep.Texts.cases;
import static dev.layersweep.internal.sweep.Texts.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.internal.sweep.text.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepFileTest {
    @Test
    void joinsBlocksInOrderWithNoCaseTwice() {
        SweepFile file = read(PROBLEM + """
                [[grid]]
                eps = [1e-2, 1e-4, 0.01]
                mu = [1, 0]
                N = 64
                [[grid]]
                eps = [1e-6, 1e-4]
                N = [64, 32]
                """);
        assertThat(cases(file))
                .containsExactly(
                        at(1e-2, 1, 64),
                        at(1e-2, 0, 64),
                        at(1e-4, 1, 32),
                        at(1e-4, 1, 64),
                        at(1e-4, 0, 64),
                        at(1e-6, 1, 32),
                        at(1e-6, 1, 64));
        assertThat(file.notes()).isEmpty();
    }

    @Test
    void blocksSetTheirOwnVariants() {
        SweepFile file = read(PROBLEM + """
                [parameters]
                alpha = 0.5
                [method]
                K = 0.3
                solver = "bicgstab"
                [[grid]]
                eps = 1
                N = 16
                solver = "direct"
                [[grid]]
                eps = 1
                N = 16
                preconditioner = "ILU"
                fill = [0, 2]
                alpha = 3
                """);
        assertThat(file.sweep().axes()).containsExactly("alpha", "solver", "preconditioner", "fill");
        assertThat(cases(file))
                .containsExactly(
                        at(1, 1, 16, "0.5", "direct", "auto", "0"),
                        at(1, 1, 16, "3", "bicgstab", "ilu", "0"),
                        at(1, 1, 16, "3", "bicgstab", "ilu", "2"));
        Series last = file.sweep().series().get(2);
        assertThat(last.parameters()).isEqualTo(Map.of("eps", 1.0, "mu", 1.0, "alpha", 3.0));
        assertThat(last.variant().method().number(MethodKey.K)).isEqualTo(0.3);
        assertThat(last.variant().method().integer(MethodKey.FILL)).isEqualTo(2);
        assertThat(file.notes()).containsExactly("s.toml:7: no formula in [problem] uses alpha");
    }

    @Test
    void fillsInTheDefinition() {
        String text = "[problem]\ndimension=2\nexact='X**2*y'\ndomain=[[-1,1],[0,'1/4']]\n[grid]\neps=1\nN=16";
        assertThat(read(text).sweep().definition())
                .hasToString("{dimension=2, domain=[[-1, 1], [0, 0.25]], diffusion=eps, b=[0, 0], r=0, "
                        + "exact=x^2*y, boundary=x^2*y}");
    }

    @Test
    void notesAnExactSolutionThatDoesNotFitTheRightHandSide() {
        String text =
                "[problem]\ndimension=1\nb=1\nexact='x - exp(mu*(x-1)/eps)'\nf=%s\n[grid]\neps=0.1\nmu=[1,2]\nN=16";
        assertThat(read(text.formatted("'mu'")).notes()).isEmpty();
        assertThat(read(text.formatted("1")).notes())
                .singleElement()
                .asString()
                .contains("needs f = 2.000000, and f is 1.000000 (at eps = 0.1, mu = 2)");
    }

    @Property(seed = "4", tries = 100)
    void aGrownRangeMeetsTheOldPoints(
            @ForAll @IntRange(min = 1, max = 30) int decades, @ForAll @IntRange(min = 1, max = 12) int perDecade) {
        double[] old = logarithmic(1, Double.parseDouble("1e-" + decades), decades * perDecade + 1);
        assertThat(logarithmic(100, 1e-40, 84 * perDecade + 1)).containsSubsequence(old);
        for (int k = 0; k <= decades; k++) {
            assertThat(old[k * perDecade]).isEqualTo(Double.parseDouble("1e-" + k));
        }
    }

    private static double[] logarithmic(double from, double to, int count) {
        return new Range(from, to, count, false).values();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            from = 0, to = 1, count = 11, spacing = "linear" @ 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1
            from = 0.1, to = 0.7, step = 0.2 @ 0.1, 0.3, 0.5, 0.7
            from = 1, to = 0, step = -0.5 @ 1, 0.5, 0
            from = 0, to = 1, step = "1/3" @ 0, "1/3", "2/3", 1
            from = 2, to = 2, step = 1 @ 2
            from = 1, to = 100, count = 3, spacing = "log" @ 1, 10, 100
            """)
    void aRangeGivesTheNumbersOfItsList(String range, String list) {
        String grid = PROBLEM + "[grid]\neps = 1\nN = 16\nmu = ";
        assertThat(cases(read(grid + "{" + range + "}"))).isEqualTo(cases(read(grid + "[" + list + "]")));
    }

    /** Their 10¹¹ values would fit in no heap. */
    @Test
    void rangesAreCountedBeforeTheyAreExpanded() {
        String ranges = "[" + "{from=1,to=2,count=1e7},".repeat(10_000) + "]\n";
        assertThatThrownBy(() -> read(PROBLEM + "[grid]\nN = 16\neps = " + ranges))
                .hasMessageContaining("this makes 100000000000 cases");
        assertThatThrownBy(() -> read(PROBLEM + "[grid]\nN = 16\neps = " + ranges + "mu = " + ranges))
                .hasMessageContaining("this makes over 1e15 cases");
    }

    @Test
    void rangesHitRoundNumbersAndPowersOfTwo() {
        assertThat(logarithmic(3e-2, 3e-8, 4)).containsExactly(3e-2, 3e-4, 3e-6, 3e-8);
        assertThat(logarithmic(0x1p-10, 0x1p-40, 4)).containsExactly(0x1p-10, 0x1p-20, 0x1p-30, 0x1p-40);
        assertThat(logarithmic(48, 384, 4)).containsExactly(48, 96, 192, 384);
    }

    /** A bar stands for a line end; the grid starts on line 6. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            [grid]|eps = 0|N = 32 @ 7 @ eps must be above 0
            [grid]|eps = [1,|-1e-3]|N = 32 @ 8 @ not -0.001
            [grid]|eps = nan|N = 32 @ 7 @ finite number
            [grid]|eps = []|N = 32 @ 7 @ empty list
            [grid]|eps = 1|mu = -1|N = 32 @ 8 @ sign of b
            [grid]|eps = 1|N = 100 @ 8 @ try 64 or 128
            [grid]|eps = 1|N = 32.5 @ 8 @ whole number
            [grid]|eps = 1|N = 1073741824 @ 8 @ above the limit
            [grid]|eps = 1 @ 6 @ no N
            [grid]|esp = 1|N = 32 @ 7 @ did you mean eps?
            [grid]|eps = 1|Epsilon = 2|N = 32 @ 8 @ repeats eps from line 7
            [grid]|eps = 1|N = 32|alpha = 1 @ 9 @ declared in [parameters]
            [grid]|eps = 1|N = 32|[grid] @ 9 @ [[grid]]
            [grid]|eps = 0,001|N = 32 @ 7 @ decimals take a point
            [grid]|eps = 1|mu = [0,001]|N = 32 @ 8 @ decimals take a point
            [grid]|eps = 1|mu = "0,1"|N = 32 @ 8 @ decimals take a point
            [grid]|eps = 1|mu = "sqrt(eps)"|N = 32 @ 8 @ cannot depend on eps or another name
            [grid]|eps = "1e-400"|N = 32 @ 7 @ range of doubles
            [grid]|eps = "10−8"|N = 32 @ 7 @ write 10^-8
            [grid]|eps = [1e-2 1e-4]|N = 32 @ 7 @ write a list as
            [grid]|eps = {from = 1, to = 0, count = 3}|N = 32 @ 7 @ above 0
            [grid]|eps = {from = 1, to = 2}|N = 32 @ 7 @ three keys
            [grid]|eps = {from = 1, to = 2, count = 1e9}|N = 32 @ 7 @ limit
            [grid]|eps = {from=1,to=2,count=4e3}|mu = {from=1,to=2,count=4e3}|N = 32 @ 6 @ 16000000 cases
            mesh = "auto"|[grid]|eps = 1|N = 32 @ 6 @ belongs under [method]
            exact = "2x"|[grid]|eps = 1|N = 32 @ 6 @ write 2*x
            exact = sin(x) # not "x"|[grid]|eps = 1|N = 32 @ 6 @ in quotes
            [grid]|eps = {from = 1, to = 2, step = 0.3}|N = 32 @ 7 @ do not lead from one end
            [grid]|eps = {from = 1, to = 2, step = 0}|N = 32 @ 7 @ do not lead from one end
            [grid]|eps = {from = 1, to = 2, step = 1, count = 2}|N = 32 @ 7 @ three keys
            [grid]|eps = {from = 1, to = 2, count = 2, spacing = "even"}|N = 32 @ 7 @ "log" or "linear"
            [grid]|eps = {from = 0, to = 1, step = 1}|N = 32 @ 7 @ eps must be above 0
            diffusion = "eps - 1"|[grid]|eps = 1|N = 32 @ 7 @ must be above 0 (at eps = 1, mu = 1)
            boundary = [0, 1]|[grid]|eps = 1|N = 32 @ 6 @ one formula for all walls
            diffusion = "eps^2"|[grid]|eps = 1e-160|N = 32 @ 7 @ within the range of doubles
            domain = [1, 0]|[grid]|eps = 1|N = 32 @ 6 @ rising order
            domain = [[0, 1], [0, 1]]|[grid]|eps = 1|N = 32 @ 6 @ takes one interval
            [grid]|eps = 1|N = 32|[method]|mesh = "shiskin" @ 10 @ did you mean shishkin?
            [grid]|eps = 1|N = 32|[method]|solver = "cg" @ 10 @ symmetric
            [grid]|eps = 1|N = 32|solver = "direct"|preconditioner = "ilu" @ 10 @ no preconditioner
            [grid]|eps = 1|N = 32|decay_left = "-1/eps" @ 9 @ 0 or more
            [grid]|eps = 1|N = 32|decay_top = 1 @ 9 @ for 2D
            [grid]|eps = 1|N = 32|[parameters]|sigma = 1 @ 10 @ cannot name a parameter
            [grid]|eps = 1|N = 32|[parameters]|a = {from=1,to=2,count=1e3}|c = {from=1,to=2,count=1e3} @ 6 @ combinations
            [grid]|eps = 1|N = 32:32:128 @ 8 @ write a range as
            [grid]|eps = 1e-400|N = 32 @ 7 @ doubles reach
            [grids] @ 6 @ did you mean grid?
            % a comment @ 6 @ starts with #
            """)
    void namesTheLineAndTheFix(String rest, int line, String advice) {
        assertThatThrownBy(() -> read(PROBLEM + rest.replace('|', '\n')))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("s.toml:" + line + ": ")
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            fill = [0, 2] @ fill has no effect; it is for preconditioner = "ilu"
            decay_left = 0 @ decay_left has no effect; it is for the meshes that follow from decay rates, such as bakhvalov and shishkin
            steps = 8 @ steps has no effect; it is for problems with time
            degree = 2|scheme = "upwind" @ degree has no effect; it is for elements
            K = 1|mesh = "auto" @ K has no effect; it is for the meshes mpde and tensor
            level_iterations = 9 @ level_iterations has no effect; it is for 2D
            """)
    void notesASettingThatNoCaseReads(String method, String note) {
        assertThat(read(PROBLEM + "[grid]\neps = 1\nN = 32\n[method]\n" + method.replace('|', '\n'))
                        .notes())
                .containsExactly("s.toml:10: " + note);
    }

    @Test
    void aSettingThatOneVariantReadsGetsNoNote() {
        String method = "[method]\nmesh = ['mpde', 'shishkin']\nK = 1\ndecay_left = 0";
        assertThat(read(PROBLEM + "[grid]\neps = 1\nN = 32\n" + method).notes()).isEmpty();
    }

    @Test
    void namesAPastedFence() {
        assertThatThrownBy(() -> read("```toml\n" + PROBLEM)).hasMessageContainingAll("s.toml:1: ", "backticks");
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> read("a = " + "[".repeat(100_000))).isInstanceOf(BadInput.class);
    }

    @Test
    void readsItsCopiesAfterTheFilesHaveGone(@TempDir Path folder) throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "eps,N\n1e-3,32\n");
        Path path = Files.createDirectory(folder.resolve("sweeps")).resolve("s.toml");
        Files.writeString(path, PROBLEM + "[grid]\ncases = '..\\points.csv'");
        SweepFile file = SweepFile.read(path);
        Files.delete(points);
        assertThat(cases(SweepFile.read("copy", file.text(), file.casesFiles()::get)))
                .containsExactly(at(1e-3, 1, 32));
        assertThatThrownBy(() -> SweepFile.read(path)).hasMessageContainingAll("s.toml:7: ", "no such file");
    }

    @Test
    void refusesAFileAboveTheLimit(@TempDir Path folder) throws IOException {
        Path path = Files.write(folder.resolve("s.toml"), new byte[SweepFile.MAX_BYTES + 1]);
        assertThatThrownBy(() -> SweepFile.read(path))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("limit of 1 MiB");
    }
}
