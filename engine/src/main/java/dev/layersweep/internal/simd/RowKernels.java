package dev.layersweep.internal.simd;

/**
 * Kernels of the 2D assembly and mesh density, over rows of triangles or points. They may work on past {@code count},
 * up to the next multiple of {@link #PADDING}, and the arrays must have room for that.
 */
public interface RowKernels {
    RowKernels BEST = Simd.enabled() ? new VectorRows() : new ScalarRows();

    int PADDING = 32;

    static int padded(int count) {
        return (count + PADDING - 1) / PADDING * PADDING;
    }

    /** outputs[o] = Σₜ table[o·terms + t] inputs[t], for a number of outputs that is a multiple of 3. */
    void combine(double[] table, double[][] inputs, double[][] outputs, int count);

    /** result = p·a + q·b + r·c. */
    void mix(double p, double[] a, double q, double[] b, double r, double[] c, double[] result, int count);

    /** result = a·b + c·d, element by element. */
    void products(double[] a, double[] b, double[] c, double[] d, double[] result, int count);

    /** result = factor·distance, kept between least and 0. */
    void exponents(double factor, double[] distance, double least, double[] result, int count);

    /** result = max(1, p·a + q·b). */
    void density(double p, double[] a, double q, double[] b, double[] result, int count);

    /** result = base + a·x + b·x, element by element, each operand from its own index on. */
    void addNeighbours(
            double[] base,
            int from,
            double[] a,
            int atA,
            double[] b,
            int atB,
            double[] x,
            int forA,
            int forB,
            double[] result,
            int count);
}
