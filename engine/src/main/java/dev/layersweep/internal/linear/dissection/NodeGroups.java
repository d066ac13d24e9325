package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.Stencil;

/**
 * A line of nodes does not separate a stencil that reaches two steps. Such a matrix is factored on a coarser lattice, in
 * which each square of 2×2 nodes is one node with four times the unknowns, and is coupled with its eight neighbours. Where
 * a square sticks out of the lattice, its missing nodes have rows of the identity.
 */
final class NodeGroups {
    final GridPattern pattern;

    /** The number of each unknown on the coarser lattice. */
    private final int[] grouped;

    NodeGroups(Lattice lattice) {
        int unknowns = lattice.unknowns();
        int columns = lattice.width() / unknowns;
        int groups = (Math.max(columns, lattice.size() / lattice.width()) + 1) / 2;
        pattern = new GridPattern(new Lattice(Stencil.within(2, 1), 2, groups + 1, 4 * unknowns, 0));
        grouped = new int[lattice.size()];
        for (int row = 0; row < grouped.length; row++) {
            int i = row / unknowns % columns;
            int j = row / unknowns / columns;
            grouped[row] = pattern.unknown(1 + i / 2, 1 + j / 2) + (j % 2 * 2 + i % 2) * unknowns + row % unknowns;
        }
    }

    /** The entries of a matrix, in the order of {@link #pattern}. */
    double[] entries(CsrMatrix matrix) {
        double[] entries = new double[pattern.entryCount()];
        for (int row = 0; row < pattern.size(); row++) {
            entries[pattern.position(row, row)] = 1;
        }
        int[] columns = matrix.columns();
        for (int row = 0; row < grouped.length; row++) {
            for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
                entries[pattern.position(grouped[row], grouped[columns[k]])] = matrix.values()[k];
            }
        }
        return entries;
    }

    /** The inverse of the original matrix, from the inverse on the coarser lattice. */
    Preconditioner ungroup(Preconditioner inverse) {
        double[] rhs = new double[pattern.size()];
        double[] solution = new double[pattern.size()];
        return (residual, correction) -> {
            for (int row = 0; row < grouped.length; row++) {
                rhs[grouped[row]] = residual[row];
            }
            inverse.apply(rhs, solution);
            for (int row = 0; row < grouped.length; row++) {
                correction[row] = solution[grouped[row]];
            }
        };
    }
}
