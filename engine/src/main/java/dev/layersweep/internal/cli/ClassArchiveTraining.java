package dev.layersweep.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a small study of each common kind, so that the launcher can archive the classes that they load. */
final class ClassArchiveTraining {
    /** A system property that names its directory, and starts it in place of a command. */
    static final String PROPERTY = "layersweep.rehearsal";

    private static final List<String> SWEEPS = List.of("""
            problem = { dimension = 1, b = "1", r = "1", f = "exp(1 + x)" }
            grid = { eps = { from = 1e-2, to = 1e-6, count = 3 }, mu = [1, 0.1], N = [16, 32] }
            """, """
            problem = { dimension = 2, b = ["2 - x", "0"], r = "1", f = "exp(x + y)" }
            grid = { eps = 0.1, N = [32, 64] }
            """, """
            problem = { dimension = 2, equation = "-eps*(u_xx + u_yy) + (1 + y)*u_x + u = x" }
            grid = { eps = 0.01, N = 32 }
            method = { scheme = "upwind", mesh = "shishkin" }
            """, """
            problem = { dimension = 1, time = [0, 1], equation = "u_t - eps*u_xx + (1 + x)*u_x = t*x", initial = "0" }
            grid = { eps = [1e-2, 1e-4], N = [16, 32] }
            method = { scheme = "upwind", mesh = "graded" }
            meshes.graded = { p = "if(eps < 1, min(2, ln(N)), 1)", x = "1 - (1 - s)^p" }
            """);

    private ClassArchiveTraining() {}

    /** Works in an empty directory, and returns the highest exit status. */
    static int run(Path directory, PrintWriter log) throws IOException {
        int status = ExitStatus.OK;
        for (int n = 0; n < SWEEPS.size(); n++) {
            String sweep = Files.writeString(directory.resolve(n + ".toml"), SWEEPS.get(n))
                    .toString();
            status = Math.max(status, Main.execute(log, log, "run", sweep, "--threads", "2", "--out", sweep + ".out"));
        }
        return status;
    }
}
