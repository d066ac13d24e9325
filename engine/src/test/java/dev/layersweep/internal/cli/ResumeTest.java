package dev.layersweep.internal.cli;

import static dev.layersweep.testing.Folders.LINE_PROBLEM;
import static dev.layersweep.testing.Folders.computed;
import static dev.layersweep.testing.Folders.rows;
import static dev.layersweep.testing.Folders.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.store.OutputFolder;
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
import org.junit.jupiter.params.provider.ValueSource;

/** A second run on a folder. */
class ResumeTest {
    private static final String GRID = "[grid]\neps = [1e-2, 1e-6]\nN = [32, 128]\n";
    private static final String SMALL = LINE_PROBLEM + GRID;

    @TempDir
    Path directory;

    private Path out;

    @BeforeEach
    void nameFolder() {
        out = directory.resolve("out");
    }

    private Cli.Result run(int status, String sweep, Object... options) throws IOException {
        Stream<Object> command = Stream.of("run", Folders.sweep(directory, sweep), "--out", out);
        Cli.Result result =
                Cli.inProcess(Stream.concat(command, Stream.of(options)).toArray());
        assertThat(result.status()).as(result.err()).isEqualTo(status);
        return result;
    }

    private List<Map<String, String>> valuesFromScratch() throws IOException {
        Path scratch = directory.resolve("scratch");
        Cli.inProcess("run", directory.resolve("study.toml"), "--out", scratch, "--threads", 1);
        return values(scratch);
    }

    @Test
    void aFinishedSweepComputesNothingAndGivesTheSameFile() throws IOException {
        Cli.Result first = run(0, SMALL);
        byte[] table = Files.readAllBytes(out.resolve("results.csv"));
        Files.delete(out.resolve("results.csv"));
        Cli.Result second = run(0, "# a remark\n" + SMALL.replace("1 + x", "1+x") + "[method]\nK = 0.28");
        assertThat(second.out()).isEqualTo(first.out()).isNotBlank();
        assertThat(out.resolve("results.csv")).hasBinaryContent(table);
        assertThat(computed(out)).isEqualTo(4);
    }

    @Test
    void aGrownGridComputesOnlyTheNewCases() throws IOException {
        run(0, SMALL);
        run(0, LINE_PROBLEM + "[grid]\neps = [1e-2, 1e-4, 1e-6]\nN = [32, 64, 128, 256]");
        assertThat(computed(out)).isEqualTo(12);
        assertThat(values(out)).hasSize(12).isEqualTo(valuesFromScratch());
    }

    @Test
    void aGridMayGainAxes() throws IOException {
        String problem = SMALL.replace("r = \"1\"", "r = \"alpha\"");
        run(0, problem + "[parameters]\nalpha = 2");
        run(0, problem + "[parameters]\nalpha = [1, 2]\n[method]\nK = [0.28, 0.5]");
        assertThat(computed(out)).isEqualTo(16);
        assertThat(values(out)).hasSize(16).isEqualTo(valuesFromScratch());
    }

    @Test
    void aShrunkenGridKeepsTheRestAndSaysSo() throws IOException {
        run(0, SMALL);
        assertThat(run(0, SMALL.replace("[32, 128]", "32")).err()).contains("2 stored cases");
        assertThat(rows(out)).hasSize(2);
        run(0, SMALL);
        assertThat(rows(out)).hasSize(4);
        assertThat(computed(out)).isEqualTo(4);
    }

    @Test
    void aChangedProblemOrMethodIsRefusedAndTouchesNothing() throws IOException {
        run(0, SMALL);
        List<Map<String, String>> before = rows(out);
        assertThat(run(2, SMALL.replace("r = \"1\"", "r = \"2\"")).err())
                .contains("r: was 1, is now 2", "--fresh", "--out");
        assertThat(run(2, SMALL + "[method]\nsigma = [2, 3]").err())
                .contains("sigma: was 2.5, is now [2, 3]")
                .doesNotContain("K:");
        assertThat(rows(out)).isEqualTo(before);
        assertThat(OutputFolder.at(out).records().results().rows()).hasSize(4);
    }

    @Test
    void anEditedCopyOfTheSweepCannotRelabelOrEmptyTheTable() throws IOException {
        run(0, SMALL);
        for (String edited : List.of(SMALL.replace("exp", "sin"), SMALL + "[method]\nK = 0.5")) {
            Files.writeString(out.resolve("records/sweep.toml"), edited);
            assertThat(Cli.inProcess("report", out).err()).contains("do not all belong", "is now");
        }
        assertThat(rows(out)).hasSize(4);
    }

    @Test
    void aChangedParameterIsRefused() throws IOException {
        String problem = SMALL.replace("r = \"1\"", "r = \"alpha\"") + "[parameters]\nalpha = ";
        run(0, problem + "2");
        assertThat(run(2, problem + "3").err()).contains("alpha: was 2, is now 3");
    }

