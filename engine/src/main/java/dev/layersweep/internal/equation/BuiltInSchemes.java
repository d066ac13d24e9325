package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.parser.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The difference schemes that come with the engine. They are written as a user's are, and read in the same way. */
public final class BuiltInSchemes {
    private static final Pattern ENTRY = Pattern.compile("(?ms)^(\\w+) = (?:(\"\"\"|\")(.*?)\\2|(\\d+))");
    private static final Map<String, StencilFormula> READ = new ConcurrentHashMap<>();

    private BuiltInSchemes() {}

    public static StencilFormula get(String name, int dimension) {
        return READ.computeIfAbsent(name + dimension, unused -> {
            Unknowns unknowns = new Unknowns(List.of("u"), dimension);
            SchemeTable table = new SchemeTable(name, Scope.of(List.of()), unknowns, false, Set.of(), false);
            for (Matcher entry = ENTRY.matcher(text(name, dimension)); entry.find(); ) {
                String key = entry.group(1);
                String value = entry.group(3) != null ? entry.group(3) : entry.group(4);
                if (table.formulas().isResult(key)) {
                    table.addRule(key, List.of(value));
                } else {
                    table.formulas().declare(key, value);
                    table.formulas().add(key, value);
                }
            }
            return table.scheme();
        });
    }

    /** The body of its table in a sweep file. */
    public static String text(String name, int dimension) {
        String file = name + "-" + dimension + "d.toml";
        try (InputStream in = Objects.requireNonNull(BuiltInSchemes.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
