package dev.layersweep.internal.run;

import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.sweep.Series;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs series on a pool of threads, costliest first, starting only what fits in memory. It serves one run.
 *
 * <p>A worker never waits: with nothing to start it ends, which frees its thread for the parts of other workers'
 * cases. The calling thread starts workers again when there is room. They enter the pool from outside, through queues
 * that a thread waiting for a subtask does not look at, so no case ever runs inside another.
 */
public final class Runner {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** After a stop, a case that has reached no checkpoint for this long is left behind. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ProblemFamily problem;
    private final List<Series> work;
    private final Limits limits;
    private final Admission admission;
    private final double estimatedSeconds;
    private final DoubleAdder estimatedSecondsDone = new DoubleAdder();
    private final BlockingQueue<Worker> ended;
    private final Queue<Starved> starved = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable Throwable> fatal = new AtomicReference<>();
    private volatile boolean stopping;
    private volatile boolean over;

    /** Takes one worker's outcomes, one at a time. What it throws ends the run. */
    @FunctionalInterface
    public interface Sink {
        void accept(int seriesIndex, Outcome outcome);
    }

    /** Cases that ran out of memory, perhaps because of another case. They get the heap to themselves at the end. */
    private record Starved(int index, int[] sizes) {}

    /**
     * Plans a run. A series with no sizes is passed over.
     *
     * @throws dev.layersweep.internal.sweep.BadInput if a case can never fit in memory
     */
    public Runner(ProblemFamily problem, List<Series> work, Limits limits) {
        List<Tier> tiers = Tier.of(problem, work);
        Footprint footprint = new Footprint(problem, work, tiers);
        this.problem = problem;
        this.work = work;
        this.limits = limits;
        this.ended = new ArrayBlockingQueue<>(limits.threads());
        this.admission = new Admission(tiers, limits.threads(), footprint.workSpace(limits.heapBytes()));
        this.estimatedSeconds = footprint.seconds();
    }

    /**
     * Returns when all is done, or soon after {@link #stop} or an interrupt.
     *
     * @param sinks gives the sink of each worker, by a number below the number of threads
     * @param tick called on this thread about ten times a second
     */
    public void run(IntFunction<Sink> sinks, Runnable tick) {
        ForkJoinPool pool = Pools.ofExactly(limits.threads());
        try {
            supervise(pool, sinks, tick);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            stop();
            over = true;
            pool.shutdown();
        }
        Throwable thrown = fatal.get();
        if (thrown != null) {
            throw Pools.unchecked(thrown);
        }
    }

    /** Gives up the cases in progress and starts no more. Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    /** The share of the estimated work that is done. */
    public double progress() {
        return estimatedSeconds > 0 ? Math.min(1, estimatedSecondsDone.sum() / estimatedSeconds) : 1;
    }

    private void supervise(ForkJoinPool pool, IntFunction<Sink> sinks, Runnable tick) throws InterruptedException {
        Deque<Worker> idle = new ArrayDeque<>();
        int hired = 0;
        long lastTick = System.nanoTime();
        long lastUnstopped = lastTick;
        while (System.nanoTime() - lastUnstopped < GRACE_NANOS || !stopping) {
            while (!stopping && hired - idle.size() < limits.threads()) {
                Admission.Grant grant = admission.admit();
                if (grant == null && (idle.size() < hired || starved.isEmpty())) {
                    break;
                }
                Worker worker = idle.isEmpty() ? new Worker(sinks.apply(hired++)) : idle.pop();
                pool.execute(() -> worker.work(grant));
            }
            if (idle.size() == hired) {
                return;
            }
            Worker worker = ended.poll(TICK_NANOS, TimeUnit.NANOSECONDS);
            if (worker != null) {
                idle.push(worker);
            }
            long now = System.nanoTime();
            lastUnstopped = stopping ? lastUnstopped : now;
            if (now - lastTick >= TICK_NANOS) {
                lastTick = attempt(tick) ? now : lastTick;
            }
        }
    }

    /** False if a case has filled the heap for the moment. */
    private static boolean attempt(Runnable tick) {
        try {
            tick.run();
            return true;
        } catch (OutOfMemoryError exhausted) {
            return false;
        }
    }

    private void checkpoint() {
        if (stopping) {
            throw new SeriesSolver.Stopped();
        }
    }

    private void abort(Throwable thrown) {
        fatal.compareAndSet(null, thrown);
        stop();
    }

    private final class Worker {
        private final Sink sink;

        Worker(Sink sink) {
            this.sink = sink;
        }

        /** Works through one grant after another. Without a grant, it runs the cases that ran out of memory. */
        void work(Admission.@Nullable Grant grant) {
            try {
                SeriesSolver solver = new SeriesSolver(problem, Runner.this::checkpoint, limits.caseSeconds());
                if (limits.benchmark()) {
                    new Benchmark(solver::solveAlone, Benchmark::compilerSeconds).run(work, this::deliver);
                    stop();
                } else if (grant == null) {
                    feedStarved(solver);
                } else {
                    drainTiers(solver, grant);
                }
            } catch (SeriesSolver.Stopped stopped) {
                stop();
            } catch (RuntimeException | Error thrown) {
                abort(thrown);
            } finally {
                ended.add(this);
            }
        }

        private void drainTiers(SeriesSolver solver, Admission.Grant first) {
            for (Admission.Grant grant = first; grant != null; ) {
                Tier tier = grant.batch().tier();
                for (Tier.Batch batch = grant.batch(); !batch.isEmpty(); batch = tier.claim(limits.threads())) {
                    for (int position = batch.from(); position < batch.to(); position++) {
                        solve(solver, tier.member(position));
                    }
                }
                long held = grant.bytes();
                grant = admission.renew(grant);
                if (grant == null || grant.bytes() != held) {
                    solver.dropWorkSpace();
                }
            }
        }

        private void solve(SeriesSolver solver, int index) {
            checkpoint();
            Series series = work.get(index);
            int[] left = solver.solve(series, series.sizes(), outcome -> deliver(index, outcome));
            if (left.length > 0) {
                starved.add(new Starved(index, left));
            }
        }

        private void feedStarved(SeriesSolver solver) {
            while (!starved.isEmpty()) {
                Starved next = starved.remove();
                solver.solveAlone(work.get(next.index()), next.sizes(), outcome -> deliver(next.index(), outcome));
            }
        }

        private void deliver(int index, Outcome outcome) {
            if (over) {
                throw new SeriesSolver.Stopped();
            }
            try {
                sink.accept(index, outcome);
            } catch (OutOfMemoryError exhausted) {
                throw exhausted; // most likely another case's doing, so this one counts as starved
            } catch (RuntimeException | Error thrown) {
                abort(thrown);
                throw new SeriesSolver.Stopped();
            }
            Series series = work.get(index);
            int position = Arrays.binarySearch(series.sizes(), outcome.n());
            estimatedSecondsDone.add(Tier.addedSeconds(problem, series, position));
        }
    }
}
