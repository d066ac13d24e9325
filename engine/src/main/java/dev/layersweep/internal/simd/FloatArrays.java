package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.FrontKernels.STRIP;
import static dev.layersweep.internal.simd.LaneKernels.LANES;

import java.util.Arrays;

/** Data movement for {@code float[]}. */
@SuppressWarnings("cast") // redundant in the derived class
final class FloatArrays implements NumberArrays<float[]> {
    /** Matrix entries below this are dropped. Its cube is still a normal number. */
    static final float TINY = (float) Math.scalb(1.0, Float.MIN_EXPONENT / 3);

    /** The same for entries of vectors, which only ever meet matrix entries. */
    static final float TINY_SQUARED = TINY * TINY;

    private static final float[] ZEROS = new float[STRIP];

    static float dropBelow(float threshold, float value) {
        return Math.abs(value) < threshold ? 0 : value;
    }

    @Override
    public float[] allocate(int length) {
        return new float[length];
    }

    @Override
    public int length(float[] array) {
        return array.length;
    }

    @Override
    public void clear(float[] array, int start, int length) {
        Arrays.fill(array, start, start + length, 0);
    }

    @Override
    public double get(float[] array, int index) {
        return array[index];
    }

    @Override
    public void set(float[] array, int index, double value) {
        array[index] = Math.abs(value) < TINY_SQUARED ? 0 : (float) value;
    }

    @Override
    public boolean isZero(float[] strips, int at, int rows, int columns) {
        for (int row = at; row != at + rows * STRIP; row += STRIP) {
            if (!Arrays.equals(strips, row, row + columns, ZEROS, 0, columns)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void loadLane(double[] values, int from, double scale, float[] target, int at, int count) {
        for (int e = 0; e < count; e++) {
            set(target, at + e * LANES, scale * values[from + e]);
        }
    }

    @Override
    public void storeLane(float[] source, int at, double scale, double[] values, int to, int count) {
        for (int e = 0; e < count; e++) {
            values[to + e] = scale * source[at + e * LANES];
        }
    }

    @Override
    public void transpose(Block<float[]> source, int rows, int columns, float[] strips, int at) {
        float[] data = source.data();
        int stride = source.stride();
        for (int j = 0; j < columns; j += 4) {
            for (int i = 0, from = source.start() + j, to = at + j * STRIP; i < rows; i++, from += stride) {
                strips[to + i] = data[from];
                strips[to + i + STRIP] = data[from + 1];
                strips[to + i + 2 * STRIP] = data[from + 2];
                strips[to + i + 3 * STRIP] = data[from + 3];
            }
        }
    }

    @Override
    public void splitLanes(float[] array, int sourceStart, int entries, int targetStart, int spacing) {
        for (int first = 0; first < entries; first += 256) {
            for (int lane = 0; lane < LANES; lane++) {
                int count = Math.min(256, entries - first);
                copyLane(array, sourceStart + first * LANES + lane, targetStart + lane * spacing + first, count);
            }
        }
    }

    private static void copyLane(float[] array, int from, int to, int count) {
        for (int e = 0; e < count; e++) {
            array[to + e] = array[from + e * LANES];
        }
    }
}
