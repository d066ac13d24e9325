package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.ScalarExp.TAYLOR;
import static dev.layersweep.internal.simd.Species.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;

/** The steps of {@link ScalarExp}, on vectors. */
final class VectorExp implements ExpKernel {
    private static final int WIDTH = DOUBLES.length();

    @Override
    public void exp(double[] argument, double[] result, int count) {
        int done = 0;
        while (count - done >= 4 * WIDTH && fourModerate(argument, result, done)) {
            done += 4 * WIDTH;
        }
        int whole = DOUBLES.loopBound(count);
        if (done < whole) {
            anySize(argument, result, done, whole);
        }
        for (int i = whole; i < count; i++) {
            result[i] = ScalarExp.exp(argument[i]);
        }
    }

    /** Four vectors side by side, unless one might overflow or underflow. Returns whether it did them. */
    private static boolean fourModerate(double[] argument, double[] result, int i) {
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector one = broadcast(DOUBLES, 1.0);
        DoubleVector logE = broadcast(DOUBLES, ScalarExp.LOG2_E);
        DoubleVector rounder = broadcast(DOUBLES, ScalarExp.ROUNDER);
        DoubleVector high = broadcast(DOUBLES, ScalarExp.LN2_HIGH);
        DoubleVector low = broadcast(DOUBLES, ScalarExp.LN2_LOW);
        DoubleVector x0 = DoubleVector.fromArray(DOUBLES, argument, i);
        DoubleVector x1 = DoubleVector.fromArray(DOUBLES, argument, i + WIDTH);
        DoubleVector x2 = DoubleVector.fromArray(DOUBLES, argument, i + 2 * WIDTH);
        DoubleVector x3 = DoubleVector.fromArray(DOUBLES, argument, i + 3 * WIDTH);
        if (!x0.abs()
                .add(x1.abs())
                .add(x2.abs().add(x3.abs()))
                .compare(LE, -ScalarExp.LEAST)
                .allTrue()) {
            return false;
        }
        DoubleVector k0 = x0.fma(logE, rounder);
        DoubleVector k1 = x1.fma(logE, rounder);
        DoubleVector k2 = x2.fma(logE, rounder);
        DoubleVector k3 = x3.fma(logE, rounder);
        DoubleVector r0 = rounder.sub(k0).fma(low, rounder.sub(k0).fma(high, x0));
        DoubleVector r1 = rounder.sub(k1).fma(low, rounder.sub(k1).fma(high, x1));
        DoubleVector r2 = rounder.sub(k2).fma(low, rounder.sub(k2).fma(high, x2));
        DoubleVector r3 = rounder.sub(k3).fma(low, rounder.sub(k3).fma(high, x3));
        DoubleVector p0 = broadcast(DOUBLES, TAYLOR[0]);
        DoubleVector p1 = p0;
        DoubleVector p2 = p0;
        DoubleVector p3 = p0;
        for (int term = 1; term != TAYLOR.length; term++) {
            DoubleVector c = broadcast(DOUBLES, TAYLOR[term]);
            p0 = r0.fma(p0, c);
            p1 = r1.fma(p1, c);
            p2 = r2.fma(p2, c);
            p3 = r3.fma(p3, c);
        }
        // Adding to zero gives the compiler the class of the vector, which it loses on the way through the bits.
        zero.add(r0.fma(p0, one)
                        .reinterpretAsLongs()
                        .add(k0.reinterpretAsLongs().lanewise(LSHL, 52))
                        .reinterpretAsDoubles())
                .intoArray(result, i);
        zero.add(r1.fma(p1, one)
                        .reinterpretAsLongs()
                        .add(k1.reinterpretAsLongs().lanewise(LSHL, 52))
                        .reinterpretAsDoubles())
                .intoArray(result, i + WIDTH);
        zero.add(r2.fma(p2, one)
                        .reinterpretAsLongs()
                        .add(k2.reinterpretAsLongs().lanewise(LSHL, 52))
                        .reinterpretAsDoubles())
                .intoArray(result, i + 2 * WIDTH);
        zero.add(r3.fma(p3, one)
                        .reinterpretAsLongs()
                        .add(k3.reinterpretAsLongs().lanewise(LSHL, 52))
                        .reinterpretAsDoubles())
                .intoArray(result, i + 3 * WIDTH);
        return true;
    }

    private static void anySize(double[] argument, double[] result, int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, argument, i);
            DoubleVector rounded = x.fma(broadcast(DOUBLES, ScalarExp.LOG2_E), broadcast(DOUBLES, ScalarExp.ROUNDER));
            DoubleVector k = rounded.sub(broadcast(DOUBLES, ScalarExp.ROUNDER));
            DoubleVector r =
                    k.fma(broadcast(DOUBLES, -ScalarExp.LN2_LOW), k.fma(broadcast(DOUBLES, -ScalarExp.LN2_HIGH), x));
            DoubleVector power = r.fma(broadcast(DOUBLES, 1.0 / 6227020800L), broadcast(DOUBLES, 1.0 / 479001600))
                    .fma(r, broadcast(DOUBLES, 1.0 / 39916800))
                    .fma(r, broadcast(DOUBLES, 1.0 / 3628800))
                    .fma(r, broadcast(DOUBLES, 1.0 / 362880))
                    .fma(r, broadcast(DOUBLES, 1.0 / 40320))
                    .fma(r, broadcast(DOUBLES, 1.0 / 5040))
                    .fma(r, broadcast(DOUBLES, 1.0 / 720))
                    .fma(r, broadcast(DOUBLES, 1.0 / 120))
                    .fma(r, broadcast(DOUBLES, 1.0 / 24))
                    .fma(r, broadcast(DOUBLES, 1.0 / 6))
                    .fma(r, broadcast(DOUBLES, 0.5))
                    .fma(r, broadcast(DOUBLES, 1.0))
                    .fma(r, broadcast(DOUBLES, 1.0))
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
                    .reinterpretAsDoubles();
            x.add(broadcast(DOUBLES, Double.POSITIVE_INFINITY))
                    .blend(power, x.compare(LE, broadcast(DOUBLES, ScalarExp.MOST)))
                    .blend(broadcast(DOUBLES, 0), x.compare(LT, broadcast(DOUBLES, ScalarExp.LEAST)))
                    .intoArray(result, i);
        }
    }
}
