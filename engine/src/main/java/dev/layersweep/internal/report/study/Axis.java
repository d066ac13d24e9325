package dev.layersweep.internal.report.study;

import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.report.text.Notation;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.sweep.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One direction of the grid: eps, mu, N, a parameter of the user's or a key of the method. */
public final class Axis {
    static final int EPS = -3;
    static final int MU = -2;
    static final int SIZE = -1;

    private final String name;
    private final int position;
    private final @Nullable MethodKey key;
    /** The distinct values: rising for N, and in the order of the grid for other axes. */
    private final List<Object> distinct = new ArrayList<>();
    /** For each track, the index of its value among the distinct ones. For N, this holds the sizes themselves. */
    private final int[] index;

    private final Notation notation;

    /** The position is one of the constants, or the index among a variant's labels. A parameter has no key. */
    Axis(String name, int position, @Nullable MethodKey key, List<Track> tracks) {
        this.key = key;
        this.name = name;
        this.position = position;
        index = position == SIZE ? gatherSizes(tracks) : gatherValues(tracks);
        double[] numbers = new double[position < SIZE ? distinct.size() : 0];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (Double) distinct.get(i);
        }
        notation = new Notation(numbers);
    }

    public String name() {
        return name;
    }

    List<Object> distinct() {
        return distinct;
    }

    /** The place of a case's value among the {@link #distinct} ones. */
    int indexOf(GridCase gridCase) {
        return position == SIZE
                ? Arrays.binarySearch(index, gridCase.n())
                : index[gridCase.track().ordinal()];
    }

    public boolean varies() {
        return distinct.size() > 1;
    }

    public boolean isSize() {
        return position == SIZE;
    }

    /** Whether it changes how a problem is solved, and not the problem. */
    public boolean isMethod() {
        return key != null;
    }

    public boolean sets(MethodKey wanted) {
        return key == wanted;
    }

    public Object value(GridCase gridCase) {
        return distinct.get(indexOf(gridCase));
    }

    /** The values that some cases take: N rising, and others in the order of the grid. */
    public List<Object> values(Collection<GridCase> cases) {
        Set<Object> values = isSize() ? new TreeSet<>() : new LinkedHashSet<>();
        for (GridCase gridCase : cases) {
            values.add(value(gridCase));
        }
        return List.copyOf(values);
    }

    public Text symbol() {
        return switch (position) {
            case EPS -> Text.EPS;
            case MU -> Text.MU;
            case SIZE -> Text.N;
            default -> Text.of(name);
        };
    }

    public Text text(Object value) {
        return value instanceof Double number ? notation.text(number) : Text.of(value);
    }

    public List<Text> texts(List<Object> values) {
        return values.stream().map(this::text).toList();
    }

    /** As in "N = 32". */
    public Text equation(Object value) {
        return Text.equation(symbol(), text(value));
    }

    /** A named choice is shown alone, and a number or a formula with its key. */
    public Text label(Object value) {
        return key != null && key.kind() == MethodKey.Kind.CHOICE ? text(value) : equation(value);
    }

    /** Where a case lies on some axes, as in "ε = 10⁻⁸, N = 32". */
    public static Text describe(List<Axis> axes, GridCase gridCase) {
        List<Text> equations = new ArrayList<>();
        for (Axis axis : axes) {
            equations.add(axis.equation(axis.value(gridCase)));
        }
        return Text.join(", ", equations);
    }

    /** Where a case lies on some axes, as a key. */
    public static List<Object> key(List<Axis> axes, GridCase gridCase) {
        List<Object> values = new ArrayList<>(axes.size());
        for (Axis axis : axes) {
            values.add(axis.value(gridCase));
        }
        return values;
    }

    /** Gathers the cases that agree on some axes, in the order of the grid. */
    public static List<List<GridCase>> group(List<Axis> axes, Collection<GridCase> cases) {
        Map<List<Object>, List<GridCase>> groups = new LinkedHashMap<>();
        for (GridCase gridCase : cases) {
            groups.computeIfAbsent(key(axes, gridCase), unused -> new ArrayList<>())
                    .add(gridCase);
        }
        return List.copyOf(groups.values());
    }

    /** Gathers the cases that agree on this axis, in the order of the grid. */
    public List<List<GridCase>> group(List<GridCase> cases) {
        if (cases.size() < distinct.size()) {
            return group(List.of(this), cases); // few cases must not pay for a long axis
        }
        List<List<GridCase>> groups = new ArrayList<>();
        int[] numbers = new int[distinct.size()];
        for (GridCase gridCase : cases) {
            int at = indexOf(gridCase);
            if (numbers[at] == 0) {
                groups.add(new ArrayList<>());
                numbers[at] = groups.size();
            }
            groups.get(numbers[at] - 1).add(gridCase);
        }
        return groups;
    }

    private int[] gatherSizes(List<Track> tracks) {
        Set<Integer> sizes = new TreeSet<>();
        int[] seen = {};
        for (Track track : tracks) {
            if (!Arrays.equals(seen, track.series().sizes())) {
                seen = track.series().sizes();
                for (int n : seen) {
                    sizes.add(n);
                }
            }
        }
        distinct.addAll(sizes);
        return sizes.stream().mapToInt(Integer::intValue).toArray();
    }

    private int[] gatherValues(List<Track> tracks) {
        Map<Object, Integer> places = new HashMap<>();
        int[] byTrack = new int[tracks.size()];
        for (Track track : tracks) {
            byTrack[track.ordinal()] = place(track.series(), places);
        }
        return byTrack;
    }

    private int place(Series series, Map<Object, Integer> places) {
        Object value = position >= 0
                ? series.variant().labels().get(position)
                : Double.valueOf(position == EPS ? series.eps() : series.mu());
        Integer place = places.get(value);
        if (place == null) {
            place = distinct.size();
            places.put(value, place);
            distinct.add(value);
        }
        return place;
    }
}
