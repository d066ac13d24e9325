package dev.layersweep.internal.linear.dissection;

import static dev.layersweep.internal.simd.LaneKernels.LANES;

import dev.layersweep.internal.simd.Block;
import dev.layersweep.internal.simd.FrontKernels;
import dev.layersweep.internal.simd.NumberArrays;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One numerical factorisation: a walk up the elimination tree. */
final class Factoriser<A> {
    /** The work array of a batch has a multiple of this many numbers, which is enough to be aligned. */
    private static final int TILE_WORK = (1 << 19) - 16;

    /** Larger subtrees run one after another, with their panels in parallel. Otherwise each thread would hold large fronts. */
    private static final int MOST_FORKED_TILES = 4 * Front.TASK_TILES;

    private final NumberArrays<A> arrays;
    private final FrontKernels<A> dense;

    private final Workspace<A> workspace;
    private final TilePlan plan;
    private final double[] values;
    private final Checkpoint stop;

    /** What factorisations in one precision reuse. */
    record Workspace<A>(
            Precision<A> precision, Storage<A> factors, FrontPool<A> fronts, Map<Integer, Pool<A>> workBySize) {
        Pool<A> tileWork(TilePlan plan) {
            return workBySize.computeIfAbsent(
                    Parallel.rangeCount(plan.workLength(), TILE_WORK),
                    size -> new Pool<>(() -> precision.arrays().allocate(size * TILE_WORK)));
        }

        static <A> Workspace<A> of(Precision<A> precision) {
            NumberArrays<A> arrays = precision.arrays();
            return new Workspace<>(
                    precision, new Storage<>(arrays), new FrontPool<>(arrays), new ConcurrentHashMap<>());
        }
    }

    private Factoriser(Workspace<A> workspace, TilePlan plan, double[] values, Checkpoint stop) {
        this.arrays = workspace.precision().arrays();
        this.dense = workspace.precision().fronts();
        this.workspace = workspace;
        this.plan = plan;
        this.values = values;
        this.stop = stop;
    }

    static <A> void factor(EliminationTree tree, double[] values, Workspace<A> workspace, Checkpoint stop) {
        workspace.factors().reserve(tree.storedLength());
        workspace.fronts().reserve(tree.largestFronts());
        Factoriser<A> walk = new Factoriser<>(workspace, tree.plan, values, stop);
        walk.release(tree.root, walk.factor(tree.root, null));
    }

    /** Returns the front, whose part past the pivots is the update for its parent. */
    private Block<A> factor(Front front, @Nullable A tileWork) {
        if (tileWork == null && front.tiles() <= Front.TASK_TILES) {
            return workspace.tileWork(plan).apply(work -> factor(front, work));
        }
        Front.Batch batch = front.batch();
        if (batch != null && tileWork != null) {
            if (front.lane() == 0) {
                factorTiles(batch, tileWork);
            }
            return new Block<>(tileWork, plan.tileUpdates() + front.lane() * plan.updateSpacing(), plan.tiling.ring());
        }
        Block<A> block = workspace.fronts().take(front);
        arrays.clear(block.data(), block.start(), front.size() * block.stride());
        Parallel.eachIf(
                tileWork == null && front.tiles() <= MOST_FORKED_TILES,
                front.children().size(),
                c -> {
                    Front child = front.children().get(c);
                    Block<A> update = factor(child, tileWork);
                    synchronized (block) { // two terms give the same sum in either order
                        dense.extendAdd(update.from(child.pivots().length, child.pivots().length), block, child.runs());
                    }
                    release(child, update);
                });
        for (int k = 0; k < front.pivots().length; k++) {
            if (front.pivots()[k] < 0) {
                arrays.set(block.data(), block.from(k, k).start(), 1);
            }
        }
        for (int p = 0; p < front.panels().length; p++) {
            stop.check();
            Panel.of(workspace.precision(), workspace.factors(), front, p).eliminate(block);
        }
        return block;
    }

    private void release(Front front, Block<A> block) {
        if (front.batch() == null) {
            workspace.fronts().giveBack(front, block);
        }
    }

    private void factorTiles(Front.Batch batch, A work) {
        stop.check();
        Block<A> stored = workspace.factors().block(batch.stored(), 0);
        loadEntries(batch.entries(), work);
        for (TileFront front : plan.fronts) {
            front.eliminate(workspace.precision().lanes(), work, stored, plan.storedLength());
        }
        arrays.splitLanes(
                work,
                plan.last().updateAt(),
                plan.tiling.ring() * plan.tiling.ring(),
                plan.tileUpdates(),
                plan.updateSpacing());
    }

    private void loadEntries(List<TileEntries> tiles, A work) {
        boolean whole = true;
        for (TileEntries tile : tiles) {
            whole &= tile.whole();
        }
        if (!whole) {
            arrays.clear(work, plan.matrixEntries, plan.entries.size() * LANES);
        }
        int[] next = new int[tiles.size()];
        // A row of nodes at a time, so that the lines being filled stay in the first-level cache.
        for (int end : plan.rowEntries) {
            for (int lane = 0; lane < tiles.size(); lane++) {
                int[] runs = tiles.get(lane).runs();
                for (int r = next[lane]; r < runs.length && runs[r] < end; r += 3) {
                    arrays.loadLane(
                            values, runs[r + 1], 1, work, plan.matrixEntries + runs[r] * LANES + lane, runs[r + 2]);
                    next[lane] = r + 3;
                }
            }
        }
        for (int lane = 0; lane < tiles.size(); lane++) {
            for (int entry : tiles.get(lane).ones()) {
                arrays.set(work, plan.matrixEntries + entry * LANES + lane, 1);
            }
        }
    }
}
