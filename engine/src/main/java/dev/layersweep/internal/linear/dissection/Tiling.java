package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.Stencil;

/**
 * How a lattice is cut into equal tiles: squares in the coordinates (u, v) of boxes. Those are the lattice's own, or
 * turned, where (u, v) is the node (u + v, u − v). A tile's unknowns are numbered as a lattice's are, ring included.
 */
final class Tiling {
    /** About so many unknowns lie along a side of a tile. */
    private static final int WANTED_SIDE = 16;

    final Stencil stencil;
    final int unknowns;

    /** Steps along the smallest box, and along a tile. */
    final int leaf;

    final int side;
    private final boolean turned;
    private final int[] rowStarts;

    Tiling(Stencil stencil, int unknowns) {
        this.stencil = stencil;
        this.unknowns = unknowns;
        turned = stencil.diagonalCuts();
        leaf = turned ? 2 : Math.max(2, stencil.degree());
        int steps = Math.max(leaf, turned ? 4 : stencil.period());
        while (2 * steps * unknowns <= WANTED_SIDE) {
            steps *= 2;
        }
        side = steps;
        rowStarts = new int[side - firstRow() + 2];
        for (int dy = firstRow(); dy <= side; dy++) {
            rowStarts[dy - firstRow() + 1] = rowStarts[dy - firstRow()] + rowEnd(dy) - rowBegin(dy) + 1;
        }
    }

    int x(int u, int v) {
        return turned ? u + v : u;
    }

    int y(int u, int v) {
        return turned ? u - v : v;
    }

    /** A box of whole tiles with all the unknowns of a lattice inside it. */
    Box root(Lattice lattice) {
        int unit = turned ? WANTED_SIDE : side;
        int margin = lattice.freeSides() == 0 ? 0 : turned ? 4 : stencil.period();
        int extent = (lattice.side() + 2 * margin + unit - 1) / unit * unit;
        int bottom = turned ? -extent / 2 : -margin;
        return new Box(-margin, bottom, extent - margin, bottom + extent);
    }

    /** The rows of a tile run from this one to {@link #side}. */
    int firstRow() {
        return turned ? -side : 0;
    }

    int rowBegin(int dy) {
        return turned ? Math.abs(dy) : 0;
    }

    /** The last node of a row. */
    int rowEnd(int dy) {
        return turned ? 2 * side - Math.abs(dy) : side;
    }

    /** The first unknown of the node that is so far from a tile's origin. */
    int unknown(int dx, int dy) {
        return (rowStarts[dy - firstRow()] + dx - rowBegin(dy)) * unknowns;
    }

    /** Unknowns in a tile. */
    int size() {
        return rowStarts[rowStarts.length - 1] * unknowns;
    }

    /** Unknowns on a tile's ring. */
    int ring() {
        return 4 * side * unknowns;
    }

    /** Along u (direction 0) or v, in halves of a step, from a tile's origin. */
    int halfSteps(int direction, int dx, int dy) {
        if (turned) {
            return direction == 0 ? dx + dy : dx - dy;
        }
        return 2 * (direction == 0 ? dx : dy);
    }
}
