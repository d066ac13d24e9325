package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A formula that has been read and found sound. It can compute and do nothing else.
 *
 * @param text with standard names, numbers and spacing
 * @param expression of an equation, its left side less its right side
 * @param names those that it mentions, itself or through a definition
 * @param definitions the standard text of each definition that it uses. Equal texts and definitions give equal values.
 * @param hasRightSide whether it is an equation with "="
 */
public record Formula(
        String text, Expression expression, Set<String> names, Map<String, String> definitions, boolean hasRightSide) {
    public static final int MAX_LENGTH = 20_000;
    public static final int MAX_NESTING = 64;

    /** Factors, with every definition and derivative written out. */
    static final int MAX_SIZE = 1_000_000;

    /**
     * Reads a formula.
     *
     * @param names the parameters that it may use, and x and y if it may depend on position
     * @throws FormulaException if it is not sound
     */
    public static Formula parse(String text, Collection<String> names) {
        return parse(text, Scope.of(names));
    }

    public static Formula parse(String text, Scope scope) {
        return Parser.parse(text, scope, false);
    }

    /** The same, where one "=" may stand. */
    public static Formula parseEquation(String text, Scope scope) {
        return Parser.parse(text, scope, true);
    }

    /** Whether a formula would read this as one name. */
    static boolean isName(String name) {
        return !name.isEmpty()
                && !Character.isDigit(name.codePointAt(0))
                && name.codePoints().allMatch(Lexer::isInName);
    }

    /** Whether it is a name for which formulas have no meaning of their own. */
    public static boolean isFreeName(String name) {
        return isName(name)
                && !Set.of("x", "y", "eps", "mu", "pi", "e").contains(Spelling.fold(name))
                && !Functions.isReserved(name);
    }

    /** Prepares it for many evaluations; failures will call it by the label. */
    public Program compile(String label) {
        return Program.of(expression, label);
    }

    /** The value of a formula that does not depend on position, finite or not. To repeat this, compile it. */
    public double evaluate(Map<String, Double> parameters) {
        return expression.isNumber() ? expression.number() : compile(text).value(parameters);
    }

    /** The text, followed by that of its definitions. */
    public String fullText() {
        StringBuilder full = new StringBuilder(text);
        new TreeMap<>(definitions).forEach((name, value) -> full.append(", where " + name + " = " + value));
        return full.toString();
    }
}
