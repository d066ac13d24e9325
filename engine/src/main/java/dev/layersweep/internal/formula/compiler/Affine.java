package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several sums and multiples on a tape as one pass over arrays: (p·a + c + q·b)·s, which rounds just as they do. All six
 * are indices on the tape. The complement of a scalar's index stands for its negative.
 *
 * @param b {@link #NONE} where the form ends at c
 */
record Affine(int p, int a, int c, int q, int b, int s) {
    static final int NONE = -1;

    /** Adding −0 changes no number, not even −0. */
    private static final int NO_SHIFT = ~Tape.ZERO;

    /** By step, its form; null for other operations. A step that only one other uses becomes part of that one's form. */
    static @Nullable Affine[] fold(List<Tape.Step> tape, int result) {
        int[] uses = new int[result + 1];
        uses[result] = 1;
        for (int i = result; i >= 0; i--) {
            for (int operand : tape.get(i).operands()) {
                uses[operand] += Integer.signum(uses[i]);
            }
        }
        @Nullable Affine[] forms = new Affine[result + 1];
        for (int i = 0; i <= result; i++) {
            Tape.Step step = tape.get(i);
            if (step.varies() && step.source() == Tape.Source.OPERATION) {
                Affine[] operands = new Affine[2];
                for (int n = 0; n < 2; n++) {
                    int operand = step.operands()[n];
                    Affine own = forms[operand];
                    operands[n] = own != null && uses[operand] == 1 ? own : of(operand);
                }
                forms[i] = of(tape, step, operands[0], operands[1]);
            }
        }
        return forms;
    }

    private static Affine of(int value) {
        return new Affine(Tape.ONE, value, NO_SHIFT, Tape.ONE, NONE, Tape.ONE);
    }

    private static @Nullable Affine of(List<Tape.Step> tape, Tape.Step step, Affine first, Affine second) {
        int a = step.operands()[0];
        int b = step.operands()[1];
        boolean scalarB = !tape.get(b).varies();
        if (step.operation() == Operation.MULTIPLY && scalarB) {
            return (first.isPlain() || (first.b != NONE && first.s == Tape.ONE) ? first : of(a)).times(b);
        }
        if (step.operation() != Operation.ADD && step.operation() != Operation.SUBTRACT) {
            return null;
        }
        boolean minus = step.operation() == Operation.SUBTRACT;
        Affine right = (second.isMultiple() ? second : of(b)).negatedIf(minus);
        if (!tape.get(a).varies()) {
            return right.plus(a);
        }
        if (scalarB) {
            return (first.isMultiple() ? first : of(a)).plus(minus ? ~b : b);
        }
        Affine left = first.b == NONE ? first : of(a);
        return new Affine(left.p, left.a, left.c, right.p, right.a, Tape.ONE);
    }

    private boolean isMultiple() {
        return b == NONE && c == NO_SHIFT;
    }

    private boolean isPlain() {
        return isMultiple() && p == Tape.ONE;
    }

    private Affine times(int factor) {
        return b == NONE ? new Affine(factor, a, c, q, b, s) : new Affine(p, a, c, q, b, factor);
    }

    private Affine plus(int shift) {
        return new Affine(p, a, shift, q, b, s);
    }

    private Affine negatedIf(boolean negated) {
        return negated ? times(~p) : this;
    }

    /** The indices of its arrays; twice the same if it has one. */
    int[] operands() {
        return new int[] {a, b == NONE ? a : b};
    }

    void run(double[] scalars, double[] first, double[] second, double[] result, int count) {
        if (b == NONE) {
            Loops.affine(value(p, scalars), first, value(c, scalars), result, count);
        } else {
            Loops.affine(
                    value(p, scalars),
                    first,
                    value(c, scalars),
                    value(q, scalars),
                    second,
                    value(s, scalars),
                    result,
                    count);
        }
    }

    private static double value(int index, double[] scalars) {
        return index < 0 ? -scalars[~index] : scalars[index];
    }
}
