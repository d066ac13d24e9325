package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.parser.Definition;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The formulas of one [meshes.NAME] or [schemes.NAME]. Some keys are the results that the table is read for, and the
 * others are definitions. Faults are {@link IllegalArgumentException}s.
 */
public final class NamedFormulas {
    private final Predicate<String> isResult;
    private final String results;
    private final String notation;
    private final Map<String, Definition> definitions = new HashMap<>();

    /** By key. A definition with arguments is read only where it is used, and has none. */
    private final Map<String, List<Formula>> formulas = new LinkedHashMap<>();

    private Scope scope;

    /** The names of the results and the notation are shown after a fault. */
    NamedFormulas(Scope scope, Predicate<String> isResult, String results, String notation) {
        this.results = results;
        this.scope = scope;
        this.isResult = isResult;
        this.notation = notation;
    }

    public boolean isResult(String key) {
        return isResult.test(key);
    }

    /** Makes a definition known. All are declared before any formula is read, so their order does not matter. */
    public void declare(String key, String text) {
        Definition definition = Definition.of(key, text);
        if (!Formula.isFreeName(definition.name()) || scope.names().contains(definition.name())) {
            throw new IllegalArgumentException("this name has a meaning already; the table gives " + results
                    + ", and may name its steps with other words of letters, digits and _");
        }
        definitions.put(key, definition);
        scope = scope.withDefinitions(List.of(definition));
    }

    /** Reads a definition, or a result that later formulas may name. */
    public void add(String key, String text) {
        Definition definition = definitions.get(key);
        if (definition != null && !definition.parameters().isEmpty()) {
            formulas.put(key, List.of());
        } else {
            scope = scope.with(key, read(key, () -> Formula.parse(text, scope)).expression());
        }
    }

    /** Reads one more formula of a key. */
    Formula read(String key, Supplier<Formula> parser) {
        Formula formula = NotationHints.reminding(notation, parser);
        formulas.computeIfAbsent(key, unused -> new ArrayList<>()).add(formula);
        return formula;
    }

    Scope scope() {
        return scope;
    }

    /** The names that any formula mentions. */
    public Set<String> namesUsed() {
        return formulas.values().stream()
                .flatMap(List::stream)
                .flatMap(formula -> formula.names().stream())
                .collect(Collectors.toSet());
    }

    /** Whether a key is a definition that no other formula uses. */
    public boolean isIdle(String key) {
        Definition definition = definitions.get(key);
        return definition != null && !namesUsed().contains(definition.name());
    }

    /** The example is shown if the key is missing. */
    Expression result(String key, String example) {
        List<Formula> given = formulas.get(key);
        if (given == null) {
            throw new IllegalArgumentException(
                    "there is no " + key + "; add, for example, " + key + " = \"" + example + "\"");
        }
        return given.get(0).expression();
    }

    /** The whole table in a standard spelling. A definition with arguments is spelled by the formulas that use it. */
    public String definition() {
        return formulas.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(formula -> entry.getKey() + ": " + formula.fullText()))
                .collect(Collectors.joining("; "));
    }
}
