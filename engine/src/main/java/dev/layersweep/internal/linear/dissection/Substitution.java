package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.simd.Block;
import dev.layersweep.internal.simd.LaneKernels;
import dev.layersweep.internal.simd.NumberArrays;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Parallel;

/**
 * Solves with stored factors. The forward substitution goes up the tree and the backward one down; it ends with −x.
 * Every front has its own part of the work vector, so subtrees never write to the same place.
 */
final class Substitution<A> implements Preconditioner {
    private final EliminationTree tree;
    private final Precision<A> precision;
    private final NumberArrays<A> arrays;
    private final Storage<A> factors;
    private final A vector;

    Substitution(EliminationTree tree, Factoriser.Workspace<A> workspace, A vector) {
        this.tree = tree;
        this.precision = workspace.precision();
        this.arrays = precision.arrays();
        this.factors = workspace.factors();
        this.vector = vector;
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        // Residuals shrink as a solve goes on, and single precision has little range to spare.
        double scale = Vectors.normaliser(Vectors.norm(tree.pattern.size(), residual));
        up(tree.root, residual, scale);
        down(tree.root, correction, -1 / scale);
    }

    private void up(Front front, double[] residual, double scale) {
        Front.Batch batch = front.batch();
        if (batch != null && front.lane() == 0) {
            upTiles(batch, residual, scale);
        }
        int rhs = front.vectorAt();
        int size = front.size();
        if (batch != null) {
            for (int k = 0; k < size; k++) {
                arrays.set(
                        vector,
                        rhs + k,
                        arrays.get(vector, batch.vectorAt() + tree.plan.last().ringPlace(k) + front.lane()));
            }
            return;
        }
        Parallel.eachIf(
                front.tiles() > Front.TASK_TILES,
                front.children().size(),
                c -> up(front.children().get(c), residual, scale));
        arrays.clear(vector, rhs, size);
        int[] pivots = front.pivots();
        for (int k = 0; k < pivots.length; k++) {
            arrays.set(vector, rhs + k, pivots[k] < 0 ? 0 : scale * residual[pivots[k]]);
        }
        for (Front child : front.children()) {
            addChildRhs(child, rhs);
        }
        for (int p = 0; p < front.panels().length; p++) {
            Panel.of(precision, factors, front, p).forward(vector, rhs);
        }
    }

    private void addChildRhs(Front child, int rhs) {
        int[] runs = child.runs();
        int ring = child.vectorAt() + child.pivots().length;
        for (int r = 0; r < runs.length; r += 3) {
            for (int k = 0; k < runs[r + 2]; k++) {
                int at = rhs + runs[r + 1] + k;
                arrays.set(vector, at, arrays.get(vector, at) + arrays.get(vector, ring + runs[r] + k));
            }
        }
    }

    private void down(Front front, double[] correction, double scale) {
        Front.Batch batch = front.batch();
        int solution = front.vectorAt();
        if (batch != null) {
            for (int k = 0; k < front.size(); k++) {
                arrays.set(
                        vector,
                        batch.vectorAt() + tree.plan.last().ringPlace(k) + front.lane(),
                        arrays.get(vector, solution + k));
            }
        } else {
            solvePivots(front, solution, correction, scale);
            Parallel.eachIf(front.tiles() > Front.TASK_TILES, front.children().size(), c -> {
                Front child = front.children().get(c);
                int[] runs = child.runs();
                int ring = child.vectorAt() + child.pivots().length;
                for (int r = 0; r < runs.length; r += 3) {
                    System.arraycopy(vector, solution + runs[r + 1], vector, ring + runs[r], runs[r + 2]);
                }
                down(child, correction, scale);
            });
        }
        if (batch != null && front.lane() == batch.tiles().size() - 1) {
            downTiles(batch, correction, scale);
        }
    }

    private void solvePivots(Front front, int solution, double[] correction, double scale) {
        int[] pivots = front.pivots();
        for (int p = front.panels().length - 1; p >= 0; p--) {
            Panel.of(precision, factors, front, p).backward(vector, solution);
        }
        for (int k = 0; k < pivots.length; k++) {
            if (pivots[k] >= 0) {
                correction[pivots[k]] = scale * arrays.get(vector, solution + k);
            }
        }
    }

    private void upTiles(Front.Batch batch, double[] residual, double scale) {
        int base = batch.vectorAt();
        arrays.clear(vector, base, tree.plan.vectorLength());
        forEachTileRow(
                batch, base, (unknown, at, count) -> arrays.loadLane(residual, unknown, scale, vector, at, count));
        Block<A> stored = factors.block(batch.stored(), 0);
        precision.lanes().forward(stored.data(), stored.start(), tree.plan.places, vector, base);
    }

    private void downTiles(Front.Batch batch, double[] correction, double scale) {
        int base = batch.vectorAt();
        Block<A> stored = factors.block(batch.stored(), 0);
        precision
                .lanes()
                .backward(stored.data(), stored.start() + tree.plan.last().lowerEnd(), tree.plan.places, vector, base);
        forEachTileRow(
                batch, base, (unknown, at, count) -> arrays.storeLane(vector, at, scale, correction, unknown, count));
    }

    /** Visits the unknowns inside the tiles, a grid row of a tile at a time. */
    private void forEachTileRow(Front.Batch batch, int base, TileRow visit) {
        Tiling tiling = tree.tiling;
        Lattice lattice = tree.pattern.lattice();
        for (int lane = 0; lane < batch.tiles().size(); lane++) {
            Tile tile = batch.tiles().get(lane);
            for (int dy = tiling.firstRow() + 1; dy < tiling.side; dy++) {
                int dx = tile.first(dy, 1, tiling, lattice);
                int count = tile.count(dy, 1, tiling, lattice);
                if (count > 0) {
                    visit.row(
                            tree.pattern.unknown(tile.x() + dx, tile.y() + dy),
                            base + tiling.unknown(dx, dy) * LaneKernels.LANES + lane,
                            count * tiling.unknowns);
                }
            }
        }
    }

    @FunctionalInterface
    private interface TileRow {
        void row(int firstUnknown, int at, int count);
    }
}
