package dev.layersweep.internal.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Which nodes of a lattice are coupled.
 *
 * @param degree steps of the lattice along a cell
 * @param reach the longest step of a coupling along an axis. If it equals the degree, no coupling crosses the edge of a cell.
 * @param period the couplings repeat after this many steps along either axis
 * @param neighbours for the node (i, j) of one period, at j·period + i: the steps di, dj to each node that it is coupled
 *     with, itself included, in the order of the unknowns
 * @param diagonalCuts whether none crosses a diagonal line on which i + j or i − j is a multiple of 4 either
 */
public record Stencil(int degree, int reach, int period, int[][] neighbours, boolean diagonalCuts) {
    public static final Stencil FIVE_POINTS =
            new Stencil(1, 1, 1, new int[][] {{0, -1, -1, 0, 0, 0, 1, 0, 0, 1}}, true);

    /** By dimension and reach. Patterns and elimination trees are cached by the identity of their stencil. */
    private static final Stencil[][] BLOCKS = {{block(1, 1), block(1, 2), block(1, 3)}, {block(2, 1), block(2, 2)}};

    /** The difference stencil that couples all nodes within so many steps along each axis: up to 3 in 1D, and 2 in 2D. */
    public static Stencil within(int dimension, int reach) {
        return BLOCKS[dimension - 1][reach - 1];
    }

    private static Stencil block(int dimension, int reach) {
        int span = 2 * reach + 1;
        int[] steps = new int[2 * (dimension == 1 ? span : span * span)];
        for (int n = 0; n < steps.length / 2; n++) {
            steps[2 * n] = n % span - reach;
            steps[2 * n + 1] = dimension == 1 ? 0 : n / span - reach;
        }
        return new Stencil(1, reach, 1, new int[][] {steps}, false);
    }

    /**
     * The stencil in which the nodes of each group are coupled with each other.
     *
     * @param groups those in the cells of one period, each as the places i, j of its nodes
     */
    public static Stencil of(int degree, int period, List<int[]> groups, boolean diagonalCuts) {
        int span = 2 * degree + 1;
        BitSet[] coupled = new BitSet[period * period];
        Arrays.setAll(coupled, node -> new BitSet());
        for (int[] places : groups) {
            for (int a = 0; a < places.length; a += 2) {
                for (int b = 0; b < places.length; b += 2) {
                    coupled[places[a + 1] % period * period + places[a] % period].set(
                            (places[b + 1] - places[a + 1] + degree) * span + places[b] - places[a] + degree);
                }
            }
        }
        int[][] neighbours = new int[coupled.length][];
        for (int node = 0; node < coupled.length; node++) {
            neighbours[node] = new int[2 * coupled[node].cardinality()];
            for (int s = coupled[node].nextSetBit(0), at = 0; s >= 0; s = coupled[node].nextSetBit(s + 1)) {
                neighbours[node][at++] = s % span - degree;
                neighbours[node][at++] = s / span - degree;
            }
        }
        return new Stencil(degree, degree, period, neighbours, diagonalCuts);
    }

    public int[] around(int i, int j) {
        return neighbours[Math.floorMod(j, period) * period + Math.floorMod(i, period)];
    }
}
