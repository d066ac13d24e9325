package dev.layersweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Path sweep;

    @BeforeEach
    void writeSweep() throws IOException {
        sweep = Files.writeString(folder.resolve("sweep.toml"), """
                [problem]
                dimension = 1
                b = "1"
                r = "1"
                f = "sqrt(a) * exp(1 + x)"
                [parameters]
                a = [1, 4]
                [[grid]]
                eps = [1e-2, 1e-4]
                N = [64, 128]
                [[grid]]
                eps = 1e-8
                mu = 1e-3
                N = 32
                """);
    }

    @Test
    void whatIsNotGivenComesFromTheFirstCaseThatAgrees() {
        assertThat(solve("").out()).startsWith("eps = 1e-2, mu = 1, N = 64, a = 1\n");

        Cli.Result published = solve("--mu 10^-3");
        assertThat(published.out())
                .startsWith("eps = 1e-8, mu = 1e-3, N = 32, a = 1\n")
                .containsPattern("energy_error +1.82e-02\nmesh_iterations +9\n");
        assertThat(folder.resolve("out/case.txt")).hasContent(published.out());
    }

    @Test
    void valuesOutsideTheGridAreSolvedAndTheFarBoundaryKeepsItsNodes() throws IOException {
        Cli.Result result = solve("--eps 1e-25 -N 256 --set a=9 --set K=0.3");

        assertThat(result.out()).startsWith("eps = 1e-25, mu = 1, N = 256, a = 9, K = 0.3\n");
        List<String> rows = Files.readAllLines(folder.resolve("out/solution.csv"));
        assertThat(rows).hasSize(258).doesNotHaveDuplicates().startsWith("x,u,x_wall,x_offset");
        assertThat(rows.get(256)).matches("1,[^,]+,1,-[\\d.]+e-2[67]");
    }

    @Test
    void theMatrixOfAnEarlierCaseIsNotLeftBehind() {
        solve("--matrix");
        assertThat(folder.resolve("out/matrix.mtx")).content().contains("\n63 63 187\n");

        solve("-N 32");
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(
                        "case.txt",
                        "solution.csv",
                        "solution.vtu",
                        "solution.svg",
                        "solution-computational.svg",
                        "solution.pdf",
                        "solution-computational.pdf");
    }

    @Test
    void aFileThatIsNotFromAnEarlierCaseIsKept() throws IOException {
        Path own = Files.createDirectory(folder.resolve("out")).resolve("mesh.svg");
        Files.writeString(own, "someone's own");

        Cli.Result result = solve("");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("mesh.svg would be lost");
        assertThat(own).hasContent("someone's own");
    }

    @Test
    void aFileNameThatCannotBeEncodedIsExplained() {
        // Half a surrogate pair is to every encoding what an accent is to ASCII.
        Cli.Result result = Cli.inProcess("solve", Character.MIN_SURROGATE + ".toml");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("set LC_ALL=C.UTF-8").doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --eps 0                 | 2 | eps must be above 0
            --eps small             | 2 | eps = small
            -N 100                  | 2 | try 64 or 128
            --set sigm=2            | 2 | did you mean sigma?
            --set mesh=best         | 2 | mesh must be one of
            --set solver=cg         | 2 | symmetric
            --set a=-1              | 1 | nothing was written
            """)
    void aBadRequestOrAFailedCaseWritesNothing(String options, int status, String message) {
        Cli.Result result = solve(options);

        assertThat(result.status()).isEqualTo(status);
        assertThat(result.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private Cli.Result solve(String options) {
        Stream<String> words = Stream.of(options.split(" ")).filter(word -> !word.isEmpty());
        return Cli.inProcess(Stream.concat(Stream.of("solve", sweep, "--out", folder.resolve("out")), words)
                .toArray());
    }

    @Test
    void everyUnknownIsDrawnAndExportedAtTheChosenTimes(@TempDir Path place) throws IOException {
        Path file = Folders.sweep(place, """
                [problem]
                dimension = 2
                time = [0, 1]
                unknowns = ["u", "w"]
                equation = ["u_t - eps*Δu + u - w", "w_t - Δw + w + u"]
                exact = ["t*x*x", "1 + t*y"]
                [grid]
                eps = 0.1
                N = 4
                [method]
                cells = "quadrilaterals"
                degree = 2
                mesh = "uniform"
                """);
        Path folder = place.resolve("case");

        Cli.Result solved = Cli.inProcess("solve", file, "--times", "0,0.3", "--matrix", "--out", folder);

        assertThat(solved.out()).as(solved.err()).contains("exact_nodal_error_w");
        assertThat(folder.toFile().list())
                .contains(
                        "contours_u_t0.25.svg",
                        "surface_w.svg",
                        "mesh.svg",
                        "solution_t0.vtu",
                        "solution.csv",
                        "matrix.mtx");
        List<Map<String, String>> nodes = Folders.table(Files.readString(folder.resolve("solution_t0.25.csv")));
        assertThat(nodes).hasSize(81).allSatisfy(node -> {
            double x = Double.parseDouble(node.get("x"));
            assertThat(Double.parseDouble(node.get("u"))).isCloseTo(x * x / 4, within(1e-10));
            assertThat(Double.parseDouble(node.get("w")))
                    .isCloseTo(1 + Double.parseDouble(node.get("y")) / 4, within(1e-10));
        });
        assertThat(Cli.inProcess("solve", file, "--times", "2", "--out", folder).status())
                .isEqualTo(2);
    }
}
