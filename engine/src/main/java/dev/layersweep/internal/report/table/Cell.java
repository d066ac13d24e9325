package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Maximum;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of a table. Its text carries its mark, so that no format can lose it. */
public record Cell(Text text, Mark mark) {
    static final Cell BLANK = of(Text.EMPTY);

    private static final Text STAR = Text.math("*", "∗", "^*", "*");
    /** Takes no room in LaTeX, so that the digits of a column stay in line. */
    private static final Text HANGING_STAR = Text.math("*", "∗", "\\rlap{$^*$}", "*");

    private static final Text DASH = Text.math("-", "–", "-");

    /** Why an entry is missing or in doubt. */
    public enum Mark {
        NONE,
        WARNING,
        FAILED,
        NOT_RUN,
        NOT_STORED,
        NOT_ESTIMATED,
        INCOMPLETE,
        ABSENT,
        UNTIMED;

        /** The footnote on the terminal, in Markdown and in HTML. */
        Text note() {
            return switch (this) {
                case NONE -> Text.EMPTY;
                case WARNING -> Text.of(STAR, " with a warning; see results.csv.");
                case FAILED -> Text.of("failed: no value; results.csv says why.");
                case NOT_RUN -> Text.of("not run: the sweep is unfinished.");
                case NOT_STORED -> Text.of("not stored: an earlier release did not measure this; run with --fresh.");
                case NOT_ESTIMATED -> Text.of("not estimated: with estimate = none, no second solution is computed.");
                case INCOMPLETE -> Text.of("unknown: some of its cases have no value.");
                case UNTIMED -> Text.of("For times that can be compared, use run --benchmark.");
                case ABSENT -> Text.of(DASH, " no such case or value.");
            };
        }

        /** The addition to a LaTeX caption. Marks that are words need none. */
        Text legend() {
            return this == WARNING ? Text.of(" An asterisk marks a value that may be unreliable.") : Text.EMPTY;
        }
    }

    static Cell of(Text text) {
        return new Cell(text, Mark.NONE);
    }

    static Cell of(String words) {
        return of(Text.of(words));
    }

    /** With a true minus sign where the error has grown. */
    static Text rate(double rate) {
        return Double.isFinite(rate) ? Numbers.signed(Numbers.rate(rate)) : Text.EMPTY;
    }

    /** The entry of one case, or of a place where the grid has none. */
    static Cell of(@Nullable GridCase gridCase, Measure measure, int digits) {
        Maximum alone = Maximum.of(measure.column(), gridCase == null ? List.of() : List.of(gridCase));
        if (alone.counts().failed() > 0) {
            return new Cell(Text.of("failed"), Mark.FAILED);
        }
        return alone.counts().notRun() > 0
                ? new Cell(Text.of("not run"), Mark.NOT_RUN)
                : largest(alone, measure, digits);
    }

    /** A maximum is given only where every case has counted. */
    static Cell largest(Maximum maximum, Measure measure, int digits) {
        if (maximum.unrecorded() > 0) {
            return new Cell(Text.of("not stored"), Mark.NOT_STORED);
        }
        if (maximum.isOmitted()) {
            return new Cell(Text.of("not estimated"), Mark.NOT_ESTIMATED);
        }
        if (Double.isNaN(maximum.value())) {
            return maximum.counts().complete()
                            && maximum.lacking() == maximum.counts().cases()
                    ? new Cell(DASH, Mark.ABSENT)
                    : new Cell(Text.of("unknown"), Mark.INCOMPLETE);
        }
        String value = Measure.text(measure.column().quantity(), maximum.value(), digits);
        return maximum.counts().warned() > 0 ? new Cell(Text.of(value, HANGING_STAR), Mark.WARNING) : of(value);
    }
}
