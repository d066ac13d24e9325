package dev.layersweep.internal.cli;

import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.run.Footprint;
import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.sweep.Sweep;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Refuses what "run" would refuse in an empty folder, and otherwise tells what the sweep will take. */
@Command(
        name = "check",
        description =
                "Validate a sweep file, and show its equation as it was understood, its cases and the memory that they need.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "SWEEP", description = "A sweep file.")
    Path file = Path.of("");

    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "Estimate for this many threads (default: as run would use here).")
    @Nullable
    Integer threads;

    @Override
    public Integer call() {
        Limits machine = Limits.ofThisMachine();
        Limits limits = threads == null ? machine : machine.withThreads(threads);
        Sweep sweep = read(file).sweep();
        int dimension = sweep.problem().dimension();
        Footprint footprint = Footprint.of(sweep.problem(), sweep.series());
        long peak = footprint.peakBytes(limits.threads());

        out().println(Words.count(sweep.caseCount(), "case") + " in " + dimension + "D"
                + (sweep.axes().isEmpty() ? "" : ", over eps, mu, N, " + String.join(", ", sweep.axes())));
        out().println("Estimated peak memory: " + Footprint.text(peak) + " on "
                + Words.count(limits.threads(), "thread")
                + (limits.threads() == 1 ? "" : ", " + Footprint.text(footprint.peakBytes(1)) + " on one"));
        out().println("Estimated time on one core: roughly " + Words.duration(footprint.seconds()));
        footprint.workSpace(limits.heapBytes());
        out().println("Memory at hand: " + Footprint.text(limits.heapBytes())
                + (peak > limits.heapBytes() ? ", so large cases will wait their turn" : ""));
        // Last, since scripts read the lines above by their place.
        if (sweep.problem() instanceof FormulaProblem formulas) {
            formulas.statement().lines().forEach(out()::println);
        }
        return ExitStatus.OK;
    }
}
