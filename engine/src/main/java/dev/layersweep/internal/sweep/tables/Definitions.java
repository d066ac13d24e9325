package dev.layersweep.internal.sweep.tables;

import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Formula;
import dev.layersweep.internal.formula.Scope;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the [define] table. */
public final class Definitions {
    private Definitions() {}

    /**
     * The text of each formula by its name. Each is read here with every name that any scope has, so that a fault is
     * reported at its own line.
     *
     * @param reserved the unknowns
     */
    public static Map<String, String> read(
            @Nullable Entry table, Set<String> parameters, List<String> reserved, int dimension) {
        List<Entry> entries = table == null ? List.of() : table.members();
        Map<String, String> texts = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (!Formula.isFreeName(entry.key()) || entry.key().equals("N") || parameters.contains(entry.key())) {
                throw entry.refusal(
                        "\"" + entry.key() + "\" cannot name a definition; take a word of letters, digits and _"
                                + " that is no function, constant, coordinate or parameter");
            }
            texts.put(entry.key(), entry.text());
        }
        Set<String> names = new HashSet<>(List.of("eps", "mu", "t", "s", "N", "i", "j", "h", "d", "b", "r", "degree"));
        names.addAll(parameters);
        names.addAll(Formula.COORDINATES.subList(0, dimension));
        reserved.forEach(unknown -> names.addAll(List.of(unknown, "Δ" + unknown)));
        names.removeAll(texts.keySet());
        Scope scope = Scope.of(names).withDefinitions(texts).withIndexing((name, indices) -> Expression.name(name));
        for (Entry entry : entries) {
            try {
                Formula.parse(entry.key(), scope);
            } catch (IllegalArgumentException fault) {
                String reason = String.valueOf(fault.getMessage());
                throw entries.stream()
                        .filter(other -> reason.startsWith("in the definition of " + other.key() + ":"))
                        .findFirst()
                        .orElse(entry)
                        .refusal(reason);
            }
        }
        return texts;
    }
}
