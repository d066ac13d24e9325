package dev.layersweep.internal.cli;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.report.CaseReport;
import dev.layersweep.internal.run.Footprint;
import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.run.Pools;
import dev.layersweep.internal.solve.CaseSolver;
import dev.layersweep.internal.solve.Rules;
import dev.layersweep.internal.solve.Solution;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.CaseChoice;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves one case, and draws and exports its solution. */
@Command(
        name = "solve",
        sortOptions = false,
        description = "Solve one case of a sweep file, and draw and export its solution.",
        footer =
                "%nValues need not be in the grid. Those not given come from the first case that agrees with the rest.")
final class SolveCommand extends Subcommand {
    @Parameters(paramLabel = "SWEEP", description = "A sweep file, or an output folder that keeps one.")
    Path path = Path.of("");

    @Option(names = "--eps", paramLabel = "EPS", description = "Such as 1e-8 or 2^-20.")
    @Nullable
    String eps;

    @Option(names = "--mu", paramLabel = "MU", description = "The factor of the convection.")
    @Nullable
    String mu;

    @Option(
            names = {"-N", "--N"},
            paramLabel = "N",
            description = "Intervals along each axis.")
    @Nullable
    String size;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A parameter or a key of [method]; may be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the files (default: results/<sweep name>-case).")
    @Nullable
    Path out;

    @Option(
            names = "--matrix",
            description = "Also export the matrix and the right-hand side, in the Matrix Market format.")
    boolean matrix;

    @Option(
            names = "--times",
            paramLabel = "T",
            split = ",",
            description = "Draw and export the time levels nearest to these too, beside the last.")
    double[] times = {};

    @Override
    public Integer call() {
        Sweep sweep = read(path).sweep();
        CaseChoice choice = CaseChoice.of(sweep, given());
        Interval span = sweep.problem().kind().time();
        if (Arrays.stream(times).anyMatch(time -> span == null || !(time >= span.low() && time <= span.high()))) {
            throw new BadInput(
                    span == null
                            ? "--times is for problems with time"
                            : "--times must lie from " + Spelling.number(span.low()) + " to "
                                    + Spelling.number(span.high()));
        }
        Path folder = folder();
        CaseReport.requireUsable(folder);
        CaseReport report;
        try {
            Problem problem = sweep.problem().at(choice.parameters());
            report = new CaseReport(sweep, choice, problem, solve(sweep.problem(), problem, choice));
        } catch (CaseFailure failure) {
            err().println("The case failed, and nothing was written. " + failure.getMessage());
            return ExitStatus.CASES_FAILED;
        }
        out().print(report.summary());
        out().flush();
        List<String> names = report.write(folder, matrix).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        err().println("In " + folder + ": " + String.join(", ", names));
        return ExitStatus.OK;
    }

    private Solution solve(ProblemFamily family, Problem problem, CaseChoice choice) {
        Rules.refuseSolver(problem, choice.method()).ifPresent(reason -> {
            throw new BadInput(reason);
        });
        Series alone = new Series(
                1, 1, new Series.Variant(List.of(), choice.method(), choice.parameters()), new int[] {choice.n()});
        Footprint.of(family, List.of(alone)).workSpace(Runtime.getRuntime().maxMemory());
        // Inside a pool, a large case shares its parts among the processors.
        return Pools.compute(
                Limits.ofThisMachine().threads(),
                () -> new CaseSolver().solveOne(problem, choice.method(), choice.n(), Checkpoint.NONE, times));
    }

    private Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>(settings);
        given.compute("mu", (key, set) -> mu == null ? set : mu);
        given.compute("eps", (key, set) -> eps == null ? set : eps);
        given.compute("N", (key, set) -> size == null ? set : size);
        return given;
    }

    private Path folder() {
        String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        return out != null ? out : Path.of("results", name.replaceFirst("(?i)\\.toml$", "") + "-case");
    }
}
