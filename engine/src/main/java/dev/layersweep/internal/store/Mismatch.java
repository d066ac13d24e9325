package dev.layersweep.internal.store;

import dev.layersweep.internal.solve.CaseSolver;
import dev.layersweep.internal.sweep.Sweep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * How stored cases differ from those of a sweep, in lines fit to print.
 *
 * @param problem the keys of [problem] that differ
 * @param settings what differs in [method] and [parameters], if the two have no combination of them in common
 * @param algorithms the versions of the numerical algorithm that wrote the stored cases
 */
record Mismatch(List<String> problem, List<String> settings, Set<String> algorithms) {
    static final Mismatch NONE = new Mismatch(List.of(), List.of(), Set.of());

    private static final int MOST_VALUES_SHOWN = 6;

    static Mismatch of(List<Journal> journals, Sweep sweep, SeriesIndex index) {
        Set<String> problem = new LinkedHashSet<>();
        Set<String> algorithms = new TreeSet<>();
        List<Map<String, String>> foreign = new ArrayList<>();
        boolean sharesSettings = false;
        for (Journal journal : journals) {
            if (journal.hasCases()) {
                problem.addAll(differences(List.of(journal.definition()), List.of(sweep.definition())));
                algorithms.add(journal.algorithm());
                sharesSettings |= journal.sharesSettings();
                journal.foreignSettings().forEach(settings -> foreign.add(settings.byName()));
            }
        }
        List<String> settings = List.of();
        if (!sharesSettings && !foreign.isEmpty()) {
            settings = differences(
                    foreign,
                    index.variants().keySet().stream().map(Settings::byName).toList());
            settings = settings.isEmpty()
                    ? List.of("the values of [method] and [parameters] are combined otherwise")
                    : settings;
        }
        return new Mismatch(List.copyOf(problem), settings, algorithms);
    }

    /** What keeps the stored cases from standing in the table of this sweep. */
    List<String> conflicts() {
        List<String> lines = new ArrayList<>(problem);
        lines.addAll(settings);
        if (algorithms.size() > 1) {
            lines.add("numerical algorithm: versions " + String.join(" and ", algorithms) + " are both stored");
        }
        return lines;
    }

    /** The version of the algorithm that wrote stored cases, if it is not this engine's. */
    Optional<String> otherAlgorithm() {
        return algorithms.stream()
                .filter(version -> !version.equals(String.valueOf(CaseSolver.ALGORITHM_VERSION)))
                .findFirst();
    }

    private static List<String> differences(List<Map<String, String>> stored, List<Map<String, String>> wanted) {
        Map<String, Set<String>> before = valuesByKey(stored);
        Map<String, Set<String>> now = valuesByKey(wanted);
        Set<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(now.keySet());
        List<String> lines = new ArrayList<>();
        for (String key : keys) {
            Set<String> old = before.getOrDefault(key, Set.of());
            Set<String> current = now.getOrDefault(key, Set.of());
            if (!old.equals(current)) {
                lines.add(key + ": was " + show(old) + ", is now " + show(current));
            }
        }
        return lines;
    }

    private static Map<String, Set<String>> valuesByKey(List<Map<String, String>> tables) {
        Map<String, Set<String>> values = new HashMap<>();
        for (Map<String, String> table : tables) {
            table.forEach((key, value) ->
                    values.computeIfAbsent(key, added -> new TreeSet<>()).add(value));
        }
        return values;
    }

    private static String show(Collection<String> values) {
        String some = String.join(", ", values.stream().limit(MOST_VALUES_SHOWN).toList());
        return switch (values.size()) {
            case 0 -> "not set";
            case 1 -> some;
            default -> "[" + some + (values.size() > MOST_VALUES_SHOWN ? ", ...]" : "]");
        };
    }
}
