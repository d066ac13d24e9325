package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Track;
import dev.layersweep.internal.report.study.TwoParameters;
import dev.layersweep.internal.report.table.Table.Block;
import dev.layersweep.internal.report.table.Table.Line;
import dev.layersweep.internal.report.table.Table.Role;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The layout for a sweep at one N: a block for each μ, with its own values of ε across. */
final class Regimes {
    private Regimes() {}

    static List<Table> tables(Study study, Layout.Choice choice) {
        List<Axis> others = study.axesBut(List.of(study.eps(), study.mu()));
        List<Table> tables = new ArrayList<>();
        for (List<GridCase> cases : Axis.group(others, Study.cases(study.tracks()))) {
            int fitting = Table.fitting(
                    Table.labelEms(study.mu().values(cases).stream()
                            .map(study.mu()::equation)
                            .toList()),
                    Table.columnEms(
                            study.eps().texts(study.eps().values(cases)),
                            study.options().digits()));
            List<List<GridCase>> runs = new ArrayList<>();
            for (List<GridCase> sameMu : study.mu().group(cases)) {
                runs.addAll(Table.wrap(sameMu, fitting));
            }
            int width = runs.stream().mapToInt(List::size).max().orElseThrow();
            List<Track> tracks = Study.tracksOf(cases);
            TwoParameters form = TwoParameters.of(study, tracks);
            for (Measure measure : choice.of(tracks)) {
                List<Block> blocks = runs.stream()
                        .map(run -> new Block(regime(form, run), lines(study, run, width, measure)))
                        .toList();
                tables.add(new Table(Subject.of(measure, others, cases.get(0)), 1, blocks));
            }
        }
        return tables;
    }

    private static List<Line> lines(Study study, List<GridCase> run, int width, Measure measure) {
        List<Cell> header = new ArrayList<>(List.of(Cell.of(Text.EPS)));
        List<Cell> values = new ArrayList<>(List.of(Cell.of(Axis.describe(List.of(study.mu()), run.get(0)))));
        for (int i = 0; i < width; i++) {
            boolean used = i < run.size();
            header.add(used ? Cell.of(study.eps().text(study.eps().value(run.get(i)))) : Cell.BLANK);
            values.add(used ? Cell.of(run.get(i), measure, study.options().digits()) : Cell.BLANK);
        }
        return List.of(new Line(Role.HEADER, header), new Line(Role.VALUES, values));
    }

    /** Empty unless the problem has regimes, and these cases share one. */
    private static Text regime(@Nullable TwoParameters form, List<GridCase> run) {
        if (form == null) {
            return Text.EMPTY;
        }
        List<String> names = run.stream()
                .map(gridCase -> form.regime(gridCase.track()))
                .distinct()
                .toList();
        return names.size() == 1 ? Text.of(names.get(0)) : Text.EMPTY;
    }
}
