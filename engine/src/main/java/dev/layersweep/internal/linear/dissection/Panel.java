package dev.layersweep.internal.linear.dissection;

import static dev.layersweep.internal.simd.FrontKernels.STRIP;
import static dev.layersweep.internal.simd.FrontKernels.UNIT;

import dev.layersweep.internal.simd.Block;
import dev.layersweep.internal.simd.FrontKernels;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Parallel;

/**
 * Consecutive pivots of a dense front that are eliminated together, and their part of the stored factors. That is their rows of
 * −U and their columns of L, transposed so that both are treated alike. Strips for the rest of the front follow
 * those of the pivots, which are a single one if both fit.
 *
 * @param first the first pivot's index in the front
 * @param rest rows of the front after the pivots
 * @param lower where the pivots' part of L is stored
 * @param upper where that of −U is
 */
record Panel<A>(Precision<A> precision, int first, int width, int rest, A strips, int lower, int upper) {
    /** Wide enough to hide the memory traffic of an update behind its arithmetic. */
    static final int WIDEST = STRIP;

    /** Rows or columns that are worth a task. */
    private static final int BAND = 4 * STRIP;

    static int length(int width, int rest) {
        return width * STRIP * (pivotStrips(width) + 2 * Parallel.rangeCount(rest, STRIP));
    }

    private static int pivotStrips(int width) {
        return 2 * width <= STRIP ? 1 : 2;
    }

    static <A> Panel<A> of(Precision<A> precision, Storage<A> factors, Front front, int number) {
        int first = number * WIDEST;
        int width = Math.min(WIDEST, front.pivots().length - first);
        int rest = front.size() - first - width;
        Block<A> stored = factors.block(front.panels()[number], STRIP);
        return new Panel<>(
                precision,
                first,
                width,
                rest,
                stored.data(),
                stored.start(),
                stored.start() + (pivotStrips(width) == 1 ? width : width * STRIP));
    }

    /** Where the strip of L begins that holds the given index of the rest. */
    private int lowerStrip(int index) {
        return lower + (pivotStrips(width) * STRIP + index) * width;
    }

    private int upperStrip(int index) {
        return lowerStrip(Parallel.rangeCount(rest, STRIP) * STRIP + index);
    }

    /** Stores the panel's factors, and updates the rest of the front. */
    void eliminate(Block<A> front) {
        Block<A> corner = front.from(first, first);
        precision.fronts().copy(corner, strips, upper, width, width);
        precision.arrays().transpose(corner, width, width, strips, lower);
        factorPivots();
        int[] upperGroups = new int[Parallel.rangeCount(rest, STRIP)];
        Parallel.ranges(rest, BAND, (from, to) -> {
            for (int j = from; j < to; j += STRIP) {
                int columns = Math.min(STRIP, rest - j);
                precision.fronts().copy(corner.from(0, width + j), strips, upperStrip(j), width, columns);
                solveStrip(lower, upperStrip(j), columns);
                upperGroups[j / STRIP] = liveGroups(upperStrip(j), columns);
            }
        });
        Parallel.ranges(rest, BAND, (from, to) -> {
            for (int i = from; i < to; i += STRIP) {
                updateRows(corner, i, Math.min(STRIP, rest - i), upperGroups);
            }
        });
    }

    private void updateRows(Block<A> corner, int i, int rows, int[] upperGroups) {
        precision.arrays().transpose(corner.from(width + i, 0), rows, width, strips, lowerStrip(i));
        solveStrip(upper, lowerStrip(i), rows);
        // A few rows all the way along, which the processor can fetch ahead.
        for (int row = 0; row < rows; row += UNIT) {
            int groups = liveGroups(lowerStrip(i) + row, UNIT);
            for (int j = 0; j < rest; j += STRIP) {
                int shared = groups & upperGroups[j / STRIP];
                if (shared != 0) {
                    update(lowerStrip(i) + row, j, shared, corner.from(width + i + row, width + j));
                }
            }
        }
    }

