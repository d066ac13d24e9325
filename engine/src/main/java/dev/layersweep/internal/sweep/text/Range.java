package dev.layersweep.internal.sweep.text;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.Sweep;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;

/** A range of numbers between two ends. Its length is known before its values are computed. */
public record Range(double from, double to, int count, boolean linear) {
    /** A point of a logarithmic range that is this close to a round number is that number. */
    private static final double ROUNDING = 2e-13;

    private static final MathContext ROUND_NUMBER = new MathContext(6);

    /** By how many steps a step such as 1/3 may miss the far end. */
    private static final double STEP_SLACK = 1e-6;

    static Range read(Entry table) {
        Map<String, Entry> keys = table.members(Keys.RANGE);
        Entry from = keys.get("from");
        Entry to = keys.get("to");
        Entry step = keys.get("step");
        Entry size = keys.getOrDefault("count", step);
        if (from == null || to == null || size == null || (step != null && keys.size() > 3)) {
            throw table.refusal("a range needs three keys, as in " + table.key()
                    + " = { from = 1, to = 1e-8, count = 9 } or { from = 0, to = 1, step = 0.25 }");
        }
        double first = from.number();
        double last = to.number();
        Entry spacing = keys.get("spacing");
        boolean linear = spacing == null ? step != null : isLinear(spacing);
        if (!linear && !(first > 0 && last > 0)) {
            throw table.refusal(table.key() + ": a range is evenly spaced in the logarithm, so both ends must be"
                    + " above 0; add spacing = \"linear\" for equal steps");
        }
        double count = step == null ? size.number() : steps(step, last - first) + 1;
        if (count != Math.rint(count) || count < (first == last ? 1 : 2) || count > Sweep.MAX_CASES) {
            throw table.refusal(table.key() + ": a range holds a whole number of values, from 2 to the limit of "
                    + Sweep.MAX_CASES + ", not " + Spelling.number(count));
        }
        return new Range(first, last, (int) count, linear);
    }

    private static boolean isLinear(Entry spacing) {
        return Spelling.match(spacing.text().strip(), Keys.SPACINGS)
                .orElseThrow(() -> spacing.refusal("spacing must be \"log\" or \"linear\", not " + spacing.text()))
                .equals("linear");
    }

    private static double steps(Entry step, double length) {
        double steps = Math.abs(length / step.number());
        if (!(Math.abs(steps - Math.rint(steps)) <= STEP_SLACK)) {
            throw step.refusal("steps of " + step.text() + " do not lead from one end of the range to the other;"
                    + " move an end, or give count with spacing = \"linear\"");
        }
        return Math.rint(steps);
    }

    public double[] values() {
        double[] values = linear ? equalSteps() : equalRatios();
        values[0] = from;
        values[count - 1] = to;
        return values;
    }

    /** In decimal arithmetic, so that the third of ten steps from 0 to 1 is the 0.3 that a list would hold. */
    private double[] equalSteps() {
        BigDecimal first = new BigDecimal(Spelling.number(from));
        BigDecimal length = new BigDecimal(Spelling.number(to)).subtract(first);
        BigDecimal steps = BigDecimal.valueOf(count - 1L);
        double[] values = new double[count];
        for (int i = 1; i < count - 1; i++) {
            values[i] = first.add(length.multiply(BigDecimal.valueOf(i)).divide(steps, MathContext.DECIMAL128))
                    .doubleValue();
        }
        return values;
    }

    /**
     * Round numbers and powers of two come out exact, and between ends that are powers of ten or of two a point has the
     * same bits in every range that holds it. So a grown grid meets the old cases.
     */
    private double[] equalRatios() {
        boolean binary = from == powerOfTwoNear(from) && to == powerOfTwoNear(to);
        double first = binary ? Math.getExponent(from) : StrictMath.log10(from);
        double last = binary ? Math.getExponent(to) : StrictMath.log10(to);
        int steps = count - 1;
        double[] values = new double[count];
        for (int i = 1; i < steps; i++) {
            values[i] = rounded(StrictMath.pow(binary ? 2 : 10, (first * (steps - i) + last * i) / steps));
        }
        return values;
    }

    private static double rounded(double value) {
        if (Math.abs(powerOfTwoNear(value) - value) <= ROUNDING * value) {
            return powerOfTwoNear(value);
        }
        double round = new BigDecimal(value, ROUND_NUMBER).doubleValue();
        return Math.abs(round - value) <= ROUNDING * value ? round : value;
    }

    private static double powerOfTwoNear(double value) {
        return Math.scalb(1.0, Math.getExponent(1.5 * value));
    }
}
