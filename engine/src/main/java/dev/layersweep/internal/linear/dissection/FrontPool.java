package dev.layersweep.internal.linear.dissection;

import dev.layersweep.internal.simd.Block;
import dev.layersweep.internal.simd.NumberArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Memory for the fronts in progress. A thread holds one front of each height in the tree, so one block serves all
 * fronts of a height. The last one given back is the next one lent, while it is still in the cache.
 */
final class FrontPool<A> {
    /** Small fronts are cut from arrays of this length, which are large enough to be aligned. */
    private static final int SLAB = (1 << 19) - 32;

    private final NumberArrays<A> arrays;
    private final List<Deque<Block<A>>> free = new ArrayList<>();

    /** By height, the length of a block. */
    private int[] lengths = {};

    private A slab;
    private int slabUsed;

    FrontPool(NumberArrays<A> arrays) {
        this.arrays = arrays;
        slab = arrays.allocate(Storage.ALIGNED + SLAB);
    }

    /** Announces the size of the largest front of each height. No block may be in use. */
    synchronized void reserve(int[] sizes) {
        lengths = Arrays.copyOf(lengths, Math.max(lengths.length, sizes.length));
        for (int height = 0; height < sizes.length; height++) {
            if (height == free.size()) {
                free.add(new ArrayDeque<>());
            }
            int length = sizes[height] * Front.stride(sizes[height]);
            if (length > lengths[height]) {
                lengths[height] = length;
                free.get(height).clear();
            }
        }
    }

    /** A square block, not cleared. */
    synchronized Block<A> take(Front front) {
        Block<A> block = free.get(front.height()).poll();
        block = block != null ? block : make(lengths[front.height()]);
        return new Block<>(block.data(), block.start(), Front.stride(front.size()));
    }

    synchronized void giveBack(Front front, Block<A> block) {
        free.get(front.height()).push(block);
    }

    private Block<A> make(int length) {
        if (length > SLAB / 3) {
            return new Block<>(arrays.allocate(Storage.ALIGNED + length), Storage.ALIGNED, 0);
        }
        if (slabUsed + length > SLAB) {
            slab = arrays.allocate(Storage.ALIGNED + SLAB);
            slabUsed = 0;
        }
        slabUsed += length;
        return new Block<>(slab, Storage.ALIGNED + slabUsed - length, 0);
    }
}
