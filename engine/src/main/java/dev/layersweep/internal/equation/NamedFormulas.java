package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Formula;
import dev.layersweep.internal.formula.Scope;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads a table of formulas in order. Each may use the names of those before it. */
public final class NamedFormulas {
    /** The key whose formula is an equation. */
    static final String EQUATION = "equation";

    private final Map<String, Formula> formulas = new LinkedHashMap<>();
    private final Set<String> results;
    private final String notation;
    private Scope scope;

    /** The results are the keys that the table is read for. The notation is shown after a fault. */
    NamedFormulas(Scope scope, Set<String> results, String notation) {
        this.scope = scope;
        this.results = results;
        this.notation = notation;
    }

    public Formula add(String key, String text) {
        if (!results.contains(key) && (!Formula.isFreeName(key) || scope.names().contains(key))) {
            throw new IllegalArgumentException("this name has a meaning already; the table gives "
                    + String.join(" and ", new TreeSet<>(results))
                    + ", and may name its steps with other words of letters, digits and _");
        }
        Formula formula = NotationHints.reminding(
                notation, () -> key.equals(EQUATION) ? Formula.parseEquation(text, scope) : Formula.parse(text, scope));
        formulas.put(key, formula);
        scope = scope.with(key, formula.expression());
        return formula;
    }

    /** Whether a key is neither a result nor used by another. */
    public boolean isIdle(String key) {
        return !results.contains(key)
                && formulas.values().stream()
                        .noneMatch(formula -> formula.names().contains(key));
    }

    /** The example is shown if the key is missing. */
    Expression result(String key, String example) {
        Formula formula = formulas.get(key);
        if (formula == null) {
            throw new IllegalArgumentException(
                    "there is no " + key + "; add, for example, " + key + " = \"" + example + "\"");
        }
        return formula.expression();
    }

    public String definition() {
        return formulas.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue().fullText())
                .collect(Collectors.joining("; "));
    }
}
