package dev.layersweep.internal.linear;

import java.util.Arrays;

/** Numbered arrays that are made on first use and kept. */
public final class WorkVectors {
    private double[][] vectors;
    private int capacity;

    public WorkVectors() {
        this(0);
    }

    /** Starts with some arrays of at least this length. */
    public WorkVectors(int length, double[]... first) {
        capacity = length;
        vectors = first;
    }

    /** Makes all arrays at least this long, so that they need not grow step by step. */
    public void reserve(int length) {
        if (length > capacity) {
            capacity = length;
            Arrays.fill(vectors, null);
        }
    }

    /** An array of at least the given length, with whatever was last put there. */
    public double[] get(int number, int length) {
        reserve(length);
        if (number >= vectors.length) {
            vectors = Arrays.copyOf(vectors, number + 1);
        }
        if (vectors[number] == null) {
            vectors[number] = new double[capacity];
        }
        return vectors[number];
    }
}
