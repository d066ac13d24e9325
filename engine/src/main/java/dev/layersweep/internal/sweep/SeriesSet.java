package dev.layersweep.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Gathers series in the order in which they first come, and joins the sizes of those that come again. Equal variants
 * must be one object.
 */
public final class SeriesSet {
    private final List<Series> series = new ArrayList<>();

    /** Open addressing, by index + 1: a map's nodes and keys would take several times the room of the series. */
    private int[] slots = new int[16];

    /** The sizes of the series must be rising and distinct. */
    public void add(Series next) {
        int slot = slotOf(next.variant(), next.eps(), next.mu());
        if (slots[slot] == 0) {
            series.add(next);
            slots[slot] = series.size();
            if (2 * series.size() > slots.length) {
                grow();
            }
        } else {
            Series known = series.get(slots[slot] - 1);
            int[] sizes = union(known.sizes(), next.sizes());
            series.set(slots[slot] - 1, new Series(known.eps(), known.mu(), known.variant(), sizes));
        }
    }

    public List<Series> series() {
        return Collections.unmodifiableList(series);
    }

    /** The index of a series in {@link #series}, or −1 if there is none. */
    public int indexOf(Series.Variant variant, double eps, double mu) {
        return slots[slotOf(variant, eps, mu)] - 1;
    }

    private void grow() {
        slots = new int[2 * slots.length];
        for (int i = 0; i < series.size(); i++) {
            Series one = series.get(i);
            slots[slotOf(one.variant(), one.eps(), one.mu())] = i + 1;
        }
    }

    @SuppressWarnings("ReferenceEquality") // variants are shared, and comparing them in full is slow
    private int slotOf(Series.Variant variant, double eps, double mu) {
        // Adding 0 turns −0 into 0, which it equals.

        long hash = mix(mix(Double.doubleToLongBits(eps)) + Double.doubleToLongBits(mu + 0.0));
        int slot = (int) mix(hash + System.identityHashCode(variant)) & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            Series known = series.get(slots[slot] - 1);
            if (known.eps() == eps && known.mu() == mu && known.variant() == variant) {
                break;
            }
        }
        return slot;
    }

    private static long mix(long bits) {
        long spread = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        return spread ^ (spread >>> 32);
    }

    private static int[] union(int[] a, int[] b) {
        int[] merged = new int[a.length + b.length];
        int count = 0;
        int i = 0;
        int j = 0;
        while (i < a.length || j < b.length) {
            int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++];
            if (count == 0 || merged[count - 1] != next) {
                merged[count++] = next;
            }
        }
        return count == a.length ? a : Arrays.copyOf(merged, count);
    }
}
