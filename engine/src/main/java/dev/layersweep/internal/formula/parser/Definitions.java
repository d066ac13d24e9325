package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.algebra.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the definitions that one formula uses, once for each choice of their arguments. An argument also holds in the
 * definitions that are used in turn: with b = "1 + x" and "g(x)" = "2*b", g(0) is 2.
 */
final class Definitions {
    /** Definitions that each call the one before twice would otherwise take exponential time. */
    private static final int MOST_READINGS = 20_000;

    private final Scope scope;
    private final Map<List<Object>, Formula> read = new HashMap<>();
    private final List<String> open = new ArrayList<>();

    Definitions(Scope scope) {
        this.scope = scope;
    }

    /** The definition counts as nested as deep as the place where it is first used. */
    Formula read(Definition definition, Map<String, Expression> arguments, int depth) {
        String name = definition.name();
        if (open.contains(name)) {
            List<String> cycle = open.subList(open.indexOf(name), open.size());
            throw FormulaException.ofDefinition(
                    name, "the definition is circular: " + String.join(" uses ", cycle) + " uses " + name);
        }
        if (read.size() > MOST_READINGS) {
            throw new FormulaException("definitions are called more than " + MOST_READINGS + " times; simplify them");
        }
        List<Object> key = List.of(name, arguments);
        Formula defined = read.get(key);
        if (defined == null) {
            open.add(name);
            try {
                defined = new Parser(definition.text(), scope, arguments, this, depth).whole(false);
            } catch (FormulaException fault) {
                throw fault.within(name);
            }
            open.remove(name);
            read.put(key, defined);
        }
        return defined;
    }
}
