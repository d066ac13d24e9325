package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.parser.Lexer.Kind;
import dev.layersweep.internal.formula.parser.Lexer.Token;
import java.util.List;
import java.util.Set;

/** A parser's place in a formula, the standard spelling of what it has passed, and what to say where it is stuck. */
final class Tokens {
    private static final String ABSOLUTE = "write abs(...) for an absolute value";

    private final String text;
    private final List<Token> tokens;
    private final StringBuilder spelled = new StringBuilder();
    private int next;

    Tokens(String text, Scope scope, Set<String> names) {
        if (text.length() > Formula.MAX_LENGTH) {
            throw new FormulaException(
                    "the formula has " + text.length() + " characters, above the limit of " + Formula.MAX_LENGTH);
        }
        this.text = text;
        tokens = Dialects.translate(text, names, scope.indexing() != null);
        if (peek().kind() == Kind.END) {
            throw new FormulaException("the formula is empty; write 0 for nothing");
        }
    }

    Token peek() {
        return tokens.get(next);
    }

    /** The token after the next, which must not be the end. */
    Token second() {
        return tokens.get(next + 1);
    }

    Token take(String spelling) {
        spell(spelling);
        return tokens.get(next++);
    }

    void spell(String spelling) {
        spelled.append(spelling);
    }

    /** How many have been taken. */
    int count() {
        return next;
    }

    int spelledLength() {
        return spelled.length();
    }

    /** Takes back the spelling from an index on. */
    String unspell(int from) {
        String end = spelled.substring(from);
        spelled.setLength(from);
        return end;
    }

    /** Whether those taken since then are only brackets, and the signs that join or negate NumPy's conditions. */
    boolean areBracketsSince(int count) {
        int depth = 0;
        for (Token token : tokens.subList(count, next)) {
            depth += token.is("(") ? 1 : 0;
            if (depth == 0 && !token.is("&") && !token.is("|") && !token.is("!")) {
                return false;
            }
            depth -= token.is(")") ? 1 : 0;
        }
        return true;
    }

    void close(Token opening, String spelling) {
        String closing = opening.is("[") ? "]" : ")";
        if (peek().kind() == Kind.END) {
            throw refusal("this bracket is never closed; add \"" + closing + "\"", opening);
        }
        if (!peek().is(closing)) {
            throw noOperator();
        }
        take(spelling);
    }

    /** For a token that stands where a value must start. */
    FormulaException noValue() {
        Token token = peek();
        if (token.kind() == Kind.END) {
            return refusal("the formula ends too soon; a number, name or bracket must follow", token);
        }
        return refusal(
                switch (token.text()) {
                    case "[" -> Lexer.ROUND_BRACKETS;
                    case "|", "||" -> ABSOLUTE;
                    default -> "a number, name or bracket must come before \"" + token.text() + "\"";
                },
                token);
    }

    /** For a token that follows a complete value. */
    FormulaException noOperator() {
        Token token = peek();
        String before = tokens.get(next - 1).text();
        boolean element = before.equals("x")
                && token.is("(")
                && second().text().matches("[012]")
                && tokens.get(next + 2).is(")");
        return refusal(
                switch (token.text()) {
                    case ")" -> "this bracket was never opened; remove it, or add \"(\"";
                    case "[", "]" -> Lexer.ROUND_BRACKETS;
                    case "=" -> "a formula has no \"=\"; give its right-hand side alone, or compare with ==";
                    case "," -> "a comma only parts a function's arguments; decimals take a point, as in 0.5";
                    case ":" -> "a colon belongs in condition ? a : b";
                    case "!" -> "there is no factorial; write the number";
                    default ->
                        element
                                ? "write x and y for the coordinates, or x*(...) for a product"
                                : "an operator is missing; for a product write " + before + "*" + token.text();
                },
                token);
    }

    FormulaException refusal(String reason, Token token) {
        return new FormulaException(reason, text, token.position());
    }
}
