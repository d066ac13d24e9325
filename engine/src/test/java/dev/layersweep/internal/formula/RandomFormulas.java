package dev.layersweep.internal.formula;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded formulas in x, y and eps that use every operation and are mostly defined on the unit square. */
final class RandomFormulas {
    private static final List<String> LEAVES = List.of("x", "y", "x", "eps", "2", "0.3", "(x - 0.4)", "(1 - x)");
    private static final List<String> SHAPES = List.of(("(# + #);(# - #);(# - #);#*#;#*#;#/(#);(#)^2;(#)^3;(#)^-2;"
                    + "abs(#)^1.5;(1 + x)^(#);sqrt(#);exp(#);expm1(#);log(#);log1p(#);sin(5*#);cos(5*#);tan(#);"
                    + "asin(#);acos(#);atan(#);sinh(#);cosh(#);tanh(#);asinh(#);acosh(1 + #);atanh(#);erf(#);"
                    + "erfc(#);abs(#);sign(#);min(#, #);max(#, #);if(# < #, #, #);(# >= #)")
            .split(";"));

    private RandomFormulas() {}

    static String next(Random random, int depth) {
        if (depth == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        String text = SHAPES.get(random.nextInt(SHAPES.size()));
        while (text.contains("#")) {
            text = text.replaceFirst("#", next(random, random.nextInt(depth)));
        }
        return text;
    }

    /** NaN or infinite where the formula is. */
    static Field unchecked(Expression expression, double eps) {
        return Program.unchecked(expression).bind(Map.of("eps", eps));
    }
}
