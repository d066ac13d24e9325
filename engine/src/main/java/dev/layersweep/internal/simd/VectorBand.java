package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.Species.DOUBLES;

import jdk.incubator.vector.DoubleVector;

/** The band kernel, with a part of the pivot's row held in a register. */
final class VectorBand implements BandKernel {
    private static final int WIDTH = DOUBLES.length();

    @Override
    public void addRow(double[] band, int stride, int from, int groups, double[] factors, int firstFactor, int rows) {
        for (int column = from; column != from + groups * GROUP; column += WIDTH) {
            DoubleVector part = DoubleVector.fromArray(DOUBLES, band, column);
            for (int row = 0, at = column + stride; row != rows; row++, at += stride) {
                DoubleVector.broadcast(DOUBLES, factors[firstFactor + row])
                        .fma(part, DoubleVector.fromArray(DOUBLES, band, at))
                        .intoArray(band, at);
            }
        }
    }
}
