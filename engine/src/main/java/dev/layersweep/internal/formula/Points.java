package dev.layersweep.internal.formula;

import java.util.Arrays;
import java.util.List;

/**
 * A reusable batch of points, for one thread at a time.
 *
 * <p>A coordinate is {@code anchor + offset}, where the anchor is a boundary or lies in an interior layer. Doubles near 1
 * are 1e-16 apart and layers can be far thinner, so the sum is never formed where that would lose the offset.
 */
public final class Points {
    /** The names of the coordinates, by axis. */
    public static final List<String> COORDINATES = List.of("x", "y");

    private final double[][] anchors;
    private final double[][] offsets;
    private double[][] scratch = new double[0][];
    private double[][] inputs = new double[0][];
    private final int capacity;
    private int count;

    public Points(int dimension, int capacity) {
        this.capacity = capacity;
        anchors = new double[dimension][];
        offsets = new double[dimension][];
        for (int axis = 0; axis < dimension; axis++) { // far faster than one allocation with two lengths
            borrow(axis, new double[capacity], new double[capacity]);
        }
    }

    public int dimension() {
        return anchors.length;
    }

    public int capacity() {
        return capacity;
    }

    /** How many leading entries of the arrays are in use. */
    public int count() {
        return count;
    }

    public void setCount(int count) {
        this.count = count;
    }

    public double[] anchors(int axis) {
        return anchors[axis];
    }

    public double[] offsets(int axis) {
        return offsets[axis];
    }

    /** Takes these arrays as the coordinates along an axis. Fields only read them. */
    public void borrow(int axis, double[] newAnchors, double[] newOffsets) {
        anchors[axis] = newAnchors;
        offsets[axis] = newOffsets;
    }

    /** The coordinate, rounded to a double. */
    public double coordinate(int axis, int point) {
        return anchors[axis][point] + offsets[axis][point];
    }

    /** Values beside the position that a field may read, such as those of the unknowns. The caller fills them. */
    public double[] input(int index) {
        if (index >= inputs.length) {
            inputs = Arrays.copyOf(inputs, index + 1);
        }
        if (inputs[index] == null) {
            inputs[index] = new double[capacity()];
        }
        return inputs[index];
    }

    /** Takes this array as an input. */
    public void borrowInput(int index, double[] values) {
        inputs = index < inputs.length ? inputs : Arrays.copyOf(inputs, index + 1);
        inputs[index] = values;
    }

    /** Work space for a field that is being evaluated; it lives here so that fields can be shared by threads. */
    public double[] scratch(int index) {
        if (index >= scratch.length) {
            int known = scratch.length;
            scratch = Arrays.copyOf(scratch, index + 1);
            for (int i = known; i <= index; i++) {
                scratch[i] = new double[capacity()];
            }
        }
        return scratch[index];
    }
}
