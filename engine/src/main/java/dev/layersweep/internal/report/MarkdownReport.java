package dev.layersweep.internal.report;

import dev.layersweep.internal.report.study.Verdict;
import dev.layersweep.internal.report.table.MarkdownTable;
import dev.layersweep.internal.report.table.Table;
import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Text;
import java.util.List;

/** The text of tables.md: the tables and the verdict. */
final class MarkdownReport {
    private MarkdownReport() {}

    static String write(Findings findings, List<Table> tables) {
        StringBuilder out = new StringBuilder("# " + Format.MARKDOWN.escape(findings.title()) + "\n\n");
        out.append(findings.study.counts().summary()).append(".\n\n");
        for (Table table : tables) {
            MarkdownTable.write(table, out);
            out.append('\n');
        }
        out.append("## Robustness\n");
        out.append(findings.verdictCount.isEmpty() ? "" : "\n" + findings.verdictCount + "\n");
        for (Verdict verdict : findings.verdicts) {
            String variant = verdict.variant().in(Format.MARKDOWN);
            out.append(variant.isEmpty() ? "" : "\n### " + variant + "\n");
            out.append('\n').append(verdict.headline().in(Format.MARKDOWN)).append('\n');
            out.append(verdict.figures().isEmpty() ? "" : "\n");
            for (Text figure : verdict.figures()) {
                out.append("- ").append(figure.in(Format.MARKDOWN)).append('\n');
            }
        }
        return out.toString();
    }
}
