package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A straight-line program while it is written. A value is the index of its step, and no step is written twice. */
final class Tape {
    /** Where a value comes from. */
    enum Source {
        NUMBER,
        PARAMETER,
        ANCHOR,
        OFFSET,
        INPUT,
        OPERATION,
        /** Of values that do not vary, largest first, with what cancels to rounding error taken as 0. */
        SUM,
        /** What the rounding of that sum lost of its small terms. */
        REMAINDER
    }

    /** One step; {@code number} is the axis of an anchor or offset, or the index of an input. */
    record Step(Source source, Operation operation, int[] operands, double number, String name, boolean varies) {}

    static final int ZERO = 0;
    static final int ONE = 1;
    static final int MINUS_ONE = 2;

    private final List<Step> steps = new ArrayList<>();
    private final Map<List<Object>, Integer> written = new HashMap<>();

    private final boolean meetsInfinities;

    /** See {@link #multiplyOffset} for the choice. */
    Tape(boolean meetsInfinities) {
        this.meetsInfinities = meetsInfinities;
        number(0);
        number(1);
        number(-1);
    }

    List<Step> steps() {
        return steps;
    }

    int number(double value) {
        return write(new Step(Source.NUMBER, Operation.COPY, new int[0], value + 0.0, "", false));
    }

    int parameter(String name) {
        return write(new Step(Source.PARAMETER, Operation.COPY, new int[0], 0, name, false));
    }

    int input(Source source, int axis) {
        return write(new Step(source, Operation.COPY, new int[0], axis, "", true));
    }

    int sum(Source source, List<Integer> terms) {
        if (terms.size() <= 1) {
            return terms.isEmpty() ? ZERO : terms.get(0);
        }
        int[] operands = new int[terms.size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = terms.get(i);
        }
        return write(new Step(source, Operation.ADD, operands, 0, "", false));
    }

    int add(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return a == ZERO ? b : a;
        }
        if (isNegation(a) || isNegation(b)) {
            return isNegation(b) ? subtract(a, operand(b)) : subtract(b, operand(a));
        }
        return commuting(Operation.ADD, a, b);
    }

    int subtract(int a, int b) {
        return b == ZERO ? a : apply(Operation.SUBTRACT, a, b);
    }

    int multiply(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return ZERO;
        }
        if (a == ONE || b == ONE) {
            return a == ONE ? b : a;
        }
        return commuting(Operation.MULTIPLY, a, b);
    }

    /** On a tape that meets infinities, as that of e^(−1/x) does at 0, an offset of 0 stays 0. That is slower. */
    int multiplyOffset(int offset, int factor) {
        boolean plain = !meetsInfinities || offset == ONE || factor == ONE || factor == ZERO;
        return plain ? multiply(offset, factor) : guard(offset, factor);
    }

    int guard(int value, int guard) {
        if (value == ZERO || value == ONE) {
            return value == ZERO ? ZERO : guard;
        }
        return apply(Operation.GUARD, value, guard);
    }

    int divide(int a, int b) {
        return b == ONE ? a : apply(Operation.DIVIDE, a, b);
    }

    int apply(Operation function, int a) {
        return apply(function, a, a);
    }

    int apply(Operation operation, int a, int b) {
        return write(new Step(Source.OPERATION, operation, new int[] {a, b}, 0, "", varies(a) || varies(b)));
    }

    /** An operand that varies comes first. */
    private int commuting(Operation operation, int a, int b) {
        boolean inOrder = varies(a) == varies(b) ? a > b : varies(a);
        return inOrder ? apply(operation, a, b) : apply(operation, b, a);
    }

    private boolean varies(int value) {
        return steps.get(value).varies();
    }

    private boolean isNegation(int value) {
        Step step = steps.get(value);
        return step.operation() == Operation.MULTIPLY && step.operands()[1] == MINUS_ONE;
    }

    private int operand(int value) {
        return steps.get(value).operands()[0];
    }

    private int write(Step step) {
        List<Object> key = new ArrayList<>(List.of(step.source(), step.operation(), step.number(), step.name()));
        for (int operand : step.operands()) {
            key.add(operand);
        }
        Integer earlier = written.putIfAbsent(key, steps.size());
        if (earlier != null) {
            return earlier;
        }
        steps.add(step);
        return steps.size() - 1;
    }
}
