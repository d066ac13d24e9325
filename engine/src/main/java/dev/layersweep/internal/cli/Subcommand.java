package dev.layersweep.internal.cli;

import dev.layersweep.internal.store.SweepSource;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command of the program. Its call returns an {@link ExitStatus}. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Reads a sweep file or an output folder's copy of one, and prints its notes. */
    SweepSource read(Path sweep) {
        SweepSource source = SweepSource.read(sweep);
        source.notes().forEach(err()::println);
        return source;
    }
}
