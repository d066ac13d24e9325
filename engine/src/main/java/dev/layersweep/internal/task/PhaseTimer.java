package dev.layersweep.internal.task;

import java.util.Locale;

/** Adds up the time of one pass over the mesh levels by phase, and ends the pass at a time limit or a request to stop. */
public final class PhaseTimer implements Checkpoint {
    /** Where time goes. */
    public enum Phase {
        ASSEMBLY,
        SOLVE,
        MESH,
        ESTIMATE
    }

    private final Checkpoint stop;
    private final double limitSeconds;
    private final long[] nanos = new long[Phase.values().length];
    private boolean estimating;
    private long booked;
    private long mark = System.nanoTime();

    /** A timer that fails the case once it has taken more than the limit, which may be infinite. */
    public PhaseTimer(Checkpoint stop, double limitSeconds) {
        this.stop = stop;
        this.limitSeconds = limitSeconds;
    }

    public static PhaseTimer unlimited() {
        return new PhaseTimer(Checkpoint.NONE, Double.POSITIVE_INFINITY);
    }

    /** Books the time since the last booking to the phase that has just ended. */
    public void book(Phase phase) {
        long now = System.nanoTime();
        nanos[(estimating ? Phase.ESTIMATE : phase).ordinal()] += now - mark;
        booked += now - mark;
        mark = now;
        check();
    }

    /** While this is on, all time counts as the estimate's. */
    public void setEstimating(boolean on) {
        book(estimating ? Phase.ESTIMATE : Phase.SOLVE);
        estimating = on;
    }

    @Override
    public void check() {
        stop.check();
        if (limitSeconds != Double.POSITIVE_INFINITY && (booked + System.nanoTime() - mark) * 1e-9 > limitSeconds) {
            throw new CaseFailure("time limit", String.format(Locale.ROOT, "not done after %.3g s", limitSeconds));
        }
    }

    public double seconds(Phase phase) {
        return nanos[phase.ordinal()] / 1e9;
    }

    public double totalSeconds() {
        return booked / 1e9;
    }

    /** The bookings so far, for {@link #restore}. */
    public long[] snapshot() {
        return nanos.clone();
    }

    /** Forgets all time since a snapshot, so that one case is not charged for another's own work. */
    public void restore(long[] snapshot) {
        estimating = false;
        booked = 0;
        for (int i = 0; i < nanos.length; i++) {
            nanos[i] = snapshot[i];
            booked += snapshot[i];
        }
        mark = System.nanoTime();
    }
}
