package dev.layersweep.internal.linear;

import java.util.Arrays;

/**
 * A stack of work arrays. It lends the same arrays again after a {@link #release}, since fresh memory is slow to touch. Any
 * thread may take an array, but only the owner of the arena marks and releases.
 */
public final class Arena {
    /** An array up to this length wastes little, whatever it is used for. */
    private static final int SHORT = 1 << 12;

    private double[][] arrays = {};
    private int lent;

    /** An array that begins with so many zeros, and may be longer. */
    public double[] take(int length) {
        double[] array = takeDirty(length);
        Arrays.fill(array, 0, length, 0);
        return array;
    }

    /** An array of at least this length, which holds whatever its last user left in it. */
    public synchronized double[] takeDirty(int length) {
        if (lent == arrays.length) {
            arrays = Arrays.copyOf(arrays, lent + 1);
            arrays[lent] = new double[length];
        }
        int best = lent;
        for (int i = lent + 1; i < arrays.length && !suits(arrays[best].length, length); i++) {
            best = fitsBetter(arrays[i].length, arrays[best].length, length) ? i : best;
        }
        double[] array = arrays[best].length < length ? new double[length] : arrays[best];
        if (best != lent || arrays[best].length < length) {
            arrays[best] = arrays[lent];
            arrays[lent] = array;
        }
        lent++;
        return array;
    }

    private static boolean suits(int length, int wanted) {
        return length >= wanted && length <= Math.max(wanted, SHORT);
    }

    /** The best array is the shortest that is long enough. If there is none, the longest is replaced. */
    private static boolean fitsBetter(int one, int other, int wanted) {
        return Math.min(one, other) >= wanted ? one < other : one > other;
    }

    public int mark() {
        return lent;
    }

    /** Takes back all that was lent since the mark. */
    public void release(int mark) {
        lent = mark;
    }
}
