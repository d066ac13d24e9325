package dev.layersweep.internal.linear.dissection;

import static dev.layersweep.internal.simd.LaneKernels.LANES;

import dev.layersweep.internal.simd.Block;
import dev.layersweep.internal.simd.LaneKernels;
import dev.layersweep.internal.simd.LaneKernels.Line;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One small front inside a tile, for sixteen tiles at once. */
final class TileFront {
    private static final int UNSCALED = -1;

    private final int pivots;
    private final int ring;
    private final int[] nodes;
    private final int[] panelSources;
    private final int[] updateSources;

    private final int updateAt;

    /** The entries of the panel that are stored, as sources, and where in the storage of a batch. */
    private int[] lowerSources = {};

    private int[] upperSources = {};
    private int lowerAt;
    private int upperBefore;

    /** For each pivot: its column, its row among the pivots, and its row along the ring. */
    private final Line[] lines;

    /**
     * The sources list, for each entry, the two places in the work array whose sum it is.
     *
     * @param nodes the pivots and then the ring, which negative numbers may fill up
     * @param updateAt where the update for the parent is formed in the work array
     */
    TileFront(int pivots, int[] nodes, int[] panelSources, int[] updateSources, int updateAt) {
        this.pivots = pivots;
        this.ring = nodes.length - pivots;
        this.nodes = nodes;
        this.panelSources = panelSources;
        this.updateSources = updateSources;
        this.updateAt = updateAt;
        lines = new Line[3 * pivots];
        int down = pivots * LANES;
        for (int k = 0; k < pivots; k++) {
            int pivot = entry(k, k);
            lines[3 * k] = new Line(pivot, down, nodes.length - k, k, entry(0, k), down, entry(k, 0), LANES, UNSCALED);
            lines[3 * k + 1] =
                    new Line(pivot + LANES, LANES, pivots - k - 1, k, entry(k, 0), LANES, entry(0, k + 1), down, pivot);
            lines[3 * k + 2] =
                    new Line(ringRow(k), LANES, ring, k, entry(k, 0), LANES, ringRow(0), ring * LANES, pivot);
        }
    }

    private int entry(int row, int pivot) {
        return (row * pivots + pivot) * LANES;
    }

    private int ringRow(int pivot) {
        return (nodes.length * pivots + pivot * ring) * LANES;
    }

    int updateAt() {
        return updateAt;
    }

    int ringPlace(int k) {
        return nodes[pivots + k] * LANES;
    }

    /**
     * Eliminates the pivots on paper, so that entries which must be 0 are not stored.
     *
     * @param coupled by node, updated with the fill-in
     * @param places gains, for each pivot, its place in the vector of a batch and those of the nodes that it is coupled with
     * @param before the front eliminated just before
     */
    void planStorage(BitSet[] coupled, List<int[]> places, @Nullable TileFront before) {
        lowerAt = before == null ? 0 : before.lowerEnd();
        upperBefore = before == null ? 0 : before.upperLength();
        for (int k = 0; k < pivots; k++) {
            BitSet neighbours = coupled[nodes[k]];
            int[] later = new int[nodes.length];
            int count = 0;
            for (int i = k; i < nodes.length; i++) {
                if (nodes[i] >= 0 && neighbours.get(nodes[i])) {
                    later[count++] = i;
                    coupled[nodes[i]].or(neighbours);
                }
            }
            int[] own = new int[count];
            int[] column = new int[count];
            int[] row = new int[count - 1];
            for (int c = 0; c < count; c++) {
                own[c] = nodes[later[c]] * LANES;
                column[c] = TilePlan.PANEL + entry(later[c], k);
                if (c > 0) {
                    row[c - 1] = TilePlan.PANEL
                            + (later[c] < pivots ? entry(k, later[c]) : ringRow(k) + (later[c] - pivots) * LANES);
                }
            }
            places.add(own);
            lowerSources = join(lowerSources, column);
            upperSources = join(row, upperSources);
        }
    }

    private static int[] join(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Numbers of L stored for this front and all before it. */
    int lowerEnd() {
        return lowerAt + lowerSources.length * LANES;
    }

    /** The same for U. */
    int upperLength() {
        return upperBefore + upperSources.length * LANES;
    }

    /** L fills the batch's storage from its start and U from its end, so that either substitution reads straight through. */
    <A> void eliminate(LaneKernels<A> lanes, A work, Block<A> stored, int storedLength) {
        lanes.sumPairs(work, panelSources, TilePlan.PANEL);
        for (int k = 0; k < pivots; k++) {
            lanes.completeLine(work, TilePlan.PANEL, lines[3 * k]);
            lanes.invert(work, TilePlan.PANEL + entry(k, k));
            lanes.completeLine(work, TilePlan.PANEL, lines[3 * k + 1]);
            lanes.completeLine(work, TilePlan.PANEL, lines[3 * k + 2]);
        }
        lanes.pick(work, lowerSources, stored.data(), stored.start() + lowerAt);
        lanes.pick(work, upperSources, stored.data(), stored.start() + storedLength - upperLength());
        lanes.update(work, TilePlan.PANEL, pivots, ring, updateSources, updateAt);
    }
}
