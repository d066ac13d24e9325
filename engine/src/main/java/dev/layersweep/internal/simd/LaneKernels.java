package dev.layersweep.internal.simd;

/**
 * Kernels for {@link #LANES} small fronts of one shape at once, one a vector lane. An entry is that many consecutive numbers.
 * Matrices are packed by rows, and positions count numbers, not entries. Tiny operands are dropped, as {@link FrontKernels}
 * explains.
 *
 * <p>A panel is a front's pivot columns, (pivots + ring) × pivots, followed by the rest of its pivot rows, pivots × ring. It
 * is factored in place: L below the diagonal, −1/L on it and −U above it.
 */
public interface LaneKernels<A> {
    int LANES = 16;

    /** Entry e from start on becomes the sum of those at {@code pairs[2e]} and {@code pairs[2e + 1]}. */
    void sumPairs(A work, int[] pairs, int start);

    /** Entry e of the target becomes the source's at {@code places[e]}. */
    void pick(A source, int[] places, A target, int targetStart);

    /**
     * Completes part of a row or column in Crout's elimination of the panel that begins at start. Entry e of the line becomes
     * (itself + Σₖ fixedₖ·movingₖ)·scale.
     */
    void completeLine(A panel, int start, Line line);

    /**
     * Places within a panel.
     *
     * @param step from one entry of the line to the next, for the moving factors too
     * @param depth the number of terms in each sum
     * @param scale negative for none
     */
    record Line(
            int first,
            int step,
            int count,
            int depth,
            int fixed,
            int fixedStep,
            int moving,
            int movingStep,
            int scale) {}

    /** An entry becomes −1 over itself. */
    void invert(A panel, int at);

    /**
     * Forms a matrix of ring × ring entries as {@link #sumPairs} does, plus the product of the two ring parts of the factored
     * panel. The ring is a multiple of 4.
     */
    void update(A work, int panel, int pivots, int ring, int[] pairs, int start);

    /**
     * The forward substitution. For each pivot the factors hold −1/L and then its column of L, whose rows are at the pivot's
     * {@code places} in the vector; its own place comes first.
     */
    void forward(A factors, int start, int[][] places, A vector, int base);

    /** The backward one. The factors hold the row of −U for each pivot, from the last to the first. */
    void backward(A factors, int start, int[][] places, A vector, int base);
}
