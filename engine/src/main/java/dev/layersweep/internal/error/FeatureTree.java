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
 * Finds where a field varies fast, independently of any mesh. The domain is bisected until the field is nearly a
 * polynomial on every box. Samples reveal fronts, kinks and poles, and interval bounds of the formula reveal the peaks
 * that lie between the samples.
 */
public final class FeatureTree {
    /** The fractions of each side at which a box is sampled. They avoid the ends, where a field may be infinite. */
    private static final double[] FRACTIONS = {1e-9, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1 - 1e-9};

    private static final double[] SIXTH_DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

    /** A box is halved if a sixth difference exceeds this fraction of the field's size on it. */
    private static final double ROUGH = 1e-4;

    /** The interval bounds may exceed the range of the samples by this fraction of the field's size. */
    private static final double LOOSE = 1e-2;

    /** The tail of a layer is taken to end at this fraction of the largest value found so far. */
    private static final double TAIL_END = 1e-5;

    /** Interval bounds do not converge on values that underflow. */
    private static final double UNDERFLOW = 1e-280;

    /**
     * Bounds that merely overestimate shrink in proportion to the box. Bounds that stay this many times wider hold a
     * peak.
     */
    private static final double LAG = 4;

    /** The number of bisections over which the bounds are followed. */
    private static final int SEARCH_DEPTH = 8;

    /** A fraction of a side at which no feature is likely to have been put. */
    private static final double GENERIC_FRACTION = 0.382;

    /** A curved front would need any number of boxes, so there is a limit. The widest boxes are halved first. */
    private static final int[] MOST_BOXES_BY_DIMENSION = {1000, 3000};

    private final Field field;
    private final List<Interval> domain;
    private final Node root;
    private double largest;

    private static final class Node {
        final Box box;

        /** For each axis, the least width of any leaf below this node. */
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

    /** A tree on a part of the domain, such as one side. */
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
        Points points = root.box.lattice(FRACTIONS);
        double[] values = new double[points.capacity()];
        for (int n = 0; n < nodes.size() && nodes.size() < MOST_BOXES_BY_DIMENSION[domain.size() - 1]; n++) {
            Node node = nodes.get(n);
            int axis = sample(field, node.box.lattice(FRACTIONS, points), values)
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

    /** Returns false if a value is not finite. The case does not fail then, since only a check uses these points. */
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
        double size = Math.max(most, -least) + TAIL_END * largest + UNDERFLOW;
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
        int along = axis == 0 ? 1 : FRACTIONS.length;
        double largest = 0;
        for (int line = 0; line < values.length / FRACTIONS.length; line++) {
            for (int start = 0; start + SIXTH_DIFFERENCE.length <= FRACTIONS.length; start++) {
                double sum = 0;
                for (int k = 0; k < SIXTH_DIFFERENCE.length; k++) {
                    sum += SIXTH_DIFFERENCE[k] * values[line * (FRACTIONS.length / along) + (start + k) * along];
                }
                largest = Math.max(largest, Math.abs(sum));
            }
        }
        return largest;
    }

    /** The axis across which a feature lies that the samples have missed, or −1. */
    private int hidingAxis(Box box, double[] values, double sampledRange, double size) {
        double boundsWidth = boundsWidth(box);
        boolean farAboveSamples = Double.isFinite(boundsWidth) && boundsWidth > LAG * (sampledRange + size);
        boolean wide = box.width(longest(box)) > domain.get(longest(box)).length() / 3;
        if (!farAboveSamples
                && !(wide
                        ? hidesInQuarter(box, values, LOOSE * size)
                        : boundsWidth > sampledRange && boundsShrinkSlowly(box, boundsWidth, LOOSE * size))) {
            return -1;
        }
        int axis = longest(box);
        if (box.dimension() == 1) {
            return axis;
        }
        // A ridge is still there on a line that runs across it, and a peak is not.
        double across = boundsWidth(box.part(axis, GENERIC_FRACTION, GENERIC_FRACTION));
        return across >= boundsWidth / 2 && across > sampledRange && isDivisible(box, 1 - axis) ? 1 - axis : axis;
    }

