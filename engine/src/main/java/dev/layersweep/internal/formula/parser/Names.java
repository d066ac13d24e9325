package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gives a parser the values of names, and records which it has used. Faults are {@link IllegalArgumentException}s. */
final class Names {
    /** Ends the name that stands for a whole array, while that is an argument of a definition. */
    private static final String ARRAY = "[]";

    final Set<String> all;
    final Set<String> used = new TreeSet<>();

    /** The standard text of each definition that was used, by its head. */
    final Map<String, String> usedDefinitions = new TreeMap<>();

    private final Scope scope;
    private final Map<String, Expression> arguments;
    private final Definitions definitions;

    /** The arguments are those of the definitions that are being read. They hide the scope's names. */
    Names(Scope scope, Map<String, Expression> arguments, Definitions definitions) {
        this.scope = scope;
        this.arguments = arguments;
        this.definitions = definitions;
        all = scope.names();
        all.addAll(arguments.keySet());
    }

    boolean isDefinition(String name) {
        return scope.definitions().containsKey(name) && !arguments.containsKey(name);
    }

    /** Whether the name still stands for the coordinate or the time itself. */
    boolean isVariable(String name) {
        Expression meaning = arguments.getOrDefault(name, scope.values().get(name));
        return meaning != null && meaning.equals(Expression.name(name));
    }

    /** The array that a name stands for: itself, or the one that was passed under that name. */
    String array(String name) {
        return passedArray(name).orElse(name);
    }

    private Optional<String> passedArray(String name) {
        return Optional.ofNullable(arguments.get(name))
                .map(Expression::toString)
                .filter(text -> text.endsWith(ARRAY))
                .map(text -> text.substring(0, text.length() - ARRAY.length()));
    }

    /** What is passed where a name without an index is a whole argument, if that name is an array. */
    Optional<Expression> asArrayArgument(String name) {
        Scope.Indexing indexing = scope.indexing();
        boolean array = indexing != null && indexing.arrays().contains(name) && !all.contains(name);
        return passedArray(name)
                .or(() -> Optional.of(name).filter(unused -> array))
                .map(found -> Expression.name(found + ARRAY));
    }

    /** Of a name that is not called. */
    Expression value(String name, int depth) {
        if (passedArray(name).isPresent()) {
            throw new IllegalArgumentException(name + " stands for " + array(name) + " here, and needs an index");
        }
        Expression value = arguments.get(name);
        if (value == null) {
            used.add(name);
            // A table's earlier formulas have values, which must be read again if an argument may change them.
            value = !arguments.isEmpty() && isDefinition(name)
                    ? null
                    : scope.values().get(name);
        }
        return value != null ? value.bracketed() : call(name, List.of(), depth);
    }

    /** Of a definition. One that has no arguments of its own is a function of the coordinates and the time. */
    Expression call(String name, List<Expression> given, int depth) {
        Definition definition = Objects.requireNonNull(scope.definitions().get(name));
        boolean plain = definition.parameters().isEmpty();
        List<String> parameters = plain ? variables(name, given) : definition.parameters();
        if (parameters.size() != given.size()) {
            throw new IllegalArgumentException("write " + name + "(" + String.join(", ", parameters) + "), with "
                    + parameters.size() + (parameters.size() == 1 ? " argument" : " arguments"));
        }
        Map<String, Expression> bound = new HashMap<>(arguments);
        for (int n = 0; n < given.size(); n++) {
            bound.put(parameters.get(n), given.get(n).opened());
        }
        Formula defined = definitions.read(definition, bound, depth);
        if (plain
                && !given.stream().allMatch(this::isPoint)
                && defined.expression().equals(call(name, List.of(), depth).opened())) {
            throw mayBeProduct(name);
        }
        used.add(name);
        used.addAll(defined.names());
        usedDefinitions.putAll(defined.definitions());
        usedDefinitions.put(definition.head(), defined.text());
        return defined.expression().bracketed();
    }

    /** The variables that the arguments of a plain definition stand for: x, then y in 2D, then t; or t alone. */
    private List<String> variables(String name, List<Expression> given) {
        for (Expression argument : given) {
            if (!isPoint(argument) && !argument.isNumber()) {
                throw mayBeProduct(name);
            }
        }
        if (given.size() == 1 && isTime(given.get(0))) {
            return List.of("t");
        }
        List<String> variables = new ArrayList<>(List.of("x", "y", "t"));
        variables.retainAll(all);
        return variables.subList(0, Math.min(given.size(), variables.size()));
    }

    /** Whether an argument is a single variable, such as x or x[i+1], which nobody would bracket in a product. */
    private boolean isPoint(Expression argument) {
        return (argument.varies() && Structure.leaves(argument).contains(argument))
                || isTime(argument)
                || arguments.containsValue(argument.opened());
    }

    private boolean isTime(Expression argument) {
        return argument.opened().equals(arguments.getOrDefault("t", Expression.name("t")));
    }

    private static IllegalArgumentException mayBeProduct(String name) {
        return new IllegalArgumentException(
                "for a product write " + name + "*(...); for a function, define \"" + name + "(x)\" with its argument");
    }
}
