package dev.layersweep.internal.run;

import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.CaseSolver;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** One worker's solver. Whatever a case throws becomes that case's failure, and the other cases go on. */
final class SeriesSolver {
    private final ProblemFamily problem;
    private final Checkpoint stop;
    private final double limitSeconds;
    private CaseSolver solver = new CaseSolver();
    private int reported;

    /** The checkpoint and the sinks may throw {@link Stopped}, and nothing else. */
    SeriesSolver(ProblemFamily problem, Checkpoint stop, double limitSeconds) {
        this.problem = problem;
        this.stop = stop;
        this.limitSeconds = limitSeconds;
    }

    /** Unwinds a worker whose run is over. */
    static final class Stopped extends CancellationException {
        private static final long serialVersionUID = 1L;
    }

    void dropWorkSpace() {
        solver = new CaseSolver();
    }

    /** Reports on every size given, unless memory runs out: then the sizes still to do are returned. */
    int[] solve(Series series, int[] sizes, Consumer<Outcome> sink) {
        int[] left = sizes;
        while (left.length > 0) {
            reported = 0;
            try {
                solver.solve(
                        problem.at(series.parameters()),
                        series.variant().method(),
                        left,
                        stop,
                        limitSeconds,
                        outcome -> {
                            sink.accept(outcome);
                            reported++;
                        });
            } catch (Stopped stopped) {
                throw stopped;
            } catch (OutOfMemoryError exhausted) {
                dropWorkSpace();
                return Arrays.copyOfRange(left, reported, left.length);
            } catch (CaseFailure failure) {
                sink.accept(Outcome.failed(left[reported++], String.valueOf(failure.getMessage())));
            } catch (RuntimeException | Error fault) {
                dropWorkSpace(); // it may have been left half built
                sink.accept(Outcome.failed(left[reported++], describe(fault)));
            }
            left = Arrays.copyOfRange(left, reported, left.length);
        }
        return left;
    }

    /** Solves with the whole heap. Each time that memory runs out, the largest size fails and the others try again. */
    void solveAlone(Series series, int[] sizes, Consumer<Outcome> sink) {
        int[] left = solve(series, sizes, sink);
        while (left.length > 0) {
            sink.accept(Outcome.failed(
                    left[left.length - 1],
                    "out of memory: the Java heap is too small for this case; give it more, then use --retry-failed"));
            left = solve(series, Arrays.copyOf(left, left.length - 1), sink);
        }
    }

    private static String describe(Throwable fault) {
        StackTraceElement[] trace = fault.getStackTrace();
        return "unexpected error: " + fault + (trace.length == 0 ? "" : " at " + trace[0]);
    }
}
