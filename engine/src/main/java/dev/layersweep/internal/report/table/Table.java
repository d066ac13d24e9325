package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A table as data; the writers are views of it.
 *
 * @param labelColumns how many columns on the left say what a line is about
 * @param blocks set apart by rules; all of their lines have the same length
 */
public record Table(Subject subject, int labelColumns, List<Block> blocks) {
    /** The width of a plain article's text in its footnote size, as {@link Text#ems} counts. */
    static final double PAGE_EMS = 50;

    private static final double GAP_EMS = 1.15;

    /** Lines that belong together, with an optional heading across the table. */
    public record Block(Text heading, List<Line> lines) {
        Block(List<Line> lines) {
            this(Text.EMPTY, lines);
        }
    }

    /** One line of cells. */
    public record Line(Role role, List<Cell> cells) {}

    /** What a line is for. */
    public enum Role {
        HEADER,
        VALUES,
        /** Rates, iterations or times of the values above. */
        DETAIL
    }

    Text caption() {
        return subject.caption();
    }

    int width() {
        return blocks.get(0).lines().get(0).cells().size();
    }

    /** The length of the longest entry of each column. */
    int[] columnWidths(Format format) {
        int[] widths = new int[width()];
        Arrays.setAll(widths, i -> (int) widest(i, text -> text.in(format).length()));
        return widths;
    }

    /** Explains each mark that the table uses. */
    List<Text> notes() {
        return marks().stream().map(Cell.Mark::note).toList();
    }

    Set<Cell.Mark> marks() {
        Set<Cell.Mark> marks = EnumSet.noneOf(Cell.Mark.class);
        lines().forEach(line -> line.cells().forEach(cell -> marks.add(cell.mark())));
        marks.remove(Cell.Mark.NONE);
        return marks;
    }

    /** The total width of the columns, without the gaps between them. */
    double ems() {
        double total = 0;
        for (int i = 0; i < width(); i++) {
            total += widest(i, Text::ems);
        }
        return total;
    }

    private double widest(int column, ToDoubleFunction<Text> width) {
        return lines().map(line -> line.cells().get(column).text())
                .mapToDouble(width)
                .max()
                .orElse(0);
    }

    private Stream<Line> lines() {
        return blocks.stream().flatMap(block -> block.lines().stream());
    }

    /** The room that a column of values takes under the widest of these headers. */
    static double columnEms(List<Text> headers, int digits) {
        return Math.max(Text.of(Numbers.scientific(0.01, digits)).ems() + GAP_EMS, labelEms(headers));
    }

    /** The room that a column of these labels takes. */
    static double labelEms(List<Text> labels) {
        double widest = 0;
        for (Text label : labels) {
            widest = Math.max(widest, label.ems());
        }
        return widest + GAP_EMS;
    }

    /** How many columns fit on a page beside the labels. */
    static int fitting(double labelEms, double columnEms) {
        return Math.max(1, (int) ((PAGE_EMS - labelEms) / columnEms));
    }

    /** Cuts a list into the fewest runs of at most this length. The lengths of the runs differ by at most 1. */
    static <T> List<List<T>> wrap(List<T> all, int most) {
        int runs = (all.size() + most - 1) / most;
        List<List<T>> wrapped = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            wrapped.add(all.subList((int) ((run * (long) all.size() + runs - 1) / runs), (int)
                    (((run + 1L) * all.size() + runs - 1) / runs)));
        }
        return wrapped;
    }
}
