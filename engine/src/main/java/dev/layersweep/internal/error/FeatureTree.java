package dev.layersweep.internal.error;

import dev.layersweep.internal.formula.Bounds;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a field varies fast, whatever the mesh: a tree of boxes, each halved until the field is nearly a polynomial on
 * it. Samples show fronts, kinks and poles. The bounds of a formula show the peaks that lie between the samples.
 */
public final class FeatureTree {
    /** Just inside the ends, where a field may be infinite. */
    private static final double[] SHARES = {1e-9, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1 - 1e-9};

    private static final double[] SIXTH_DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

    /** Of the field's size on a box: how large such a difference may be, and how far the bounds may exceed the samples. */
    private static final double ROUGH = 1e-4;

    private static final double LOOSE = 1e-2;

    /** Of the largest value met so far: the tail of a layer ends there. */
    private static final double FAINT = 1e-5;

    /** Bounds do not close in on values that underflow. */
    private static final double UNDERFLOW = 1e-280;

    /** Bounds that are merely loose shrink with their box; those of a peak fall this far behind within so many halvings. */
    private static final double LAG = 4;

    private static final int DIVE = 8;

    /** A share of a side at which no feature is likely to have been put. */
    private static final double ASIDE = 0.382;

    /** A curved front would take any number. The widest boxes are halved first. */
    private static final int[] MOST_BOXES_BY_DIMENSION = {1000, 3000};

    private final Field field;
    private final List<Interval> domain;
    private final Node root;
    private double largest;

    private static final class Node {
        final Box box;

        /** By axis, the least width of a leaf in it. */
        final double[] finest;

        List<Node> halves = List.of();
        int axis;

        Node(Box box) {
            this.box = box;
            finest = new double[box.dimension()];
            Arrays.setAll(finest, box::width);
        }
    }

    public FeatureTree(Field field, List<Interval> domain) {
        this(field, domain, Box.of(domain));
    }

    /** On a part of the domain, such as a boundary. */
    FeatureTree(Field field, List<Interval> domain, Box part) {
        this.field = field;
        this.domain = domain;
        root = new Node(part);
        if (field.constantValue().isEmpty()) {
            grow();
        }
    }

    private void grow() {
        List<Node> nodes = new ArrayList<>(List.of(root));
        Points points = root.box.lattice(SHARES);
        double[] values = new double[points.capacity()];
        for (int n = 0; n < nodes.size() && nodes.size() < MOST_BOXES_BY_DIMENSION[domain.size() - 1]; n++) {
            Node node = nodes.get(n);
            int axis = sample(field, node.box.lattice(SHARES, points), values)
                    ? roughAxis(node.box, values)
                    : longest(node.box);
            if (axis >= 0 && isDivisible(node.box, axis)) {
                node.axis = axis;
                node.halves = List.of(
                        new Node(node.box.part(axis, 0, 0.5)),
                        new Node(node.box.part(axis, 0.5, 1).anchored(domain)));
                nodes.addAll(node.halves);
            }
        }
        for (int n = nodes.size() - 1; n >= 0; n--) {
            double[] finest = nodes.get(n).finest;
            for (Node half : nodes.get(n).halves) {
                Arrays.setAll(finest, axis -> Math.min(finest[axis], half.finest[axis]));
            }
        }
    }

    /** False where a value is not finite. That fails no case, since only a check has looked there. */
    static boolean sample(Field field, Points points, double[] values) {
        try {
            field.evaluate(points, values);
            return true;
        } catch (CaseFailure singular) {
            return false;
        }
    }

    /** The axis along which to halve a box, or −1. */
    private int roughAxis(Box box, double[] values) {
        double least = values[0];
        double most = least;
        for (double value : values) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        largest = Math.max(largest, Math.abs(values[values.length / 2]));
        double size = Math.max(most, -least) + FAINT * largest + UNDERFLOW;
        int rough = -1;
        double worst = ROUGH * size;
        for (int axis = 0; axis < box.dimension(); axis++) {
            double difference = isDivisible(box, axis) ? largestDifference(values, axis) : 0;
            rough = difference > worst ? axis : rough;
            worst = Math.max(worst, difference);
        }
        return rough >= 0 ? rough : hidingAxis(box, values, most - least + LOOSE * size, size);
    }

    private static double largestDifference(double[] values, int axis) {
        int along = axis == 0 ? 1 : SHARES.length;
        double largest = 0;
        for (int line = 0; line < values.length / SHARES.length; line++) {
            for (int start = 0; start + SIXTH_DIFFERENCE.length <= SHARES.length; start++) {
                double sum = 0;
                for (int k = 0; k < SIXTH_DIFFERENCE.length; k++) {
                    sum += SIXTH_DIFFERENCE[k] * values[line * (SHARES.length / along) + (start + k) * along];
                }
                largest = Math.max(largest, Math.abs(sum));
            }
        }
        return largest;
    }

