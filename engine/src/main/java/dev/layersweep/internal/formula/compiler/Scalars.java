package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The steps of a program that do not depend on position. They run once for each set of parameters. */
final class Scalars {
    private final Tape.Step[] steps;
    private final int[] slots;
    private final double[] numbers;
    private final List<Integer> weights;

    /** The result is a fixed part plus, for each weight, a multiple of a function of position. */
    Scalars(List<Tape.Step> tape, List<Integer> weights) {
        this.weights = List.copyOf(weights);
        numbers = new double[tape.size()];
        List<Integer> computed = new ArrayList<>();
        for (int i = 0; i < tape.size(); i++) {
            if (tape.get(i).source() == Tape.Source.NUMBER) {
                numbers[i] = tape.get(i).number();
            } else if (!tape.get(i).varies()) {
                computed.add(i);
            }
        }
        steps = new Tape.Step[computed.size()];
        slots = new int[computed.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = computed.get(i);
            steps[i] = tape.get(slots[i]);
        }
    }

    /** Their values by index on the tape; not to be changed. */
    public double[] compute(Map<String, Double> parameters) {
        double[] values = steps.length == 0 ? numbers : numbers.clone();
        for (int i = 0; i < steps.length; i++) {
            Tape.Step step = steps[i];
            int[] operands = step.operands();
            if (step.source() == Tape.Source.PARAMETER) {
                values[slots[i]] = parameter(parameters, step.name());
            } else if (step.source() == Tape.Source.OPERATION) {
                values[slots[i]] = step.operation().apply(values[operands[0]], values[operands[1]]);
            } else {
                values[slots[i]] = sum(values, operands, step.source() == Tape.Source.REMAINDER);
            }
        }
        return values;
    }

    boolean isConstant(double[] values) {
        for (int weight : weights) {
            if (values[weight] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether a {@link OverflowGuard} has struck. */
    boolean isSpoiled(double[] values) {
        for (int i = 0; i < steps.length; i++) {
            Operation operation = steps[i].operation();
            if ((operation == Operation.NOT_LARGE || operation == Operation.NOT_SMALL)
                    && Double.isNaN(values[slots[i]])) {
                return true;
            }
        }
        return false;
    }

    private static double parameter(Map<String, Double> parameters, String name) {
        Double value = parameters.get(name);
        if (value == null) {
            throw new IllegalArgumentException("no value for the parameter " + name);
        }
        return value;
    }

    /**
     * Large terms go first, so that small ones survive their cancellation. The rounding error among large terms is no
     * part of the remainder: it would outlive the anchors that they cancel.
     */
    private static double sum(double[] values, int[] operands, boolean remainder) {
        double[] terms = new double[operands.length];
        for (int i = 0; i < terms.length; i++) {
            double term = values[operands[i]];
            int place = i;
            for (; place > 0 && Math.abs(terms[place - 1]) < Math.abs(term); place--) {
                terms[place] = terms[place - 1];
            }
            terms[place] = term;
        }
        double sum = 0;
        double large = 0;
        int small = 0;
        for (int i = 0; i < terms.length; i++) {
            sum = Operation.flush(sum + terms[i], terms[i]);
            if (small == i && (large == 0 || Operation.small(terms[i], large) == 0)) {
                large = sum;
                small++;
            }
        }
        double lost = large - sum;
        for (int i = small; i < terms.length; i++) {
            lost += terms[i];
        }
        return remainder ? lost : sum;
    }
}
