package dev.layersweep.internal.report.plot;

import dev.layersweep.internal.report.plot.LogLogChart.Point;
import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.study.Study;
import dev.layersweep.internal.report.study.Track;
import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Chooses and draws the plots that the shape of a sweep allows, for each quantity that it shows. */
public final class SweepFigures {
    private static final int MOST_OF_A_KIND = 8;

    /** The cases of each point of a curve; the point shows the largest of them. */
    private record Curve(Text name, List<List<GridCase>> points) {
        static Curve through(Text name, List<GridCase> cases) {
            return new Curve(name, cases.stream().map(List::of).toList());
        }
    }

    /** What runs across a chart. */
    private enum Abscissa {
        SIZE,
        EPS,
        TIME
    }

    private final Study study;
    private final List<Figure> figures = new ArrayList<>();
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    private SweepFigures(Study study) {
        this.study = study;
    }

    public static List<Figure> of(Study study) {
        SweepFigures all = new SweepFigures(study);
        if (study.variants().size() > 1) {
            all.overlay();
        }
        if (study.size().varies()) {
            all.convergence();
        }
        for (List<Track> variant : sample(study.variants(), MOST_OF_A_KIND)) {
            all.overParameters(variant);
        }
        if (!study.methodAxes().isEmpty()) {
            all.againstTime();
        }
        return all.figures;
    }

    /** A curve for each variant, in frames of as many as can be told apart. */
    private void overlay() {
        List<Axis> naming = study.variantAxes().stream().filter(Axis::varies).toList();
        List<List<Track>> variants = sample(study.variants(), MOST_OF_A_KIND * LogLogChart.MAX_CURVES);
        int frames = 1 + (variants.size() - 1) / LogLogChart.MAX_CURVES;
        for (int frame = 0; frame < frames; frame++) {
            List<List<Track>> some =
                    variants.subList(frame * variants.size() / frames, (frame + 1) * variants.size() / frames);
            List<Track> tracks = some.stream().flatMap(List::stream).toList();
            int[] shared = Study.commonSizes(tracks);
            List<Curve> bySize = new ArrayList<>();
            List<Curve> byEps = new ArrayList<>();
            for (List<Track> variant : some) {
                Text name = name(naming, variant.get(0).finest());
                bySize.add(new Curve(
                        name,
                        Arrays.stream(Study.commonSizes(variant))
                                .mapToObj(n -> Study.finest(variant, new int[] {n}))
                                .toList()));
                byEps.add(new Curve(name, study.eps().group(byRisingEps(Study.finest(variant, shared)))));
            }
            List<Axis> fixed = study.axesBut(naming);
            fixed.removeIf(Axis::varies);
            GridCase any = Study.finest(tracks, shared).get(0);
            if (study.size().varies()) {
                Text remark = largestOver(List.of(study.eps(), study.mu()));
                chart("variants", Abscissa.SIZE, bySize, Axis.describe(fixed, any), remark);
                fixed.add(study.size());
            }
            if (study.eps().varies() && shared.length > 0) {
                chart("variants-eps", Abscissa.EPS, byEps, Axis.describe(fixed, any), largestOver(List.of(study.mu())));
            }
        }
    }

    private static Text largestOver(List<Axis> axes) {
        List<Text> symbols =
                axes.stream().filter(Axis::varies).map(Axis::symbol).toList();
        return symbols.isEmpty() ? Text.EMPTY : Text.of("; the largest over ", Text.join(" and ", symbols));
    }

    private void convergence() {
        Axis apart = study.eps();
        for (Axis axis : study.axesBut(List.of(study.size()))) {
            apart = apart.varies() || !axis.varies() ? apart : axis;
        }
        List<Axis> fixed = study.axesBut(List.of(apart, study.size()));
        for (List<GridCase> group : groups(fixed, track -> track.length() > 1)) {
            seriesChart("convergence", Abscissa.SIZE, group, List.of(apart), fixed);
        }
    }

    private void againstTime() {
        List<Axis> fixed = study.axesBut(study.methodAxes());
        fixed.remove(study.size());
        for (List<GridCase> group :
                groups(fixed, track -> !Double.isNaN(track.finest().benchmarkSeconds()))) {
            seriesChart("error-time", Abscissa.TIME, group, study.methodAxes(), fixed);
        }
    }

    /** A curve for the series of each of some cases. */
    private void seriesChart(
            String kind, Abscissa abscissa, List<GridCase> group, List<Axis> naming, List<Axis> fixed) {
        List<Curve> curves = sample(group, LogLogChart.MAX_CURVES).stream()
                .map(gridCase -> Curve.through(name(naming, gridCase), Study.cases(List.of(gridCase.track()))))
                .toList();
        chart(kind, abscissa, curves, Axis.describe(fixed, group.get(0)), sampled(group.size()));
    }

