package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.Bins;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Maximum;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Track;
import dev.layersweep.internal.report.table.Table.Block;
import dev.layersweep.internal.report.table.Table.Line;
import dev.layersweep.internal.report.table.Table.Role;
import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Numbers;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The summary of a large sweep: the largest value in each range of ε, by N or by range of μ. */
final class Overview {
    private static final int MAX_ROWS = 12;
    private static final int MAX_COLUMNS = 6;
    private static final int MAX_TABLES = 8;
    private static final double LABEL_EMS = Table.labelEms(List.of(Text.of("1.00e-10 to 1.00e-12")));

    private Overview() {}

    /** A table for each method, or one for all where there are too many. */
    static List<Table> tables(Study study) {
        List<Axis> methods = study.methodAxes();
        Map<List<Object>, List<Track>> byMethod = new LinkedHashMap<>();
        for (List<Track> variant : study.variants()) {
            byMethod.computeIfAbsent(Axis.key(methods, variant.get(0).finest()), unused -> new ArrayList<>())
                    .addAll(variant);
        }
        boolean apart = byMethod.size() <= MAX_TABLES;
        List<Table> tables = new ArrayList<>();
        for (List<Track> tracks : apart ? byMethod.values() : List.of(study.tracks())) {
            for (Measure measure : study.measures(tracks)) {
                tables.add(table(study, tracks, apart ? methods : List.of(), measure));
            }
        }
        return tables;
    }

    private static Table table(Study study, List<Track> tracks, List<Axis> methods, Measure measure) {
        boolean bySize = study.size().varies() || !study.mu().varies();
        List<GridCase> cases = Study.cases(tracks);
        Bins down = new Bins(study.eps(), cases, MAX_ROWS);
        int digits = study.options().digits();
        int fitting = Table.fitting(LABEL_EMS, Table.columnEms(List.of(), digits));
        Bins across = new Bins(bySize ? study.size() : study.mu(), cases, Math.min(MAX_COLUMNS, fitting));
        Maximum[][] maxima = down.maxima(across, cases, measure.column());
        List<Cell> upper = new ArrayList<>(List.of(Cell.of(across.axis().symbol())));
        List<Cell> lower = new ArrayList<>(List.of(Cell.of(Text.EPS)));
        for (int j = 0; j < across.count(); j++) {
            upper.add(Cell.of(start(across, j)));
            lower.add(Cell.of(end(across, j)));
        }
        List<Line> body = new ArrayList<>();
        for (int i = 0; i < down.count(); i++) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(Text.of(start(down, i), " ", end(down, i)))));
            for (Maximum maximum : maxima[i]) {
                cells.add(Cell.largest(maximum, measure, digits));
            }
            body.add(new Line(Role.VALUES, cells));
        }
        List<Axis> fixed = study.axesBut(List.of(down.axis(), across.axis()));
        fixed.removeIf(axis -> axis.varies() && !methods.contains(axis));
        Subject subject = Subject.of(measure, fixed, cases.get(0))
                .with("summary", ": the largest in each range, over " + Numbers.count(cases.size(), "case"));
        Block header = new Block(List.of(new Line(Role.HEADER, upper), new Line(Role.HEADER, lower)));
        return new Table(subject, 1, List.of(header, new Block(body)));
    }

    /** As 2.5e-8 in every format, since set powers would not fit on a page. */
    private static Text brief(Bins ranges, Number value) {
        return Text.of(ranges.axis().text(value).in(Format.TERMINAL));
    }

    private static Text start(Bins ranges, int range) {
        return brief(ranges, ranges.first(range));
    }

    private static Text end(Bins ranges, int range) {
        Number last = ranges.last(range);
        return last.doubleValue() == ranges.first(range).doubleValue()
                ? Text.EMPTY
                : Text.of("to ", brief(ranges, last));
    }
}
