package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.FrontKernels.STRIP;
import static dev.layersweep.internal.simd.Species.FLOATS;

import jdk.incubator.vector.FloatVector;

/**
 * c += aᵀ b for four rows and a few vectors of c, summed in registers. The tiles are written out in full: a vector that
 * passes through an array, or a call that is not inlined, becomes an object on the heap.
 */
final class VectorFloatTiles {
    private static final int WIDTH = FLOATS.length();

    private VectorFloatTiles() {}

    static void fourByFour(float[] strips, int a, int b, float[] c, int cAt, int cStride, int depth) {
        FloatVector s00 = FloatVector.zero(FLOATS);
        FloatVector s01 = FloatVector.zero(FLOATS);
        FloatVector s02 = FloatVector.zero(FLOATS);
        FloatVector s03 = FloatVector.zero(FLOATS);
        FloatVector s10 = FloatVector.zero(FLOATS);
        FloatVector s11 = FloatVector.zero(FLOATS);
        FloatVector s12 = FloatVector.zero(FLOATS);
        FloatVector s13 = FloatVector.zero(FLOATS);
        FloatVector s20 = FloatVector.zero(FLOATS);
        FloatVector s21 = FloatVector.zero(FLOATS);
        FloatVector s22 = FloatVector.zero(FLOATS);
        FloatVector s23 = FloatVector.zero(FLOATS);
        FloatVector s30 = FloatVector.zero(FLOATS);
        FloatVector s31 = FloatVector.zero(FLOATS);
        FloatVector s32 = FloatVector.zero(FLOATS);
        FloatVector s33 = FloatVector.zero(FLOATS);
        for (int k = 0; k < depth; k++) {
            FloatVector b0 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP);
            FloatVector b1 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP + WIDTH);
            FloatVector b2 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP + 2 * WIDTH);
            FloatVector b3 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP + 3 * WIDTH);
            FloatVector a0 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP]);
            s00 = a0.fma(b0, s00);
            s01 = a0.fma(b1, s01);
            s02 = a0.fma(b2, s02);
            s03 = a0.fma(b3, s03);
            FloatVector a1 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 1]);
            s10 = a1.fma(b0, s10);
            s11 = a1.fma(b1, s11);
            s12 = a1.fma(b2, s12);
            s13 = a1.fma(b3, s13);
            FloatVector a2 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 2]);
            s20 = a2.fma(b0, s20);
            s21 = a2.fma(b1, s21);
            s22 = a2.fma(b2, s22);
            s23 = a2.fma(b3, s23);
            FloatVector a3 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 3]);
            s30 = a3.fma(b0, s30);
            s31 = a3.fma(b1, s31);
            s32 = a3.fma(b2, s32);
            s33 = a3.fma(b3, s33);
        }
        int at = cAt;
        FloatVector.fromArray(FLOATS, c, at).add(s00).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s01).intoArray(c, at + WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 2 * WIDTH).add(s02).intoArray(c, at + 2 * WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 3 * WIDTH).add(s03).intoArray(c, at + 3 * WIDTH);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s10).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s11).intoArray(c, at + WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 2 * WIDTH).add(s12).intoArray(c, at + 2 * WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 3 * WIDTH).add(s13).intoArray(c, at + 3 * WIDTH);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s20).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s21).intoArray(c, at + WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 2 * WIDTH).add(s22).intoArray(c, at + 2 * WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 3 * WIDTH).add(s23).intoArray(c, at + 3 * WIDTH);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s30).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s31).intoArray(c, at + WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 2 * WIDTH).add(s32).intoArray(c, at + 2 * WIDTH);
        FloatVector.fromArray(FLOATS, c, at + 3 * WIDTH).add(s33).intoArray(c, at + 3 * WIDTH);
    }

    static void fourByTwo(float[] strips, int a, int b, float[] c, int cAt, int cStride, int depth) {
        FloatVector s00 = FloatVector.zero(FLOATS);
        FloatVector s01 = FloatVector.zero(FLOATS);
        FloatVector s10 = FloatVector.zero(FLOATS);
        FloatVector s11 = FloatVector.zero(FLOATS);
        FloatVector s20 = FloatVector.zero(FLOATS);
        FloatVector s21 = FloatVector.zero(FLOATS);
        FloatVector s30 = FloatVector.zero(FLOATS);
        FloatVector s31 = FloatVector.zero(FLOATS);
        for (int k = 0; k < depth; k++) {
            FloatVector b0 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP);
            FloatVector b1 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP + WIDTH);
            FloatVector a0 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP]);
            s00 = a0.fma(b0, s00);
            s01 = a0.fma(b1, s01);
            FloatVector a1 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 1]);
            s10 = a1.fma(b0, s10);
            s11 = a1.fma(b1, s11);
            FloatVector a2 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 2]);
            s20 = a2.fma(b0, s20);
            s21 = a2.fma(b1, s21);
            FloatVector a3 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 3]);
            s30 = a3.fma(b0, s30);
            s31 = a3.fma(b1, s31);
        }
        int at = cAt;
        FloatVector.fromArray(FLOATS, c, at).add(s00).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s01).intoArray(c, at + WIDTH);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s10).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s11).intoArray(c, at + WIDTH);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s20).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s21).intoArray(c, at + WIDTH);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s30).intoArray(c, at);
        FloatVector.fromArray(FLOATS, c, at + WIDTH).add(s31).intoArray(c, at + WIDTH);
    }

    static void fourByOne(float[] strips, int a, int b, float[] c, int cAt, int cStride, int depth) {
        FloatVector s00 = FloatVector.zero(FLOATS);
        FloatVector s10 = FloatVector.zero(FLOATS);
        FloatVector s20 = FloatVector.zero(FLOATS);
        FloatVector s30 = FloatVector.zero(FLOATS);
        for (int k = 0; k < depth; k++) {
            FloatVector b0 = FloatVector.fromArray(FLOATS, strips, b + k * STRIP);
            FloatVector a0 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP]);
            s00 = a0.fma(b0, s00);
            FloatVector a1 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 1]);
            s10 = a1.fma(b0, s10);
            FloatVector a2 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 2]);
            s20 = a2.fma(b0, s20);
            FloatVector a3 = FloatVector.broadcast(FLOATS, strips[a + k * STRIP + 3]);
            s30 = a3.fma(b0, s30);
        }
        int at = cAt;
        FloatVector.fromArray(FLOATS, c, at).add(s00).intoArray(c, at);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s10).intoArray(c, at);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s20).intoArray(c, at);
        at += cStride;
        FloatVector.fromArray(FLOATS, c, at).add(s30).intoArray(c, at);
    }
}
