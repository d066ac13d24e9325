package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.Species.DOUBLES;

import jdk.incubator.vector.DoubleVector;

/** The row kernels on vectors. */
final class VectorRows implements RowKernels {
    private static final int WIDTH = DOUBLES.length();

    @Override
    public void combine(double[] table, double[][] inputs, double[][] outputs, int count) {
        for (int i = 0; i < count; i += 4 * WIDTH) {
            for (int o = 0; o < outputs.length; o += 3) {
                threeByFour(table, inputs, outputs, o, i);
            }
        }
    }

    /** Three outputs by four vectors, summed in registers. */
    private static void threeByFour(double[] table, double[][] inputs, double[][] outputs, int o, int i) {
        int terms = inputs.length;
        DoubleVector s00 = DoubleVector.zero(DOUBLES);
        DoubleVector s01 = DoubleVector.zero(DOUBLES);
        DoubleVector s02 = DoubleVector.zero(DOUBLES);
        DoubleVector s03 = DoubleVector.zero(DOUBLES);
        DoubleVector s10 = DoubleVector.zero(DOUBLES);
        DoubleVector s11 = DoubleVector.zero(DOUBLES);
        DoubleVector s12 = DoubleVector.zero(DOUBLES);
        DoubleVector s13 = DoubleVector.zero(DOUBLES);
        DoubleVector s20 = DoubleVector.zero(DOUBLES);
        DoubleVector s21 = DoubleVector.zero(DOUBLES);
        DoubleVector s22 = DoubleVector.zero(DOUBLES);
        DoubleVector s23 = DoubleVector.zero(DOUBLES);
        for (int t = 0; t < terms; t++) {
            double[] input = inputs[t];
            DoubleVector w0 = DoubleVector.broadcast(DOUBLES, table[o * terms + t]);
            DoubleVector w1 = DoubleVector.broadcast(DOUBLES, table[(o + 1) * terms + t]);
            DoubleVector w2 = DoubleVector.broadcast(DOUBLES, table[(o + 2) * terms + t]);
            DoubleVector x0 = DoubleVector.fromArray(DOUBLES, input, i);
            s00 = w0.fma(x0, s00);
            s10 = w1.fma(x0, s10);
            s20 = w2.fma(x0, s20);
            DoubleVector x1 = DoubleVector.fromArray(DOUBLES, input, i + WIDTH);
            s01 = w0.fma(x1, s01);
            s11 = w1.fma(x1, s11);
            s21 = w2.fma(x1, s21);
            DoubleVector x2 = DoubleVector.fromArray(DOUBLES, input, i + 2 * WIDTH);
            s02 = w0.fma(x2, s02);
            s12 = w1.fma(x2, s12);
            s22 = w2.fma(x2, s22);
            DoubleVector x3 = DoubleVector.fromArray(DOUBLES, input, i + 3 * WIDTH);
            s03 = w0.fma(x3, s03);
            s13 = w1.fma(x3, s13);
            s23 = w2.fma(x3, s23);
        }
        s00.intoArray(outputs[o], i);
        s01.intoArray(outputs[o], i + WIDTH);
        s02.intoArray(outputs[o], i + 2 * WIDTH);
        s03.intoArray(outputs[o], i + 3 * WIDTH);
        s10.intoArray(outputs[o + 1], i);
        s11.intoArray(outputs[o + 1], i + WIDTH);
        s12.intoArray(outputs[o + 1], i + 2 * WIDTH);
        s13.intoArray(outputs[o + 1], i + 3 * WIDTH);
        s20.intoArray(outputs[o + 2], i);
        s21.intoArray(outputs[o + 2], i + WIDTH);
        s22.intoArray(outputs[o + 2], i + 2 * WIDTH);
        s23.intoArray(outputs[o + 2], i + 3 * WIDTH);
    }

    @Override
    public void mix(double p, double[] a, double q, double[] b, double r, double[] c, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(DOUBLES, a, i)
                    .mul(p)
                    .add(DoubleVector.fromArray(DOUBLES, b, i).mul(q))
                    .add(DoubleVector.fromArray(DOUBLES, c, i).mul(r))
                    .intoArray(result, i);
        }
    }

    @Override
    public void products(double[] a, double[] b, double[] c, double[] d, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(DOUBLES, a, i)
                    .mul(DoubleVector.fromArray(DOUBLES, b, i))
                    .add(DoubleVector.fromArray(DOUBLES, c, i).mul(DoubleVector.fromArray(DOUBLES, d, i)))
                    .intoArray(result, i);
        }
    }

    @Override
    public void exponents(double factor, double[] distance, double least, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(DOUBLES, distance, i)
                    .mul(factor)
                    .max(least)
                    .min(0)
                    .intoArray(result, i);
        }
    }

    @Override
    public void density(double p, double[] a, double q, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(DOUBLES, a, i)
                    .mul(p)
                    .add(DoubleVector.fromArray(DOUBLES, b, i).mul(q))
                    .max(1)
                    .intoArray(result, i);
        }
    }

    @Override
    public void addNeighbours(
            double[] base,
            int from,
            double[] a,
            int atA,
            double[] b,
            int atB,
            double[] x,
            int forA,
            int forB,
            double[] result,
            int count) {
        for (int i = 0, end = (count + WIDTH - 1) & -WIDTH; i != end; i += WIDTH) {
            DoubleVector.fromArray(DOUBLES, a, atA + i)
                    .fma(
                            DoubleVector.fromArray(DOUBLES, x, forA + i),
                            DoubleVector.fromArray(DOUBLES, b, atB + i)
                                    .fma(
                                            DoubleVector.fromArray(DOUBLES, x, forB + i),
                                            DoubleVector.fromArray(DOUBLES, base, from + i)))
                    .intoArray(result, i);
        }
    }
}
