package dev.layersweep.internal.formula.parser;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A named formula, as in {@code b = "1 + x"} or {@code "g(x, w)" = "w^3 - x"}. It is read where it is used. */
public record Definition(String name, List<String> parameters, String text) {
    private static final Pattern HEAD = Pattern.compile("\\s*([^\\s(]+)\\s*\\((.*)\\)\\s*");

    /**
     * From a key and its value. The caller checks that the name is free.
     *
     * @throws IllegalArgumentException if the key's arguments are not distinct names
     */
    public static Definition of(String key, String text) {
        Matcher head = HEAD.matcher(key);
        if (!head.matches()) {
            return new Definition(key, List.of(), text);
        }
        List<String> parameters = List.of(head.group(2).strip().split("\\s*,\\s*", -1));
        if (!parameters.stream().allMatch(Formula::isName)
                || Set.copyOf(parameters).size() < parameters.size()) {
            throw new IllegalArgumentException("the arguments of a definition are distinct names, as in \"g(x, w)\"");
        }
        return new Definition(head.group(1), parameters, text);
    }

    /** Its key in the standard spelling, which is also a use of it. */
    public String head() {
        return parameters.isEmpty() ? name : name + "(" + String.join(", ", parameters) + ")";
    }
}
