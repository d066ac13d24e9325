package dev.layersweep.internal.linear.dissection;

import static dev.layersweep.internal.simd.LaneKernels.LANES;

import dev.layersweep.internal.linear.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** How the interior of one tile is eliminated, as tables for the lane kernels. Positions count numbers, not entries. */
final class TilePlan {
    /** The work array begins with an entry that stays 0. */
    static final int NOTHING = Storage.ALIGNED;

    /** Then comes the panel being factored, the matrix entries, and the stack of updates. */
    static final int PANEL = NOTHING + LANES;

    /** Fills up a ring to the multiple of 4 that the kernels need. */
    private static final int SPARE = -1;

    private static final Map<Lattice, TilePlan> PLANS = new ConcurrentHashMap<>();

    final Tiling tiling;
    final int matrixEntries;
    final List<TileFront> fronts = new ArrayList<>();

    /** The entries in the matrix rows of a tile's nodes, in the matrix's order. Some of the ring's belong to other tiles. */
    final List<Entry> entries = new ArrayList<>();

    /** Where each row of nodes begins among those, and where the last ends. */
    final int[] rowEntries;

    private int stackEnd;

    /** For each pivot in turn, its place in the vector of a batch and those of the later nodes that it is coupled with. */
    final int[][] places;

    /** The coupling of an unknown at the node (dx, dy) with one at the node a step (di, dj) away. */
    record Entry(int dx, int dy, int own, int di, int dj, int other) {
        int row(Tiling tiling) {
            return tiling.unknown(dx, dy) + own;
        }

        int column(Tiling tiling) {
            return tiling.unknown(dx + di, dy + dj) + other;
        }

        boolean isDiagonal() {
            return di == 0 && dj == 0 && own == other;
        }

        /** It belongs to the leaf that holds the least box coordinates of its two nodes. Negative outside the tile. */
        int leaf(Tiling tiling) {
            int u = leafAlong(0, tiling);
            int v = leafAlong(1, tiling);
            int leaves = tiling.side / tiling.leaf;
            return Math.min(u, v) >= 0 && Math.max(u, v) < leaves ? v * leaves + u : -1;
        }

        private int leafAlong(int direction, Tiling tiling) {
            int least = tiling.halfSteps(direction, dx, dy) + Math.min(0, tiling.halfSteps(direction, di, dj));
            return Math.floorDiv(least, 2 * tiling.leaf);
        }
    }

    /** It depends on the stencil and the number of unknowns alone, and never changes. */
    static TilePlan of(Lattice lattice) {
        return PLANS.computeIfAbsent(
                new Lattice(lattice.stencil(), 2, 0, lattice.unknowns(), 0),
                shape -> new TilePlan(new Tiling(shape.stencil(), shape.unknowns())));
    }

    private TilePlan(Tiling tiling) {
        this.tiling = tiling;
        int mostPivots = Math.max(tiling.side, tiling.leaf * tiling.leaf + 1) * tiling.unknowns;
        matrixEntries = PANEL + mostPivots * (mostPivots + 2 * tiling.ring()) * LANES;
        List<List<Integer>> byLeaf = new ArrayList<>();
        for (int leaf = 0; leaf < tiling.side / tiling.leaf * (tiling.side / tiling.leaf); leaf++) {
            byLeaf.add(new ArrayList<>());
        }
        rowEntries = new int[tiling.side - tiling.firstRow() + 2];
        for (int dy = tiling.firstRow(); dy <= tiling.side; dy++) {
            for (int dx = tiling.rowBegin(dy); dx <= tiling.rowEnd(dy); dx++) {
                addEntries(dx, dy, byLeaf);
            }
            rowEntries[dy - tiling.firstRow() + 1] = entries.size();
        }
        // Unless a tile is one leaf, its entries are all read before its own update takes their room.
        int afterEntries = matrixEntries + entries.size() * LANES;
        dissect(
                new Box(0, 0, tiling.side, tiling.side),
                tiling.side > tiling.leaf ? matrixEntries : afterEntries,
                afterEntries,
                byLeaf);
        places = planStorage();
    }

    private void addEntries(int dx, int dy, List<List<Integer>> byLeaf) {
        int[] around = tiling.stencil.around(dx, dy);
        for (int own = 0; own < tiling.unknowns; own++) {
            for (int n = 0; n < around.length / 2 * tiling.unknowns; n++) {
                int s = 2 * (n / tiling.unknowns);
                Entry entry = new Entry(dx, dy, own, around[s], around[s + 1], n % tiling.unknowns);
                if (entry.leaf(tiling) >= 0) {
                    byLeaf.get(entry.leaf(tiling)).add(entries.size());
                }
                entries.add(entry);
            }
        }
    }

    private int[][] planStorage() {
        BitSet[] coupled = new BitSet[tiling.size()];
        Arrays.setAll(coupled, node -> new BitSet());
        for (Entry entry : entries) {
            if (entry.leaf(tiling) >= 0) {
                coupled[entry.row(tiling)].set(entry.column(tiling));
            }
        }
        List<int[]> found = new ArrayList<>();
        for (int f = 0; f < fronts.size(); f++) {
            fronts.get(f).planStorage(coupled, found, f == 0 ? null : fronts.get(f - 1));
        }
        return found.toArray(new int[0][]);
    }

