package dev.layersweep.internal.cli;

import dev.layersweep.internal.report.Findings;
import dev.layersweep.internal.report.Reports;
import dev.layersweep.internal.report.TerminalReport;
import dev.layersweep.internal.report.table.Layout;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.store.DerivedFiles;
import dev.layersweep.internal.store.OutputFolder;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Sweep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Derives everything in an output folder from its records. It computes no case. */
@Command(
        name = "report",
        sortOptions = false,
        description = "Write results.csv, the tables and the plots anew from the stored records.")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "An output folder.")
    Path path = Path.of("");

    @Option(
            names = "--rows",
            paramLabel = "AXIS",
            description = "The axis that runs down: eps (default), mu, N or another.")
    @Nullable
    String rows;

    @Option(names = "--columns", paramLabel = "AXIS", description = "The axis that runs across (default: N).")
    @Nullable
    String columns;

    @Option(
            names = "--quantity",
            paramLabel = "COLUMN",
            split = ",",
            description =
                    "The columns of results.csv to tabulate, plot and judge, such as nodal_error or total_seconds.")
    List<String> quantities = new ArrayList<>();

    @Override
    public Integer call() {
        OutputFolder folder = OutputFolder.at(path);
        return folder.refresh(err()::println, (results, files) -> report(folder, results, files));
    }

    private List<Column> chosen(Sweep sweep) {
        try {
            return quantities.stream()
                    .map(name -> Column.named(name, sweep.problem().kind()))
                    .distinct()
                    .toList();
        } catch (IllegalArgumentException fault) {
            throw new BadInput("--quantity: " + fault.getMessage(), fault);
        }
    }

    private int report(OutputFolder folder, Results results, DerivedFiles files) {
        Findings findings = Findings.of(results, new Layout(rows, columns), chosen(results.sweep()));
        TerminalReport.print(findings, out());
        files.replaceReports(draft -> Reports.write(findings, draft));
        Summary.printCauses(results, err());
        err().println(Summary.whereTo(results, folder) + ", with tables.tex, tables.md and report.html beside it");
        return files.hasLostRecords() ? ExitStatus.UNFINISHED : ExitStatus.of(results);
    }
}
