package dev.layersweep.internal.cli;

import dev.layersweep.internal.sweep.SweepSchema;
import picocli.CommandLine.Command;

/** Prints the JSON Schema of sweep files. */
@Command(name = "schema", description = "Print the JSON Schema of sweep files, for an editor.")
final class SchemaCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(SweepSchema.json());
        return ExitStatus.OK;
    }
}
