package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Text;

/** Writes a table as an HTML figure. */
public final class HtmlTable {
    private HtmlTable() {}

    public static void write(Table table, StringBuilder out) {
        out.append("<figure class=\"table\"><figcaption>")
                .append(table.caption().in(Format.HTML))
                .append(".</figcaption><table>\n");
        for (Table.Block block : table.blocks()) {
            out.append("<tbody>");
            String heading = block.heading().in(Format.HTML);
            if (!heading.isEmpty()) {
                out.append("<tr><td class=\"heading\" colspan=\"" + table.width() + "\">" + heading + "</td></tr>\n");
            }
            for (Table.Line line : block.lines()) {
                line(line, table.labelColumns(), out);
            }
            out.append("</tbody>");
        }
        out.append("</table>");
        if (!table.notes().isEmpty()) {
            out.append("<p class=\"note\">")
                    .append(Text.join(" ", table.notes()).in(Format.HTML))
                    .append("</p>");
        }
        out.append("</figure>\n");
    }

    private static void line(Table.Line line, int labelColumns, StringBuilder out) {
        out.append(line.role() == Table.Role.DETAIL ? "<tr class=\"detail\">" : "<tr>");
        for (int i = 0; i < line.cells().size(); i++) {
            Cell cell = line.cells().get(i);
            String tag = line.role() == Table.Role.HEADER ? "th" : "td";
            String style =
                    switch (cell.mark()) {
                        case NONE, UNTIMED -> i < labelColumns ? " class=\"label\"" : "";
                        case WARNING -> " class=\"warning\"";
                        case FAILED -> " class=\"failed\"";
                        case NOT_RUN, NOT_STORED, NOT_ESTIMATED, INCOMPLETE, ABSENT -> " class=\"note\"";
                    };
            out.append("<" + tag + style + ">" + cell.text().in(Format.HTML) + "</" + tag + ">");
        }
        out.append("</tr>\n");
    }
}
