package dev.layersweep.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RunnerTest {
    private static final ProblemFamily PLAIN =
            FormulaProblem.builder(1).set("r", "1").set("f", "1").build();
    private static final Series.Variant DEFAULT = new Series.Variant(List.of(), Method.DEFAULT, Map.of());
    private static final Limits ONE_THREAD = new Limits(1, 1L << 40, Double.POSITIVE_INFINITY);
    private static final int HUGE_N = 1 << 22;

    /** Its mu is its number. */
    static Series series(int number, int... sizes) {
        return new Series(0.01, number, DEFAULT, sizes);
    }

    private static List<Series> alike(int count, int... sizes) {
        return IntStream.range(0, count)
                .mapToObj(number -> series(number, sizes))
                .toList();
    }

    /** Does something, given the number of the series, at the start of each pass. */
    private record Hooked(IntConsumer hook) implements ProblemFamily {
        @Override
        public ProblemClass kind() {
            return new ProblemClass(1, List.of("u"), null, false, Set.of());
        }

        @Override
        public Problem at(Map<String, Double> parameters) {
            hook.accept(parameters.get("mu").intValue());
            return PLAIN.at(parameters);
        }
    }

    /** The outcomes by "series/N". */
    private static Map<String, Outcome> run(IntConsumer hook, List<Series> work, Limits limits) {
        Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
        Runner runner = new Runner(new Hooked(hook), work, limits);
        runner.run(
                worker -> (index, outcome) -> assertThat(outcomes.put(index + "/" + outcome.n(), outcome))
                        .isNull(),
                () -> {});
        assertThat(runner.progress()).isBetween(1 - 1e-9, 1.0);
        return outcomes;
    }

    private static void meet(CountDownLatch others) {
        others.countDown();
        try {
            assertThat(others.await(20, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    @Test
    void largestFirstWithOnePassForEachSeries() {
        List<Integer> passes = new ArrayList<>();
        List<Series> work = List.of(series(0, 32), series(1, 16, 64, 1024), series(2), series(3, 256));
        assertThat(run(passes::add, work, ONE_THREAD)).containsOnlyKeys("0/32", "1/16", "1/64", "1/1024", "3/256");
        assertThat(passes).containsExactly(1, 3, 0);
    }

    @Test
    void manyThreadsDoEachCaseOnce() {
        assertThat(run(number -> {}, alike(1500, 16), ONE_THREAD.withThreads(16)))
                .hasSize(1500);
    }

    @Test
    void whateverACaseThrowsFailsOnlyThatCase() {
        Map<String, Outcome> outcomes = run(
                number -> {
                    switch (number) {
                        case 0 -> throw new IllegalStateException("a fault");
                        case 1 -> throw new OutOfMemoryError();
                        case 2 -> throw new StackOverflowError();
                        case 3 -> throw new CaseFailure("no problem", "at these values");
                        default -> {}
                    }
                },
                alike(5, 16, 32),
                ONE_THREAD.withThreads(2));
        assertThat(outcomes).hasSize(10);
        assertThat(IntStream.range(0, 5)
                        .mapToObj(number -> outcomes.get(number + "/32").cause()))
                .containsExactly("unexpected error", "out of memory", "unexpected error", "no problem", "");
        assertThat(outcomes.get("0/16").message()).contains("a fault", "RunnerTest");
    }

    @Test
    void aCaseThatRanOutOfMemoryGetsASecondChanceAlone() {
        AtomicBoolean first = new AtomicBoolean(true);
        List<Integer> passes = new ArrayList<>();
        IntConsumer hook = number -> {
            passes.add(number);
            if (first.getAndSet(false)) {
                throw new OutOfMemoryError();
            }
        };
        assertThat(run(hook, alike(3, 16), ONE_THREAD).values())
                .hasSize(3)
                .noneMatch(one -> one.status() == Status.FAILED);
        assertThat(passes).containsExactly(0, 1, 2, 0);
    }

    @Test
    void onlyWhatFitsStartsAndTheOtherThreadsHelpWithItsParts() {
        List<Series> work = alike(6, HUGE_N);
        long roomForTwo = Footprint.of(FormulaProblem.builder(1).set("f", "1").build(), work)
                        .peakBytes(2)
                + 100;
        AtomicInteger running = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        CountDownLatch everyThread = new CountDownLatch(8);
        IntConsumer hook = number -> {
            most.accumulateAndGet(running.incrementAndGet(), Math::max);
            Parallel.each(4, part -> meet(everyThread));
            running.decrementAndGet();
            throw new CaseFailure("skipped", "too large for a test");
        };
        assertThat(run(hook, work, new Limits(8, roomForTwo, 1)).values())
                .hasSize(6)
                .allMatch(one -> one.cause().equals("skipped"));
        assertThat(most).hasValue(2);
    }

    @Test
    void noCaseRunsInsideAnotherAndThePoolDoesNotGrow() {
        List<Series> work = new ArrayList<>(alike(3, HUGE_N));
        IntStream.range(3, 200).forEach(number -> work.add(series(number, HUGE_N >> (1 + number % 5))));
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Set<Thread> inCase = ConcurrentHashMap.newKeySet();
        IntConsumer hook = number -> {
            assertThat(inCase.add(Thread.currentThread())).isTrue();
            Parallel.each(6, part -> {
                threads.add(Thread.currentThread());
                LockSupport.parkNanos(50_000L * part);
            });
            inCase.remove(Thread.currentThread());
            throw new CaseFailure("skipped", "too large for a test");
        };
        Limits tight = new Limits(
                5,
                Footprint.of(FormulaProblem.builder(1).set("f", "1").build(), work)
                                .peakBytes(1)
                        + 100,
                1);
        assertThat(run(hook, work, tight).values())
                .hasSize(200)
                .allMatch(one -> one.cause().equals("skipped"));
        assertThat(threads).hasSizeBetween(2, 5);
    }

    @Test
    void whatCanNeverFitIsRefusedWithItsNeed() {
        List<Series> work = List.of(series(0, 16), series(1, HUGE_N));
        assertThatThrownBy(() -> new Runner(PLAIN, work, new Limits(4, 64L << 20, 1)))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(
                        "N = " + HUGE_N,
                        Footprint.text(Footprint.of(
                                        FormulaProblem.builder(1).set("f", "1").build(), work)
                                .peakBytes(1)),
                        "64 MB");
    }

    @Test
    void aSinkThatThrowsEndsTheRunAndFailsNoCase() {
        AtomicInteger calls = new AtomicInteger();
        RuntimeException full = new IllegalStateException("disk full");
        Runner.Sink sink = (index, outcome) -> {
            calls.incrementAndGet();
            throw full;
        };
        assertThatThrownBy(() -> new Runner(PLAIN, alike(9, 16, 32), ONE_THREAD).run(worker -> sink, () -> {}))
                .isSameAs(full);
        assertThat(calls).hasValue(1);
    }

    @Test
    void aSinkThatFindsTheHeapFullGetsItsCaseAgain() {
        AtomicBoolean first = new AtomicBoolean(true);
        List<Integer> taken = new ArrayList<>();
        Runner.Sink sink = (index, outcome) -> {
            if (first.getAndSet(false)) {
                throw new OutOfMemoryError();
            }
            taken.add(index);
        };
        new Runner(PLAIN, alike(2, 16), ONE_THREAD).run(worker -> sink, () -> {});
        assertThat(taken).containsExactly(1, 0);
    }

    @Test
    void aStopLeavesTheRestUndoneNotFailed() {
        Runner runner = new Runner(PLAIN, alike(9, 16, 32), ONE_THREAD);
        List<Outcome> outcomes = new ArrayList<>();
        runner.run(
                worker -> (index, outcome) -> {
                    outcomes.add(outcome);
                    runner.stop();
                },
                () -> {});
        assertThat(outcomes).extracting(Outcome::status).containsExactly(Status.OK);
    }

    @Test
    void threadsFollowASlurmAllocation() {
        assertThat(Limits.allottedThreads(64, Map.of())).isEqualTo(64);
        assertThat(Limits.allottedThreads(64, Map.of("SLURM_CPUS_ON_NODE", "8")))
                .isEqualTo(8);
        assertThat(Limits.allottedThreads(64, Map.of("SLURM_CPUS_ON_NODE", "8", "SLURM_CPUS_PER_TASK", "4")))
                .isEqualTo(4);
        assertThat(Limits.allottedThreads(2, Map.of("SLURM_CPUS_PER_TASK", "4")))
                .isEqualTo(2);
    }
}
