package dev.layersweep.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in sweeps/, and the page that describes their format. */
class StandardProblemsTest {
    private static final Path SWEEPS = Cli.ROOT.resolve("sweeps");

    @TempDir
    Path folder;

    static List<Path> everyFile() throws IOException {
        try (Stream<Path> files = Files.walk(SWEEPS)) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    private List<Map<String, String>> run(String name) throws IOException {
        Cli.Result result = Cli.inProcess("run", SWEEPS.resolve(name + ".toml"), "--out", folder, "--threads", 2);
        assertThat(result.status()).as(result.err()).isZero();
        return Folders.rows(folder);
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @ParameterizedTest
    @MethodSource("everyFile")
    void isSound(Path path) {
        SweepFile file = SweepFile.read(path);
        assertThat(file.sweep().caseCount()).isPositive();
        assertThat(file.notes()).isEmpty();
    }

    /** The rate is above 1 while the L² part of the norm, which falls at second order, still outweighs the rest. The estimate is rougher then. */
    @ParameterizedTest
    @CsvSource({
        "reaction-diffusion-1d, exact_energy_error, 1.1",
        "turning-point-1d, exact_energy_error, 2.1",
        "corner-layer-2d, exact_energy_error, 1.1",
        "outflow-layers-2d, exact_energy_error, 1.1",
        "eriksson-johnson-2d, exact_energy_error, 1.1",
        "parabolic-layers-2d, energy_error, 1.1"
    })
    void convergesAtFirstOrderForEveryEps(String name, String error, double highestRate) throws IOException {
        List<Map<String, String>> rows = run(name);
        String finest = rows.get(rows.size() - 1).get("N");
        for (int i = 1; i < rows.size(); i++) {
            Map<String, String> row = rows.get(i);
            if (row.get("N").equals(finest)) {
                assertThat(row).containsEntry("status", "ok");
                assertThat(Math.log(number(rows.get(i - 1), error) / number(row, error)) / Math.log(2))
                        .as("%s", row)
                        .isBetween(0.95, highestRate);
                assertThat(number(row, "energy_error"))
                        .isCloseTo(number(row, error), withinPercentage(highestRate > 2 ? 30 : 20));
            }
        }
    }

    /** The values are those of Hill and Madden, "Generating layer-adapted meshes using mesh PDEs". */
    @Test
    void reactionDiffusionMatchesThePublishedErrors() throws IOException {
        Map<String, Double> published =
                Map.of("1e-4 32", 4.114e-4, "1e-4 1024", 1.294e-5, "1e-8 32", 4.141e-6, "1e-8 1024", 1.295e-7);
        assertThat(run("reaction-diffusion-1d"))
                .filteredOn(row -> row.get("mesh").equals("bakhvalov"))
                .filteredOn(row -> published.containsKey(row.get("eps") + " " + row.get("N")))
                .hasSize(4)
                .allSatisfy(row -> assertThat(number(row, "energy_error"))
                        .isCloseTo(published.get(row.get("eps") + " " + row.get("N")), withinPercentage(1)));
    }

    @Test
    void theManualHasEveryKeyAndItsExamplesAreSound() throws IOException {
        String page = Files.readString(Cli.ROOT.resolve("docs/sweep-files.md"));
        Stream.of(Keys.PROBLEM, Keys.GRID, Keys.RANGE, Keys.METHOD.keySet())
                .flatMap(Collection::stream)
                .forEach(key -> assertThat(page).contains("`" + key + "`"));
        List<String> examples = Pattern.compile("(?s)```toml\n(.*?)```")
                .matcher(page)
                .results()
                .map(example -> example.group(1))
                .toList();
        assertThat(Texts.read(examples.get(0)).sweep().caseCount()).isEqualTo(7 * 2 * 3 * 2 * 2);
        assertThat(Texts.read(Folders.SQUARE_PROBLEM + examples.get(1)).sweep().caseCount())
                .isEqualTo(2 + 2 * 3);
    }
}
