package dev.layersweep.internal.linear.dissection;

import static dev.layersweep.internal.simd.FrontKernels.UNIT;
import static dev.layersweep.internal.simd.LaneKernels.LANES;

import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The symbolic factorisation of a pattern. It does not change once built, and all cases of one lattice share it. */
public final class EliminationTree {
    private static final int[] NONE = {};

    /** Null unless the stencil crosses the edges of cells. The pattern is then that of the groups. */
    final @Nullable NodeGroups groups;

    final GridPattern pattern;
    final TilePlan plan;
    final Tiling tiling;
    final Front root;

    private int[] largestFronts = NONE;
    private long storedLength;
    private int vectorLength = Storage.ALIGNED;

    public EliminationTree(GridPattern original) {
        Lattice lattice = original.lattice();
        groups = lattice.stencil().reach() > lattice.stencil().degree() ? new NodeGroups(lattice) : null;
        pattern = groups == null ? original : groups.pattern;
        plan = TilePlan.of(pattern.lattice());
        tiling = plan.tiling;
        root = build(tiling.root(pattern.lattice()), new Numbering(NONE), null);
    }

    /** Numbers in the stored factors. */
    public long storedLength() {
        return storedLength;
    }

    /** By height. */
    int[] largestFronts() {
        return largestFronts;
    }

    int vectorLength() {
        return vectorLength;
    }

    /** The batches are those of the task that the box belongs to, if that lies above it. */
    private Front build(Box box, Numbering parent, @Nullable List<Front.Batch> above) {
        int tiles = tileCount(box);
        List<Front.Batch> batches = above == null && tiles <= Front.TASK_TILES ? new ArrayList<>() : above;
        int[] ring = box.ring(this::unknown, tiling.unknowns);
        if (box.width() == tiling.side && box.height() == tiling.side && batches != null) {
            Front.Batch batch = join(batches, tileAt(box.left(), box.bottom()));
            return new Front(
                    NONE,
                    ring.length,
                    List.of(),
                    0,
                    1,
                    parent.runs(ring),
                    new long[0],
                    reserveVector(ring.length),
                    batch,
                    batch.tiles().size() - 1);
        }
        int[] pivots = inVectors(box.separator(this::unknown, tiling.side, tiling.unknowns));
        ring = inVectors(ring);
        int[] nodes = Arrays.copyOf(pivots, pivots.length + ring.length);
        System.arraycopy(ring, 0, nodes, pivots.length, ring.length);
        List<Front> children = new ArrayList<>();
        int height = 0;
        for (Box half : List.of(box.lowerHalf(tiling.side), box.upperHalf(tiling.side))) {
            if (tileCount(half) > 0) {
                Front child = build(half, new Numbering(nodes), batches);
                children.add(child);
                height = Math.max(height, child.height() + 1);
            }
        }
        largestFronts = Arrays.copyOf(largestFronts, Math.max(largestFronts.length, height + 1));
        largestFronts[height] = Math.max(largestFronts[height], nodes.length);
        return new Front(
                pivots,
                ring.length,
                children,
                height,
                tiles,
                parent.runs(ring),
                panels(pivots.length, ring.length),
                reserveVector(nodes.length),
                null,
                -1);
    }

    private int unknown(int u, int v) {
        return pattern.unknown(tiling.x(u, v), tiling.y(u, v));
    }

    private Tile tileAt(int u, int v) {
        return new Tile(tiling.x(u, v), tiling.y(u, v));
    }

    private int tileCount(Box box) {
        int count = 0;
        for (int u = box.left(); u < box.right(); u += tiling.side) {
            for (int v = box.bottom(); v < box.top(); v += tiling.side) {
                count += tileAt(u, v).meets(tiling, pattern.lattice()) ? 1 : 0;
            }
        }
        return count;
    }

    /** Fills up the last group of 16 with −1, and leaves out each group that has no unknown. */
    private static int[] inVectors(int[] nodes) {
        int[] kept = new int[nodes.length + UNIT];
        int count = 0;
        for (int first = 0; first < nodes.length; first += UNIT) {
            int most = -1;
            for (int k = 0; k < UNIT; k++) {
                kept[count + k] = first + k < nodes.length ? nodes[first + k] : -1;
                most = Math.max(most, kept[count + k]);
            }
            count += most >= 0 ? UNIT : 0;
        }
        return Arrays.copyOf(kept, count);
    }

    /** Puts a tile into the last batch, or into a new one. */
    private Front.Batch join(List<Front.Batch> batches, Tile tile) {
        if (batches.isEmpty() || batches.get(batches.size() - 1).tiles().size() == LANES) {
            batches.add(new Front.Batch(
                    new ArrayList<>(),
                    new ArrayList<>(),
                    reserve(plan.storedLength()),
                    reserveVector(plan.vectorLength())));
        }
        Front.Batch batch = batches.get(batches.size() - 1);
        batch.tiles().add(tile);
        batch.entries().add(TileEntries.of(tile, plan, pattern));
        return batch;
    }

    private long[] panels(int pivots, int ring) {
        long[] panels = new long[(pivots + Panel.WIDEST - 1) / Panel.WIDEST];
        for (int p = 0; p < panels.length; p++) {
            int left = pivots - p * Panel.WIDEST;
            int width = Math.min(Panel.WIDEST, left);
            panels[p] = reserve(Panel.length(width, left - width + ring));
        }
        return panels;
    }

    private long reserve(int length) {
        long at = Storage.fit(storedLength, length);
        storedLength = at + length;
        return at;
    }

    private int reserveVector(int length) {
        vectorLength += length;
        return vectorLength - length;
    }

    /** The index of each unknown in a front. */
    private static final class Numbering {
        private final int[] nodes;

        Numbering(int[] nodes) {
            this.nodes = nodes;
        }

        /** A node that is no unknown is coupled with nothing, so it may be added to any other such node, or skipped. */
        int[] runs(int[] ring) {
            IntStream.Builder runs = IntStream.builder();
            int k = 0;
            while (k < ring.length) {
                int index = ring[k] < 0 ? -1 : indexOf(ring[k]);
                int length = 1;
                while (index >= 0
                        && k + length < ring.length
                        && index + length < nodes.length
                        && nodes[index + length] == ring[k + length]) {
                    length++;
                }
                if (index >= 0) {
                    runs.add(k).add(index).add(length);
                }
                k += length;
            }
            return runs.build().toArray();
        }

        private int indexOf(int node) {
            int index = nodes.length - 1;
            while (index >= 0 && nodes[index] != node) {
                index--;
            }
            return index;
        }
    }
}
