package dev.layersweep.internal.error;

import dev.layersweep.internal.formula.Span;

/**
 * A rectangle in the unit square that parametrises a {@link MappedElement}.
 *
 * @param ends s and 1 − s at the start, s and 1 − s at the end, and then the same four values of t. None is found by
 *     subtraction, so a patch at any side can be far thinner than the spacing of doubles near 1.
 * @param spans the lengths along s and t
 */
record Patch(MappedElement element, double[] ends, double[] spans) {
    private static final double[] WHOLE = {0, 1, 1, 0, 0, 1, 1, 0};
    private static final double[] UNIT = {1, 1};

    static Patch whole(MappedElement element) {
        return new Patch(element, WHOLE, UNIT);
    }

    boolean isWhole() {
        return spans[0] == 1 && spans[1] == 1;
    }

    Patch half(int direction, int which) {
        double[] halved = ends.clone();
        for (int at = 4 * direction; at < 4 * direction + 2; at++) {
            halved[at + 2 * (1 - which)] = (ends[at] + ends[at + 2]) / 2;
        }
        double[] shorter = spans.clone();
        shorter[direction] /= 2;
        return new Patch(element, halved, shorter);
    }

    /** Whether halving it would still give distinct points. */
    boolean isDivisible(int direction) {
        double nearer = Math.min(ends[4 * direction + 2], ends[4 * direction + 1]);
        return spans[direction] > 0x1p-44 * nearer && spans[direction] > 1e-280;
    }

    /** A coordinate of the corner (s, t), where s and t are 0 or 1, measured from the element's anchor. */
    double corner(int axis, int s, int t) {
        double[] corners = element.offsets[axis];
        return weight(1, 0, t) * (weight(0, 0, s) * corners[0] + weight(0, 1, s) * corners[1])
                + weight(1, 1, t) * (weight(0, 0, s) * corners[2] + weight(0, 1, s) * corners[3]);
    }

    /** The bounding box of the patch in the domain. */
    Box box(int dimension) {
        Span[] sides = new Span[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double from = Double.POSITIVE_INFINITY;
            double to = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner < 4; corner++) {
                double offset = corner(axis, corner % 2, corner / 2);
                from = Math.min(from, offset);
                to = Math.max(to, offset);
            }
            sides[axis] = new Span(element.anchors[axis], from, to);
        }
        return new Box(sides);
    }

    /** The change of a coordinate along s (direction 0) or t, summed over the patch's two sides. */
    double reach(int axis, int direction) {
        double first = corner(axis, 1 - direction, direction) - corner(axis, 0, 0);
        double second = corner(axis, 1, 1) - corner(axis, direction, 1 - direction);
        return Math.abs(first) + Math.abs(second);
    }

    /**
     * The linear interpolation weight of the side s = 0 or 1 (direction 0), or t = 0 or 1, at a fraction of the patch.
     */
    double weight(int direction, int side, double fraction) {
        int at = 4 * direction + 1 - side;
        return (1 - fraction) * ends[at] + fraction * ends[at + 2];
    }
}
