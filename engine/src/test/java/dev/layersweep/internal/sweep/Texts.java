package dev.layersweep.internal.sweep;

import dev.layersweep.internal.sweep.file.SweepFile;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Reads sweeps from strings. */
final class Texts {
    /** Five lines. */
    static final String PROBLEM = """
            [problem]
            dimension = 1
            b = "1"
            r = 1
            f = "exp(1 + x)"
            """;

    private Texts() {}

    static SweepFile read(String text) {
        return read(text, new byte[0]);
    }

    static SweepFile read(String text, byte[] casesFile) {
        return SweepFile.read("s.toml", text.getBytes(StandardCharsets.UTF_8), name -> casesFile);
    }

    static List<Case> cases(SweepFile file) {
        return file.sweep().series().stream()
                .flatMap(series -> Arrays.stream(series.sizes()).mapToObj(series::at))
                .toList();
    }

    static Case at(double eps, double mu, int n, String... labels) {
        return new Case(eps, mu, n, List.of(labels));
    }
}
