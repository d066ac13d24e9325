package dev.layersweep.internal.formula;

import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Formula;
import java.util.List;
import java.util.Map;

/** Evaluates formulas at single points. */
final class Sampling {
    static final List<String> NAMES = List.of("x", "y", "eps", "mu");

    private Sampling() {}

    static Formula parse(String text) {
        return Formula.parse(text, NAMES);
    }

    static Field field(String text, double eps) {
        return parse(text).compile("f").bind(Map.of("eps", eps, "mu", 1.0));
    }

    /** With mu = 1. */
    static double at(Program program, double eps, double anchor, double offset) {
        return at(program.bind(Map.of("eps", eps, "mu", 1.0)), anchor, offset);
    }

    /** With y = 0.25. The batch is long enough for the vector kernels. */
    static double at(Field field, double anchor, double offset) {
        Points points = new Points(2, 19);
        points.setCount(17);
        for (int i = 0; i < points.count(); i++) {
            points.anchors(0)[i] = anchor;
            points.offsets(0)[i] = offset;
            points.offsets(1)[i] = 0.25;
        }
        double[] values = new double[points.count()];
        field.evaluate(points, values);
        return values[3];
    }

    static double at(String text, double eps, double anchor, double offset) {
        return at(parse(text).compile("f"), eps, anchor, offset);
    }

    /** The right-hand side that is derived for −ε u″ + b u′ + r u. */
    static Program rhs(String exact, String b, String r) {
        return Program.derived(
                Equation.of(
                                new Unknowns(List.of("u"), 1),
                                List.of(parse("eps").expression()),
                                List.of(parse(b).expression()),
                                parse(r).expression(),
                                null)
                        .sourceFor(List.of(parse(exact).expression())),
                "f");
    }

    static Program slope(Formula formula) {
        return Program.derived(Calculus.collected(Calculus.partial(formula.expression(), Expression.name("x"))), "u");
    }
}
