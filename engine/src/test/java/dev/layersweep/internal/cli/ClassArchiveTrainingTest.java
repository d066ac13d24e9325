package dev.layersweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTrainingTest {
    /** The launcher would go on without its archive, and say nothing. */
    @Test
    void everyStudyOfTheTrainingRuns(@TempDir Path directory) throws IOException {
        StringWriter log = new StringWriter();
        assertThat(ClassArchiveTraining.run(directory, new PrintWriter(log)))
                .as("%s", log)
                .isZero();
        assertThat(directory.resolve("3.toml.out/results.csv")).isNotEmptyFile();
    }
}
