package dev.layersweep.internal.sweep;

import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.parser.Scope;
import dev.layersweep.internal.problem.MethodKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that one sweep file gives a meaning to.
 *
 * @param scope eps, mu, the parameters and the definitions
 * @param keys those of [method], less any whose name a parameter has taken
 * @param typed the file's own meshes and schemes, by the key that names them
 */
public record Vocabulary(Scope scope, Map<String, MethodKey> keys, Map<MethodKey, Map<String, Typed>> typed) {
    /** The vocabulary of a file with no names of its own. */
    public static final Vocabulary PLAIN = new Vocabulary(Scope.of(List.of("eps", "mu")), Keys.METHOD, Map.of());

    /** Null for a parameter. */
    public @Nullable MethodKey key(String name) {
        return keys.get(name);
    }

    /**
     * The value that a text gives to a key that takes a name or a formula.
     *
     * @throws IllegalArgumentException if it gives none
     */
    public Object value(MethodKey key, String text) {
        if (key.kind() == MethodKey.Kind.FORMULA) {
            return key.formula(text, scope);
        }
        Map<String, Typed> own = typed.getOrDefault(key, Map.of());
        try {
            return key.accept(own.containsKey(text.strip()) ? own.get(text.strip()) : text);
        } catch (IllegalArgumentException fault) {
            List<String> names = new ArrayList<>(key.choices());
            names.addAll(own.keySet());
            String tables = !typed.containsKey(key) ? "" : "; or write it as [" + Keys.table(key) + "." + text + "]";
            String advice = Spelling.nearest(text, names)
                    .map(choice -> "; did you mean " + choice + "?")
                    .orElse(tables);
            throw new IllegalArgumentException(fault.getMessage() + advice, fault);
        }
    }
}
