package dev.layersweep.internal.cli;

import java.util.OptionalDouble;

/** The time that a run still needs, at the pace of its later part: the JVM's warm-up makes the start slow. */
final class Forecast {
    /**
     * No forecast is made before this share of the work or this time, since the warm-up may be hundreds of times
     * slower.
     */
    private static final double TELLING_SHARE = 0.05;

    private static final double TELLING_SECONDS = 30;

    private Mark base = new Mark(0, 0);
    private Mark nextBase = base;
    private Mark latest = base;

    /** A moment at which the share of the work done had just risen. */
    private record Mark(double share, double seconds) {}

    /** Empty until enough is done to judge by, and when the run is overdue. */
    OptionalDouble secondsLeft(double share, double seconds) {
        if (share > latest.share()) {
            latest = new Mark(share, seconds);
            if (seconds >= 2 * nextBase.seconds()) {
                base = nextBase;
                nextBase = latest;
            }
        }
        if (latest.share() < TELLING_SHARE && latest.seconds() < TELLING_SECONDS) {
            return OptionalDouble.empty();
        }
        // Work counts only when its case ends, so a stretch in which only small cases end looks slower than it is.
        double pace = Math.min(
                (latest.seconds() - base.seconds()) / (latest.share() - base.share()),
                latest.seconds() / latest.share());
        double left = latest.seconds() + (1 - latest.share()) * pace - seconds;
        return left > 0 ? OptionalDouble.of(left) : OptionalDouble.empty();
    }
}
