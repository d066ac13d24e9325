package dev.layersweep.internal.cli;

import dev.layersweep.internal.report.Findings;
import dev.layersweep.internal.report.Reports;
import dev.layersweep.internal.report.TerminalReport;
import dev.layersweep.internal.store.DerivedFiles;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.task.Parallel;
import java.io.PrintWriter;

/** Prints the tables of a run, and writes its reports. */
final class Tables {
    private Tables() {}

    /** A shard's log gets the tables only when they are complete. */
    static void publish(Results results, DerivedFiles files, boolean evenIfPartial, PrintWriter out) {
        if (results.rows().isEmpty()
                || !(evenIfPartial || results.rows().size() == results.sweep().caseCount())) {
            return;
        }
        Findings findings = Findings.of(results);
        Parallel.each(2, part -> {
            if (part == 0) {
                TerminalReport.print(findings, out);
            } else {
                files.replaceReports(draft -> Reports.write(findings, draft));
            }
        });
    }
}
