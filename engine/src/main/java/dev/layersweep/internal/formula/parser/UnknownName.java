package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What to say of a name that a scope does not have. */
final class UnknownName {
    private UnknownName() {}

    static String advice(String name, boolean called, Set<String> names) {
        if (Points.COORDINATES.contains(name)) {
            return names.contains("x") && name.equals("y")
                    ? "there is no y in 1D; use x, or set dimension = 2"
                    : "this value cannot depend on " + name;
        }
        String start = "unknown " + (called ? "function" : "name") + " \"" + name + "\"; ";
        if (name.equals("t")) {
            return start + "only the formulas of a [problem] with time = [0, 1] can depend on t";
        }
        String instead = instead(Functions.standardName(name));
        if (called && !instead.isEmpty()) {
            return start + instead;
        }
        if (name.equals("lambda") && !called) {
            return start + "declare it in [parameters], or give the body of a Python function alone";
        }
        for (int cut = 1; cut < name.length(); cut++) {
            String rest = name.substring(cut);
            if (isValue(name.substring(0, cut), names) && (isValue(rest, names) || Functions.NAMES.contains(rest))) {
                return start + "for a product write " + name.substring(0, cut) + "*" + rest;
            }
        }
        if (called) {
            return start + functionAdvice(Spelling.fold(name));
        }
        List<String> known = new ArrayList<>(names);
        known.add("pi");
        return start
                + Spelling.nearest(name, known)
                        .map(nearest -> "did you mean " + nearest + "?")
                        .orElse("known are " + String.join(", ", known));
    }

    private static String instead(String function) {
        return switch (function) {
            case "sqr" -> "write x^2 for a square, or sqrt(x) for a root";
            case "sinc" -> "write sin(x)/x or sin(pi*x)/(pi*x), whichever is meant";
            case "acot" -> "write atan(1/x) or pi/2 - atan(x), which differ below 0";
            case "lg" -> "write log10 or log2, whichever is meant";
            case "asec" -> "write acos(1/x)";
            case "acsc" -> "write asin(1/x)";
            case "acoth" -> "write atanh(1/x)";
            case "asech" -> "write acosh(1/x)";
            case "acsch" -> "write asinh(1/x)";
            case "erfcx" -> "write exp(x^2)*erfc(x)";
            case "clip", "clamp" -> "write min(max(x, low), high)";
            case "piecewise", "select" -> "write if(condition, a, b)";
            default -> "";
        };
    }

    /** Only swapped letters are taken for a slip: one letter more, less or other often names another function. */
    private static String functionAdvice(String name) {
        for (int i = 1; i < name.length(); i++) {
            String swapped = name.substring(0, i - 1) + name.charAt(i) + name.charAt(i - 1) + name.substring(i + 1);
            if (Functions.NAMES.contains(swapped)) {
                return "did you mean " + swapped + "?";
            }
        }
        return "known are " + String.join(", ", Functions.NAMES);
    }

    private static boolean isValue(String name, Set<String> names) {
        return Spelling.match(name, names).isPresent() || Spelling.fold(name).equals("pi");
    }
}
