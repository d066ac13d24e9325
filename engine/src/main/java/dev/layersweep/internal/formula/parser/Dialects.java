package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.parser.Lexer.Kind;
import dev.layersweep.internal.formula.parser.Lexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns the tokens of a formula that was pasted from a program into plain ones. The user's own names always win. */
final class Dialects {
    private final String text;
    private final Set<String> names;
    private final List<Token> typed;
    private final List<Token> plain = new ArrayList<>();
    private int at;

    private Dialects(String text, Set<String> names) {
        this.text = text;
        this.names = names;
        typed = Lexer.tokens(text);
    }

    /** Where the scope has indices of its own, x[0] is left to it. */
    static List<Token> translate(String text, Set<String> names, boolean hasIndices) {
        Dialects dialects = new Dialects(text, names);
        while (dialects.at < dialects.typed.size()) {
            if (!hasIndices && dialects.isCoordinate(dialects.at)) {
                dialects.coordinate();
            } else {
                dialects.next();
            }
        }
        return dialects.plain;
    }

    private void next() {
        Token token = typed.get(at++);
        if (token.kind() == Kind.NAME) {
            name(token);
        } else if (token.is(";")) {
            if (typed.get(at).kind() != Kind.END) {
                throw refusal("a formula is one statement; name its parts in [define]", token);
            }
        } else if (token.is(".") || token.is("::")) {
            throw refusal("a point belongs in a number, or in a name such as np.exp", token);
        } else {
            plain.add(token);
            at += token.kind() == Kind.NUMBER && hasPrecision(token) ? 1 : 0;
        }
    }

    /** As in 0.5f and 0.5_dp. */
    private boolean hasPrecision(Token number) {
        Token suffix = typed.get(at);
        return suffix.kind() == Kind.NAME
                && !Spelling.isSpace(text.charAt(suffix.position() - 1))
                && (number.text().contains(".") || number.text().contains("e"))
                && suffix.text().matches("[fFL]|_([dwsq]p|real\\d+|[48])")
                && !isOwn(suffix.text());
    }

    private void name(Token first) {
        Token token = first;
        while (isQualifier(at - 1)) {
            if (!isLibrary(token.text())) {
                throw refusal("\"" + token.text() + "\" is no known library; write the name after it alone", token);
            }
            token = typed.get(at + 1);
            at += 2;
        }
        boolean qualified = token.position() != first.position();
        if (qualified && first.text().matches("np|numpy|jnp") && token.text().matches("a?(max|min)")) {
            throw refusal("this takes the extreme of an array; write max(a, b) or min(a, b) for two values", first);
        }
        if (typed.get(at).is(".") && typed.get(at + 1).is("(")) { // Julia's exp.(x)
            at++;
        }
        String name = qualified || !isOwn(token.text()) ? constant(token.text()) : token.text();
        plain.add(new Token(qualified ? Kind.BUILT_IN : Kind.NAME, name, first.position()));
    }

    private boolean isQualifier(int index) {
        return typed.get(index).kind() == Kind.NAME
                && (typed.get(index + 1).is(".") || typed.get(index + 1).is("::"))
                && typed.get(index + 2).kind() == Kind.NAME;
    }

    private static boolean isLibrary(String name) {
        return name.matches("np|numpy|jnp|torch|[mM]ath|mp|mpmath|sp|sym|sympy|scipy|special|std|numbers"
                + "|ufl|df|dolfin|fe|fenics|fd|firedrake|Base|MathConstants|SpecialFunctions");
    }

    private static String constant(String name) {
        return switch (name) {
            case "M_PI", "DOLFIN_PI" -> "pi";
            case "M_E" -> "e";
            default -> name;
        };
    }

    private boolean isCoordinate(int index) {
        return typed.get(index).text().equals("x")
                && typed.get(index + 1).is("[")
                && typed.get(index + 2).kind() == Kind.NUMBER
                && typed.get(index + 3).is("]");
    }

    private void coordinate() {
        Token token = typed.get(at);
        String index = typed.get(at + 2).text();
        if (!index.equals("0") && !(index.equals("1") && countsFromZero())) {
            throw refusal("x[1] is y in FEniCS and C, but x in Julia; write x and y for the coordinates", token);
        }
        plain.add(new Token(Kind.NAME, index.equals("0") ? "x" : "y", token.position()));
        at += 4;
    }

    /** Whether anything shows that the formula comes from C or Python. */
    private boolean countsFromZero() {
        for (int i = 0; i < typed.size(); i++) {
            String word = typed.get(i).text();
            if ((isCoordinate(i) && typed.get(i + 2).text().equals("0"))
                    || (isQualifier(i) && Character.isLowerCase(word.charAt(0)))
                    || (!constant(word).equals(word) && !isOwn(word))) {
                return true;
            }
        }
        return false;
    }

    private boolean isOwn(String name) {
        return Spelling.match(name, names).isPresent();
    }

    private FormulaException refusal(String reason, Token token) {
        return new FormulaException(reason, text, token.position());
    }
}
