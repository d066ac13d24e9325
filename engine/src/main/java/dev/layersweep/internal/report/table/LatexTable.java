package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a table as floats that need no package but booktabs. A table too wide for one column of two spans both, and
 * one too tall for a page goes on in further floats.
 */
public final class LatexTable {
    private static final int PAGE_LINES = 38;
    /** In points, a little under the widths of the text in the standard classes. */
    private static final double COLUMN = 225;

    private static final double PAGE = 340;

    /**
     * A size of type in points, not relative to the class, so that the width is known.
     *
     * @param em the points that Computer Modern takes for one of {@link Text#ems}
     */
    private record Type(int size, double em, int padding) {
        double width(Table table) {
            return em * table.ems() + 2 * padding * (table.width() - 1);
        }
    }

    private static final List<Type> TYPES = List.of(
            new Type(9, 7.5, 6),
            new Type(9, 7.5, 4),
            new Type(8, 6.9, 4),
            new Type(8, 6.9, 3),
            new Type(7, 6.5, 3),
            new Type(7, 6.5, 2),
            new Type(6, 5.95, 2),
            new Type(5, 5.55, 2));
    private static final Type LEAST_IN_A_COLUMN = TYPES.get(3);

    /** Lines that stay on one page, and what sets them apart from those above. */
    private record Entry(String above, String lines, int height) {}

    private final Table table;
    private final String environment;
    private final Type type;
    private final String header;
    private final List<Entry> entries = new ArrayList<>();

    private LatexTable(Table table) {
        this.table = table;
        boolean narrow = LEAST_IN_A_COLUMN.width(table) <= COLUMN;
        environment = narrow ? "table" : "table*";
        type = TYPES.stream()
                .filter(one -> one.width(table) <= (narrow ? COLUMN : PAGE))
                .findFirst()
                .orElse(TYPES.get(TYPES.size() - 1));
        List<Table.Block> blocks = table.blocks();
        List<Table.Line> first = blocks.get(0).lines();
        boolean sharedHeader = first.get(first.size() - 1).role() == Table.Role.HEADER;
        header = sharedHeader ? lines(first) + "    \\midrule\n" : "";
        blocks.subList(sharedHeader ? 1 : 0, blocks.size()).forEach(this::addEntries);
    }

    /**
     * The floats of a table; the first has the label.
     *
     * @param title in LaTeX, to stand before the caption
     */
    public static List<String> floats(Table table, String title, String label) {
        LatexTable writer = new LatexTable(table);
        String caption = title + table.caption().in(Format.LATEX);
        String legend =
                Text.of(table.marks().stream().map(Cell.Mark::legend).toArray()).in(Format.LATEX);
        List<String> floats = new ArrayList<>();
        for (List<Entry> page : writer.pages()) {
            floats.add(writer.floating(
                    floats.isEmpty()
                            ? "\\caption{" + caption + "." + legend + "}\n  \\label{" + label + "}"
                            : "\\caption{" + caption + "; continuation " + floats.size() + "." + legend + "}",
                    page));
        }
        return floats;
    }

    /** The fewest pages that hold the entries, evenly filled, so that no row is left alone on the last page. */
    private List<List<Entry>> pages() {
        for (int most = entries.size(); ; most--) {
            List<List<Entry>> pages = Table.wrap(entries, most);
            if (most == 1
                    || pages.stream()
                            .allMatch(page ->
                                    page.stream().mapToInt(Entry::height).sum() <= PAGE_LINES)) {
                return pages;
            }
            most = Math.min(most, PAGE_LINES + 1);
        }
    }

    /** An entry is a line of values with its header and its details. */
    private void addEntries(Table.Block block) {
        String heading = block.heading().in(Format.LATEX);
        String lead = heading.isEmpty()
                ? ""
                : "    \\multicolumn{" + table.width() + "}{@{}l}{\\emph{" + heading + "}} \\\\\n";
        List<Table.Line> lines = block.lines();
        int from = 0;
        for (int i = 1; i <= lines.size(); i++) {
            if (i < lines.size()
                    && (lines.get(i).role() != Table.Role.VALUES
                            || lines.get(i - 1).role() == Table.Role.HEADER)) {
                continue;
            }
            String own = lines(lines.subList(from, i));
            if (from == 0) {
                entries.add(new Entry("    \\midrule\n", lead + own, i + (lead.isEmpty() ? 1 : 2)));
            } else {
                boolean apart = lines.get(from - 1).role() == Table.Role.DETAIL;
                entries.add(new Entry(apart ? "    \\addlinespace[2pt]\n" : "", own, i - from));
            }
            from = i;
        }
    }

    private String floating(String caption, List<Entry> page) {
        StringBuilder out = new StringBuilder("\\begin{" + environment + "}")
                .append(environment.equals("table") ? "[htbp]" : "[tp]")
                .append("\n  \\centering\n  ")
                .append(caption)
                .append("\n  \\smallskip\\fontsize{" + type.size() + "}{" + (type.size() + 2) + "}\\selectfont")
                .append("\\setlength{\\tabcolsep}{" + type.padding() + "pt}\n  \\begin{tabular}{@{}")
                .append("l".repeat(table.labelColumns()))
                .append("c".repeat(table.width() - table.labelColumns()))
                .append("@{}}\n    \\toprule\n")
                .append(header);
        for (int i = 0; i < page.size(); i++) {
            out.append(i == 0 ? "" : page.get(i).above()).append(page.get(i).lines());
        }
        return out.append("    \\bottomrule\n  \\end{tabular}\n\\end{" + environment + "}\n")
                .toString();
    }

    private static String lines(List<Table.Line> lines) {
        StringBuilder text = new StringBuilder();
        for (Table.Line line : lines) {
            String separator = "    ";
            for (Cell cell : line.cells()) {
                text.append(separator).append(cell.text().in(Format.LATEX));
                separator = " & ";
            }
            text.append(" \\\\\n");
        }
        return text.toString();
    }
}
