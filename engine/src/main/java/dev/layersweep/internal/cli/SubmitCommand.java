package dev.layersweep.internal.cli;

import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.run.Footprint;
import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.run.Shard;
import dev.layersweep.internal.store.OutputFolder;
import dev.layersweep.internal.store.Recording;
import dev.layersweep.internal.store.Records;
import dev.layersweep.internal.store.Redo;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.store.StorageFailure;
import dev.layersweep.internal.store.SweepSource;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends the shards that have cases left as a job array, and after it a job that merges and reports. */
@Command(
        name = "submit",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = "Send the cases that are not done yet to Slurm, as a job array.")
final class SubmitCommand extends Subcommand {
    @Option(names = "--shards", paramLabel = "COUNT", required = true, description = "The number of array tasks.")
    int shards;

    @Option(names = "--max-running", paramLabel = "COUNT", description = "Let no more tasks than this run at once.")
    @Nullable
    Integer maxRunning;

    @Mixin
    SweepOptions options = new SweepOptions();

    @Option(names = "--wait", description = "Return when the jobs have ended, and print the tables.")
    boolean await;

    @Option(names = "--dry-run", description = "Print the batch script. Submit and write nothing.")
    boolean dryRun;

    @Parameters(
            index = "1..*",
            paramLabel = "SBATCH_OPTION",
            description = "After --, options for sbatch, such as -c 64 --mem=100G.")
    List<String> sbatchOptions = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException, IOException {
        Limits limits = options.limits();
        checkOptions();
        Path folder = options.folder().toAbsolutePath();
        SweepSource source = read(options.sweep);
        Recording.Request request = new Recording.Request(
                source,
                Shard.WHOLE,
                options.fresh,
                new Redo(options.retryFailed, false),
                limits.threads(),
                err()::println);
        BitSet due = dueShards(folder, request);
        if (due.isEmpty()) {
            err().println("Every case is done; nothing to submit.");
            return dryRun ? ExitStatus.OK : conclude(folder);
        }
        if (dryRun) {
            printScript(folder, due);
            return ExitStatus.OK;
        }
        submit(folder, due);
        return await ? conclude(folder) : ExitStatus.OK;
    }

    private void checkOptions() {
        Shard.checkCount(shards);
        if (maxRunning != null && maxRunning < 1) {
            throw new BadInput("--max-running must be at least 1, not " + maxRunning);
        }
        SbatchOptions.check(sbatchOptions);
    }

    /** Unless this is a dry run, it also readies the folder, and lets go of it before any task can start. */
    private BitSet dueShards(Path folder, Recording.Request request) {
        if (dryRun) {
            return dueShards(Recording.preview(folder, request));
        }
        try (Recording recording = Recording.open(folder, request)) {
            return dueShards(recording.records());
        }
    }

    private BitSet dueShards(Records records) {
        Summary.printUnused(records, err());
        ProblemFamily problem = records.sweep().problem();
        int[] shardOfSeries = Shard.assign(problem, records.sweep().series(), shards);
        List<Series> work = records.table().remaining(any -> true, new Redo(options.retryFailed, false));
        BitSet due = new BitSet();
        long cases = 0;
        for (int index = 0; index < work.size(); index++) {
            if (work.get(index).sizes().length > 0) {
                cases += work.get(index).sizes().length;
                due.set(shardOfSeries[index]);
            }
        }
        if (cases > 0) {
            long heap = Footprint.of(problem, work).peakBytes(1);
            err().println(Words.count(cases, "case") + " to compute, in " + Words.count(due.cardinality(), "task")
                    + ". A task needs at least " + Footprint.text(Footprint.processBytes(heap)) + " of memory.");
        }
        return due;
    }

    /** With no copy of the sweep in the folder yet, this script reads the file itself; so it can be sent by hand. */
    private void printScript(Path folder, BitSet due) {
        SlurmJob array = arrayJob(options.sweep.toAbsolutePath(), folder, due);
        out().print(array.script());
        String notes = "Submitted with: " + Shell.join(array.commandLine())
                + "\nTasks that submit sends read the folder's own copy of the sweep file."
                + "\nThen, to merge and report: "
                + Shell.join(mergeJob(folder, new SlurmJob.Id("ARRAY_JOB", "")).commandLine())
                + "\nwhich runs: " + mergeCommand(folder);
        out().println();
        notes.lines().forEach(line -> out().println("# " + line));
    }

