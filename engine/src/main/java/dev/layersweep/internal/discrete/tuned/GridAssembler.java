package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.WorkVectors;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Assembles systems on grid meshes, into arrays that it reuses. */
public final class GridAssembler {
    /** Rows of cells in a task. */
    private static final int STRIP = 32;

    /** Enough for P1 and P2 on every level. Each keeps its pattern alive. */
    private static final int MOST_SCATTERS = 16;

    private final Map<Lattice, GridScatter> scatters = new HashMap<>();
    private final WorkVectors entries = new WorkVectors();
    private final WorkVectors vectors = new WorkVectors();
    private final Pool<Bench> benches = new Pool<>(() -> new Bench(new TriangleTerms(), new HashMap<>()));

    private record Bench(TriangleTerms terms, Map<TriangleForm.Shape, TriangleForm> forms) {}

    /** Announces the largest P2 system to come, which has 11.5 entries an unknown. */
    public void reserve(int cells) {
        int unknowns = (2 * cells - 1) * (2 * cells - 1);
        entries.reserve(23 * (unknowns / 2 + 1));
        vectors.reserve(unknowns);
    }

    /**
     * The system for the interior nodes, valid until the next call.
     *
     * @param nodal values on the element's grid of nodes; those on the boundaries are read
     */
    public LinearSystem assemble(
            PlainProblem problem,
            Method.Scheme scheme,
            GridMesh mesh,
            TriangleElement element,
            double[] nodal,
            Checkpoint stop) {
        int n = mesh.cells();
        GridPattern pattern = element.sparsity(mesh.diagonal(), n).pattern();
        LinearSystem system = new LinearSystem(
                pattern.matrix(entries.get(0, pattern.entryCount())),
                vectors.get(0, pattern.size()),
                vectors.get(1, pattern.size()),
                pattern.width());
        TriangleForm.Shape shape = TriangleForm.Shape.of(problem, scheme, element);
        if (scatters.size() > MOST_SCATTERS) {
            scatters.clear();
        }
        GridScatter scatter = scatters.computeIfAbsent(
                pattern.lattice(), lattice -> new GridScatter(element, mesh.diagonal(), pattern));
        Parallel.alternating(
                n,
                STRIP,
                (bottom, top) -> benches.accept(bench -> {
                    stop.check();
                    int firstStrip = bottom / STRIP % 2;
                    TriangleForm form =
                            bench.forms().computeIfAbsent(shape, unused -> new TriangleForm(shape, bench.terms()));
                    Triangles triangles = bench.terms().triangles;
                    int cleared = element.degree * bottom + firstStrip;
                    for (int cell = bottom * n; cell < top * n; cell += Triangles.MOST_CELLS) {
                        int end = Math.min(top * n, cell + Triangles.MOST_CELLS);
                        int reached =
                                Math.min(element.degree * ((end - 1) / n + 1), element.degree * top - firstStrip) + 1;
                        clear(system, cleared, reached);
                        cleared = reached;
                        triangles.load(mesh, cell, end);
                        form.evaluate(problem);
                        scatter.add(triangles, form, nodal, system);
                    }
                }));
        return system;
    }

    /** Zeroes the rows of some grid lines just before they are filled, which leaves them in the cache. */
    private static void clear(LinearSystem system, int fromLine, int toLine) {
        int from = Math.max(0, fromLine - 1) * system.width();
        int to = Math.min(system.width(), toLine - 1) * system.width();
        if (from < to) {
            int[] rowStarts = system.matrix().rowStarts();
            Arrays.fill(system.matrix().values(), rowStarts[from], rowStarts[to], 0);
            Arrays.fill(system.rhs(), from, to, 0);
            Arrays.fill(system.weights(), from, to, 0);
        }
    }
}
