package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.FloatArrays.TINY;
import static dev.layersweep.internal.simd.FloatArrays.TINY_SQUARED;
import static dev.layersweep.internal.simd.Species.FLOATS;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;

/** The lane kernels. Narrow vectors take the lanes in several groups. */
final class VectorFloatLanes implements LaneKernels<float[]> {
    private static final int WIDTH = FLOATS.length();

    /** Choosing between arrays is free, while a vector that depends on a branch may be boxed. */
    private static final float[] ONES = FloatVector.broadcast(FLOATS, 1).toArray();

    @Override
    public void sumPairs(float[] work, int[] pairs, int start) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int e = 0; e < pairs.length; e += 2) {
                FloatVector.fromArray(FLOATS, work, pairs[e] + lane)
                        .add(FloatVector.fromArray(FLOATS, work, pairs[e + 1] + lane))
                        .intoArray(work, start + e * (LANES / 2) + lane);
            }
        }
    }

    @Override
    public void pick(float[] source, int[] places, float[] target, int targetStart) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int e = 0; e < places.length; e++) {
                FloatVector.fromArray(FLOATS, source, places[e] + lane)
                        .intoArray(target, targetStart + e * LANES + lane);
            }
        }
    }

    @Override
    public void completeLine(float[] panel, int start, Line line) {
        for (int at = start; at < start + LANES; at += WIDTH) {
            FloatVector scale = FloatVector.fromArray(
                    FLOATS, line.scale() < 0 ? ONES : panel, line.scale() < 0 ? 0 : at + line.scale());
            for (int e = 0, end = line.count() * line.step(); e != end; e += line.step()) {
                FloatVector sum = FloatVector.fromArray(FLOATS, panel, at + line.first() + e);
                int fixed = at + line.fixed();
                int moving = at + line.moving() + e;
                for (int k = 0; k < line.depth(); k++, fixed += line.fixedStep(), moving += line.movingStep()) {
                    sum = FloatVector.fromArray(FLOATS, panel, fixed)
                            .fma(FloatVector.fromArray(FLOATS, panel, moving), sum);
                }
                sum = scale.mul(sum);
                sum.blend(0, sum.abs().compare(LT, TINY)).intoArray(panel, at + line.first() + e);
            }
        }
    }

    @Override
    public void invert(float[] panel, int at) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector.broadcast(FLOATS, -1)
                    .div(FloatVector.fromArray(FLOATS, panel, at + lane))
                    .intoArray(panel, at + lane);
        }
    }

    @Override
    public void update(float[] work, int panel, int pivots, int ring, int[] pairs, int start) {
        int rows = panel + (pivots + ring) * pivots * LANES;
        for (int i = 0; i < ring; i += 2) {
            int row = panel + (pivots + i) * pivots * LANES;
            for (int j = 0; j < ring; j += 4) {
                for (int lane = 0; lane < LANES; lane += WIDTH) {
                    twoByFour(
                            work, row + lane, rows + j * LANES + lane, pivots, ring, pairs, i * ring + j, start, lane);
                }
            }
        }
    }

    private static void twoByFour(
            float[] work, int a, int b, int depth, int ring, int[] pairs, int entry, int start, int lane) {
        FloatVector s00 = FloatVector.zero(FLOATS);
        FloatVector s01 = FloatVector.zero(FLOATS);
        FloatVector s02 = FloatVector.zero(FLOATS);
        FloatVector s03 = FloatVector.zero(FLOATS);
        FloatVector s10 = FloatVector.zero(FLOATS);
        FloatVector s11 = FloatVector.zero(FLOATS);
        FloatVector s12 = FloatVector.zero(FLOATS);
        FloatVector s13 = FloatVector.zero(FLOATS);
        for (int k = 0, row = b; k < depth; k++, row += ring * LANES) {
            FloatVector b0 = FloatVector.fromArray(FLOATS, work, row);
            FloatVector b1 = FloatVector.fromArray(FLOATS, work, row + LANES);
            FloatVector b2 = FloatVector.fromArray(FLOATS, work, row + 2 * LANES);
            FloatVector b3 = FloatVector.fromArray(FLOATS, work, row + 3 * LANES);
            FloatVector a0 = FloatVector.fromArray(FLOATS, work, a + k * LANES);
            s00 = a0.fma(b0, s00);
            s01 = a0.fma(b1, s01);
            s02 = a0.fma(b2, s02);
            s03 = a0.fma(b3, s03);
            FloatVector a1 = FloatVector.fromArray(FLOATS, work, a + (k + depth) * LANES);
            s10 = a1.fma(b0, s10);
            s11 = a1.fma(b1, s11);
            s12 = a1.fma(b2, s12);
            s13 = a1.fma(b3, s13);
        }
        int at = start + entry * LANES + lane;
        int p = 2 * entry;
        FloatVector.fromArray(FLOATS, work, pairs[p] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 1] + lane))
                .add(s00)
                .intoArray(work, at);
        FloatVector.fromArray(FLOATS, work, pairs[p + 2] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 3] + lane))
                .add(s01)
                .intoArray(work, at + LANES);
        FloatVector.fromArray(FLOATS, work, pairs[p + 4] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 5] + lane))
                .add(s02)
                .intoArray(work, at + 2 * LANES);
        FloatVector.fromArray(FLOATS, work, pairs[p + 6] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 7] + lane))
                .add(s03)
                .intoArray(work, at + 3 * LANES);
        at += ring * LANES;
        p += 2 * ring;
        FloatVector.fromArray(FLOATS, work, pairs[p] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 1] + lane))
                .add(s10)
                .intoArray(work, at);
        FloatVector.fromArray(FLOATS, work, pairs[p + 2] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 3] + lane))
                .add(s11)
                .intoArray(work, at + LANES);
        FloatVector.fromArray(FLOATS, work, pairs[p + 4] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 5] + lane))
                .add(s12)
                .intoArray(work, at + 2 * LANES);
        FloatVector.fromArray(FLOATS, work, pairs[p + 6] + lane)
                .add(FloatVector.fromArray(FLOATS, work, pairs[p + 7] + lane))
                .add(s13)
                .intoArray(work, at + 3 * LANES);
    }

    @Override
    public void forward(float[] factors, int start, int[][] places, float[] vector, int base) {
        int at = start;
        for (int[] column : places) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                addColumn(factors, at + lane, column, vector, base + lane);
            }
            at += column.length * LANES;
        }
    }

    private static void addColumn(float[] factors, int at, int[] column, float[] vector, int base) {
        FloatVector value =
                FloatVector.fromArray(FLOATS, vector, base + column[0]).mul(FloatVector.fromArray(FLOATS, factors, at));
        value = value.blend(0, value.abs().compare(LT, TINY_SQUARED));
        value.intoArray(vector, base + column[0]);
        for (int i = 1; i < column.length; i++) {
            FloatVector.fromArray(FLOATS, factors, at + i * LANES)
                    .fma(value, FloatVector.fromArray(FLOATS, vector, base + column[i]))
                    .intoArray(vector, base + column[i]);
        }
    }

    @Override
    public void backward(float[] factors, int start, int[][] places, float[] vector, int base) {
        int at = start;
        for (int pivot = places.length - 1; pivot >= 0; pivot--) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                addRow(factors, at + lane, places[pivot], vector, base + lane);
            }
            at += (places[pivot].length - 1) * LANES;
        }
    }

    private static void addRow(float[] factors, int at, int[] row, float[] vector, int base) {
        FloatVector sum = FloatVector.fromArray(FLOATS, vector, base + row[0]);
        for (int j = 1; j < row.length; j++) {
            sum = FloatVector.fromArray(FLOATS, factors, at + (j - 1) * LANES)
                    .fma(FloatVector.fromArray(FLOATS, vector, base + row[j]), sum);
        }
        sum.blend(0, sum.abs().compare(LT, TINY_SQUARED)).intoArray(vector, base + row[0]);
    }
}