    private void submit(Path folder, BitSet due) throws InterruptedException, IOException {
        try {
            Files.createDirectories(logs(folder));
        } catch (IOException failure) {
            throw new StorageFailure("cannot create " + logs(folder), failure);
        }
        SlurmJob.Id array = arrayJob(folder, folder, due).submit("sbatch refused the job array; nothing was submitted");
        err().println("Submitted job array " + array + ". Its logs go to " + logs(folder) + ".");
        SlurmJob merge = mergeJob(folder, array);
        String ifRefused = "sbatch refused the job that merges. Job array " + array
                + " goes on; after it, run \"layersweep report\"";
        if (await) {
            err().println("Waiting. If this is interrupted, the jobs go on.");
            merge.submitAndWait(logs(folder).resolve("." + array.number() + "-merged"), ifRefused);
        } else {
            err().println("Submitted job " + merge.submit(ifRefused)
                    + " to merge and report. Follow with: layersweep status " + Shell.quote(folder.toString()));
        }
    }

    private SlurmJob arrayJob(Path sweep, Path folder, BitSet due) {
        List<String> command = ownCommand("run", sweep.toString(), "--out", folder.toString());
        command.addAll(options.forTasks());
        List<String> sbatch = new ArrayList<>(SlurmJob.logOptions(logs(folder), "%A-shard-%a.log"));
        sbatch.addAll(sbatchOptions);
        String shard = " --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\"";
        String array = "--array=" + SlurmJob.ranges(due) + (maxRunning == null ? "" : "%" + maxRunning);
        return SlurmJob.of("layersweep", List.of(array), javaSettings(), Shell.join(command) + shard, sbatch);
    }

    /** It runs however the tasks have ended, so that a time-out still leaves a table of what is done. */
    private SlurmJob mergeJob(Path folder, SlurmJob.Id array) {
        List<String> sbatch = new ArrayList<>(SlurmJob.logOptions(logs(folder), "%j-merge.log"));
        sbatch.addAll(sbatchOptions);
        sbatch.addAll(array.optionsToFollow());
        return SlurmJob.of("layersweep-merge", List.of(), javaSettings(), mergeCommand(folder), sbatch);
    }

    /** The jobs use this Java whatever Slurm exports, unless the user names another, as in --export=JAVA_HOME=... */
    private Map<String, String> javaSettings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("JAVA_HOME", System.getProperty("java.home"));
        settings.compute("LAYERSWEEP_JAVA_OPTS", (name, none) -> System.getenv(name));
        String given = String.join(" ", sbatchOptions) + System.getenv().getOrDefault("SBATCH_EXPORT", "");
        settings.keySet().removeIf(name -> given.contains(name + "="));
        return settings;
    }

    private static String mergeCommand(Path folder) {
        return Shell.join(ownCommand("report", folder.toString()));
    }

    private static Path logs(Path folder) {
        return folder.resolve("slurm");
    }

    /** Through the launcher if that started this process, since it sizes the heap to each task's allocation. */
    private static List<String> ownCommand(String... args) {
        String launcher = System.getProperty("layersweep.launcher");
        List<String> words = new ArrayList<>(
                launcher != null
                        ? List.of(launcher)
                        : List.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:MaxRAMPercentage=75",
                                "-jar",
                                Path.of(System.getProperty("java.class.path"))
                                        .toAbsolutePath()
                                        .toString()));
        words.addAll(List.of(args));
        return words;
    }

    private int conclude(Path path) {
        OutputFolder folder = OutputFolder.at(path);
        Results results = folder.refresh(err()::println, (all, files) -> {
            Tables.publish(all, files, true, out());
            return all;
        });
        Summary.printCauses(results, err());
        err().println(Summary.whereTo(results, folder));
        long remaining = results.sweep().caseCount() - results.rows().size();
        if (remaining > 0) {
            err().println("The jobs left " + Words.count(remaining, "case") + " undone; the logs in " + logs(path)
                    + " say why. Submitting again does only those.");
            return ExitStatus.UNFINISHED;
        }
        return ExitStatus.of(results);
    }
}
