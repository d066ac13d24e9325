package dev.layersweep.internal.cli;

import dev.layersweep.internal.store.CaseTable;
import dev.layersweep.internal.store.OutputFolder;
import dev.layersweep.internal.store.Records;
import dev.layersweep.internal.store.Redo;
import dev.layersweep.internal.store.Results;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Tells how far a sweep is. It writes nothing to the folder. */
@Command(name = "status", description = "Show how many cases are done, failed and remaining, also during a run.")
final class StatusCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "An output folder.")
    Path path = Path.of("");

    @Override
    public Integer call() {
        OutputFolder folder = OutputFolder.at(path);
        boolean busy = folder.isBusy();
        Records records = folder.records();
        CaseTable.Counts counts = records.table().counts(any -> true, new Redo(false, false));
        if (!records.sweep().title().isEmpty()) {
            out().println(records.sweep().title());
        }
        out().println(Words.count(records.sweep().caseCount(), "case") + ": " + counts.done() + " done, "
                + counts.failed() + " failed, " + counts.remaining() + " remaining");
        if (busy) {
            out().println("A run is at work.");
        } else if (counts.remaining() > 0) {
            out().println("No run is at work. Unless one is queued, go on with: layersweep run "
                    + Shell.quote(path.toString()));
        }
        Results results = records.results();
        Summary.printCauses(results, out());
        Summary.printUnused(records, out());
        return ExitStatus.of(results);
    }
}
