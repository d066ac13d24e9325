package dev.layersweep.internal.cli;

import static dev.layersweep.testing.Folders.LINE_PROBLEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Folders;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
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

class CommandsTest {
    @TempDir
    Path directory;

    private Path file;
    private Path out;

    @BeforeEach
    void writeSweep() throws IOException {
        file = Folders.sweep(directory, LINE_PROBLEM, "[grid]", "eps = [1e-2, 1e-4, 1e-6, 1e-8]", "N = [32, 64]");
        out = directory.resolve("it's \"out\"");
    }

    @Test
    void theTableHasItsColumnsInGridOrderWithRates() throws IOException {
        Folders.sweep(
                directory,
                "[problem]\ndimension = 1\nr = 1\nexact = \"sin(pi*x)\"",
                "[grid]\neps = [1, 0.5]\nN = [32, 128]",
                "[method]\nK = [0.28, 0.3]");
        assertThat(Cli.inProcess("run", file, "--out", out).status()).isZero();
        assertThat(Files.readAllLines(out.resolve("results.csv")).get(0))
                .startsWith(
                        "eps,mu,N,K,status,message,energy_error,rate,mesh_iterations,exact_energy_error,exact_energy_rate,");
        List<Map<String, String>> rows = Folders.rows(out).stream()
                .filter(row -> row.get("K").equals("0.3"))
                .toList();
        assertThat(rows)
                .extracting(row -> row.get("eps") + " " + row.get("N"))
                .containsExactly("1 32", "1 128", "0.5 32", "0.5 128");
        assertThat(rows.get(2).get("rate")).isEmpty();
        assertThat(Double.parseDouble(rows.get(3).get("rate"))).isCloseTo(1, within(0.02));
        assertThat(Double.parseDouble(rows.get(3).get("exact_l2_rate"))).isCloseTo(2, within(0.02));
    }

