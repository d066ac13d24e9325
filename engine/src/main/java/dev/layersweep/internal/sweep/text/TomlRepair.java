package dev.layersweep.internal.sweep.text;

import dev.layersweep.internal.formula.Spelling;
import java.util.regex.Pattern;

/**
 * Turns what people paste or type into TOML, line for line: typographic quotes, minus signs and spaces, Greek keys,
 * and numbers such as 1d-8, .5 or 2^-20. Valid TOML, comments and the insides of strings stay as they are.
 */
final class TomlRepair {
    private static final String DOUBLE_QUOTES = "\"“”„‟«»″";
    private static final String SINGLE_QUOTES = "'‘’‚‛";
    private static final String PUNCTUATION = "=,[]{}#";

    /** Numbers that formulas read and TOML does not. One with leading zeros may be the end of 0,001, and is left out. */
    private static final Pattern LOOSE_NUMBER =
            Pattern.compile("[-+]?(\\.\\d.*|\\d+\\.(\\D.*)?|\\d[\\d.]*([dD][-+]?\\d+|[*^/].*))");

    private final String text;
    private final StringBuilder out = new StringBuilder();
    private int at;

    private TomlRepair(String text) {
        this.text = text;
    }

    static String repair(String text) {
        TomlRepair repair = new TomlRepair(text);
        while (repair.at < text.length()) {
            repair.next();
        }
        return repair.out.toString();
    }

    private void next() {
        char first = text.charAt(at);
        if (first == '#') {
            copyUpTo(endOfLine());
        } else if (text.startsWith("\"\"\"", at) || text.startsWith("'''", at)) {
            int end = closingTriple(text.substring(at, at + 3));
            while (end < text.length() && text.charAt(end) == first) {
                end++;
            }
            copyUpTo(end);
        } else if (DOUBLE_QUOTES.indexOf(first) >= 0) {
            string(DOUBLE_QUOTES);
        } else if (SINGLE_QUOTES.indexOf(first) >= 0) {
            string(SINGLE_QUOTES);
        } else if (endsWord(first)) {
            out.append(first < 128 ? first : ' ');
            at++;
        } else {
            word();
        }
    }

    /** A string that opens with a plain quote ends at the next plain one, if its line has any. */
    private void string(String quotes) {
        char plain = quotes.charAt(0);
        int end = text.charAt(at) == plain ? closingQuote(quotes.substring(0, 1)) : -1;
        if (end < 0) {
            end = closingQuote(quotes);
        }
        if (end < 0) {
            copyUpTo(endOfLine());
        } else {
            out.append(plain).append(text, at + 1, end).append(plain);
            at = end + 1;
        }
    }

    private int closingQuote(String quotes) {
        for (int i = at + 1; i < text.length() && text.charAt(i) != '\n'; i++) {
            if (quotes.indexOf(text.charAt(i)) >= 0) {
                return i;
            }
            if (quotes.charAt(0) == '"' && text.charAt(i) == '\\') {
                i++;
            }
        }
        return -1;
    }

    private int closingTriple(String closing) {
        for (int i = at + 3; i < text.length(); i++) {
            if (text.startsWith(closing, i)) {
                return i;
            }
            if (closing.charAt(0) == '"' && text.charAt(i) == '\\') {
                i++;
            }
        }
        return text.length();
    }

    private void word() {
        StringBuilder word = new StringBuilder();
        boolean foreign = false;
        for (; at < text.length() && !endsWord(text.charAt(at)); at++) {
            char character = Spelling.isMinus(text.charAt(at)) ? '-' : text.charAt(at);
            foreign |= character >= 128;
            word.append(character);
        }
        String quote = foreign || LOOSE_NUMBER.matcher(word).matches() ? "'" : "";
        out.append(quote).append(word).append(quote);
    }

    private static boolean endsWord(char character) {
        return Spelling.isSpace(character)
                || PUNCTUATION.indexOf(character) >= 0
                || DOUBLE_QUOTES.indexOf(character) >= 0
                || SINGLE_QUOTES.indexOf(character) >= 0;
    }

    private int endOfLine() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private void copyUpTo(int end) {
        out.append(text, at, end);
        at = end;
    }
}
