package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Points;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a program that depend on position. Each runs over a whole batch, in as few arrays as will do. */
final class ArraySteps {
    /** Places from 0 up are scratch arrays; the anchors, offsets and inputs lie below these two. */
    private static final int SCALAR = -1;

    private static final int RESULT = -2;
    private static final int FIRST_COORDINATE = -3;
    private static final int FIRST_INPUT = -7;

    /** An operand at the place {@link #SCALAR} is found by its slot. */
    private record Instruction(
            Operation operation, @Nullable Affine form, int a, int slotA, int b, int slotB, int target) {}

    private final Instruction[] instructions;
    private final int resultSlot;
    private final boolean zeroWins;

    /** With {@code zeroWins}, 0·∞ and 0/0 are 0, and all runs more slowly. */
    ArraySteps(List<Tape.Step> tape, int result, boolean zeroWins) {
        resultSlot = result;
        this.zeroWins = zeroWins;
        @Nullable Affine[] forms = zeroWins ? new Affine[result + 1] : Affine.fold(tape, result);
        int[][] operands = operands(tape, forms);
        int[] lastUse = lastUses(operands, result);
        int[] places = new int[result + 1];
        Deque<Integer> free = new ArrayDeque<>();
        int arrays = 0;
        List<Instruction> list = new ArrayList<>();
        for (int i = 0; i <= result; i++) {
            Tape.Step step = tape.get(i);
            if (!step.varies() || lastUse[i] == 0) {
                places[i] = SCALAR;
            } else if (step.source() == Tape.Source.INPUT) {
                places[i] = FIRST_INPUT - (int) step.number();
            } else if (step.source() != Tape.Source.OPERATION) {
                places[i] = coordinatePlace(step);
            } else {
                int a = operands[i][0];
                int b = operands[i][1];
                if (lastUse[b] == i && places[b] >= 0 && a != b) {
                    free.push(places[b]);
                }
                if (lastUse[a] == i && places[a] >= 0) {
                    free.push(places[a]);
                }
                if (free.isEmpty() && i != result) {
                    free.push(arrays++);
                }
                places[i] = i == result ? RESULT : free.pop();
                list.add(new Instruction(step.operation(), forms[i], places[a], a, places[b], b, places[i]));
            }
        }
        instructions = list.toArray(new Instruction[0]);
    }

    private static int coordinatePlace(Tape.Step step) {
        return FIRST_COORDINATE - 2 * (int) step.number() - (step.source() == Tape.Source.OFFSET ? 1 : 0);
    }

    private static int[][] operands(List<Tape.Step> tape, @Nullable Affine[] forms) {
        int[][] operands = new int[forms.length][];
        for (int i = 0; i < forms.length; i++) {
            Affine form = forms[i];
            operands[i] = form != null ? form.operands() : tape.get(i).operands();
        }
        return operands;
    }

    /** 0 for a step that the result does not need. */
    private static int[] lastUses(int[][] operands, int result) {
        int[] lastUse = new int[result + 1];
        lastUse[result] = Integer.MAX_VALUE;
        for (int i = result; i >= 0; i--) {
            if (lastUse[i] != 0) {
                for (int operand : operands[i]) {
                    lastUse[operand] = Math.max(lastUse[operand], i);
                }
            }
        }
        return lastUse;
    }

    void run(double[] scalars, Points points, double[] result) {
        int count = points.count();
        if (instructions.length == 0) {
            spread(SCALAR, scalars[resultSlot], points, result);
        }
        for (Instruction step : instructions) {
            double[] target = array(step.target, points, result);
            if (step.form != null) {
                step.form.run(scalars, array(step.a, points, result), array(step.b, points, result), target, count);
            } else if (zeroWins && (step.operation == Operation.MULTIPLY || step.operation == Operation.DIVIDE)) {
                double[] a = spread(step.a, scalars[step.slotA], points, result);
                double[] b = spread(step.b, scalars[step.slotB], points, result);
                Loops.withZeroWinning(step.operation, a, b, target, count);
            } else if (step.a == SCALAR) {
                Loops.apply(step.operation, scalars[step.slotA], array(step.b, points, result), target, count);
            } else if (step.b == SCALAR) {
                Loops.apply(step.operation, array(step.a, points, result), scalars[step.slotB], target, count);
            } else {
                Loops.apply(
                        step.operation, array(step.a, points, result), array(step.b, points, result), target, count);
            }
        }
    }

    /** A scalar is spread over the result array, which nothing else uses before the last step. */
    private static double[] spread(int place, double scalar, Points points, double[] result) {
        if (place != SCALAR) {
            return array(place, points, result);
        }
        Arrays.fill(result, 0, points.count(), scalar);
        return result;
    }

    private static double[] array(int place, Points points, double[] result) {
        if (place >= 0) {
            return points.scratch(place);
        }
        if (place == RESULT) {
            return result;
        }
        if (place <= FIRST_INPUT) {
            return points.input(FIRST_INPUT - place);
        }
        int part = FIRST_COORDINATE - place;
        return part % 2 == 0 ? points.anchors(part / 2) : points.offsets(part / 2);
    }
}
