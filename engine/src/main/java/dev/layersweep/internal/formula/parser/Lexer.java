package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cuts a formula into numbers, names and signs, and gives each sign its plain spelling. */
final class Lexer {
    static final String ROUND_BRACKETS = "only round brackets group; write ( and )";

    private static final String LATEX = "a formula is not LaTeX; write, for example, exp(-x/eps) with no backslash";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    /** Signs of several characters, each with its plain spelling. Fortran's may be in either case. */
    private static final String[] LONG_SIGNS = {
        "**", "^", "<=", "<=", ">=", ">=", "==", "==", "!=", "!=", "~=", "!=", "/=", "!=", "&&", "&&", "||", "||", "::",
        "::", ".^", ".^", ".lt.", "<", ".le.", "<=", ".gt.", ">", ".ge.", ">=", ".eq.", "==", ".ne.", "!=", ".and.",
        "&&", ".or.", "||", ".not.", "not"
    };

    /** What a token is. */
    enum Kind {
        NUMBER,
        NAME,
        /** A name from a library, as in np.exp, which cannot be the user's own. */
        BUILT_IN,
        SIGN,
        END
    }

    /** A piece of a formula, and the index at which it starts. */
    record Token(Kind kind, String text, int position) {
        boolean is(String sign) {
            return kind == Kind.SIGN && text.equals(sign);
        }

        boolean isWord(String word) {
            return kind == Kind.NAME && text.equals(word);
        }
    }

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(String text) {
        this.text = text;
    }

    /** The last token is the end. */
    static List<Token> tokens(String text) {
        Lexer lexer = new Lexer(text);
        while (lexer.at < text.length()) {
            lexer.next();
        }
        lexer.tokens.add(new Token(Kind.END, "", text.length()));
        return lexer.tokens;
    }

    private void next() {
        int start = at;
        int first = text.codePointAt(at);
        if (Spelling.isSpace(first)) {
            at += Character.charCount(first);
        } else if (isDigit(at) || (first == '.' && isDigit(at + 1))) {
            tokens.add(new Token(Kind.NUMBER, number(), start));
        } else if (SUPERSCRIPTS.indexOf(first) >= 0) {
            superscript();
        } else if (Character.isLetter(first) || first == '_') {
            while (at < text.length() && isInName(text.codePointAt(at))) {
                at += Character.charCount(text.codePointAt(at));
            }
            tokens.add(new Token(Kind.NAME, text.substring(start, at), start));
        } else if (text.startsWith("\\[", at) && text.indexOf(']', at) > at + 2) {
            greekLetter();
        } else {
            operator(first);
        }
    }

    /** Mathematica's \[Mu]. */
    private void greekLetter() {
        int end = text.indexOf(']', at);
        String name = text.substring(at + 2, end).replace("Curly", "");
        if (!name.matches("[A-Z][a-z]+")) {
            throw refusal(LATEX);
        }
        tokens.add(new Token(Kind.NAME, name.toLowerCase(Locale.ROOT), at));
        at = end + 1;
    }

    private void operator(int first) {
        int found = longSign();
        if (found >= 0) {
            String plain = LONG_SIGNS[found + 1];
            tokens.add(new Token(plain.equals("not") ? Kind.NAME : Kind.SIGN, plain, at));
            at += LONG_SIGNS[found].length();
        } else if (first == '.' && at + 1 < text.length() && "*/+-<>=!&|".indexOf(text.charAt(at + 1)) >= 0) {
            at++; // an operator that acts on each element of an array
        } else if (text.startsWith("//", at)) {
            throw refusal("// may round down, divide or start a comment; write / to divide");
        } else {
            tokens.add(new Token(Kind.SIGN, sign(first), at++));
        }
    }

    /** The index of the long sign that starts here, or -1. */
    private int longSign() {
        for (int i = 0; i < LONG_SIGNS.length; i += 2) {
            if (text.regionMatches(true, at, LONG_SIGNS[i], 0, LONG_SIGNS[i].length())) {
                return i;
            }
        }
        return -1;
    }

    static boolean isInName(int character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }

    private String sign(int character) {
        if (Spelling.isMinus(character)) {
            return "-";
        }
        return switch (character) {
            case '+', '/', '^', '(', ')', ',', '[', ']', '<', '>', '=', '?', ':', ';', '.', '&', '|', '!' ->
                Character.toString(character);
            case '≤', '⩽' -> "<=";
            case '≥', '⩾' -> ">=";
            case '≠' -> "!=";
            case '\'', '′', '’' -> "'";
            case '″', '”' -> "''";
            case '*', '·', '⋅', '×', '∗' -> "*";
            case '÷', '∕' -> "/";
            case 'ˆ' -> "^";
            case '{', '}' -> throw refusal(ROUND_BRACKETS);
            case '~' -> "!";
            case '@' -> throw refusal("give the body of the function alone, in x and y");
            case '%', '#' -> throw refusal("a formula has no remainders and no comments");
            case '√' -> throw refusal("write sqrt(...) for a root");
            case '\\' -> throw refusal(LATEX);
            default -> throw refusal("\"" + Character.toString(character) + "\" has no meaning in a formula");
        };
    }

    private String number() {
        int start = at;
        skipDigits();
        if (at < text.length() && text.charAt(at) == '.' && !isFortranSign()) {
            at++;
            skipDigits();
        }
        String mantissa = text.substring(start, at);
        int sign = at + (text.startsWith("*^", at) ? 2 : 1); // Mathematica's 1*^-3
        if (sign >= text.length() || (sign == at + 1 && "eEdD".indexOf(text.charAt(at)) < 0)) {
            return mantissa;
        }
        boolean negative = Spelling.isMinus(text.charAt(sign));
        int digits = sign + (negative || text.charAt(sign) == '+' ? 1 : 0);
        if (!isDigit(digits)) {
            return mantissa;
        }
        at = digits;
        skipDigits();
        return mantissa + (negative ? "e-" : "e") + text.substring(digits, at);
    }

    /** The point of 1.lt.x is not the number's, but that of 2.^x is. */
    private boolean isFortranSign() {
        return longSign() >= 0 && !text.startsWith(".^", at);
    }

    private void superscript() {
        tokens.add(new Token(Kind.SIGN, "^", at));
        if (text.charAt(at) == '⁻') {
            tokens.add(new Token(Kind.SIGN, "-", at++));
        }
        int start = at;
        while (at < text.length() && text.charAt(at) != '⁻' && SUPERSCRIPTS.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        if (at == start) {
            throw refusal("a raised minus needs raised digits after it; or write ^(-...)");
        }
        tokens.add(
                new Token(Kind.NUMBER, Normalizer.normalize(text.substring(start, at), Normalizer.Form.NFKC), start));
    }

    private void skipDigits() {
        while (isDigit(at)) {
            at++;
        }
    }

    private boolean isDigit(int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    private FormulaException refusal(String reason) {
        return new FormulaException(reason, text, at);
    }
}
