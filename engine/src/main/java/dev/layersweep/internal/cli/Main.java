package dev.layersweep.internal.cli;

import dev.layersweep.internal.run.Footprint;
import dev.layersweep.internal.simd.Simd;
import dev.layersweep.internal.store.Provenance;
import dev.layersweep.internal.sweep.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Tables go to standard output, progress and messages to standard error. */
@Command(
        name = "layersweep",
        description = "Solves singularly perturbed problems on layer-adapted meshes, over grids of eps, mu and N.",
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 no case failed, 1 some did, 2 bad input, 3 could not finish.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class, //
            SubmitCommand.class,
            NewCommand.class,
            StatusCommand.class,
            ReportCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            ShowCommand.class,
            SchemaCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version and the vector width in use.")
    boolean version;

    private Main() {}

    public static void main(String[] args) throws IOException {
        Locale.setDefault(Locale.ROOT);
        // Loading the Vector API takes about as long as reading the arguments and the sweep file.
        Thread vectors = new Thread(Simd::enabled);
        vectors.setDaemon(true);
        vectors.start();
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        String training = System.getProperty(ClassArchiveTraining.PROPERTY);
        if (training != null) {
            // Even a study that a small heap refuses leaves classes worth keeping.
            ClassArchiveTraining.run(Path.of(training), err);
        }
        System.exit(training != null ? ExitStatus.OK : execute(out, err, args));
    }

    /** Runs a command line, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        // Describing a command to picocli is slow, so only the one that is called for is described.
        List<Class<?>> called = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine line = commandLine(called.isEmpty() ? COMMANDS : called)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(Path.class, Main::path)
                .setParameterExceptionHandler(Main::refuseUsage)
                .setExecutionExceptionHandler((thrown, command, parsed) -> explain(thrown, err));
        try {
            int status = line.execute(args);
            if (out.checkError()) {
                err.println("layersweep: cannot write to standard output, which is full or closed.");
                return ExitStatus.UNFINISHED;
            }
            return status;
        } catch (Error error) {
            return explain(error, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With every command. */
    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        return line;
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException unnameable) {
            throw new TypeConversionException(
                    "Java cannot spell this file name in the current locale; set LC_ALL=C.UTF-8");
        }
    }

    private static int refuseUsage(ParameterException refusal, String[] args) {
        CommandLine line = refusal.getCommandLine();
        PrintWriter err = line.getErr();
        if (args.length == 0) {
            line.usage(err);
        } else {
            err.println("layersweep: " + refusal.getMessage());
            UnmatchedArgumentException.printSuggestions(refusal, err);
            err.println("See \"" + line.getCommandSpec().qualifiedName() + " --help\".");
        }
        return ExitStatus.BAD_INPUT;
    }

    private static int explain(Throwable thrown, PrintWriter err) {
        if (thrown instanceof BadInput) {
            err.println("layersweep: " + thrown.getMessage());
            return ExitStatus.BAD_INPUT;
        }
        if (thrown instanceof UncheckedIOException || thrown instanceof IOException) {
            err.println("layersweep: " + thrown.getMessage());
            err.println("The cases stored so far are safe. Once that is mended, the same command goes on from them.");
        } else if (thrown instanceof OutOfMemoryError) {
            err.println("layersweep: out of memory, with a Java heap of "
                    + Footprint.text(Runtime.getRuntime().maxMemory())
                    + ". Give the job more memory (or Java a larger -Xmx). The cases stored so far are safe.");
        } else {
            err.println("layersweep: internal error; please report it with the following.");
            thrown.printStackTrace(err);
        }
        return ExitStatus.UNFINISHED;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            Map<String, String> facts = Provenance.current();
            return new String[] {
                facts.get("Engine") + " (commit " + facts.get("Commit") + ")",
                facts.get("JVM"),
                "SIMD: " + Simd.describe()
            };
        }
    }
}
