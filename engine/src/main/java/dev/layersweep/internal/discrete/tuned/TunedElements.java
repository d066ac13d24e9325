package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.discrete.Assembler;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.Pool;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes the assemblers of P1 and P2 that are written out for speed, for one thread. It keeps their tables from one mesh to
 * the next.
 */
public final class TunedElements {
    /** Enough for P1 and P2 on every level. Each keeps its pattern alive. */
    private static final int MOST_SCATTERS = 16;

    private final LineSamples samples = new LineSamples();
    private final LineForm lineForm = new LineForm();
    private final Pool<GridAssembler.Forms> gridForms = new Pool<>(GridAssembler.Forms::new);
    private final Map<Lattice, GridScatter> scatters = new HashMap<>();

    /** A tensor mesh with all its nodes written out. */
    private final GridMesh product = new GridMesh();

    /** Whether they serve a case: P1 for the class of Hill and Madden's paper, and P2 for its estimate. */
    public static boolean serve(ProblemClass problem, Method method) {
        return problem.isHillMadden()
                && !method.scheme().isDifferences()
                && method.degree() == 1
                && (problem.dimension() == 1 || !method.hasRectangles())
                && (method.scheme() != Method.Scheme.SUPG
                        || method.formula(MethodKey.SUPG_TAU).isEmpty());
    }

    /**
     * Has the arena make the arrays of a 2D case. P1 has 7 entries a node and keeps 3 vectors. The estimate by P2 has 11.5
     * entries a node, and 8 vectors while it is solved for.
     */
    public static void reserve(Arena arena, Method method, int cells) {
        int mark = arena.mark();
        for (int degree = 1; degree <= (method.estimate() == Method.Estimate.DEGREE ? 2 : 1); degree++) {
            int nodes = (degree * cells + 3) * (degree * cells + 3);
            arena.takeDirty(degree == 1 ? 7 * nodes : nodes / 2 * 23);
            for (int vector = 0; vector < (degree == 1 ? 3 : 8); vector++) {
                arena.takeDirty(nodes);
            }
        }
        arena.release(mark);
    }

    /** Its problems are linear and steady, so it takes no iterate, and always assembles the matrix. */
    public Assembler on(Space space, Method method, Checkpoint stop) {
        boolean supg = method.scheme() == Method.Scheme.SUPG;
        if (space.dimension() == 1) {
            return new LineAssembler(space, supg, samples, lineForm);
        }
        if (scatters.size() > MOST_SCATTERS) {
            scatters.clear();
        }
        GridScatter scatter = scatters.computeIfAbsent(
                Lattice.interior(space.element().stencil(), space.mesh().cells()),
                lattice -> new GridScatter(
                        space.element(), method.diagonal(), Sparsity.of(lattice).pattern()));
        return new GridAssembler(space, supg, scatter, gridForms, product, stop);
    }
}
