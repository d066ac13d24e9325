package dev.layersweep.internal.sweep.tables;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.parser.Definition;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the [define] table. */
public final class Definitions {
    /** The names that some table of a sweep file gives a meaning, beside the coordinates. */
    private static final List<String> STANDARD_NAMES =
            List.of("eps", "mu", "t", "dt", "step", "s", "N", "i", "j", "h", "d", "b", "r", "degree");

    private Definitions() {}

    /** Each is tried here with every name that any scope has, so that a fault is reported at its own line. */
    public static List<Definition> read(
            @Nullable Entry table, Set<String> parameters, List<String> unknowns, int dimension) {
        List<Entry> entries = table == null ? List.of() : table.members();
        Map<String, Definition> definitions = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Definition definition = entry.blaming(() -> Definition.of(entry.key(), entry.text()));
            String name = definition.name();
            if (!Formula.isFreeName(name)
                    || name.equals("N")
                    || parameters.contains(name)
                    || definitions.put(name, definition) != null) {
                throw entry.refusal("\"" + name + "\" cannot name a definition; take a word of letters, digits and _"
                        + " that is no function, constant, coordinate, parameter or other definition");
            }
        }
        Set<String> names = new HashSet<>(STANDARD_NAMES);
        names.addAll(parameters);
        names.addAll(Points.COORDINATES.subList(0, dimension));
        unknowns.forEach(unknown -> names.addAll(List.of(unknown, "Δ" + unknown)));
        names.removeAll(definitions.keySet());
        Scope scope = Scope.of(names)
                .withDefinitions(definitions.values())
                .withIndexing(Set.of("u", "k", "f"), (name, indices) -> Expression.name(name))
                .withOperator("old", UnaryOperator.identity());
        for (Entry entry : entries) {
            Definition definition = Definition.of(entry.key(), entry.text());
            List<String> arguments = definition.parameters().stream()
                    .filter(name -> !definitions.containsKey(name))
                    .toList();
            blaming(entry, entries, () -> Formula.parse(definition.head(), scope.withNames(arguments)));
        }
        return List.copyOf(definitions.values());
    }

    /** Runs a step that reads an entry. A fault in the text of a definition of the same table is blamed on that. */
    static void blaming(Entry entry, List<Entry> table, Runnable step) {
        try {
            step.run();
        } catch (IllegalArgumentException fault) {
            throw table.stream()
                    .filter(other -> fault instanceof FormulaException inFormula && inFormula.liesIn(name(other)))
                    .findFirst()
                    .map(definition -> definition.refusal(String.valueOf(fault.getMessage())))
                    .orElseGet(() -> entry.refusal(fault));
        }
    }

    /** Of the definition that an entry holds. */
    public static String name(Entry entry) {
        return entry.key().replaceFirst("\\(.*", "").strip();
    }
}