    /** The axis across which a feature lies that the samples have missed, or −1. */
    private int hidingAxis(Box box, double[] values, double seen, double size) {
        double spread = spread(box);
        boolean towering = Double.isFinite(spread) && spread > LAG * (seen + size);
        boolean wide = box.width(longest(box)) > domain.get(longest(box)).length() / 3;
        if (!towering
                && !(wide
                        ? hidesInQuarter(box, values, LOOSE * size)
                        : spread > seen && lags(box, spread, LOOSE * size))) {
            return -1;
        }
        int axis = longest(box);
        if (box.dimension() == 1) {
            return axis;
        }
        // A ridge is still there on a line that runs across it, and a peak is not.
        double across = spread(box.part(axis, ASIDE, ASIDE));
        return across >= spread / 2 && across > seen && isDivisible(box, 1 - axis) ? 1 - axis : axis;
    }

    /** On a wide box, a slope can hold a dip within its bounds, or lead the search away from a peak. */
    private boolean hidesInQuarter(Box box, double[] values, double negligible) {
        int rows = box.dimension() == 1 ? 1 : 4;
        for (int n = 0; n < 4 * rows; n++) {
            int column = n % 4;
            int row = n / 4;
            Box part = box.part(0, column / 4.0, (column + 1) / 4.0);
            part = rows == 1 ? part : part.part(1, row / 4.0, (row + 1) / 4.0);
            int first = 2 * (row * SHARES.length + column);
            int above = rows == 1 ? first : first + 2 * SHARES.length;
            double seen =
                    Math.max(Math.abs(values[above + 2] - values[first]), Math.abs(values[above] - values[first + 2]));
            double spread = spread(part);
            if (spread > seen + negligible && lags(part, spread, negligible)) {
                return true;
            }
        }
        return false;
    }

    /** Follows the half with the wider bounds. */
    private boolean lags(Box whole, double wholeSpread, double negligible) {
        Box box = whole;
        double spread = wholeSpread;
        for (int halvings = 1; halvings <= DIVE && spread > negligible; halvings++) {
            for (int axis = 0; axis < box.dimension(); axis++) {
                Box low = box.part(axis, 0, 0.5);
                Box high = box.part(axis, 0.5, 1);
                double lowSpread = spread(low);
                double highSpread = spread(high);
                box = lowSpread >= highSpread ? low : high;
                spread = Math.max(lowSpread, highSpread);
            }
            if (Double.isInfinite(wholeSpread)
                    ? Double.isFinite(spread)
                    : spread > Math.max(negligible, Math.scalb(LAG * wholeSpread, -halvings))) {
                return true;
            }
        }
        // Bounds that are infinite even at a point say nothing.
        return Double.isInfinite(spread)
                && Double.isFinite(spread(whole.part(0, ASIDE, ASIDE).part(box.dimension() - 1, ASIDE, ASIDE)));
    }

    private double spread(Box box) {
        Bounds bounds = field.bounds(box.sides());
        return bounds.isFinite() ? bounds.high() - bounds.low() : Double.POSITIVE_INFINITY;
    }

    private int longest(Box box) {
        int last = box.dimension() - 1;
        return isDivisible(box, last)
                        && (!isDivisible(box, 0)
                                || box.width(last) / domain.get(last).length()
                                        > box.width(0) / domain.get(0).length())
                ? last
                : 0;
    }

    /** Whether the samples of its halves would still be distinct, and evenly spaced. */
    boolean isDivisible(Box box, int axis) {
        return box.width(axis)
                > 0x1p-30 * Math.abs(box.offset(axis, 0.5))
                        + 0x1p-100 * domain.get(axis).length();
    }

    /** Whether one box is enough. */
    boolean isFlat() {
        return root.halves.isEmpty();
    }

    /** About the field's largest magnitude; 0 for a constant. */
    public double largest() {
        return largest;
    }

    /** The width of the narrowest leaf along an axis. */
    double finest(int axis) {
        return root.finest[axis];
    }

    /** Whether a box meets a leaf that is narrower than this along an axis. */
    boolean isFiner(Box box, int axis, double width) {
        return isFiner(root, box, axis, width);
    }

    private static boolean isFiner(Node node, Box box, int axis, double width) {
        return node.finest[axis] < width
                && box.within(node.box) != null
                && (node.halves.isEmpty()
                        || isFiner(node.halves.get(0), box, axis, width)
                        || isFiner(node.halves.get(1), box, axis, width));
    }

    /** The two parts of a box on either side of a line across an axis. */
    record Split(int axis, Box low, Box high) {}

    /** Along the first line between leaves that runs through a box; null if it lies in one leaf. */
    @Nullable
    Split split(Box box) {
        Node node = root;
        while (!node.halves.isEmpty()) {
            Box low = box.within(node.halves.get(0).box);
            Box high = box.within(node.halves.get(1).box);
            if (low != null && high != null) {
                return new Split(node.axis, low, high);
            }
            node = node.halves.get(low != null ? 0 : 1);
        }
        return null;
    }

    List<Box> leaves() {
        List<Box> leaves = new ArrayList<>();
        Deque<Node> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            waiting.addAll(node.halves);
            if (node.halves.isEmpty()) {
                leaves.add(node.box);
            }
        }
        return leaves;
    }
}
