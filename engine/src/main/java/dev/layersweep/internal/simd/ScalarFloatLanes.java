package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.FloatArrays.TINY;
import static dev.layersweep.internal.simd.FloatArrays.TINY_SQUARED;
import static dev.layersweep.internal.simd.FloatArrays.dropBelow;

/** The plain form of the lane kernels: one front after another. */
final class ScalarFloatLanes implements LaneKernels<float[]> {
    @Override
    public void sumPairs(float[] work, int[] pairs, int start) {
        for (int e = 0; e < pairs.length / 2; e++) {
            for (int lane = 0; lane < LANES; lane++) {
                work[start + e * LANES + lane] = work[pairs[2 * e] + lane] + work[pairs[2 * e + 1] + lane];
            }
        }
    }

    @Override
    public void pick(float[] source, int[] places, float[] target, int targetStart) {
        for (int e = 0; e < places.length; e++) {
            System.arraycopy(source, places[e], target, targetStart + e * LANES, LANES);
        }
    }

    @Override
    public void completeLine(float[] panel, int start, Line line) {
        for (int at = start; at < start + LANES; at++) {
            for (int e = 0; e < line.count() * line.step(); e += line.step()) {
                float sum = panel[at + line.first() + e];
                for (int k = 0; k < line.depth(); k++) {
                    sum = Simd.fma(
                            panel[at + line.fixed() + k * line.fixedStep()],
                            panel[at + line.moving() + e + k * line.movingStep()],
                            sum);
                }
                panel[at + line.first() + e] = dropBelow(TINY, line.scale() < 0 ? sum : sum * panel[at + line.scale()]);
            }
        }
    }

    @Override
    public void invert(float[] panel, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            panel[at + lane] = -1 / panel[at + lane];
        }
    }

    @Override
    public void update(float[] work, int panel, int pivots, int ring, int[] pairs, int start) {
        sumPairs(work, pairs, start);
        int rows = panel + (pivots + ring) * pivots * LANES;
        for (int i = 0; i < ring; i++) {
            for (int j = 0; j < ring * LANES; j++) {
                int row = panel + (pivots + i) * pivots * LANES + j % LANES;
                float sum = 0;
                for (int k = 0; k < pivots; k++) {
                    sum = Simd.fma(work[row + k * LANES], work[rows + k * ring * LANES + j], sum);
                }
                work[start + i * ring * LANES + j] += sum;
            }
        }
    }

    @Override
    public void forward(float[] factors, int start, int[][] places, float[] vector, int base) {
        for (int lane = 0; lane < LANES; lane++) {
            int at = start + lane;
            for (int[] column : places) {
                float value = dropBelow(TINY_SQUARED, vector[base + column[0] + lane] * factors[at]);
                vector[base + column[0] + lane] = value;
                for (int i = 1; i < column.length; i++) {
                    vector[base + column[i] + lane] =
                            Simd.fma(factors[at + i * LANES], value, vector[base + column[i] + lane]);
                }
                at += column.length * LANES;
            }
        }
    }

    @Override
    public void backward(float[] factors, int start, int[][] places, float[] vector, int base) {
        for (int lane = 0; lane < LANES; lane++) {
            int at = start + lane;
            for (int pivot = places.length - 1; pivot >= 0; pivot--) {
                int[] row = places[pivot];
                float sum = vector[base + row[0] + lane];
                for (int j = 1; j < row.length; j++, at += LANES) {
                    sum = Simd.fma(factors[at], vector[base + row[j] + lane], sum);
                }
                vector[base + row[0] + lane] = dropBelow(TINY_SQUARED, sum);
            }
        }
    }
}
