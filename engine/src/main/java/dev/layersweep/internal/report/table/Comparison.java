package dev.layersweep.internal.report.table;

import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.table.Table.Block;
import dev.layersweep.internal.report.table.Table.Line;
import dev.layersweep.internal.report.table.Table.Role;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.solve.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Methods side by side: problems down, each at the largest N that most methods share, with iterations and a benchmark's times. */
final class Comparison {
    private static final List<MethodKey> SOLVER_KEYS = List.of(
            MethodKey.SOLVER, MethodKey.PRECONDITIONER, MethodKey.FILL, MethodKey.TOLERANCE, MethodKey.MAX_ITERATIONS);

    private final List<Axis> methods;
    private final List<Axis> labels = new ArrayList<>();
    private final List<Axis> fixed = new ArrayList<>();
    private final List<List<GridCase>> rows = new ArrayList<>();
    private final List<GridCase> shown = new ArrayList<>();
    private final boolean krylov;
    private final boolean counted;
    private final boolean timed;
    private final int digits;

    private Comparison(Study study) {
        methods = study.methodAxes();
        List<Axis> problemAxes = study.axesBut(methods);
        problemAxes.remove(study.size());
        for (List<GridCase> problem : Axis.group(problemAxes, Study.cases(study.tracks()))) {
            rows.add(mostShared(study.size().group(problem)));
            shown.addAll(rows.get(rows.size() - 1));
        }
        for (Axis axis : study.axesBut(methods)) {
            (axis.equals(study.eps()) || axis.values(shown).size() > 1 ? labels : fixed).add(axis);
        }
        krylov = methods.stream().anyMatch(axis -> SOLVER_KEYS.stream().anyMatch(axis::sets));
        counted = study.options().iterations()
                && shown.stream().anyMatch(gridCase -> counts().stream().anyMatch(count -> gridCase.value(count) > 0));
        timed = shown.stream().anyMatch(gridCase -> !Double.isNaN(gridCase.benchmarkSeconds()));
        digits = study.options().digits();
    }

    static List<Table> tables(Study study) {
        Comparison comparison = new Comparison(study);
        List<Table> tables = new ArrayList<>();
        double labelEms = 0;
        for (Axis axis : comparison.labels) {
            labelEms += Table.labelEms(axis.texts(axis.values(comparison.shown)));
        }
        List<Text> headers = new ArrayList<>(List.of(Text.of(comparison.timed ? "10.0 ms ±10%" : "(100 / 100)")));
        for (Axis method : comparison.methods) {
            method.values(comparison.shown).forEach(value -> headers.add(method.label(value)));
        }
        List<List<GridCase>> columns = Axis.group(comparison.methods, comparison.shown);
        List<List<List<GridCase>>> runs =
                Table.wrap(columns, Table.fitting(labelEms, Table.columnEms(headers, comparison.digits)));
        for (Measure measure : study.measures(study.tracks())) {
            for (int i = 0; i < runs.size(); i++) {
                tables.add(comparison.table(comparison.subject(measure).part(i, runs.size()), runs.get(i), measure));
            }
        }
        return tables;
    }

    private static List<GridCase> mostShared(List<List<GridCase>> bySize) {
        List<GridCase> best = bySize.get(0);
        for (List<GridCase> cases : bySize) {
            if (cases.size() > best.size()
                    || (cases.size() == best.size()
                            && cases.get(0).n() > best.get(0).n())) {
                best = cases;
            }
        }
        return best;
    }

    private Subject subject(Measure measure) {
        String by = " by " + String.join(", ", methods.stream().map(Axis::name).toList());
        String counts = krylov ? "(Krylov iterations for the solution / the estimate)" : "(mesh iterations)";
        String details = (counted ? counts : "")
                + (counted && timed ? " and " : "")
                + (timed ? "total time ± half its spread" : "");
        return Subject.of(measure, fixed, shown.get(0)).with(by, by, details.isEmpty() ? "" : ", with ", details);
    }

    private Table table(Subject subject, List<List<GridCase>> columns, Measure measure) {
        List<Line> body = new ArrayList<>();
        for (List<GridCase> row : rows) {
            Map<List<Object>, GridCase> byMethod = new HashMap<>();
            for (GridCase gridCase : row) {
                byMethod.put(Axis.key(methods, gridCase), gridCase);
            }
            List<Cell> values = new ArrayList<>();
            for (Axis axis : labels) {
                values.add(new Cell(axis.text(axis.value(row.get(0))), timed ? Cell.Mark.NONE : Cell.Mark.UNTIMED));
            }
            List<Cell> counts = blanks();
            List<Cell> times = blanks();
            for (List<GridCase> column : columns) {
                GridCase gridCase = byMethod.get(Axis.key(methods, column.get(0)));
                values.add(Cell.of(gridCase, measure, digits));
                counts.add(iterations(gridCase));
                times.add(time(gridCase));
            }
            body.add(new Line(Role.VALUES, values));
            if (counted) {
                body.add(new Line(Role.DETAIL, counts));
            }
            if (timed) {
                body.add(new Line(Role.DETAIL, times));
            }
        }
        return new Table(subject, labels.size(), List.of(header(columns), new Block(body)));
    }

    private Block header(List<List<GridCase>> columns) {
        List<Line> lines = new ArrayList<>();
        for (Axis method : methods) {
            List<Cell> cells = blanks();
            for (int i = 0; lines.size() == methods.size() - 1 && i < labels.size(); i++) {
                cells.set(i, Cell.of(labels.get(i).symbol()));
            }
            for (List<GridCase> column : columns) {
                cells.add(Cell.of(method.label(method.value(column.get(0)))));
            }
            lines.add(new Line(Role.HEADER, cells));
        }
        return new Block(lines);
    }

    private List<Cell> blanks() {
        return new ArrayList<>(Collections.nCopies(labels.size(), Cell.BLANK));
    }

    private List<Quantity> counts() {
        return krylov
                ? List.of(Quantity.KRYLOV_ITERATIONS, Quantity.ESTIMATE_KRYLOV_ITERATIONS)
                : List.of(Quantity.MESH_ITERATIONS);
    }

    private Cell iterations(@Nullable GridCase gridCase) {
        if (gridCase == null || Double.isNaN(gridCase.value(Quantity.MESH_ITERATIONS))) {
            return Cell.BLANK;
        }
        return Cell.of(counts().stream()
                .map(count ->
                        Double.isNaN(gridCase.value(count)) ? "-" : Long.toString(Math.round(gridCase.value(count))))
                .collect(Collectors.joining(" / ", "(", ")")));
    }

    private static Cell time(@Nullable GridCase gridCase) {
        double seconds = gridCase == null ? Double.NaN : gridCase.benchmarkSeconds();
        if (gridCase == null || Double.isNaN(seconds)) {
            return Cell.BLANK;
        }
        String time = seconds < 1 ? Numbers.general(1e3 * seconds) + " ms" : Numbers.general(seconds) + " s";
        return Cell.of(time + " ±" + Math.round(50 * gridCase.value(Quantity.SECONDS_SPREAD)) + "%");
    }
}
