package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.testing.Cli;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sweep files that compare meshes, and what the docs claim of them. */
class AutoSweepsTest {
    @ParameterizedTest
    @ValueSource(strings = {"paper", "constant", "cosine", "variable"})
    void autoBeatsThePublishedMeshEverywhereIn1d(String name) {
        assertRatios(read("auto/" + name + "-1d"), 1, 0.52, 0.85);
    }

    /** Every seventh pair, which still meets all three regimes. */
    @ParameterizedTest
    @ValueSource(strings = {"paper", "oblique", "product", "sine"})
    @Tag("system")
    void autoBeatsThePublishedMeshEverywhereIn2d(String name) {
        assertRatios(read("auto/" + name + "-2d"), 7, 0.6, 0.9);
    }

    @Test
    void theMeshesRankAsTheirTableSays() {
        Sweep sweep = read("meshes-1d");
        Map<Method.Mesh, Double> worst = sweep.series().stream()
                .collect(Collectors.toMap(
                        series -> series.variant().method().mesh(), series -> finestError(sweep, series), Math::max));

        assertThat(worst.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey))
                .containsExactly(
                        Method.Mesh.AUTO,
                        Method.Mesh.BAKHVALOV,
                        Method.Mesh.MPDE,
                        Method.Mesh.SHISHKIN,
                        Method.Mesh.UNIFORM);
    }

    private static void assertRatios(Sweep sweep, int stride, double mean, double worst) {
        List<Series> published = new ArrayList<>();
        List<Series> auto = new ArrayList<>();
        sweep.series().forEach(one -> (one.variant().method().mesh() == Method.Mesh.AUTO ? auto : published).add(one));
        DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
        for (int i = 0; i < auto.size(); i += stride) {
            assertThat(auto.get(i).parameters()).isEqualTo(published.get(i).parameters());
            logs.accept(StrictMath.log(finestError(sweep, auto.get(i)) / finestError(sweep, published.get(i))));
        }

        assertThat(StrictMath.exp(logs.getAverage())).isLessThan(mean);
        assertThat(StrictMath.exp(logs.getMax())).isLessThan(worst);
    }

    private static double finestError(Sweep sweep, Series series) {
        int n = series.sizes()[series.sizes().length - 1];
        return LineProblems.outcome(
                        sweep.problem().at(series.parameters()),
                        series.variant().method(),
                        n)
                .value(AutoProblems.error(sweep.problem()));
    }

    private static Sweep read(String name) {
        return SweepFile.read(Cli.ROOT.resolve("sweeps/" + name + ".toml")).sweep();
    }
}
