package dev.layersweep.internal.simd;

/** Operations on plain vectors, for the Krylov methods above all, over the indices from {@code from} to {@code to}. */
public interface KrylovKernels {
    KrylovKernels BEST = Simd.enabled() ? new VectorKrylov() : new ScalarKrylov();

    /** Σ x[i] y[i], in an order that does not depend on the width of the vectors. */
    double dot(double[] x, double[] y, int from, int to);

    /** The largest magnitude; NaN if there is one. */
    double largest(double[] x, int from, int to);

    /**
     * y[i] = Σ w (x[i] − x[k]) over the four neighbours k of node i in a grid. {@code east[i]} weighs the edge to i + 1,
     * and {@code north[i]} the edge to i + stride.
     */
    void fivePoint(double[] east, double[] north, int stride, double[] x, double[] y, int from, int to);
}
