package dev.layersweep.internal.linear;

import dev.layersweep.internal.simd.LineKernel;

/**
 * The matrix whose row i is lower[i] (uᵢ₋₁ − uᵢ) + upper[i] (uᵢ₊₁ − uᵢ) + rowSum[i] uᵢ, for i from 0 to {@code cells}.
 * lower[0] and upper[cells] are no part of it, and may hold any finite number. The arrays may be longer than the matrix.
 *
 * <p>The diagonal is never stored: on a fine mesh it is N² times the row sum, which it would round away.
 */
public record Tridiagonal(double[] lower, double[] upper, double[] rowSum, int cells) {
    /** The largest true residual of a row over the size of that row, relative to max |u|; NaN if u is not finite. */
    public double residual(double[] rhs, double[] u) {
        double ends = Math.max(
                endResidual(0, upper[0], u[1], rhs, u), endResidual(cells, lower[cells], u[cells - 1], rhs, u));
        return LineKernel.BEST.residual(lower, upper, rowSum, rhs, u, cells, ends);
    }

    private double endResidual(int i, double coupling, double neighbour, double[] rhs, double[] u) {
        return Math.abs(coupling * (neighbour - u[i]) + rowSum[i] * u[i] - rhs[i])
                / (Math.abs(coupling) + Math.abs(rowSum[i]));
    }
}
