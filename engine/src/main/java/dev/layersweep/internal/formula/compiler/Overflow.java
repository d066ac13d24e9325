package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Points;
import java.util.List;

/** Tells a value that left the range of doubles from one that is undefined, by running its steps again. */
final class Overflow {
    private Overflow() {}

    /** Whether it spoils a step that does not vary. */
    static boolean spoils(List<Tape.Step> tape, int result, double[] fixed) {
        boolean[] lost = new boolean[result + 1];
        for (int i = 0; i <= result; i++) {
            lost[i] = isLost(tape.get(i), fixed[i], fixed, lost);
        }
        return lost[result];
    }

    /** Whether it spoils a step at one point. */
    static boolean spoils(List<Tape.Step> tape, int result, double[] fixed, Points points, int point) {
        double[] values = fixed.clone();
        for (int i = 0; i <= result; i++) {
            Tape.Step step = tape.get(i);
            int index = (int) step.number();
            int[] operands = step.operands();
            if (step.varies()) {
                values[i] = switch (step.source()) {
                    case ANCHOR -> points.anchors(index)[point];
                    case OFFSET -> points.offsets(index)[point];
                    case INPUT -> points.input(index)[point];
                    default -> step.operation().apply(values[operands[0]], values[operands[1]]);
                };
            }
        }
        return spoils(tape, result, values);
    }

    /** An underflow counts too, since it may be divided by. */
    private static boolean isLost(Tape.Step step, double value, double[] values, boolean[] lost) {
        if (Double.isFinite(value) && value != 0) {
            return false;
        }
        boolean ordinary = !Double.isNaN(value);
        for (int operand : step.operands()) {
            if (lost[operand] && (value != 0 || step.operation() != Operation.GUARD)) {
                return true;
            }
            ordinary &= Double.isFinite(values[operand]) && values[operand] != 0;
        }
        return switch (step.operation()) {
            case MULTIPLY, DIVIDE, POW, EXP, EXPM1, SINH, COSH, ERFC -> ordinary;
            case ADD, SUBTRACT -> ordinary && value != 0;
            default -> step.source() == Tape.Source.NUMBER && Double.isInfinite(value);
        };
    }
}
