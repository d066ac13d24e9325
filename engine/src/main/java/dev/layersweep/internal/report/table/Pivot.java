package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Maximum;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.table.Table.Block;
import dev.layersweep.internal.report.table.Table.Line;
import dev.layersweep.internal.report.table.Table.Role;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.sweep.ReportOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One axis down and one across, by custom ε and N: a table for each value of the others.
 *
 * <p>Errors at the nodes follow Farrell, Hegarty, Miller, O'Riordan and Shishkin: the table ends with the largest, D^N,
 * and p^N = log₂(D^N / D^2N). So there, an order stands under the coarser of its two N.
 */
final class Pivot {
    /** This number of values of N stays in one table, unless more than UNBROKEN_DIGITS digits are shown. */
    private static final int UNBROKEN_SIZES = 8;

    private static final int UNBROKEN_DIGITS = 4;

    private final Axis down;
    private final Axis across;
    private final Measure measure;
    private final int digits;
    private final List<Object> rows;
    private final List<Object> columns;
    private final Map<List<Object>, GridCase> byPlace = new HashMap<>();
    private final boolean rates;
    private final boolean iterations;
    private final boolean maxima;
    /** Whether the maxima are D^N, and the orders look forward. */
    private final boolean uniform;

    private Pivot(Axis down, Axis across, Measure measure, List<GridCase> cases, ReportOptions options, boolean first) {
        this.down = down;
        this.across = across;
        this.measure = measure;
        digits = options.digits();
        rows = down.values(cases);
        columns = across.values(cases);
        boolean rated = false;
        boolean iterated = false;
        for (GridCase gridCase : cases) {
            byPlace.put(List.of(down.value(gridCase), across.value(gridCase)), gridCase);
            rated |= !Double.isNaN(gridCase.rate(measure.column()));
            iterated |= gridCase.value(Quantity.MESH_ITERATIONS) > 0 && !Double.isNaN(gridCase.value(measure.column()));
        }
        rates = options.rates() && rated && measure.isError();
        iterations = options.iterations() && iterated && first && measure.isError();
        maxima = measure.isError() && rows.size() > 1 && !down.isSize() && !down.isMethod();
        uniform = maxima && measure.isNodal() && across.isSize();
    }

    static List<Table> tables(Study study, Axis down, Axis across, Layout.Choice choice) {
        List<Axis> others = study.axesBut(List.of(down, across));
        List<Table> tables = new ArrayList<>();
        for (List<GridCase> cases : Axis.group(others, Study.cases(study.tracks()))) {
            List<Measure> measures = choice.of(Study.tracksOf(cases));
            for (int i = 0; i < measures.size(); i++) {
                Pivot pivot = new Pivot(down, across, measures.get(i), cases, study.options(), i == 0);
                tables.addAll(pivot.tables(Subject.of(measures.get(i), others, cases.get(0))));
            }
        }
        return tables;
    }

    private List<Table> tables(Subject subject) {
        int fitting = Table.fitting(
                Table.labelEms(down.texts(rows)),
                Table.columnEms(columns.stream().map(across::label).toList(), digits));
        boolean unbroken = across.isSize() && digits <= UNBROKEN_DIGITS;
        List<List<Object>> runs = Table.wrap(columns, unbroken ? Math.max(fitting, UNBROKEN_SIZES) : fitting);
        List<Table> tables = new ArrayList<>();
        for (List<Object> run : runs) {
            tables.add(table(subject.with("", details()).part(tables.size(), runs.size()), run));
        }
        return tables;
    }

    private Text details() {
        return Text.of(
                rates || iterations ? ", with" : "",
                rates ? " rates" : "",
                iterations ? " (mesh iterations)" : "",
                uniform ? Text.of("; ", largestSymbol(), " is the largest over ", down.symbol()) : "",
                uniform && columns.size() > 1
                        ? Text.of(", and orders run from ", Text.N, " to the next ", Text.N)
                        : "");
    }

    private Text largestSymbol() {
        return ofSize(measure.column().quantity() == Quantity.NODAL_ERROR ? "D" : "E");
    }

    private static Text ofSize(String letter) {
        return Text.math(letter + "^N", letter + "^N", letter + "^N", letter + "<sup>N</sup>");
    }

    private Table table(Subject subject, List<Object> run) {
        List<Cell> header = new ArrayList<>(List.of(Cell.of(down.symbol())));
        for (Object column : run) {
            header.add(Cell.of(across.label(column)));
        }
        List<Line> body = new ArrayList<>();
        for (Object row : rows) {
            List<Cell> values = new ArrayList<>(List.of(Cell.of(down.text(row))));
            List<Cell> details = new ArrayList<>(List.of(Cell.BLANK));
            for (Object column : run) {
                GridCase gridCase = byPlace.get(List.of(row, column));
                values.add(Cell.of(gridCase, measure, digits));
                details.add(detail(gridCase));
            }
            body.add(new Line(Role.VALUES, values));
            if (rates || iterations) {
                body.add(new Line(Role.DETAIL, details));
            }
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block(List.of(new Line(Role.HEADER, header))));
        blocks.add(new Block(body));
        if (maxima) {
            blocks.add(maxima(run));
        }
        return new Table(subject, 1, blocks);
    }

    private Cell detail(@Nullable GridCase gridCase) {
        if (gridCase == null || Double.isNaN(gridCase.value(measure.column()))) {
            return Cell.BLANK;
        }
        GridCase finer = uniform ? gridCase.finer() : gridCase;
        double rate = rates && finer != null ? finer.rate(measure.column()) : Double.NaN;
        String count = iterations ? "(" + Math.round(gridCase.value(Quantity.MESH_ITERATIONS)) + ")" : "";
        return Cell.of(Text.of(Cell.rate(rate), iterations && !Double.isNaN(rate) ? " " : "", count));
    }

    private Block maxima(List<Object> run) {
        List<Cell> values = new ArrayList<>(List.of(uniform ? Cell.of(largestSymbol()) : Cell.of("max")));
        List<Cell> orders = new ArrayList<>(List.of(uniform ? Cell.of(ofSize("p")) : Cell.BLANK));
        boolean ordered = uniform ? columns.size() > 1 : rates && across.isSize();
        for (Object column : run) {
            values.add(Cell.largest(maximum(column), measure, digits));
            orders.add(Cell.of(Cell.rate(ordered ? order(columns.indexOf(column) - (uniform ? 0 : 1)) : Double.NaN)));
        }
        Line largest = new Line(Role.VALUES, values);
        return new Block(ordered ? List.of(largest, new Line(Role.DETAIL, orders)) : List.of(largest));
    }

    /** The order of the maxima from a column to the next; NaN unless both are taken over the same rows. */
    private double order(int index) {
        if (index < 0 || index + 1 == columns.size()) {
            return Double.NaN;
        }
        Object coarse = columns.get(index);
        Object fine = columns.get(index + 1);
        for (Object row : rows) {
            if (byPlace.containsKey(List.of(row, coarse)) != byPlace.containsKey(List.of(row, fine))) {
                return Double.NaN;
            }
        }
        return StrictMath.log(maximum(coarse).value() / maximum(fine).value())
                / StrictMath.log(((Number) fine).doubleValue() / ((Number) coarse).doubleValue());
    }

    private Maximum maximum(Object column) {
        return Maximum.of(
                measure.column(),
                rows.stream()
                        .map(row -> byPlace.get(List.of(row, column)))
                        .filter(Objects::nonNull)
                        .toList());
    }
}
