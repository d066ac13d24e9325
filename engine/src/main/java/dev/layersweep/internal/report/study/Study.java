package dev.layersweep.internal.report.study;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.store.Results;
import dev.layersweep.internal.store.Row;
import dev.layersweep.internal.sweep.Case;
import dev.layersweep.internal.sweep.ReportOptions;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** A sweep's results arranged on its grid, where the cases that have not run have a place too. */
public final class Study {
    private final Results results;
    private final List<Track> tracks;
    private final List<Axis> axes = new ArrayList<>();
    private final List<List<Track>> variants;
    private final StatusCounts counts;
    private final ReportOptions options;
    private final boolean hidesMu;

    public Study(Results results, ReportOptions options) {
        this.options = options;
        this.results = results;
        tracks = tracks(results);
        axes.add(new Axis("eps", Axis.EPS, null, tracks));
        axes.add(new Axis("mu", Axis.MU, null, tracks));
        axes.add(new Axis("N", Axis.SIZE, null, tracks));
        for (String name : sweep().axes()) {
            axes.add(new Axis(name, axes.size() - 3, sweep().vocabulary().key(name), tracks));
        }
        variants = variantAxes().isEmpty() ? List.of(tracks) : byLabels(tracks);
        counts = StatusCounts.of(tracks);
        hidesMu = !mu().varies() && tracks.get(0).series().mu() == 1 && !sweep().usesMu();
    }

    public Sweep sweep() {
        return results.sweep();
    }

    public ReportOptions options() {
        return options;
    }

    public Map<String, String> provenance() {
        return results.provenance();
    }

    public List<Track> tracks() {
        return tracks;
    }

    /** The tracks of each combination of values on the {@link #variantAxes}. */
    public List<List<Track>> variants() {
        return variants;
    }

    public StatusCounts counts() {
        return counts;
    }

    public Axis eps() {
        return axes.get(0);
    }

    public Axis mu() {
        return axes.get(1);
    }

    public Axis size() {
        return axes.get(2);
    }

    public List<Axis> axes() {
        return axes;
    }

    /** All but eps, mu and N. */
    public List<Axis> variantAxes() {
        return axes.subList(3, axes.size());
    }

    /** The axes along which the method varies. */
    public List<Axis> methodAxes() {
        return axes.stream().filter(axis -> axis.isMethod() && axis.varies()).toList();
    }

    /** The other axes, less mu where it has its default and no part in the problem. */
    public List<Axis> axesBut(List<Axis> taken) {
        List<Axis> rest = new ArrayList<>(axes);
        rest.removeAll(taken);
        if (hidesMu) {
            rest.remove(mu());
        }
        return rest;
    }

    /**
     * What to show of some tracks together: the columns that were asked for, or else their {@link #leading} error. If
     * they have no error, true or estimated, the norm of the solution is shown.
     */
    public List<Measure> measures(List<Track> some) {
        if (!options.quantities().isEmpty()) {
            return options.quantities().stream()
                    .map(column -> measure(column, some))
                    .toList();
        }
        Measure error = leading(some, sweep().problem().hasExact());
        return List.of(error.isOmitted() ? measure(Column.of(Quantity.ENERGY_NORM), some) : error);
    }

    /** The error that the tracks' methods are judged by. Where they differ, it is the nodal one, which all have. */
    public Measure leading(List<Track> some, boolean exact) {
        List<Method> methods = methods(some);
        Method lead = methods.stream()
                .filter(method -> method.scheme().isDifferences())
                .findFirst()
                .orElse(methods.get(0));
        return new Measure(
                Column.of(Quantity.leading(lead, exact)),
                methods,
                sweep().problem().kind());
    }

    public Measure measure(Column column, List<Track> some) {
        return new Measure(column, methods(some), sweep().problem().kind());
    }

    /** The distinct methods of some tracks. */
    @SuppressWarnings("ReferenceEquality") // a shortcut only: hashing each of a large sweep is slow
    public static List<Method> methods(List<Track> some) {
        List<Method> methods = new ArrayList<>();
        Method last = null;
        for (Track track : some) {
            if (track.method() != last) {
                last = track.method();
                methods.add(last);
            }
        }
        return List.copyOf(methods.size() == 1 ? methods : new LinkedHashSet<>(methods));
    }

    public static List<Track> tracksOf(List<GridCase> cases) {
        return cases.stream().map(GridCase::track).toList();
    }

    public static List<GridCase> cases(List<Track> some) {
        List<GridCase> cases = new ArrayList<>();
        for (Track track : some) {
            for (int i = 0; i < track.length(); i++) {
                cases.add(track.caseAt(i));
            }
        }
        return cases;
    }

    /** Each track's case at the largest of the sizes that they share or, if there are none, at its own largest. */
    public static List<GridCase> finest(List<Track> some, int[] commonSizes) {
        List<GridCase> cases = new ArrayList<>(some.size());
        for (Track track : some) {
            cases.add(commonSizes.length == 0 ? track.finest() : track.shared(commonSizes[commonSizes.length - 1]));
        }
        return cases;
    }

    /** The sizes that all of the tracks have, rising. */
    public static int[] commonSizes(List<Track> some) {
        int[] common = some.get(0).series().sizes().clone();
        int count = common.length;
        int[] seen = some.get(0).series().sizes();
        for (Track track : some) {
            if (Arrays.equals(seen, track.series().sizes())) {
                continue;
            }
            seen = track.series().sizes();
            int kept = 0;
            for (int i = 0; i < count; i++) {
                if (Arrays.binarySearch(seen, common[i]) >= 0) {
                    common[kept++] = common[i];
                }
            }
            count = kept;
        }
        return Arrays.copyOf(common, count);
    }

    private static List<List<Track>> byLabels(List<Track> tracks) {
        Map<List<String>, List<Track>> byLabels = new LinkedHashMap<>();
        for (Track track : tracks) {
            byLabels.computeIfAbsent(track.series().variant().labels(), unused -> new ArrayList<>())
                    .add(track);
        }
        return List.copyOf(byLabels.values());
    }

    private static List<Track> tracks(Results results) {
        Sweep sweep = results.sweep();
        boolean diffusionIsEps = "eps".equals(sweep.definition().get("diffusion"));
        List<Track> tracks = new ArrayList<>(sweep.series().size());
        Iterator<Row> rest = results.rows().iterator();
        Row next = rest.hasNext() ? rest.next() : null;
        for (Series series : sweep.series()) {
            Row[] rows = new Row[series.sizes().length];
            for (int i = 0; i < rows.length; i++) {
                if (next != null && matches(next.key(), series, series.sizes()[i])) {
                    rows[i] = next;
                    next = rest.hasNext() ? rest.next() : null;
                }
            }
            tracks.add(
                    new Track(series, rows, diffusionIsEps ? series.eps() : diffusion(sweep, series), tracks.size()));
        }
        if (next != null) {
            throw new IllegalArgumentException("rows are not in grid order at " + next.key());
        }
        return tracks;
    }

    private static boolean matches(Case key, Series series, int n) {
        return key.n() == n
                && key.eps() == series.eps()
                && key.mu() == series.mu()
                && key.variant().equals(series.variant().labels());
    }

    private static double diffusion(Sweep sweep, Series series) {
        try {
            return sweep.problem().diffusionAt(series.parameters());
        } catch (CaseFailure shownByItsRows) {
            return Double.NaN;
        }
    }
}
