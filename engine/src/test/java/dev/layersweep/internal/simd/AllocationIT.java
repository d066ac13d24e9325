package dev.layersweep.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kernel that leaves its vectors on the heap fills the young generation hundreds of times in these runs. */
@Tag("system")
class AllocationIT {
    private static final int MOST_COLLECTIONS = 30;
    private static final String SQUARE =
            "[problem]\ndimension = 2\nb = ['3 - x', '0']\nr = '1'\nf = 'exp(1 + x + y)'\n";
    private static final String LINE =
            Folders.LINE_PROBLEM + "[grid]\neps = {from = 1, to = 1e-8, count = %d}\nN = 4096";

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "preconditioner = 'ilu'",
                "solver = 'direct'",
                "cells = 'quadrilaterals'",
                "scheme = 'upwind'"
            })
    void noKernelAllocatesIn2d(String method) throws IOException {
        assertThat(collections(SQUARE + "[grid]\neps = [1e-5, 1e-6]\nmu = 1e-3\nN = 128\n[method]\n" + method, ""))
                .isLessThan(MOST_COLLECTIONS);
    }

    @Test
    void noKernelAllocatesIn1d() throws IOException {
        assertThat(collections(LINE.formatted(2000), "")).isLessThan(MOST_COLLECTIONS);
    }

    @Test
    void noKernelAllocatesInTime() throws IOException {
        String sweep = Files.readString(Cli.ROOT.resolve("sweeps/throughput-parabolic-1d.toml"))
                .replace("count = 32", "count = 2");
        assertThat(collections(sweep, "")).isLessThan(MOST_COLLECTIONS);
    }

    @Test
    void vectorsOnTheHeapWouldShow() throws IOException {
        assertThat(collections(LINE.formatted(100), "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport"))
                .isGreaterThan(MOST_COLLECTIONS);
    }

    private long collections(String sweep, String options) throws IOException {
        Path log = directory.resolve("gc.log");
        Cli.Result result = Cli.startProgram(
                        Map.of("LAYERSWEEP_JAVA_OPTS", "-Xmn48m -Xlog:gc:file=" + log + " " + options),
                        List.of(Cli.ROOT.resolve("layersweep")),
                        "run",
                        Folders.sweep(directory, sweep),
                        "--out",
                        directory.resolve("out"))
                .await();
        assertThat(result.status()).as(result.err()).isZero();
        return Files.readAllLines(log).stream()
                .filter(line -> line.contains("Pause Young"))
                .count();
    }
}
