package dev.layersweep.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each worker the costliest tier that fits in the memory left. A worker comes here only when its tier is
 * exhausted, so the lock is taken a few times in a run, however many cases there are.
 */
final class Admission {
    private final List<Tier> tiers;
    private final int workers;
    private long free;
    private int admitted;

    /** The right to hold a work space of some size, and the first batch to use it on. */
    record Grant(Tier.Batch batch, long bytes) {}

    Admission(List<Tier> tiers, int workers, long workSpace) {
        this.tiers = new ArrayList<>(tiers);
        this.workers = workers;
        this.free = workSpace;
    }

    /** The first grant of a worker; null if there is no work, no idle worker or no free memory. */
    synchronized @Nullable Grant admit() {
        tiers.removeIf(Tier::isDrained);
        for (int i = 0; i < tiers.size() && admitted < workers; i++) {
            Tier tier = tiers.get(i);
            if (tier.bytes() <= free) {
                Tier.Batch batch = tier.claim(workers);
                if (!batch.isEmpty()) {
                    return grant(batch, tier.bytes());
                }
            }
        }
        return null;
    }

    /** Swaps a used-up grant for the next. The worker keeps its arrays, unless other workers need the memory. */
    synchronized @Nullable Grant renew(Grant old) {
        boolean othersWait = admitted < workers;
        release(old);
        Grant next = admit();
        if (next == null || othersWait || next.bytes() >= old.bytes()) {
            return next;
        }
        release(next);
        return grant(next.batch(), old.bytes());
    }

    synchronized void release(Grant grant) {
        free += grant.bytes();
        admitted--;
    }

    private Grant grant(Tier.Batch batch, long bytes) {
        free -= bytes;
        admitted++;
        return new Grant(batch, bytes);
    }
}
