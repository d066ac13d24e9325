package dev.layersweep.internal.sweep;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.MethodKey;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys of a sweep file, and what to say of one that is none of them. */
public final class Keys {
    public static final List<String> TOP =
            List.of("title", "problem", "grid", "parameters", "method", "define", "meshes", "schemes", "report");
    public static final List<String> PROBLEM = List.of(
            "dimension",
            "domain",
            "diffusion",
            "b",
            "r",
            "f",
            "exact",
            "boundary",
            "equation",
            "unknowns",
            "left",
            "right",
            "bottom",
            "top",
            "guess",
            "time",
            "initial");
    public static final List<String> GRID = List.of("eps", "mu", "N", "cases");
    public static final List<String> REPORT = List.of("quantity", "digits", "rates", "iterations");
    public static final List<String> RANGE = List.of("from", "to", "count", "spacing", "step");
    public static final List<String> SPACINGS = List.of("log", "linear");
    public static final Map<String, MethodKey> METHOD = methodKeys();

    private Keys() {}

    private static Map<String, MethodKey> methodKeys() {
        Map<String, MethodKey> keys = new LinkedHashMap<>();
        for (MethodKey key : MethodKey.values()) {
            keys.put(key.key(), key);
        }
        return Collections.unmodifiableMap(keys);
    }

    /** The table that holds the values of the key mesh or scheme. */
    public static String table(MethodKey key) {
        return key == MethodKey.MESH ? "meshes" : "schemes";
    }

    public static Optional<String> match(String written, Collection<String> known) {
        String name = written.strip().replace('-', '_').replace(' ', '_');
        Optional<String> found = Spelling.match(name, known);
        return found.isEmpty() && name.equals("σ") ? Spelling.match("sigma", known) : found;
    }

    public static String unknown(String written, String table, Collection<String> known) {
        String start = "unknown key \"" + written + "\" in " + (TOP.contains(table) ? "[" + table + "]" : table) + "; ";
        Optional<String> home = home(written);
        if (home.isPresent()) {
            MethodKey key = METHOD.get(written);
            if (key != null && known.contains("meshes") && (key == MethodKey.MESH || key == MethodKey.SCHEME)) {
                return start + "it belongs " + home.get() + ", and one of your own is headed [" + table(key) + ".mine]";
            }
            return start + "it belongs " + home.get();
        }
        Optional<String> nearest = Spelling.nearest(written, known);
        if (nearest.isPresent()) {
            return start + "did you mean " + nearest.get() + "?";
        }
        if (table.equals("grid")) {
            return start + "a grid takes eps, mu, N, cases, the keys of [method], and names declared in [parameters]";
        }
        return start + "the keys are " + String.join(", ", known)
                + (table.equals("problem") ? ", and names of your own go in [parameters]" : "");
    }

    private static Optional<String> home(String written) {
        if (match(written, PROBLEM).isPresent()) {
            return Optional.of("under [problem]");
        }
        if (match(written, GRID).isPresent()) {
            return Optional.of("under [grid]");
        }
        if (match(written, METHOD.keySet()).isPresent()) {
            return Optional.of("under [method]");
        }
        if (match(written, REPORT).isPresent()) {
            return Optional.of("under [report]");
        }
        return match(written, List.of("title")).map(title -> "at the top, above every table");
    }
}
