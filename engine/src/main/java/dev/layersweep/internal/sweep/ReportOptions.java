package dev.layersweep.internal.sweep;

import dev.layersweep.internal.solve.Column;
import java.util.List;

/**
 * The [report] table.
 *
 * @param quantities the columns to tabulate, plot and judge; empty for the default
 * @param digits the significant digits of a value in a table
 * @param rates whether tables show the rate of each error
 * @param iterations whether tables show counts of iterations beside the errors
 */
public record ReportOptions(List<Column> quantities, int digits, boolean rates, boolean iterations) {
    public static final ReportOptions DEFAULT = new ReportOptions(List.of(), 3, true, true);

    /** With other quantities, unless there are none. */
    public ReportOptions showing(List<Column> others) {
        return others.isEmpty() ? this : new ReportOptions(others, digits, rates, iterations);
    }
}