    private int unknown(int u, int v) {
        return tiling.unknown(tiling.x(u, v), tiling.y(u, v));
    }

    private int[] ring(Box box) {
        int[] ring = box.ring(this::unknown, tiling.unknowns);
        int[] filled = Arrays.copyOf(ring, (ring.length + 3) / 4 * 4);
        Arrays.fill(filled, ring.length, filled.length, SPARE);
        return filled;
    }

    /** The unknowns inside a leaf. Its centre is coupled with most of the others, so it comes last. */
    private int[] inside(Box leaf) {
        IntStream.Builder nodes = IntStream.builder();
        IntStream.Builder centre = IntStream.builder();
        for (int dy = tiling.firstRow(); dy <= tiling.side; dy++) {
            for (int dx = tiling.rowBegin(dy); dx <= tiling.rowEnd(dy); dx++) {
                int u = Math.abs(tiling.halfSteps(0, dx, dy) - leaf.left() - leaf.right());
                int v = Math.abs(tiling.halfSteps(1, dx, dy) - leaf.bottom() - leaf.top());
                if (Math.max(u, v) < tiling.leaf) {
                    (u + v == 0 ? centre : nodes).add(tiling.unknown(dx, dy));
                }
            }
        }
        centre.build().forEach(nodes);
        return Box.unknowns(nodes.build().toArray(), tiling.unknowns);
    }

    /** Numbers in the vector of a batch. */
    int vectorLength() {
        return tiling.size() * LANES;
    }

    /** The updates of a batch's tiles lie this far apart, where their children's were. */
    int updateSpacing() {
        return tiling.ring() * tiling.ring() + LANES;
    }

    int tileUpdates() {
        return last().updateAt() + tiling.ring() * tiling.ring() * LANES;
    }

    /** Numbers in the work array of a batch. */
    int workLength() {
        return Math.max(stackEnd, tileUpdates() + LANES * updateSpacing());
    }

    int storedLength() {
        return last().lowerEnd() + last().upperLength();
    }

    TileFront last() {
        return fronts.get(fronts.size() - 1);
    }

    /** Updates are stacked in the work array, so that the small ones keep reusing the same cache lines. */
    private void dissect(Box box, int update, int firstFree, List<List<Integer>> byLeaf) {
        Sources sources;
        if (box.width() == tiling.leaf && box.height() == tiling.leaf) {
            sources = new Sources(inside(box), ring(box), tiling.size());
            for (int number :
                    byLeaf.get(box.bottom() / tiling.leaf * (tiling.side / tiling.leaf) + box.left() / tiling.leaf)) {
                Entry entry = entries.get(number);
                sources.set(0, entry.row(tiling), entry.column(tiling), matrixEntries + number * LANES);
            }
        } else {
            sources = new Sources(box.separator(this::unknown, tiling.leaf, tiling.unknowns), ring(box), tiling.size());
            int childUpdate = Math.max(firstFree, update + sources.rest.length / 2 * LANES);
            for (int c = 0; c < 2; c++) {
                Box half = c == 0 ? box.lowerHalf(tiling.leaf) : box.upperHalf(tiling.leaf);
                dissect(half, childUpdate, childUpdate, byLeaf);
                childUpdate = sources.addChild(c, ring(half), childUpdate);
            }
        }
        stackEnd = Math.max(stackEnd, update + sources.rest.length / 2 * LANES);
        fronts.add(new TileFront(sources.pivots, sources.nodes, sources.panel, sources.rest, update));
    }

    /** For each entry of a front, the two places in the work array whose sum it is. */
    private static final class Sources {
        final int pivots;
        final int[] nodes;
        final int[] panel;
        final int[] rest;
        private final int ring;
        private final int[] indices;

        Sources(int[] pivotNodes, int[] ringNodes, int tileSize) {
            indices = new int[tileSize];
            pivots = pivotNodes.length;
            ring = ringNodes.length;
            nodes = new int[pivots + ring];
            for (int k = 0; k < nodes.length; k++) {
                nodes[k] = k < pivots ? pivotNodes[k] : ringNodes[k - pivots];
                if (nodes[k] != SPARE) {
                    indices[nodes[k]] = k;
                }
            }
            panel = new int[2 * pivots * (pivots + 2 * ring)];
            rest = new int[2 * ring * ring];
            Arrays.fill(panel, NOTHING);
            Arrays.fill(rest, NOTHING);
        }

        /** Returns where the child's update ends. */
        int addChild(int which, int[] childRing, int start) {
            int at = start;
            for (int row : childRing) {
                for (int column : childRing) {
                    if (row != SPARE && column != SPARE) {
                        set(which, row, column, at);
                    }
                    at += LANES;
                }
            }
            return at;
        }

        void set(int which, int rowNode, int columnNode, int source) {
            int i = indices[rowNode];
            int j = indices[columnNode];
            if (j < pivots) {
                panel[2 * (i * pivots + j) + which] = source;
            } else if (i < pivots) {
                panel[2 * (nodes.length * pivots + i * ring + j - pivots) + which] = source;
            } else {
                rest[2 * ((i - pivots) * ring + j - pivots) + which] = source;
            }
        }
    }
}