    @Test
    void freshSetsTheOldRecordsAside() throws IOException {
        run(0, SMALL);
        List<Map<String, String>> before = rows(out);
        Cli.Result result = run(0, SMALL + "[method]\nK = 0.5", "--fresh");
        assertThat(values(out)).isEqualTo(valuesFromScratch());
        Path aside = out.resolve("previous").toFile().listFiles()[0].toPath();
        assertThat(result.err()).contains(aside.toString());
        assertThat(aside.resolve("tables.tex")).exists();
        assertThat(Cli.inProcess("report", aside).status()).isZero();
        assertThat(aside.resolve("previous")).doesNotExist();
        assertThat(rows(aside)).isEqualTo(before);
    }

    @Test
    void freshLeavesTheUsersOwnPlotsInPlace() throws IOException {
        run(0, SMALL);
        Path own = Files.writeString(out.resolve("plots/figure.svg"), "someone's own");
        run(0, SMALL, "--fresh");
        assertThat(own).hasContent("someone's own");
        assertThat(out.resolve("previous").toFile().listFiles()[0].toPath().resolve("plots/convergence-1.svg"))
                .exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.csv", "tables.tex", "tables.md", "report.html", "plots/heat-map-1.svg"})
    void aFileWithoutRecordsIsNotOverwritten(String name) throws IOException {
        Files.createDirectories(out.resolve("plots"));
        Files.writeString(out.resolve(name), "someone's own");
        assertThat(run(0, SMALL).err()).contains("Moved to", name);
        assertThat(out.resolve("previous").toFile().listFiles()[0].toPath().resolve(name))
                .hasContent("someone's own");
    }

    @Test
    void failedCasesAreTriedAgainOnlyOnRequest() throws IOException {
        assertThat(run(1, SMALL, "--time-limit", "1e-9").err()).contains("4 x time limit");
        assertThat(run(1, SMALL).err()).contains("--retry-failed");
        assertThat(computed(out)).isEqualTo(4);
        run(0, SMALL, "--retry-failed");
        run(0, SMALL, "--retry-failed");
        assertThat(computed(out)).isEqualTo(8);
        assertThat(values(out)).isEqualTo(valuesFromScratch());
    }

    @Test
    void aTornOrDamagedLineCostsOnlyItsCase() throws IOException {
        run(0, SMALL, "--threads", 1);
        Path journal = Folders.journals(out).get(0);
        String text = Files.readString(journal).replaceFirst("\t32\tok\t\t", "\t32\tok\t\t1");
        Files.writeString(journal, text.substring(0, text.length() - 30));
        assertThat(Cli.inProcess("status", out).out()).contains("2 done, 0 failed, 2 remaining", "1 damaged line");
        assertThat(run(0, SMALL).err()).contains("2 to compute");
        assertThat(values(out)).isEqualTo(valuesFromScratch());
    }

    @Test
    void shardsInAnyOrderAndOfAnyCountAddUp() throws IOException {
        String sweep = LINE_PROBLEM + "[grid]\neps = { from = 1, to = 1e-6, count = 7 }\nN = [32, 64]";
        run(0, sweep, "--shard", "2/3");
        assertThat(rows(out)).hasSize(4);
        run(0, sweep, "--shard", "1/2");
        run(0, sweep, "--shard", "0/2");
        assertThat(computed(out)).isEqualTo(14);
        assertThat(values(out)).isEqualTo(valuesFromScratch());
    }

    @Test
    void theFolderAloneIsEnoughToGoOn() throws IOException {
        Path points = Files.writeString(directory.resolve("points.csv"), "eps,mu,N\n1e-2,1,32\n1e-4,0,64\n");
        run(0, LINE_PROBLEM + "[grid]\ncases = \"points.csv\"", "--shard", "0/2");
        List<Map<String, String>> expected = valuesFromScratch();
        Files.delete(points);
        Files.delete(directory.resolve("study.toml"));
        Path moved = Files.move(out, directory.resolve("moved"));
        assertThat(Cli.inProcess("run", moved).status()).isZero();
        assertThat(values(moved)).hasSize(2).isEqualTo(expected);
    }

    @Test
    void aMissingCopyOfAListOfCasesIsNamedOnce() throws IOException {
        Files.writeString(directory.resolve("points.csv"), "eps,mu,N\n1e-2,1,32\n");
        run(0, LINE_PROBLEM + "[grid]\ncases = \"points.csv\"");
        Path copy = out.resolve("records")
                .toFile()
                .listFiles((in, name) -> name.startsWith("cases-"))[0]
                .toPath();
        Files.delete(copy);
        assertThat(Cli.inProcess("report", out).err())
                .containsOnlyOnce("cannot read")
                .contains(copy + ": No such file");
    }
}