    /** Updates by the pivots from the first of the given groups to the last. */
    private void update(int lowerAt, int j, int groups, Block<A> target) {
        int from = firstPivot(groups);
        int to = UNIT * (Integer.SIZE - Integer.numberOfLeadingZeros(groups));
        int columns = Math.min(STRIP, rest - j);
        precision
                .fronts()
                .multiplyAdd(
                        strips, lowerAt + from * STRIP, upperStrip(j) + from * STRIP, target, UNIT, columns, to - from);
    }

    /**
     * One bit for each {@code UNIT} pivots, set unless their part of some columns of a strip is all 0. Where ε is small,
     * fill-in dies out within a few cells, and over half of a large front's update would add only zeros.
     */
    private int liveGroups(int strip, int columns) {
        int groups = 0;
        for (int k = 0; k < width; k += UNIT) {
            groups |= precision.arrays().isZero(strips, strip + k * STRIP, UNIT, columns) ? 0 : 1 << (k / UNIT);
        }
        return groups;
    }

    /** If there are no groups, the result lies past every pivot. */
    private static int firstPivot(int groups) {
        return UNIT * Integer.numberOfTrailingZeros(groups);
    }

    private void factorPivots() {
        for (int k = 0; k < width; k += UNIT) {
            int after = width - k - UNIT;
            addEarlierRows(lower, upper + k, k, UNIT);
            precision.pivots().factor(strips, upper + diagonal(k), lower + diagonal(k));
            solveRows(lower, upper + k + UNIT, k, after);
            solveRows(upper, lower + k + UNIT, k, after);
        }
    }

    private static int diagonal(int k) {
        return k * STRIP + k;
    }

    /** Substitutes a strip of one factor through the pivots' triangle of the other. */
    private void solveStrip(int triangle, int strip, int columns) {
        int start = firstPivot(liveGroups(strip, columns));
        for (int k = start; k < width; k += UNIT) {
            solveRows(triangle + diagonal(start), strip + start * STRIP, k - start, columns);
        }
    }

    private void solveRows(int triangle, int strip, int k, int columns) {
        addEarlierRows(triangle, strip, k, columns);
        precision.fronts().solveRows(strips, triangle + diagonal(k), strip + k * STRIP, columns);
    }

    private void addEarlierRows(int triangle, int strip, int k, int columns) {
        if (k > 0) {
            precision
                    .fronts()
                    .multiplyAdd(
                            strips,
                            triangle + k,
                            strip,
                            new Block<>(strips, strip + k * STRIP, STRIP),
                            UNIT,
                            columns,
                            k);
        }
    }

    /** The forward substitution, on the front's part of the vector. */
    void forward(A vector, int offset) {
        FrontKernels<A> dense = precision.fronts();
        int at = offset + first;
        for (int k = 0; k < width; k += UNIT) {
            precision.pivots().forward(strips, lower + diagonal(k), vector, at + k);
            dense.addRows(strips, lower + diagonal(k) + UNIT, UNIT, width - k - UNIT, vector, at + k, at + k + UNIT);
        }
        for (int i = 0; i < rest; i += STRIP) {
            dense.addRows(strips, lowerStrip(i), width, Math.min(STRIP, rest - i), vector, at, at + width + i);
        }
    }

    void backward(A vector, int offset) {
        FrontKernels<A> dense = precision.fronts();
        int at = offset + first;
        dense.addDots(strips, upperStrip(0), width, rest, vector, at + width, at);
        for (int k = width - UNIT; k >= 0; k -= UNIT) {
            if (k + UNIT < width) {
                dense.addDots(
                        strips, upper + diagonal(k) + UNIT, UNIT, width - k - UNIT, vector, at + k + UNIT, at + k);
            }
            precision.pivots().backward(strips, upper + diagonal(k), vector, at + k);
        }
    }
}
