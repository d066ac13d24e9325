package dev.layersweep.internal.formula.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.parser.Formula;
import java.util.List;
import org.junit.jupiter.api.Test;

class OverflowGuardTest {
    @Test
    void leavesALoneExponentialAlone() {
        for (String text : List.of("x*exp((x-1)/eps) + exp(-x/eps)", "1/cosh(x/eps)", "sin(x)/(1 + x)")) {
            assertThat(Lowering.compile(Formula.parse(text, List.of("x", "eps")).expression(), false)
                            .tape())
                    .extracting(Tape.Step::operation)
                    .doesNotContain(Operation.NOT_LARGE, Operation.NOT_SMALL);
        }
    }
}
