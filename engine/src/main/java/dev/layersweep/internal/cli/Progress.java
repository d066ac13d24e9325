package dev.layersweep.internal.cli;

import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.Sweep;
import java.io.PrintWriter;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a run is, and its first failures: as a bar on a terminal, as plain lines in a log. Workers only count;
 * one thread prints.
 */
final class Progress implements AutoCloseable {
    private static final int FAILURES_SHOWN_PER_CAUSE = 3;
    private static final double SECONDS_BEFORE_BAR = 0.5;

    /** A log gets a line after 2 s, then ever more rarely, down to one in five minutes. */
    private static final double FIRST_LINE_SECONDS = 2;

    private static final double LONGEST_SILENCE_SECONDS = 300;

    private final Sweep sweep;
    private final long total;
    private final PrintWriter err;
    private final boolean terminal;
    private final Forecast forecast = new Forecast();
    private final long start = System.nanoTime();
    private final LongAdder done = new LongAdder();
    private final LongAdder failed = new LongAdder();
    private final Map<String, AtomicInteger> failuresByCause = new ConcurrentHashMap<>();
    private final Queue<String> news = new ConcurrentLinkedQueue<>();
    private @Nullable TerminalBar bar;
    private double nextLineSeconds = FIRST_LINE_SECONDS;

    Progress(Sweep sweep, long total, PrintWriter err, boolean terminal) {
        this.sweep = sweep;
        this.total = total;
        this.err = err;
        this.terminal = terminal;
    }

    /** Any thread may call this. */
    void count(int seriesIndex, Outcome outcome) {
        done.increment();
        if (outcome.status() != Status.FAILED) {
            return;
        }
        failed.increment();
        AtomicInteger seen = failuresByCause.computeIfAbsent(outcome.cause(), cause -> new AtomicInteger());
        int number = seen.get() > FAILURES_SHOWN_PER_CAUSE ? Integer.MAX_VALUE : seen.incrementAndGet();
        if (number <= FAILURES_SHOWN_PER_CAUSE) {
            news.add("Failed at " + Words.of(sweep.series().get(seriesIndex).at(outcome.n()), sweep.axes()) + ": "
                    + outcome.message());
        } else if (number == FAILURES_SHOWN_PER_CAUSE + 1) {
            news.add("More cases fail with \"" + outcome.cause() + "\"; they are counted at the end.");
        }
    }

    long done() {
        return done.sum();
    }

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Time remaining goes by the share of the estimated work that is done, since the largest cases come first. */
    void show(double share, double seconds) {
        OptionalDouble left = forecast.secondsLeft(share, seconds);
        printNews();
        String failures = failed.sum() == 0 ? "" : failed.sum() + " failed";
        if (terminal && seconds >= SECONDS_BEFORE_BAR) {
            bar = bar == null ? new TerminalBar(total, seconds, err) : bar;
            bar.draw(done(), failures, left);
        } else if (!terminal && seconds >= nextLineSeconds) {
            nextLineSeconds = seconds + Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_LINE_SECONDS, seconds / 2));
            err.println(done() + "/" + total + " cases after " + Words.duration(seconds)
                    + (failures.isEmpty() ? "" : ", " + failures)
                    + (left.isPresent() ? ", about " + Words.duration(left.getAsDouble()) + " left" : ""));
        }
    }

    private void printNews() {
        while (!news.isEmpty()) {
            if (bar != null) {
                bar.erase();
            }
            err.println(news.remove());
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
        printNews();
    }
}