    /** Searches each quarter of a wide box, since a trend across the box can hide a dip or a peak from its bounds. */
    private boolean hidesInQuarter(Box box, double[] values, double negligible) {
        int rows = box.dimension() == 1 ? 1 : 4;
        for (int n = 0; n < 4 * rows; n++) {
            int column = n % 4;
            int row = n / 4;
            Box part = box.part(0, column / 4.0, (column + 1) / 4.0);
            part = rows == 1 ? part : part.part(1, row / 4.0, (row + 1) / 4.0);
            int first = 2 * (row * FRACTIONS.length + column);
            int above = rows == 1 ? first : first + 2 * FRACTIONS.length;
            double sampledRange =
                    Math.max(Math.abs(values[above + 2] - values[first]), Math.abs(values[above] - values[first + 2]));
            double boundsWidth = boundsWidth(part);
            if (boundsWidth > sampledRange + negligible && boundsShrinkSlowly(part, boundsWidth, negligible)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the bounds shrink too slowly under bisection. Each step follows the half with the wider bounds. */
    private boolean boundsShrinkSlowly(Box whole, double wholeWidth, double negligible) {
        Box box = whole;
        double boundsWidth = wholeWidth;
        for (int halvings = 1; halvings <= SEARCH_DEPTH && boundsWidth > negligible; halvings++) {
            for (int axis = 0; axis < box.dimension(); axis++) {
                Box low = box.part(axis, 0, 0.5);
                Box high = box.part(axis, 0.5, 1);
                double lowWidth = boundsWidth(low);
                double highWidth = boundsWidth(high);
                box = lowWidth >= highWidth ? low : high;
                boundsWidth = Math.max(lowWidth, highWidth);
            }
            if (Double.isInfinite(wholeWidth)
                    ? Double.isFinite(boundsWidth)
                    : boundsWidth > Math.max(negligible, Math.scalb(LAG * wholeWidth, -halvings))) {
                return true;
            }
        }
        // Bounds that are infinite even at a point say nothing.
        return Double.isInfinite(boundsWidth)
                && Double.isFinite(boundsWidth(whole.part(0, GENERIC_FRACTION, GENERIC_FRACTION)
                        .part(box.dimension() - 1, GENERIC_FRACTION, GENERIC_FRACTION)));
    }

    private double boundsWidth(Box box) {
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

    /** Whether the sample points in the halves of a box would still be distinct and evenly spaced in floating point. */
    boolean isDivisible(Box box, int axis) {
        return box.width(axis)
                > 0x1p-30 * Math.abs(box.offset(axis, 0.5))
                        + 0x1p-100 * domain.get(axis).length();
    }

    /** Whether the field is nearly one polynomial on the whole domain. */
    boolean isSmooth() {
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
    boolean hasFinerFeature(Box box, int axis, double width) {
        return hasFinerFeature(root, box, axis, width);
    }

    private static boolean hasFinerFeature(Node node, Box box, int axis, double width) {
        return node.finest[axis] < width
                && box.intersection(node.box) != null
                && (node.halves.isEmpty()
                        || hasFinerFeature(node.halves.get(0), box, axis, width)
                        || hasFinerFeature(node.halves.get(1), box, axis, width));
    }

    /** The two parts of a box on either side of a line across an axis. */
    record Split(int axis, Box low, Box high) {}

    /** Splits a box along the first line between leaves that runs through it; null if the box lies in one leaf. */
    @Nullable
    Split split(Box box) {
        Node node = root;
        while (!node.halves.isEmpty()) {
            Box low = box.intersection(node.halves.get(0).box);
            Box high = box.intersection(node.halves.get(1).box);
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
