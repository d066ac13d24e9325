package dev.layersweep.internal.cli;

import dev.layersweep.internal.run.Footprint;
import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.run.Runner;
import dev.layersweep.internal.run.Shard;
import dev.layersweep.internal.simd.Simd;
import dev.layersweep.internal.store.CaseTable;
import dev.layersweep.internal.store.OutputFolder;
import dev.layersweep.internal.store.Recording;
import dev.layersweep.internal.store.Redo;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.store.SweepSource;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Computes the cases of a sweep that its output folder does not hold yet. */
@Command(
        name = "run",
        sortOptions = false,
        description = "Compute the cases that are not done yet, and write the tables.")
final class RunCommand extends Subcommand {
    @Mixin
    SweepOptions options = new SweepOptions();

    @Option(names = "--shard", paramLabel = "I/COUNT", description = "Compute only part I of COUNT, counting from 0.")
    @Nullable
    String shardText;

    @Option(
            names = "--benchmark",
            description = "Time each case fairly: alone, on one thread, warmed up, the median of several repeats.")
    boolean benchmark;

    @Override
    public Integer call() {
        Limits limits = benchmark ? options.limits().forBenchmark() : options.limits();
        Shard shard = shardText == null ? Shard.WHOLE : Shard.parse(shardText);
        if (options.fresh && !shard.isWhole()) {
            throw new BadInput("--fresh with --shard would set aside what the other shards have done."
                    + " Use a new --out folder, or \"submit --fresh\"");
        }
        if (benchmark && (!shard.isWhole() || (options.threads != null && options.threads != 1))) {
            throw new BadInput("--benchmark times one case at a time on one thread, so that the times can be compared;"
                    + " leave out --shard and --threads");
        }
        SweepSource source = read(options.sweep);
        Sweep sweep = source.sweep();
        Path folder = options.folder();
        if (shard.isWhole() && (options.fresh || !OutputFolder.exists(folder))) {
            // What can never fit is refused before the folder is touched.
            Footprint.of(sweep.problem(), sweep.series()).workSpace(limits.heapBytes());
        }
        Recording.Request request =
                new Recording.Request(source, shard, options.fresh, redo(), limits.threads(), err()::println);
        try (Recording recording = Recording.open(folder, request)) {
            Summary.printUnused(recording.records(), err());
            return run(recording, shard, limits);
        }
    }

    private Redo redo() {
        return new Redo(options.retryFailed, benchmark);
    }

    private int run(Recording recording, Shard shard, Limits limits) {
        Sweep sweep = recording.records().sweep();
        CaseTable table = recording.records().table();
        IntPredicate own = shard.members(sweep.problem(), sweep.series());
        List<Series> work = table.remaining(own, redo());
        CaseTable.Counts before = table.counts(own, redo());
        long stored = (shard.isWhole() ? before : table.counts(any -> true, redo())).finished();
        Runner runner = new Runner(sweep.problem(), work, limits.less(stored * Footprint.CASE_BYTES));
        announce(shard, before, limits);
        try (StopSignal signal = new StopSignal(runner::stop)) {
            String achieved = compute(runner, recording, before.due());
            Optional<Results> results =
                    recording.finish((all, files) -> Tables.publish(all, files, shard.isWhole(), out()));
            results.ifPresent(all -> Summary.printCauses(all, err()));
            String whereTo = results.map(all -> Summary.whereTo(all, recording.folder()))
                    .orElse("Other shards are at work; the last one writes the tables.");
            CaseTable.Counts after = table.counts(own, new Redo(false, benchmark));
            err().println((signal.received() ? "Stopped after " : "Computed ") + achieved + ". " + whereTo);
            int left = after.due();
            if (left > 0) {
                err().println("The same command goes on with the remaining " + Words.count(left, "case") + ".");
            } else if (before.failed() > 0 && !options.retryFailed) {
                err().println("Cases that failed earlier were not tried again; --retry-failed does that.");
            }
            return after.failed() > 0 ? ExitStatus.CASES_FAILED : ExitStatus.OK;
        }
    }

    private void announce(Shard shard, CaseTable.Counts before, Limits limits) {
        int due = before.due();
        int total = before.finished() + before.remaining();
        err().println((shard.isWhole() ? "" : "Shard " + shard + ": ")
                + Words.count(total, "case")
                + (due == total ? "" : ", " + (total - due) + " done earlier, " + due + " to compute")
                + (due == 0 ? "." : ", on " + Words.count(limits.threads(), "thread") + "."));
        if (due > 0) {
            Simd.obstacle()
                    .ifPresent(reason -> err().println("Running scalar code, which is slower, since " + reason + "."));
        }
    }

    /** Returns what was achieved, in words. */
    private String compute(Runner runner, Recording recording, long due) {
        try (Progress progress =
                new Progress(recording.records().sweep(), due, err(), TerminalBar.standardErrorIsTerminal())) {
            runner.run(
                    worker -> {
                        Runner.Sink journal = recording.newSink();
                        return (index, outcome) -> {
                            journal.accept(index, outcome);
                            progress.count(index, outcome);
                        };
                    },
                    () -> {
                        recording.tick();
                        progress.show(runner.progress(), progress.seconds());
                    });
            return Words.count(progress.done(), "case") + " in " + Words.duration(progress.seconds());
        }
    }
}
