package dev.layersweep.internal.linear;

/**
 * A x = load, over the unknowns of a {@link Lattice}.
 *
 * @param weights the diagonal of the symmetric, diffusion-and-mass part of A
 * @param width unknowns in a row of the grid; all of them in 1D
 */
public record LinearSystem(CsrMatrix matrix, double[] rhs, double[] weights, int width) {}
