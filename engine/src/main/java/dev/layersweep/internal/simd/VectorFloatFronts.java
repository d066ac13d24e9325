package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.FloatArrays.TINY;
import static dev.layersweep.internal.simd.Species.FLOATS;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;

/** The dense front kernels, on vectors along the rows. */
final class VectorFloatFronts implements FrontKernels<float[]> {
    private static final int WIDTH = FLOATS.length();

    /** Sixteen sums and their operands need the 32 registers that come with 512-bit vectors. */
    private static final boolean MANY_REGISTERS = Species.BITS == 512;

    @Override
    public void multiplyAdd(float[] strips, int a, int b, Block<float[]> c, int rows, int columns, int depth) {
        for (int i = 0; i < rows; i += 4) {
            int row = c.start() + i * c.stride();
            int j = 0;
            for (; MANY_REGISTERS && columns - j >= 4 * WIDTH; j += 4 * WIDTH) {
                VectorFloatTiles.fourByFour(strips, a + i, b + j, c.data(), row + j, c.stride(), depth);
            }
            for (; columns - j >= 2 * WIDTH; j += 2 * WIDTH) {
                VectorFloatTiles.fourByTwo(strips, a + i, b + j, c.data(), row + j, c.stride(), depth);
            }
            if (j < columns) {
                VectorFloatTiles.fourByOne(strips, a + i, b + j, c.data(), row + j, c.stride(), depth);
            }
        }
    }

    @Override
    public void solveRows(float[] strips, int t, int b, int columns) {
        int j = 0;
        for (; columns - j >= 4 * WIDTH; j += 4 * WIDTH) {
            solveFour(strips, t, b + j);
        }
        for (; j < columns; j += WIDTH) {
            solveOne(strips, t, b + j);
        }
    }

    /** Each sum waits on its last term, so four go side by side. */
    private static void solveFour(float[] strips, int t, int b) {
        for (int i = 0; i != UNIT; i++) {
            int row = b + i * STRIP;
            FloatVector s0 = FloatVector.fromArray(FLOATS, strips, row);
            FloatVector s1 = FloatVector.fromArray(FLOATS, strips, row + WIDTH);
            FloatVector s2 = FloatVector.fromArray(FLOATS, strips, row + 2 * WIDTH);
            FloatVector s3 = FloatVector.fromArray(FLOATS, strips, row + 3 * WIDTH);
            for (int k = 0; k != i * STRIP; k += STRIP) {
                FloatVector factor = FloatVector.broadcast(FLOATS, strips[t + k + i]);
                s0 = factor.fma(FloatVector.fromArray(FLOATS, strips, b + k), s0);
                s1 = factor.fma(FloatVector.fromArray(FLOATS, strips, b + k + WIDTH), s1);
                s2 = factor.fma(FloatVector.fromArray(FLOATS, strips, b + k + 2 * WIDTH), s2);
                s3 = factor.fma(FloatVector.fromArray(FLOATS, strips, b + k + 3 * WIDTH), s3);
            }
            FloatVector scale = FloatVector.broadcast(FLOATS, strips[t + i * STRIP + i]);
            s0 = scale.mul(s0);
            s0.blend(0, s0.abs().compare(LT, TINY)).intoArray(strips, row);
            s1 = scale.mul(s1);
            s1.blend(0, s1.abs().compare(LT, TINY)).intoArray(strips, row + WIDTH);
            s2 = scale.mul(s2);
            s2.blend(0, s2.abs().compare(LT, TINY)).intoArray(strips, row + 2 * WIDTH);
            s3 = scale.mul(s3);
            s3.blend(0, s3.abs().compare(LT, TINY)).intoArray(strips, row + 3 * WIDTH);
        }
    }

    private static void solveOne(float[] strips, int t, int b) {
        for (int i = 0; i != UNIT; i++) {
            FloatVector sum = FloatVector.fromArray(FLOATS, strips, b + i * STRIP);
            for (int k = 0; k != i * STRIP; k += STRIP) {
                sum = FloatVector.broadcast(FLOATS, strips[t + k + i])
                        .fma(FloatVector.fromArray(FLOATS, strips, b + k), sum);
            }
            sum = FloatVector.broadcast(FLOATS, strips[t + i * STRIP + i]).mul(sum);
            sum.blend(0, sum.abs().compare(LT, TINY)).intoArray(strips, b + i * STRIP);
        }
    }

    @Override
    public void copy(Block<float[]> source, float[] strips, int at, int rows, int columns) {
        float[] data = source.data();
        for (int i = 0, from = source.start(); i < rows; i++, from += source.stride()) {
            for (int j = 0; j != columns; j += WIDTH) {
                FloatVector.fromArray(FLOATS, data, from + j).intoArray(strips, at + i * STRIP + j);
            }
        }
    }

    @Override
    public void extendAdd(Block<float[]> source, Block<float[]> target, int[] runs) {
        for (int r = 0; r < runs.length; r += 3) {
            for (int i = 0; i < runs[r + 2]; i++) {
                int from = source.start() + (runs[r] + i) * source.stride();
                addRow(source.data(), from, target.data(), target.start() + (runs[r + 1] + i) * target.stride(), runs);
            }
        }
    }

    private static void addRow(float[] source, int sourceRow, float[] target, int targetRow, int[] runs) {
        for (int r = 0; r < runs.length; r += 3) {
            int from = sourceRow + runs[r];
            int to = targetRow + runs[r + 1];
            int length = runs[r + 2];
            int j = 0;
            for (; j + WIDTH <= length; j += WIDTH) {
                FloatVector.fromArray(FLOATS, source, from + j)
                        .add(FloatVector.fromArray(FLOATS, target, to + j))
                        .intoArray(target, to + j);
            }
            for (; j < length; j++) {
                target[to + j] += source[from + j];
            }
        }
    }

    @Override
    public void addRows(float[] strips, int a, int depth, int columns, float[] vector, int from, int to) {
        for (int k = 0; k < depth; k++) {
            FloatVector factor = FloatVector.broadcast(FLOATS, vector[from + k]);
            for (int j = 0; j != columns; j += WIDTH) {
                factor.fma(
                                FloatVector.fromArray(FLOATS, strips, a + k * STRIP + j),
                                FloatVector.fromArray(FLOATS, vector, to + j))
                        .intoArray(vector, to + j);
            }
        }
    }

    @Override
    public void addDots(float[] strips, int a, int rows, int columns, float[] vector, int from, int to) {
        float[] sums = new float[rows * UNIT];
        for (int first = 0; first < columns; first += STRIP) {
            addPartialSums(strips, a + first * rows, Math.min(STRIP, columns - first), vector, from + first, sums);
        }
        ScalarFloatFronts.addTotals(sums, vector, to);
    }

    private static void addPartialSums(float[] strips, int a, int columns, float[] vector, int from, float[] sums) {
        for (int part = 0; part < sums.length; part += WIDTH) {
            int row = a + part / UNIT * STRIP;
            FloatVector sum = FloatVector.fromArray(FLOATS, sums, part);
            for (int j = part % UNIT, end = j + columns; j != end; j += UNIT) {
                sum = FloatVector.fromArray(FLOATS, strips, row + j)
                        .fma(FloatVector.fromArray(FLOATS, vector, from + j), sum);
            }
            sum.intoArray(sums, part);
        }
    }
}
