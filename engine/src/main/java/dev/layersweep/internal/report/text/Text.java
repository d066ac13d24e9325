package dev.layersweep.internal.report.text;

import java.util.ArrayList;
import java.util.List;

/** A phrase of words and mathematics that can be spelt in every {@link Format}. Words are always escaped. */
@FunctionalInterface
public interface Text {
    Text EMPTY = of("");
    Text EPS = math("eps", "ε", "\\varepsilon");
    Text MU = math("mu", "μ", "\\mu");
    Text N = math("N", "N", "N");

    String in(Format format);

    /**
     * Characters on one line of a drawing.
     *
     * @param level 1 where they are raised, −1 where they are lowered, and else 0
     */
    record Run(String words, int level) {}

    /** As a drawing sets it. Few fonts have lowered digits, so those become plain ones on a level of their own. */
    default List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        String html = in(Format.HTML);
        int level = 0;
        int from = 0;
        for (int at = 0; at <= html.length(); at++) {
            char sign = at < html.length() ? html.charAt(at) : '<';
            boolean lowered = sign >= '₀' && sign <= '₉';
            if (sign != '<' && !lowered) {
                continue;
            }
            if (at > from) {
                runs.add(new Run(unescaped(html.substring(from, at)), level));
            }
            if (lowered) {
                runs.add(new Run(Integer.toString(sign - '₀'), -1));
            } else {
                level = html.startsWith("<sup", at) ? 1 : 0;
                at = Math.max(at, html.indexOf('>', at));
            }
            from = at + 1;
        }
        return runs;
    }

    /** A generous guess at the width when set: that in DejaVu Sans, the widest of the usual fonts. */
    default double ems() {
        double ems = 0;
        for (Run run : runs()) {
            for (int i = 0; i < run.words().length(); i++) {
                ems += (run.level() == 0 ? 1 : 0.75) * ems(run.words().charAt(i));
            }
        }
        return ems;
    }

    /** Joins texts and, as plain words, anything else. */
    static Text of(Object... parts) {
        return format -> {
            StringBuilder out = new StringBuilder();
            for (Object part : parts) {
                out.append(part instanceof Text text ? text.in(format) : format.escape(part.toString()));
            }
            return out.toString();
        };
    }

    static Text join(String separator, List<Text> texts) {
        Object[] parts = new Object[Math.max(0, 2 * texts.size() - 1)];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = i % 2 == 0 ? texts.get(i / 2) : separator;
        }
        return of(parts);
    }

    /** As in "N = 32", which LaTeX sets as one formula where it can, and never breaks. */
    static Text equation(Text name, Text value) {
        Text plain = of(name, " = ", value);
        return format -> {
            if (format != Format.LATEX) {
                return plain.in(format);
            }
            String left = name.in(format);
            String right = value.in(format);
            boolean formula = right.startsWith("$") || right.matches("[0-9.]+");
            return left.startsWith("$") && formula
                    ? "$" + (left + " = " + right).replace("$", "") + "$"
                    : left + "~=~" + right;
        };
    }

    /** Mathematics of the report's own. None of its spellings is escaped. */
    static Text math(String ascii, String unicode, String latex) {
        return math(ascii, unicode, latex, unicode);
    }

    /** The same, with a spelling of its own for pages. */
    static Text math(String ascii, String unicode, String latex, String html) {
        return spelt(ascii, unicode, "$" + latex + "$", html);
    }

    /** mantissa × base^exponent, where an empty mantissa is 1. */
    static Text power(String mantissa, String base, int exponent) {
        String plain =
                base.equals("10") ? (mantissa.isEmpty() ? "1" : mantissa) + "e" + exponent : base + "^" + exponent;
        String front = (mantissa.isEmpty() ? "" : mantissa.replace('-', '−') + "×") + base;
        String raised = Integer.toString(exponent).replace('-', '−');
        return spelt(
                plain,
                plain,
                "$" + (mantissa.isEmpty() ? "" : mantissa + "\\times ") + base + "^{" + exponent + "}$",
                front + "<sup>" + raised + "</sup>");
    }

    private static String unescaped(String html) {
        return html.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }

    private static double ems(char sign) {
        return switch (sign) {
            case ' ', '.', ',', '(', ')', '-', 'i', 'j', 'l', 't' -> 0.36;
            case '=', '−', 'm', 'w', 'N' -> 0.85;
            case '%', '±' -> 1.3;
            case '×' -> 1.6; // with the space that LaTeX sets around it
            default -> 0.64;
        };
    }

    private static Text spelt(String... byFormat) {
        return format -> byFormat[format.ordinal()];
    }
}
