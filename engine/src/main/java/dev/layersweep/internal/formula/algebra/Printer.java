package dev.layersweep.internal.formula.algebra;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Spelling;
import java.util.Locale;
import java.util.Map;

/** Writes an expression as a formula, for people to read. */
final class Printer {
    /** Definitions that use each other can stand for more text than memory holds. */
    private static final int LONGEST = 2000;

    private final StringBuilder out = new StringBuilder();

    private Printer() {}

    static String text(Expression expression) {
        Printer printer = new Printer();
        printer.sum(expression.opened());
        return printer.out.length() > LONGEST ? printer.out.substring(0, LONGEST) + "..." : printer.out.toString();
    }

    private void sum(Expression sum) {
        boolean first = true;
        for (Map.Entry<Product, Double> term : sum.terms().entrySet()) {
            boolean negative = term.getValue() < 0;
            out.append(first ? (negative ? "-" : "") : (negative ? " - " : " + "));
            product(Math.abs(term.getValue()), term.getKey());
            first = false;
        }
        out.append(first ? "0" : "");
    }

    private void product(double coefficient, Product product) {
        boolean started = coefficient != 1 || product.powers().values().stream().noneMatch(power -> power > 0);
        out.append(started ? coefficient == Math.PI ? "pi" : Spelling.number(coefficient) : "");
        for (boolean above : new boolean[] {true, false}) {
            for (Map.Entry<Atom, Double> factor : product.powers().entrySet()) {
                if (factor.getValue() > 0 == above && out.length() <= LONGEST) {
                    out.append(above ? (started ? "*" : "") : "/");
                    atom(factor.getKey());
                    double power = Math.abs(factor.getValue());
                    out.append(power == 1 ? "" : "^" + Spelling.number(power));
                    started = true;
                }
            }
        }
    }

    private void atom(Atom atom) {
        if (atom instanceof Atom.Call call) {
            boolean named = !call.isGuard() && call.function() != Operation.COPY;
            out.append(named ? call.function().name().toLowerCase(Locale.ROOT) : "")
                    .append('(');
            for (int i = 0; i < call.arguments().size(); i++) {
                out.append(i == 0 ? "" : ", ");
                sum(call.arguments().get(i));
            }
            out.append(!call.isGuard() ? ")" : call.function() == Operation.POSITIVE ? " > 0)" : " >= 0)");
        } else if (atom instanceof Atom.Bracket bracket) {
            out.append('(');
            sum(bracket.inner());
            out.append(')');
        } else {
            out.append(atom instanceof Atom.Name name ? name.name() : ((Atom.Input) atom).name());
        }
    }
}
