package dev.layersweep.internal.linear.dissection;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of the elimination tree: a tile, or a dense front with its pivots first and its ring after them.
 *
 * @param pivots the unknown of each; −1 for one that only fills up a vector
 * @param children one or two; none for a tile
 * @param height levels down to its deepest tile
 * @param tiles how many lie below it
 * @param runs where the ring lies in the parent's front: triples of own index, parent's index and length
 * @param panels where each panel of pivots is stored
 * @param vectorAt where its part of the work vector is
 * @param batch null unless it is a tile
 * @param lane a tile's place in its batch
 */
record Front(
        int[] pivots,
        int ringSize,
        List<Front> children,
        int height,
        int tiles,
        int[] runs,
        long[] panels,
        int vectorAt,
        @Nullable Batch batch,
        int lane) {
    /** A subtree with no more tiles is one thread's work. Its tiles fill batches in the order in which the thread visits them. */
    static final int TASK_TILES = 80;

    /** Up to sixteen tiles, one a lane. Spare lanes hold anything, and their results are ignored. */
    record Batch(List<Tile> tiles, List<TileEntries> entries, long stored, int vectorAt) {}

    int size() {
        return pivots.length + ringSize;
    }

    /** An odd number of cache lines, so that the rows of a block do not all compete for the same cache sets. */
    static int stride(int columns) {
        return columns | 16;
    }
}
