package dev.layersweep.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Folders;
import dev.layersweep.testing.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, on sweeps in which some or all cases have estimate = "none". */
class NoEstimateReportsTest {
    private static final String PROBLEM = "[problem]|dimension = 1|b = '1'|r = '1'";
    private static final String GRID = "[grid]|eps = [1e-4, 1e-8, 1e-12]|mu = [1, 0.1]|N = [32, 64, 128]";
    private static final String NONE = "[method]|mesh = 'bakhvalov'|estimate = 'none'";
    private static final String NO_VERDICT = "No verdict: no error was estimated";

    @TempDir
    Path folder;

    @Test
    void withoutExactTheReportSaysThatNoErrorWasEstimated() throws IOException {
        StudyFile study = StudyFile.in(folder, PROBLEM, "f = 'exp(x)'", GRID, NONE);

        assertThat(report(study)).contains("Energy norm", NO_VERDICT).doesNotContain("obust", "Estimated");
        assertThat(study.out().resolve("report.html")).content().contains(NO_VERDICT);
        assertThat(Folders.rows(study.out()))
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("status", "ok")
                        .containsEntry("energy_error", "")
                        .containsEntry("rate", ""));
        assertThat(Cli.inProcess("report", study.out(), "--quantity", "nodal_error")
                        .out())
                .contains("not estimated", NO_VERDICT)
                .doesNotContain("not stored", "NaN");
        assertThat(Cli.inProcess("solve", study.file(), "--out", folder.resolve("case"))
                        .out())
                .contains("no error was estimated", "energy_norm")
                .doesNotContain("_error", "NaN");
    }

    @Test
    void withExactTheTrueErrorsAreTabulatedAndJudged() throws IOException {
        StudyFile study = StudyFile.in(folder, PROBLEM, "exact = 'sin(x) + exp(mu*(x - 1)/eps)'", GRID, NONE);

        assertThat(report(study))
                .contains("Exact energy error", "Robust on this grid")
                .doesNotContain("stimated");
        assertThat(study.out().resolve("tables.tex"))
                .content()
                .contains("Exact L2 error")
                .doesNotContain("stimated", "Effectivity");
    }

    @Test
    void aSweepCanGainAnEstimateAndKeepItsStoredCases() throws IOException {
        StudyFile study = StudyFile.in(folder, PROBLEM, "f = 'exp(x)'", GRID, NONE);
        report(study);
        study.edit(PROBLEM, "f = 'exp(x)'", GRID, NONE.replace("'none'", "['none', 'degree']"));

        assertThat(report(study))
                .contains("estimate = none. " + NO_VERDICT, "estimate = degree. Robust", "not estimated");
        assertThat(Folders.computed(study.out())).isEqualTo(36);
        assertThat(study.out().resolve("plots/variants-1.svg")).content().contains("none (not estimated)");
    }

    /** Runs the sweep, checks that no file holds a NaN, and returns what was printed. */
    private static String report(StudyFile study) throws IOException {
        Cli.Result run = study.run();
        assertThat(run.status()).as(run.err()).isZero();
        try (Stream<Path> files = Files.walk(study.out())) {
            assertThat(files.filter(file -> file.toString().matches(".*\\.(csv|tex|md|html|svg)")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("NaN"));
        }
        assertThat(run.out()).doesNotContain("NaN");
        return run.out();
    }
}