    @Test
    void failuresAreShownSparinglyAndSummedUp() throws IOException {
        Folders.sweep(
                directory,
                LINE_PROBLEM.replace("exp(1 + x)", "sqrt(mu - x)"),
                "[grid]\neps = { from = 1, to = 1e-4, count = 20 }\nmu = [0.5, 2]\nN = 32");
        Cli.Result result = Cli.inProcess("run", file, "--out", out);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines().filter(line -> line.startsWith("Failed at")))
                .hasSize(3);
        assertThat(result.err()).contains("20 cases failed:", "  20 x ");
        assertThat(Folders.rows(out))
                .filteredOn(row -> row.get("status").equals("failed"))
                .hasSize(20)
                .allMatch(row ->
                        row.get("energy_error").isEmpty() && !row.get("message").isEmpty());
        Cli.Result status = Cli.inProcess("status", out);
        assertThat(status.out()).contains("40 cases: 20 done, 20 failed, 0 remaining");
        assertThat(status.status()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "run --threads=0, number of threads",
        "run --shard=2/2, count from 0",
        "run --shard=0/2 --fresh, other shards",
        "run --time-limit=soon, 15m",
        "run --time-limit=0, above 0",
        "run --thread=2, --threads",
        "submit, --shards",
        "submit --shards=0, number of shards",
        "submit --shards=2 -- --array=1, cannot pass --array",
        "submit --shards=2 -- --arr=1, --max-running",
        "submit --shards=2 -- -Ha1, --max-running",
        "submit --shards=2 -- --quiet, cannot pass --quiet",
        "submit --shards=2 -- -vQ, cannot pass -vQ",
        "submit --shards=2 -- --test, --dry-run",
        "submit --shards=2 -- -c 4 job.sh, no option for sbatch",
        "submit --shards=2 --max-running=0, at least 1"
    })
    void badUsageIsRefusedBeforeAnyWork(String words, String reason) {
        List<String> args = List.of(words.split(" "));
        Cli.Result result = Cli.inProcess(Stream.concat(
                        Stream.of(args.get(0), file, "--out", out),
                        args.stream().skip(1))
                .toArray());
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(reason).doesNotContain("Exception");
        assertThat(out).doesNotExist();
    }

    @Test
    void wrongPlacesAreNamed() {
        for (Cli.Result result : List.of(
                Cli.inProcess("status", directory),
                Cli.inProcess("run", directory.resolve("absent.toml"), "--out", out),
                Cli.inProcess("run", file, "--out", file))) {
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.err()).contains(directory.toString()).hasLineCount(1);
        }
        assertThat(Cli.inProcess().status()).isEqualTo(2);
    }

    @Test
    void checkCountsCasesAndMemory() {
        Cli.Result result = Cli.inProcess("check", file, "--threads", 3);
        assertThat(result.status()).isZero();
        assertThat(result.out()).startsWith("8 cases in 1D").containsPattern("peak memory: \\d+ MB on 3 threads");
    }

    @Test
    void aDryRunWritesNothingAndListsOnlyShardsWithWork() {
        Cli.Result first = Cli.inProcess("submit", file, "--out", out, "--shards", 6, "--dry-run", "--", "-c", 8);
        assertThat(first.out())
                .startsWith("#!/bin/sh\n")
                .contains("#SBATCH --array=0-3\n", "TASK_ID/6", " -c 8", "afterany", "it'\\''s");
        assertThat(out).doesNotExist();
        Cli.inProcess("run", file, "--out", out, "--shard", "1/6");
        assertThat(Cli.inProcess("submit", file, "--out", out, "--shards", 6, "--dry-run")
                        .out())
                .contains("--array=0,2-3\n");
    }

    @Test
    void optionsThatOnlyResembleReservedOnesReachSbatch() {
        Cli.Result result = Cli.inProcess(
                "submit", file, "--out", out, "--shards=2", "--dry-run", "--", "--wait-all-nodes=1", "-pQa", "-A", "a");
        assertThat(result.out()).as(result.err()).contains("--wait-all-nodes=1 -pQa -A a");
    }

    @Test
    void theWarmUpGivesNoForecast() {
        Forecast forecast = new Forecast();
        assertThat(forecast.secondsLeft(0.0002, 2)).isEmpty();
        assertThat(forecast.secondsLeft(0.1, 4).orElseThrow()).isBetween(15.0, 40.0);
        assertThat(forecast.secondsLeft(0.1001, 8).orElseThrow()).isLessThan(80);
    }

    @Test
    void aLongRunGetsAForecastEarly() {
        assertThat(new Forecast().secondsLeft(0.001, 36).orElseThrow()).isCloseTo(35_964, within(1.0));
    }

    @Test
    void timesTakeUnits() {
        assertThat(Stream.of("90", "1.5s", "15m", "2h").map(SweepOptions::seconds))
                .containsExactly(90.0, 1.5, 900.0, 7200.0);
    }

    private String progressOverAMinute(boolean terminal) {
        Sweep sweep = SweepFile.read(file).sweep();
        StringWriter text = new StringWriter();
        try (Progress progress = new Progress(sweep, 8, new PrintWriter(text), terminal)) {
            progress.count(0, Outcome.failed(32, "broken: here"));
            for (int seconds = 1; seconds <= 60; seconds++) {
                progress.show(seconds / 100.0, seconds);
            }
        }
        return text.toString();
    }

    @Test
    void aLogGetsFewPlainLines() {
        assertThat(progressOverAMinute(false).lines())
                .hasSizeBetween(4, 12)
                .startsWith(
                        "Failed at eps = 0.01, mu = 1, N = 32: broken: here",
                        "1/8 cases after 2 s, 1 failed",
                        "1/8 cases after 4 s, 1 failed",
                        "1/8 cases after 6 s, 1 failed, about 94 s left");
    }

    @Test
    void aTerminalGetsABarWithTheTimeRemaining() {
        assertThat(progressOverAMinute(true))
                .containsOnlyOnce("\n")
                .contains("1/8", "0:00:40", "1 failed")
                .endsWith("\r\033[K");
    }
}
