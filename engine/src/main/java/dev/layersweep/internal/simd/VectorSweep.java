package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.Species.DOUBLES;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The sweeps on vectors. Narrow ones take the lanes in several groups. */
final class VectorSweep implements SweepKernel {
    private static final int WIDTH = DOUBLES.length();

    @Override
    public void forward(Factors factors, int rows, double[] rhs, double[] y, double[] ends) {
        double[] inverses = factors.inverses();
        double[] lowers = factors.lowers();
        double[] uppers = factors.uppers();
        DoubleVector floor = DoubleVector.broadcast(DOUBLES, FLOOR);
        for (int lane = 0; lane != LANES; lane += WIDTH) {
            DoubleVector value = DoubleVector.zero(DOUBLES);
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            DoubleVector weight = DoubleVector.broadcast(DOUBLES, 1.0);
            for (int i = 1 + lane, end = i + rows * LANES; i < end; i += LANES) {
                value = DoubleVector.fromArray(DOUBLES, lowers, i)
                        .fma(
                                value,
                                DoubleVector.fromArray(DOUBLES, inverses, i)
                                        .fma(DoubleVector.fromArray(DOUBLES, rhs, i), floor));
                value.intoArray(y, i);
                sum = value.fma(weight, sum);
                weight = DoubleVector.fromArray(DOUBLES, uppers, i).fma(weight, floor);
            }
            value.intoArray(ends, lane);
            sum.intoArray(ends, LANES + lane);
        }
    }

    @Override
    public void backward(Factors factors, int rows, double[] ends, double[] y) {
        double[] uppers = factors.uppers();
        double[] shares = factors.shares();
        for (int lane = 0; lane != LANES; lane += WIDTH) {
            DoubleVector before = DoubleVector.fromArray(DOUBLES, ends, lane);
            DoubleVector value = DoubleVector.fromArray(DOUBLES, ends, LANES + lane);
            for (int end = 1 + lane - LANES, i = end + rows * LANES; i > end; i -= LANES) {
                value = DoubleVector.fromArray(DOUBLES, uppers, i)
                        .fma(
                                value,
                                DoubleVector.fromArray(DOUBLES, shares, i)
                                        .fma(before, DoubleVector.fromArray(DOUBLES, y, i)));
                value.blend(0, value.abs().compare(LT, NEGLIGIBLE)).intoArray(y, i);
            }
        }
    }

    @Override
    public double largestGap(double[] coarse, double[] fine, int rows) {
        LongVector bits = DoubleVector.zero(DOUBLES).reinterpretAsLongs();
        for (int n = 0; n < rows * LANES; n += WIDTH) {
            bits = DoubleVector.fromArray(DOUBLES, coarse, 1 + n)
                    .sub(DoubleVector.fromArray(DOUBLES, fine, 1 + LANES + n + (n & -LANES)))
                    .abs()
                    .reinterpretAsLongs()
                    .max(bits);
        }
        return bits.reinterpretAsDoubles().reduceLanes(MAX);
    }
}
