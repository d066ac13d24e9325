package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.Collection;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Says what to write in place of what papers and other programs write. A parser would see only a missing operator or an
 * unknown name there. Faults are {@link IllegalArgumentException}s.
 */
public final class NotationHints {
    private static final String NAME = "(?<![\\p{L}\\d_])(\\p{L}[\\p{L}\\d]*+(?:_\\d++)?)";
    private static final String CALLED = NAME + "(?:_[xyt]+)?['′″’]*\\s*\\(";
    private static final String CURVED = NAME + "(?:_xx|['′’]{2}|″)";
    private static final String FINAL_TIME = "(?<![\\p{L}\\d_])T(?![\\p{L}\\d]|_(?![xyt]+\\b))";
    private static final String ASSIGNED = "(?s)\\s*\\p{L}[\\p{L}\\d_]*(\\([^()]*\\))?\\s*=(?!=).*";

    private NotationHints() {}

    /** For an equation or a boundary's condition, whose scope has the unknowns. */
    public static void checkEquation(String text, Unknowns unknowns, Scope scope) {
        for (Matcher called = Pattern.compile(CALLED).matcher(text); called.find(); ) {
            String name = Spelling.match(called.group(1), scope.names()).orElse("");
            if (unknowns.names().contains(name)) {
                throw new IllegalArgumentException(
                        "write " + name + " and its derivatives with no argument, as in left = \"" + name
                                + " = 1\": they are taken at the point itself, and the key names the wall. A product needs its *");
            }
        }
        for (Matcher curved = Pattern.compile(CURVED).matcher(text); curved.find(); ) {
            String name = curved.group(1);
            if (Spelling.match(name, scope.names()).isEmpty()) {
                throw new IllegalArgumentException(name + " is not an unknown; call it "
                        + String.join(" or ", unknowns.names())
                        + (Formula.isFreeName(name) ? ", or list it, as in unknowns = [\"" + name + "\"]" : ""));
            }
        }
        int depth = 0;
        for (int at = 0; at < text.length(); at++) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (depth == 0 && text.startsWith("==", at)) {
                throw new IllegalArgumentException("an equation takes \"=\"; \"==\" compares, and gives 1 or 0");
            }
        }
    }

    /** For a given function, such as the exact solution. */
    public static void checkFunction(String text) {
        if (text.contains("=") && text.matches(ASSIGNED)) {
            throw new IllegalArgumentException("give the right side alone, with no \"=\": \""
                    + text.substring(text.indexOf('=') + 1).strip() + "\"");
        }
    }

    /** For a formula that may hold the time. Names are read in any case, so a paper's final time T would pass for t. */
    public static void checkFinalTime(String text, Collection<String> ownNames) {
        if (text.contains("T")
                && !ownNames.contains("T")
                && Pattern.compile(FINAL_TIME).matcher(text).find()) {
            throw new IllegalArgumentException(
                    "T has no value; write t for the time, or give T under [parameters] or [define]");
        }
    }

    /** Reads a formula, and follows a fault in it with a reminder of the notation. */
    public static Formula reminding(String notation, Supplier<Formula> reader) {
        try {
            return reader.get();
        } catch (FormulaException fault) {
            throw fault.advising(notation);
        }
    }
}
