package dev.layersweep.internal.sweep;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.parser.Formula;
import java.util.List;
import java.util.Map;

/** Numbers as people write them. Faults are {@link IllegalArgumentException}s. */
public final class Numbers {
    private static final int SHOWN = 60;

    private Numbers() {}

    /** Any formula without names will do: 1e-8, 1d-8, 10^-8, 2^-20, 1/64. */
    public static double parse(String text) {
        if (isPlain(text.startsWith("-") ? text.substring(1) : text)) {
            double value = Double.parseDouble(text);
            if (value != 0 && Double.isFinite(value)) {
                return value;
            }
        }
        Formula formula = formula(text);
        String spelled = formula.text();
        if (spelled.indexOf('-') > 0 && spelled.matches("([\\d.]+\\*)?\\d+ - \\d+")) {
            throw new IllegalArgumentException("\"" + text + "\" may be a power that lost its raised exponent; write "
                    + spelled.replace(" - ", "^-") + ", or the difference as one number");
        }
        boolean scientific = spelled.contains("*10^") && spelled.matches("-?[\\d.]+\\*10\\^-?\\d+");
        double value = scientific ? Double.parseDouble(spelled.replace("*10^", "e")) : formula.evaluate(Map.of());
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("\"" + text + "\" is " + value + ", not a finite number");
        }
        return value + 0.0;
    }

    private static Formula formula(String text) {
        try {
            return Formula.parse(text, List.of());
        } catch (FormulaException fault) {
            String shown = text.substring(0, Math.min(text.length(), SHOWN));
            throw new IllegalArgumentException(
                    "\"" + shown + "\" is not a number" + cause(text) + "write it like 0.001, 1e-8 or 2^-20", fault);
        }
    }

    private static String cause(String text) {
        if (text.contains(",")) {
            return "; decimals take a point: ";
        }
        if (isPlain(text)) {
            return " in the range of doubles; ";
        }
        return text.matches("(?s)(.*[^\\p{L}\\d.])?\\p{L}.*") ? ", and cannot depend on eps or another name; " : "; ";
    }

    /** Digits, with at most one point and one exponent. A million cells pass through here, hence no pattern. */
    private static boolean isPlain(String text) {
        int at = afterDigits(text, 0);
        if (at > 0 && text.startsWith(".", at)) {
            at = afterDigits(text, at + 1);
        }
        if (at > 0 && (text.startsWith("e", at) || text.startsWith("E", at))) {
            int digits = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
            return digits < text.length() && afterDigits(text, digits) == text.length();
        }
        return at > 0 && at == text.length();
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
