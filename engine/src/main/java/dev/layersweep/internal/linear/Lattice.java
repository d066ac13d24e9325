package dev.layersweep.internal.linear;

/**
 * The unknowns of a matrix on a line or a square, whose nodes run from 0 to {@code side} along each axis. Each node has the
 * same number of unknowns, unless it lies on a Dirichlet side. They are numbered node by node, and row by row.
 *
 * @param freeSides bit 2·axis for the low boundary, and the next for the high one: whether its nodes have unknowns
 */
public record Lattice(Stencil stencil, int dimension, int side, int unknowns, int freeSides) {
    /** One unknown at each interior node of a square. */
    public static Lattice interior(Stencil stencil, int cells) {
        return new Lattice(stencil, 2, stencil.degree() * cells, 1, 0);
    }

    /** The first index along an axis at which nodes have unknowns. */
    public int first(int axis) {
        return axis >= dimension ? 0 : 1 - ((freeSides >> (2 * axis)) & 1);
    }

    public int last(int axis) {
        return axis >= dimension ? 0 : side - 1 + ((freeSides >> (2 * axis + 1)) & 1);
    }

    /** Unknowns in a row of the lattice. */
    public int width() {
        return (last(0) - first(0) + 1) * unknowns;
    }

    public int size() {
        return Math.multiplyExact(width(), last(1) - first(1) + 1);
    }

    /** How far an entry can lie from the diagonal. */
    public int reach() {
        return stencil.reach() * ((dimension - 1) * width() + unknowns) + unknowns - 1;
    }

    // A record's own equals and hashCode are linked at run time, which slows start-up.
    @Override
    @SuppressWarnings("ReferenceEquality") // there is one object for each stencil
    public boolean equals(Object other) {
        return other instanceof Lattice that
                && stencil == that.stencil
                && dimension == that.dimension
                && side == that.side
                && unknowns == that.unknowns
                && freeSides == that.freeSides;
    }

    @Override
    public int hashCode() {
        return ((side * 31 + stencil.degree()) * 31 + unknowns) * 31 + freeSides;
    }
}
