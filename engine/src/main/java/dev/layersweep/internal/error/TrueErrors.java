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
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The norms of exact − u, by adaptive quadrature, so that a layer which the mesh has missed still counts in full. */
public final class TrueErrors {
    /** The number of rows of cells in one parallel task. */
    private static final int STRIP = 16;

    private final Map<Element, Pool<PatchQuadrature>> workspaces = new HashMap<>();

    /**
     * One unknown of a solution, and the exact solution that it is measured against.
     *
     * @param features the feature tree of the exact solution
     * @param interpolant the exact solution at the nodes of u's space
     * @param diffusion one field for each axis
     * @param scale a factor that brings the values near 1
     * @param expected roughly the largest error, which sets the absolute tolerance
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
    public record Result(SquaredNorms squares, boolean converged) {
        Result plus(Result part) {
            return new Result(squares.plus(part.squares), converged && part.converged);
        }
    }

    public Result of(Task task, Checkpoint stop) {
        Space space = task.u().space();
        Pool<PatchQuadrature> pool =
                workspaces.computeIfAbsent(space.element(), element -> new Pool<>(() -> new PatchQuadrature(element)));
        Result[] strips = new Result[Parallel.rangeCount(ElementBatch.rows(space), STRIP)];
        Parallel.ranges(
                ElementBatch.rows(space),
                STRIP,
                (from, to) ->
                        strips[from / STRIP] = pool.apply(workspace -> workspace.integrate(task, from, to, stop)));
        return Arrays.stream(strips).reduce(Result::plus).orElseThrow();
    }
}
