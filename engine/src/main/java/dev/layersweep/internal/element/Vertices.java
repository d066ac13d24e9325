package dev.layersweep.internal.element;

import org.jspecify.annotations.Nullable;

/** Differences at the vertices of a mesh. */
public final class Vertices {
    private Vertices() {}

    /**
     * The largest |a − b| of one unknown at the vertices of a mesh with this number of cells along an axis. Each
     * function must be on that mesh or on its bisection. If b is null, it counts as 0.
     */
    public static double largestGap(DiscreteFunction a, @Nullable DiscreteFunction b, int unknown, int cells) {
        Space first = a.space();
        Space second = b == null ? first : b.space();
        int firstStride = (first.width() - 1) / cells;
        int secondStride = (second.width() - 1) / cells;
        double largest = 0;
        for (int j = 0; j <= (first.dimension() - 1) * cells; j++) {
            double gap = largestGap(
                    a.values(),
                    unknown * first.nodes() + j * firstStride * first.width(),
                    firstStride,
                    b == null ? a.values() : b.values(),
                    unknown * second.nodes() + j * secondStride * second.width(),
                    secondStride,
                    b == null ? 0 : 1,
                    cells + 1);
            largest = Math.max(largest, gap);
        }
        return largest;
    }

    private static double largestGap(
            double[] a, int fromA, int strideA, double[] b, int fromB, int strideB, double factorOfB, int count) {
        // Nonnegative doubles are ordered as their bits are, and an integer maximum is faster.
        long bits = 0;
        for (int n = 0, i = fromA, k = fromB; n < count; n++, i += strideA, k += strideB) {
            bits = Math.max(bits, Double.doubleToRawLongBits(a[i] - factorOfB * b[k]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(bits);
    }
}
