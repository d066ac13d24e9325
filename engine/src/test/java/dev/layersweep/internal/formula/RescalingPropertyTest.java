package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Holds the compiler against arithmetic that neither overflows nor shares any code with it. */
class RescalingPropertyTest {
    private static final double[] EPS = {0.5, 1e-2, 1 / 705.0, 1 / 709.0, 1e-3, 1e-6, 1e-12, 3e-17, 1e-30};

    /** A formula, with its value as a function of x and eps. A # in the text stands for x. */
    private record Known(String text, BinaryOperator<Wide> value) {
        Known map(String shape, UnaryOperator<Wide> function) {
            return new Known(shape.replace("@", text), (x, eps) -> function.apply(value.apply(x, eps)));
        }

        Known join(String sign, Known other, BinaryOperator<Wide> function) {
            return new Known(
                    "((" + text + ")" + sign + "(" + other.text + "))",
                    (x, eps) -> function.apply(value.apply(x, eps), other.value.apply(x, eps)));
        }

        Known at(int boundary) {
            return new Known(text.replace("#", "" + boundary), (x, eps) -> value.apply(Wide.of(boundary), eps));
        }
    }

    /** All are positive on [0, 1], so no sum cancels. */
    private static final List<Known> ARGUMENTS = List.of(
            new Known("(1 + #)/eps", (x, eps) -> x.plus(Wide.ONE).over(eps)),
            new Known("(2 - #)/eps", (x, eps) -> x.times(-1).plus(Wide.of(2)).over(eps)),
            new Known("(# + eps)/eps", (x, eps) -> x.plus(eps).over(eps)),
            new Known(
                    "(3*# + 1)/sqrt(eps)", (x, eps) -> x.times(3).plus(Wide.ONE).over(eps.sqrt())),
            new Known("(1 + #^2)/(7*eps)", (x, eps) -> x.times(x).plus(Wide.ONE).over(eps.times(7))),
            new Known("#/eps + # + 1", (x, eps) -> x.over(eps).plus(x).plus(Wide.ONE)),
            new Known(
                    "0.3*(# + 0.1)/eps",
                    (x, eps) -> x.plus(Wide.of(0.1)).times(0.3).over(eps)),
            new Known("900*# + 1", (x, eps) -> x.times(900).plus(Wide.ONE)));

    private static Wide hyperbolic(Wide a, int sign) {
        Wide power = a.exp();
        return power.plus(Wide.of(sign).over(power)).times(0.5);
    }

    private static Known formula(Random random, int depth) {
        if (depth == 0) {
            Known a = ARGUMENTS.get(random.nextInt(ARGUMENTS.size()));
            return switch (random.nextInt(9)) {
                case 0 -> a.map("exp(@)", Wide::exp);
                case 1 -> a.map("exp(-(@))", v -> v.times(-1).exp());
                case 2 -> a.map("sinh(@)", v -> hyperbolic(v, -1));
                case 3 -> a.map("cosh(-(@))", v -> hyperbolic(v, 1));
                case 4 -> a.map("sech(@)", v -> Wide.ONE.over(hyperbolic(v, 1)));
                case 5 -> a.map("expm1(@)", v -> v.exp().plus(Wide.of(-1)));
                case 6 -> a.map("(exp(@) - 1)", v -> v.exp().plus(Wide.of(-1)));
                case 7 -> a.map("2^(@)", v -> v.times(Wide.of(2).log()).exp());
                default -> a.map("coth(@)", v -> hyperbolic(v, 1).over(hyperbolic(v, -1)));
            };
        }
        Known a = formula(random, depth - 1);
        return switch (random.nextInt(8)) {
            case 0, 1 -> a.join("+", formula(random, random.nextInt(depth)), Wide::plus);
            case 2 -> a.join("*", formula(random, random.nextInt(depth)), Wide::times);
            case 3 -> a.join("/", formula(random, random.nextInt(depth)), Wide::over);
            case 4 -> a.map("(@)^3", v -> v.times(v).times(v));
            case 5 -> a.map("sqrt(@)", Wide::sqrt);
            case 6 -> a.map("log(2 + @)", v -> v.plus(Wide.of(2)).log());
            default -> a.map("(1 + @)", Wide.ONE::plus);
        };
    }

    @Test
    void eachValueIsRightOrOverflows() {
        Random random = new Random(3);
        int moderate = 0;
        for (int trial = 0; trial < 200; trial++) {
            int boundary = random.nextInt(2);
            Known shape = formula(random, random.nextInt(4));
            Known known = shape.join("/", shape.at(boundary), Wide::over);
            String text = known.text.replace('#', 'x');
            Expression expression = Sampling.parse(text).expression();
            Program program = Program.of(expression, "f");
            Program slope = Sampling.slope(Sampling.parse(text));
            for (int k = 0; k < 4; k++) {
                double eps = EPS[random.nextInt(EPS.length)];
                double[] distances = {0, 0.7 * eps, 0.3 * Math.sqrt(eps), 0.37};
                double offset = (1 - 2 * boundary) * distances[k];
                Wide x = Wide.of(boundary).plus(Wide.of(offset));
                Wide truth = known.value.apply(x, Wide.of(eps));
                double expected = truth.toDouble();
                Field field = program.bind(Map.of("eps", eps));
                String place = text + " at " + boundary + " + " + offset + ", eps = " + eps;
                if (Double.isInfinite(expected)) {
                    assertThatThrownBy(() -> Sampling.at(field, boundary, offset), place)
                            .hasMessageContaining("overflow");
                } else if (expected < 1e200) {
                    moderate += expected > 1e-9 ? 1 : 0;
                    double rounding = 1e-10 * expected + 1e-150;
                    assertThat(Sampling.at(field, boundary, offset)).as(place).isCloseTo(expected, within(rounding));
                    Bounds bounds = field.bounds(new Span(boundary, offset, offset * 1.01));
                    assertThat(expected).as(place).isBetween(bounds.low() - rounding, bounds.high() + rounding);
                    Wide step = Wide.of(1e-14 * eps);
                    Wide rise = known.value.apply(x.plus(step), Wide.of(eps)).plus(truth.times(-1));
                    assertThat(Sampling.at(slope, eps, boundary, offset))
                            .as("slope of " + place)
                            .isCloseTo(rise.over(step).toDouble(), within(rounding * (1e3 + 1 / eps)));
                }
            }
        }
        assertThat(moderate).isGreaterThan(500);
    }
}
