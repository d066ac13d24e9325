package dev.layersweep.internal.formula.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.parser.Formula;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AffineTest {
    private static final List<String> LEAVES = List.of("x", "y", "eps", "0.3", "exp(x)", "x*y", "sin(y)");

    /** The steps in which zero wins are never folded. */
    @Property(seed = "1", tries = 300)
    void foldedSumsRoundAsTheirStepsDo(@ForAll long seed) {
        Random random = new Random(seed);
        String text = sum(random, 4);
        Code code = Lowering.compile(
                Formula.parse(text, List.of("x", "y", "eps", "mu")).expression(), false);
        Points points = new Points(2, 20);
        points.setCount(20);
        for (int axis = 0; axis < 2; axis++) {
            points.borrow(
                    axis,
                    random.doubles(20).map(Math::rint).toArray(),
                    random.doubles(20, -0.5, 0.5).toArray());
        }
        double[] fixed = code.scalars().compute(Map.of("eps", 0.7));
        double[] folded = new double[20];
        double[] plain = new double[20];
        code.arrays().run(fixed, points, folded);
        new ArraySteps(code.tape(), code.result(), true).run(fixed, points, plain);
        assertThat(folded).as(text).containsExactly(plain, within(0.0));
    }

    private static String sum(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        String first = sum(random, depth - 1);
        return switch (random.nextInt(5)) {
            case 0 -> "sin(" + first + ")";
            case 1 -> "eps*(" + first + ")";
            default -> "(" + first + ") " + "+-*".charAt(random.nextInt(3)) + " (" + sum(random, depth - 1) + ")";
        };
    }
}
