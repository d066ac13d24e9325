package dev.layersweep.internal.cli;

import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.sweep.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that "run" and "submit" share. */
final class SweepOptions {
    @Parameters(
            index = "0",
            paramLabel = "SWEEP",
            description = "A sweep file, or an output folder to go on with the sweep that it keeps.")
    Path sweep = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (default: results/<sweep name>).")
    @Nullable
    Path out;

    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "Threads in each process (default: every processor that it may use).")
    @Nullable
    Integer threads;

    @Option(names = "--fresh", description = "Start over. The old records move to DIR/previous.")
    boolean fresh;

    @Option(names = "--retry-failed", description = "Compute the failed cases again too.")
    boolean retryFailed;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Fail a case that takes longer: 90, 90s, 15m or 2h.")
    @Nullable
    String timeLimit;

    /** The options that the tasks of a job array are given in turn. */
    List<String> forTasks() {
        List<String> words = new ArrayList<>();
        if (threads != null) {
            words.add("--threads=" + threads);
        }
        if (timeLimit != null) {
            words.add("--time-limit=" + timeLimit);
        }
        if (retryFailed) {
            words.add("--retry-failed");
        }
        return words;
    }

    Path folder() {
        if (out != null) {
            return out;
        }
        if (Files.isDirectory(sweep)) {
            return sweep;
        }
        String name = String.valueOf(sweep.getFileName());
        int dot = name.lastIndexOf('.');
        return Path.of("results", dot > 0 ? name.substring(0, dot) : name);
    }

    Limits limits() {
        Limits limits = Limits.ofThisMachine();
        limits = threads == null ? limits : limits.withThreads(threads);
        return timeLimit == null ? limits : limits.withCaseSeconds(seconds(timeLimit));
    }

    static double seconds(String time) {
        Matcher parts = Pattern.compile("([0-9]*\\.?[0-9]+(?:[eE][-+]?[0-9]+)?) ?(s|m|min|h|)")
                .matcher(time);
        if (!parts.matches()) {
            throw new BadInput("--time-limit takes a time such as 90, 90s, 15m or 2h, not " + time);
        }
        return Double.parseDouble(parts.group(1))
                * switch (parts.group(2)) {
                    case "h" -> 3600;
                    case "m", "min" -> 60;
                    default -> 1;
                };
    }
}
