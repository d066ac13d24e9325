package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.ScalarKrylov.PARTIAL_SUMS;
import static dev.layersweep.internal.simd.Species.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The Krylov kernels on vectors. The scalar twin does the tails. */
final class VectorKrylov implements KrylovKernels {
    private static final int WIDTH = DOUBLES.length();
    private static final ScalarKrylov TAILS = new ScalarKrylov();

    @Override
    public double dot(double[] x, double[] y, int from, int to) {
        double[] sums = new double[PARTIAL_SUMS];
        int end = to - (to - from) % PARTIAL_SUMS;
        for (int lane = 0; lane < PARTIAL_SUMS; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int i = from + lane; i < end; i += PARTIAL_SUMS) {
                sum = DoubleVector.fromArray(DOUBLES, x, i).fma(DoubleVector.fromArray(DOUBLES, y, i), sum);
            }
            sum.intoArray(sums, lane);
        }
        return ScalarKrylov.finishDot(sums, x, y, end, to);
    }

    @Override
    public void fivePoint(double[] east, double[] north, int stride, double[] x, double[] y, int from, int to) {
        int end = from + DOUBLES.loopBound(to - from);
        for (int i = from; i < end; i += WIDTH) {
            DoubleVector here = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector right =
                    DoubleVector.fromArray(DOUBLES, east, i).mul(here.sub(DoubleVector.fromArray(DOUBLES, x, i + 1)));
            DoubleVector left = DoubleVector.fromArray(DOUBLES, east, i - 1)
                    .mul(here.sub(DoubleVector.fromArray(DOUBLES, x, i - 1)));
            DoubleVector up = DoubleVector.fromArray(DOUBLES, north, i)
                    .mul(here.sub(DoubleVector.fromArray(DOUBLES, x, i + stride)));
            DoubleVector down = DoubleVector.fromArray(DOUBLES, north, i - stride)
                    .mul(here.sub(DoubleVector.fromArray(DOUBLES, x, i - stride)));
            right.add(left).add(up.add(down)).intoArray(y, i);
        }
        TAILS.fivePoint(east, north, stride, x, y, end, to);
    }

    /** Two chains, since each waits on its last maximum. */
    @Override
    public double largest(double[] x, int from, int to) {
        LongVector even = DoubleVector.zero(DOUBLES).reinterpretAsLongs();
        LongVector odd = even;
        int end = to - (to - from) % (2 * WIDTH);
        for (int i = from; i != end; i += 2 * WIDTH) {
            even = even.max(DoubleVector.fromArray(DOUBLES, x, i).abs().reinterpretAsLongs());
            odd = odd.max(DoubleVector.fromArray(DOUBLES, x, i + WIDTH).abs().reinterpretAsLongs());
        }
        // Without AVX-512, a maximum across lanes of longs would put its vector on the heap.
        return ScalarKrylov.finishLargest(
                even.max(odd).reinterpretAsDoubles().reduceLanes(VectorOperators.MAX), x, end, to);
    }
}
