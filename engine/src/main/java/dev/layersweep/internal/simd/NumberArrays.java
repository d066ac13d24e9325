package dev.layersweep.internal.simd;

/** Moves numbers into, out of and within arrays of one precision. */
public interface NumberArrays<A> {
    A allocate(int length);

    int length(A array);

    void clear(A array, int start, int length);

    double get(A array, int index);

    /** Stores 0 for a value whose products with matrix entries could underflow. */
    void set(A array, int index, double value);

    /** Whether a block of a strip holds nothing but +0. */
    boolean isZero(A strips, int at, int rows, int columns);

    /** Sets, as {@link #set} does, one lane of consecutive entries to scale times consecutive values. */
    void loadLane(double[] values, int from, double scale, A target, int at, int count);

    /** The reverse: consecutive values become scale times one lane of consecutive entries. */
    void storeLane(A source, int at, double scale, double[] values, int to, int count);

    /** Copies the transpose of a block to a strip, as {@link FrontKernels} has them. */
    void transpose(Block<A> source, int rows, int columns, A strips, int at);

    /** Copies lane l of each entry to the array that begins at {@code targetStart + l·spacing}. */
    void splitLanes(A array, int sourceStart, int entries, int targetStart, int spacing);
}
