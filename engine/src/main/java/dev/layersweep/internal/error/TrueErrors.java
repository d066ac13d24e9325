package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The norms of exact − u, by adaptive quadrature, so that a layer which the mesh has missed still counts in full. */
public final class TrueErrors {
    /** Rows of cells in a task. */
    private static final int STRIP = 16;

    private final Map<Element, Pool<PatchQuadrature>> benches = new HashMap<>();

    /**
     * One unknown of a solution, and what it is measured against.
     *
     * @param features of the exact solution
     * @param interpolant the exact solution at the nodes of u's space
     * @param diffusion by axis
     * @param scale brings the values near 1
     * @param expected about the largest error, of which a small share may be missed
     */
    public record Task(
            DiscreteFunction u,
            int unknown,
            Problem.Exact exact,
            FeatureTree features,
            double[] interpolant,
            List<Field> diffusion,
            double scale,
            double expected) {}

    /** The integrals, and whether they met their tolerance everywhere. */
    public record Result(SquaredNorms squares, boolean converged) {}

    public Result of(Task task, Checkpoint stop) {
        Space space = task.u().space();
        Pool<PatchQuadrature> spares =
                benches.computeIfAbsent(space.element(), element -> new Pool<>(() -> new PatchQuadrature(element)));
        Result[] strips = new Result[Parallel.rangeCount(ElementBatch.rows(space), STRIP)];
        Parallel.ranges(
                ElementBatch.rows(space),
                STRIP,
                (from, to) -> strips[from / STRIP] = spares.apply(bench -> bench.integrate(task, from, to, stop)));
        SquaredNorms squares = SquaredNorms.none(task.scale());
        boolean converged = true;
        for (Result strip : strips) {
            squares = squares.plus(strip.squares());
            converged &= strip.converged();
        }
        return new Result(squares, converged);
    }
}
