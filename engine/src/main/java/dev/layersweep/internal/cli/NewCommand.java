package dev.layersweep.internal.cli;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.SweepSchema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a sweep file to start from. */
@Command(name = "new", description = "Write a commented sweep file to start from. It never overwrites a file.")
final class NewCommand extends Subcommand {
    /** The files of sweeps/examples, which the build puts in the jar. */
    static final String EXAMPLES = "starter, mesh, scheme, elements, system, nonlinear, time";

    private static final String SCHEMA = "layersweep.schema.json";

    @Parameters(paramLabel = "SWEEP", arity = "0..1", description = "The file to write (default: sweep.toml).")
    Path file = Path.of("sweep.toml");

    @Option(names = "--example", paramLabel = "KIND", description = "One of " + EXAMPLES + " (default: starter).")
    String example = "starter";

    @Override
    public Integer call() {
        String kind = Spelling.match(example, List.of(EXAMPLES.split(", ")))
                .orElseThrow(() -> new BadInput("there is no example \"" + example + "\"; the kinds are " + EXAMPLES));
        try (InputStream in =
                Objects.requireNonNull(NewCommand.class.getResourceAsStream("examples/" + kind + ".toml"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            Files.writeString(file, "#:schema ./" + SCHEMA + "\n" + text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException exists) {
            throw new BadInput(
                    file + " exists already; give another name, as in: layersweep new " + Shell.quote(freeName()),
                    exists);
        } catch (NoSuchFileException missing) {
            throw new BadInput("cannot write " + file + ": its folder does not exist", missing);
        } catch (IOException failure) {
            throw new BadInput("cannot write " + file + ": " + failure, failure);
        }
        writeSchema(file.resolveSibling(SCHEMA));
        err().println("Wrote " + file + ". Edit it, then: layersweep run " + Shell.quote(file.toString()));
        return ExitStatus.OK;
    }

    /** The sweep file runs without it, so a failure is only worth a word. */
    private void writeSchema(Path path) {
        byte[] schema = SweepSchema.json().getBytes(StandardCharsets.UTF_8);
        try {
            if (!Files.exists(path)) {
                Files.write(path, schema, StandardOpenOption.CREATE_NEW);
                err().println("Wrote " + path + ", from which an editor completes and checks the keys.");
            } else if (!Arrays.equals(Files.readAllBytes(path), schema)) {
                err().println(path + " is not this version's. To renew it: layersweep schema > "
                        + Shell.quote(path.toString()));
            }
        } catch (IOException failure) {
            err().println("Cannot write " + path + ", which only editors need: " + failure);
        }
    }

    private String freeName() {
        String stem = file.toString().replaceFirst("(-\\d+)?(\\.toml)?$", "");
        for (int number = 2; ; number++) {
            String name = stem + "-" + number + ".toml";
            if (!Files.exists(Path.of(name))) {
                return name;
            }
        }
    }
}
