package dev.layersweep.internal.cli;

import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.store.OutputFolder;
import dev.layersweep.internal.store.Records;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.store.Row;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints what the tables omit: failures and warnings by cause, and stored records that are not shown. */
final class Summary {
    private static final int MOST_CAUSES = 12;

    private Summary() {}

    /** Each cause with its count and its first case, the commonest first. */
    static void printCauses(Results results, PrintWriter to) {
        printCauses(results, Status.FAILED, " failed:", to);
        printCauses(results, Status.WARNING, " with a warning:", to);
    }

    private static void printCauses(Results results, Status status, String heading, PrintWriter to) {
        Map<String, List<Row>> byCause = new LinkedHashMap<>();
        int total = 0;
        for (Row row : results.rows()) {
            if (row.outcome().status() == status) {
                byCause.computeIfAbsent(row.outcome().cause(), cause -> new ArrayList<>())
                        .add(row);
                total++;
            }
        }
        if (total == 0) {
            return;
        }
        to.println(Words.count(total, "case") + heading);
        List<List<Row>> causes = new ArrayList<>(byCause.values());
        causes.sort(Comparator.comparingInt(rows -> -rows.size()));
        for (List<Row> rows : causes.subList(0, Math.min(causes.size(), MOST_CAUSES))) {
            Row first = rows.get(0);
            to.println("  " + rows.size() + " x " + first.outcome().cause());
            to.println("      first at " + Words.of(first.key(), results.sweep().axes()) + ": "
                    + first.outcome().message());
        }
        if (causes.size() > MOST_CAUSES) {
            to.println("  and " + Words.count(causes.size() - MOST_CAUSES, "rarer cause") + "; see results.csv");
        }
    }

    static String whereTo(Results results, OutputFolder folder) {
        long rows = results.rows().size();
        long total = results.sweep().caseCount();
        return (rows == total ? "Results: " : "Partial results (" + rows + " of " + total + " cases): ")
                + folder.resultsFile();
    }

    static void printUnused(Records records, PrintWriter to) {
        if (records.outside() > 0) {
            to.println("Outside this grid: " + Words.count(records.outside(), "stored case")
                    + ", kept in the journals but left out of the tables.");
        }
        if (records.damaged() > 0) {
            to.println("Passed over: " + Words.count(records.damaged(), "damaged line")
                    + " in the journals. A case that is lost with one counts as not done.");
        }
    }
}
