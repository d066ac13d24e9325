package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the names in a formula mean. Each of its functions may refuse with an {@link IllegalArgumentException}.
 *
 * @param values what each name stands for
 * @param definitions by name; they are read in the scope that uses them
 * @param operators functions of one expression that exist only here, such as {@code old}; other names hide them
 * @param differentiation gives the derivative of an expression by x, y or t
 * @param indexing null where no name takes an index
 */
public record Scope(
        Map<String, Expression> values,
        Map<String, Definition> definitions,
        Map<String, UnaryOperator<Expression>> operators,
        BiFunction<Expression, String, Expression> differentiation,
        @Nullable Indexing indexing) {

    /**
     * Reads {@code name[i + 1]}.
     *
     * @param arrays the names that take an index, and so may be passed to a definition without one
     */
    public record Indexing(Set<String> arrays, BiFunction<String, List<Expression>, Expression> element) {}

    /** With these coordinates and parameters, and nothing else. */
    public static Scope of(Collection<String> names) {
        return new Scope(
                        Map.of(), Map.of(), Map.of(), (value, by) -> Calculus.partial(value, Expression.name(by)), null)
                .withNames(names);
    }

    public Scope withNames(Collection<String> names) {
        Map<String, Expression> more = new HashMap<>(values);
        for (String name : names) {
            more.put(name, Expression.name(name));
        }
        return new Scope(more, definitions, operators, differentiation, indexing);
    }

    public Scope with(String name, Expression value) {
        Map<String, Expression> more = new HashMap<>(values);
        more.put(name, value);
        return new Scope(more, definitions, operators, differentiation, indexing);
    }

    public Scope withDefinitions(Collection<Definition> added) {
        Map<String, Definition> more = new HashMap<>(definitions);
        added.forEach(definition -> more.put(definition.name(), definition));
        return new Scope(values, more, operators, differentiation, indexing);
    }

    public Scope withOperator(String name, UnaryOperator<Expression> operator) {
        Map<String, UnaryOperator<Expression>> more = new HashMap<>(operators);
        more.put(name, operator);
        return new Scope(values, definitions, more, differentiation, indexing);
    }

    public Scope withDifferentiation(BiFunction<Expression, String, Expression> derivative) {
        return new Scope(values, definitions, operators, derivative, indexing);
    }

    public Scope withIndexing(Set<String> arrays, BiFunction<String, List<Expression>, Expression> element) {
        return new Scope(values, definitions, operators, differentiation, new Indexing(arrays, element));
    }

    public Set<String> names() {
        Set<String> names = new TreeSet<>(values.keySet());
        names.addAll(definitions.keySet());
        return names;
    }

    /**
     * Checks that a name is free for a new meaning.
     *
     * @param meaning such as "the time"
     * @throws IllegalArgumentException if it is taken
     */
    public void requireFree(String name, String meaning) {
        if (names().contains(name)) {
            throw new IllegalArgumentException(
                    name + " is " + meaning + " here, and also a name of your own; rename yours");
        }
    }
}