    /** The heat map and the error against ε, at the largest N that the tracks share. */
    private void overParameters(List<Track> variant) {
        int[] sizes = Study.commonSizes(variant);
        if (sizes.length == 0 || !study.eps().varies()) {
            return;
        }
        List<GridCase> finest = Study.finest(variant, sizes);
        List<List<GridCase>> byMu = study.mu().group(finest);
        Text heading = Axis.describe(study.axesBut(List.of(study.eps(), study.mu())), finest.get(0));
        for (Measure measure : byMu.size() > 1 ? study.measures(variant) : List.<Measure>of()) {
            HeatMap map = new HeatMap(study, finest, measure);
            if (map.isWorthDrawing()) {
                Text what = Text.of(measure.name(), " over (", Text.EPS, ", ", Text.MU, ")");
                add("heat-map", map.draw(), what, heading, map.remark());
            }
        }
        if (finest.size() > byMu.size()) {
            List<Axis> naming = study.axesBut(List.of()).contains(study.mu()) ? List.of(study.mu()) : List.of();
            List<Curve> curves = sample(byMu, LogLogChart.MAX_CURVES).stream()
                    .map(cases -> Curve.through(name(naming, cases.get(0)), byRisingEps(cases)))
                    .toList();
            chart("error-eps", Abscissa.EPS, curves, heading, sampled(byMu.size()));
        }
    }

    private void chart(String kind, Abscissa abscissa, List<Curve> curves, Text heading, Text remark) {
        List<GridCase> shown = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .map(cases -> cases.get(0))
                .toList();
        ToDoubleFunction<GridCase> position =
                switch (abscissa) {
                    case SIZE -> GridCase::n;
                    case EPS -> SweepFigures::eps;
                    case TIME -> GridCase::benchmarkSeconds;
                };
        for (Measure measure : shown.isEmpty() ? List.<Measure>of() : study.measures(Study.tracksOf(shown))) {
            LogLogChart chart = new LogLogChart();
            for (Curve curve : curves) {
                boolean omitted =
                        curve.points().stream().allMatch(cases -> cases.get(0).omits(measure.column()));
                chart.add(
                        omitted ? Text.of(curve.name(), " (not estimated)") : curve.name(),
                        curve.points().stream()
                                .map(cases -> Point.of(position.applyAsDouble(cases.get(0)), measure, cases))
                                .toList());
            }
            if (chart.isEmpty()) {
                continue;
            }
            Scale across =
                    switch (abscissa) {
                        case SIZE -> chart.across(Text.N).tickedAt(study.size().values(shown));
                        case EPS -> chart.across(Text.EPS);
                        case TIME -> chart.across(Text.of("Total seconds"));
                    };
            Canvas canvas = chart.draw(across, measure.label(), abscissa == Abscissa.SIZE && measure.isError());
            Text against = abscissa == Abscissa.TIME ? Text.of("time, a point for each ", Text.N) : across.label();
            add(kind, canvas, Text.of(measure.name(), " against ", against), heading, remark);
        }
    }

    /** A sample of the groups of tracks that agree on some axes, each track by its finest case. */
    private List<List<GridCase>> groups(List<Axis> fixed, Predicate<Track> wanted) {
        List<GridCase> finest = new ArrayList<>();
        for (Track track : study.tracks()) {
            if (wanted.test(track)) {
                finest.add(track.finest());
            }
        }
        return sample(Axis.group(fixed, finest), MOST_OF_A_KIND);
    }

    private void add(String kind, Canvas canvas, Text what, Text heading, Text remark) {
        boolean bare = heading.in(Format.TERMINAL).isEmpty();
        Text caption = Text.of(what, bare ? "" : ", for ", heading, remark);
        String name = kind + "-" + counts.merge(kind, 1, Integer::sum);
        figures.add(new Figure(name, canvas, study.sweep().title(), caption, heading));
    }

    private static Text name(List<Axis> axes, GridCase gridCase) {
        return Text.join(
                ", ",
                axes.stream().map(axis -> axis.label(axis.value(gridCase))).toList());
    }

    private static List<GridCase> byRisingEps(List<GridCase> cases) {
        return cases.stream()
                .sorted(Comparator.comparingDouble(SweepFigures::eps))
                .toList();
    }

    private static double eps(GridCase gridCase) {
        return gridCase.track().series().eps();
    }

    private static Text sampled(int curves) {
        return Text.of(
                curves > LogLogChart.MAX_CURVES ? "; " + LogLogChart.MAX_CURVES + " of " + curves + " curves" : "");
    }

    /** Evenly spaced, with the first and the last. */
    private static <T> List<T> sample(List<T> all, int most) {
        if (all.size() <= most) {
            return all;
        }
        List<T> some = new ArrayList<>();
        for (int i = 0; i < most; i++) {
            some.add(all.get((int) Math.round((double) i * (all.size() - 1) / (most - 1))));
        }
        return some;
    }
}
