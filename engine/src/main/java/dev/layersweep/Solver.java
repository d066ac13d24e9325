package dev.layersweep;

import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.PreconditionerFactory;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.run.Limits;
import dev.layersweep.internal.run.Runner;
import dev.layersweep.internal.solve.CaseSolver;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Rules;
import dev.layersweep.internal.store.Row;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Solves problems by one method. A solver never changes: each {@code with} method returns a changed copy, and threads
 * may share it.
 *
 * <p>What can be refused before any work is an {@link IllegalArgumentException}. An interrupt of the calling thread
 * ends the work with a {@link CancellationException}.
 */
public final class Solver {
    private final Method method;
    private final Limits limits;

    /** The published method, on every processor that the process may use. */
    public Solver() {
        this(Method.DEFAULT, Limits.ofThisMachine());
    }

    private Solver(Method method, Limits limits) {
        this.method = method;
        this.limits = limits;
    }

    /** Sets a key of a sweep file's [method] table to a name or a formula, as in {@code with("mesh", "auto")}. */
    public Solver with(String key, String value) {
        return set(key, value);
    }

    /** Sets a key of a sweep file's [method] table to a number, as in {@code with("sigma", 2)}. */
    public Solver with(String key, double value) {
        return set(key, value);
    }

    /** Replaces the density of the meshes "mpde" and "tensor". */
    public Solver withDensity(MeshDensity density) {
        return new Solver(method.withOwn(density::at, method.ownPreconditioner()), limits);
    }

    /**
     * Replaces the preconditioner of the systems of the solution and of its estimate.
     *
     * @param setUp is given each scaled matrix in turn; several threads may call it at once
     */
    public Solver withPreconditioner(Function<SparseMatrix, Preconditioner> setUp) {
        PreconditionerFactory own = (CsrMatrix matrix) -> setUp.apply(
                new SparseMatrix(matrix.size(), matrix.rowStarts(), matrix.columns(), matrix.values()))::apply;
        return new Solver(method.withOwn(method.ownDensity(), own), limits);
    }

    /** Sets how many threads a sweep uses. No value depends on it. */
    public Solver withThreads(int count) {
        return new Solver(method, asArgument(() -> limits.withThreads(count)));
    }

    /**
     * Solves one case on the calling thread, with n intervals along each axis.
     *
     * @throws SolveException if the case fails
     */
    public Solution solve(Problem problem, double eps, double mu, int n) {
        LambdaProblem family = problem.family();
        Series series = checked(family, Grid.eps(eps).mu(mu).n(n)).get(0);
        Thread caller = Thread.currentThread();
        try {
            var fixed = family.at(series.parameters());
            require(Rules.refuseSolver(fixed, series.variant().method()));
            var solved =
                    new CaseSolver().solveOne(fixed, series.variant().method(), n, () -> cancelIfInterrupted(caller));
            return new Solution(
                    solved.last(), family.frame(eps, mu), new Result(new Row(series.at(n), solved.outcome(), null)));
        } catch (CaseFailure failure) {
            throw new SolveException(failure);
        }
    }

    /**
     * Solves every case of a grid, as many at once as threads and memory allow. A case that fails stops no other.
     *
     * @param listener hears of each case as it ends, one at a time, on the thread that solved it; what it throws ends
     *     the sweep
     * @return the results in grid order: ε changes slowest, and N fastest
     */
    public List<Result> sweep(Problem problem, Grid grid, Consumer<Result> listener) {
        LambdaProblem family = problem.family();
        List<Series> work = checked(family, grid);
        int[] sizes = work.get(0).sizes();
        Outcome[][] outcomes = new Outcome[work.size()][sizes.length];
        Runner.Sink sink = (index, outcome) -> {
            int level = Arrays.binarySearch(sizes, outcome.n());
            synchronized (outcomes) {
                outcomes[index][level] = outcome;
                listener.accept(result(work.get(index), outcomes[index], level));
            }
        };
        asArgument(() -> new Runner(family, work, limits)).run(worker -> sink, () -> {});
        cancelIfInterrupted(Thread.currentThread());
        List<Result> results = new ArrayList<>();
        for (int index = 0; index < work.size(); index++) {
            for (int level = 0; level < sizes.length; level++) {
                results.add(result(work.get(index), outcomes[index], level));
            }
        }
        return List.copyOf(results);
    }

    private static Result result(Series series, Outcome[] outcomes, int level) {
        Outcome coarser = level == 0 ? null : outcomes[level - 1];
        return new Result(new Row(series.at(outcomes[level].n()), outcomes[level], coarser));
    }

    /** What the command line calls bad input is an illegal argument here. */
    private static <T> T asArgument(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInput refused) {
            throw new IllegalArgumentException(refused.getMessage(), refused);
        }
    }

    private List<Series> checked(LambdaProblem family, Grid grid) {
        Method settled = method.settled(family.kind());
        List<Series> work = grid.series(settled);
        require(Rules.refuseMethod(family.kind(), settled).map(Rules.Refusal::reason));
        for (int n : work.get(0).sizes()) {
            require(Rules.refuseSize(family.kind(), settled, n));
        }
        if (method.ownDensity() != null && !settled.mesh().isPublished()) {
            throw new IllegalArgumentException("only the meshes \"mpde\" and \"tensor\" take a density of your own");
        }
        if (method.ownPreconditioner() != null && method.preconditioner() != Method.Preconditioner.AUTO) {
            throw new IllegalArgumentException("give a preconditioner by name or one of your own, not both");
        }
        return work;
    }

    private Solver set(String key, Object value) {
        MethodKey known = Keys.METHOD.get(key);
        if (known == null) {
            throw new IllegalArgumentException("unknown key \"" + key + "\"; known are " + Keys.METHOD.keySet());
        }
        return new Solver(method.with(known, value), limits);
    }

    static void require(Optional<String> refusal) {
        if (refusal.isPresent()) {
            throw new IllegalArgumentException(refusal.get());
        }
    }

    private static void cancelIfInterrupted(Thread caller) {
        if (caller.isInterrupted()) {
            throw new CancellationException("the calling thread was interrupted");
        }
    }
}
