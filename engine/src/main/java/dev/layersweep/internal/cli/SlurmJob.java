package dev.layersweep.internal.cli;

import dev.layersweep.internal.sweep.BadInput;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A batch script and the options that sbatch gets with it.
 *
 * @param options they win over the directives in the script's header, and later ones over earlier ones
 */
record SlurmJob(String header, String command, List<String> options) {
    private static final int POLL_MILLIS = 500;

    /** What "--parsable" prints: the number, and perhaps the cluster. A site's wrapper may print more lines. */
    private static final Pattern JOB_NUMBER = Pattern.compile("^([0-9]+)(?:;(\\S+))?$", Pattern.MULTILINE);

    /**
     * A job would inherit the first three from an allocation that submits it, and size itself by them. The others would
     * replace the script's array, and make sbatch wait for it.
     */
    private static final List<String> WITHHELD = List.of(
            "SLURM_CPUS_PER_TASK", "SLURM_MEM_PER_CPU", "SLURM_MEM_PER_NODE", "SBATCH_ARRAY_INX", "SBATCH_WAIT");

    /** A job that Slurm has accepted. The cluster is empty unless sbatch was given some to choose from. */
    record Id(String number, String cluster) {

        /** For a job that starts after this one. A number means something only on its own cluster. */
        List<String> optionsToFollow() {
            String dependency = "--dependency=afterany:" + number;
            return cluster.isEmpty() ? List.of(dependency) : List.of(dependency, "--clusters=" + cluster);
        }

        @Override
        public String toString() {
            return cluster.isEmpty() ? number : number + " on " + cluster;
        }
    }

    /** A job of one process on one node. */
    static SlurmJob of(
            String name, List<String> directives, Map<String, String> variables, String command, List<String> options) {
        StringBuilder script = new StringBuilder("#!/bin/sh\n#SBATCH --job-name=" + name + "\n");
        script.append("#SBATCH --nodes=1\n#SBATCH --ntasks=1\n");
        directives.forEach(
                directive -> script.append("#SBATCH ").append(directive).append('\n'));
        variables.forEach((variable, value) -> script.append("export " + variable + "=" + Shell.quote(value) + "\n"));
        return new SlurmJob(script.toString(), command, options);
    }

    String script() {
        return header + "exec " + command + "\n";
    }

    /** Sends the output to a file in a directory whose name Slurm must take as it stands. */
    static List<String> logOptions(Path directory, String pattern) {
        String name = directory.toString();
        // One backslash switches all patterns off, so then the jobs share a file.
        return name.contains("\\")
                ? List.of("--output=" + name.replace("\\", "\\\\") + "/all.log", "--open-mode=append")
                : List.of("--output=" + name.replace("%", "%%") + "/" + pattern, "--open-mode=append");
    }

    /** Such as "0-3,7". */
    static String ranges(BitSet indices) {
        StringJoiner ranges = new StringJoiner(",");
        for (int from = indices.nextSetBit(0); from >= 0; from = indices.nextSetBit(indices.nextClearBit(from))) {
            int last = indices.nextClearBit(from) - 1;
            ranges.add(last == from ? String.valueOf(from) : from + "-" + last);
        }
        return ranges.toString();
    }

    List<String> commandLine() {
        List<String> words = new ArrayList<>(List.of("sbatch", "--parsable"));
        words.addAll(options);
        return words;
    }

    /**
     * Returns once the job is queued.
     *
     * @param ifRefused what to tell the user then
     */
    Id submit(String ifRefused) throws InterruptedException, IOException {
        return id(start(commandLine(), script(), ifRefused), ifRefused);
    }

    /**
     * Returns when the job has ended. "sbatch --wait" sees to that however it ends, but looks only twice a minute; so
     * a job that runs its course also leaves a file as a sign.
     */
    void submitAndWait(Path sign, String ifRefused) throws InterruptedException, IOException {
        Files.deleteIfExists(sign);
        List<String> words = commandLine();
        words.add("--wait");
        String signing =
                header + "trap " + Shell.quote("touch " + Shell.quote(sign.toString())) + " EXIT\n" + command + "\n";
        Process sbatch = start(words, signing, ifRefused);
        while (!sbatch.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (Files.deleteIfExists(sign)) {
                sbatch.destroy();
                return;
            }
        }
        Files.deleteIfExists(sign);
        id(sbatch, ifRefused);
    }

    /** What sbatch has to say goes straight to standard error. */
    private static Process start(List<String> words, String script, String ifRefused) {
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(Redirect.INHERIT);
        builder.environment().keySet().removeAll(WITHHELD);
        Process sbatch;
        try {
            sbatch = builder.start();
        } catch (IOException missing) {
            throw new BadInput(
                    "cannot start sbatch; is this a Slurm cluster? For any other scheduler, have each task"
                            + " call \"layersweep run SWEEP --out DIR --shard I/COUNT\"",
                    missing);
        }
        try (OutputStream in = sbatch.getOutputStream()) {
            in.write(script.getBytes(StandardCharsets.UTF_8));
        } catch (IOException endedEarly) {
            throw new BadInput(ifRefused, endedEarly);
        }
        return sbatch;
    }

    /** With --wait the exit status is the job's, so only the number tells that the job was accepted. */
    private static Id id(Process sbatch, String ifRefused) throws InterruptedException, IOException {
        Matcher number = JOB_NUMBER.matcher(new String(sbatch.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        int status = sbatch.waitFor();
        if (number.find()) {
            return new Id(number.group(1), Objects.requireNonNullElse(number.group(2), ""));
        }
        if (status != 0) {
            throw new BadInput(ifRefused);
        }
        throw new IOException("sbatch succeeded but gave no job number, so the job may be queued; see squeue."
                + " When its tasks have ended, run \"layersweep report\"");
    }
}
