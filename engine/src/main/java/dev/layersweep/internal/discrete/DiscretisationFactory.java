package dev.layersweep.internal.discrete;

import dev.layersweep.internal.discrete.system.LatticeSolver;
import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.discrete.tuned.TunedElements;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.List;

/** Makes discretisations for one thread, and keeps the memory that one case after another works in. */
public final class DiscretisationFactory {
    private final Arena arena = new Arena();
    private final List<SystemSolver> solvers = new ArrayList<>();
    private final TunedElements tuned = new TunedElements();

    /** For the cost model: the memory of an entry of a sparse matrix, in all its copies, and the time to assemble it. */
    public record Effort(double bytesPerEntry, double secondsPerEntry) {}

    public static Effort effort(ProblemClass problem, Method method) {
        if (!TunedElements.serve(problem, method)) {
            return new Effort(method.hasRectangles() ? 17 : 21, 1.3e-8);
        }
        return new Effort(problem.dimension() == 1 ? 17 : 8.5, 3e-9);
    }

    /** Lends the large arrays of discretisations and their callers. */
    public Arena arena() {
        return arena;
    }

    /** Announces the largest mesh to come, so that the arena need not replace its arrays on each finer mesh. */
    public void reserve(ProblemClass problem, Method method, int cells) {
        if (problem.dimension() == 2 && TunedElements.serve(problem, method)) {
            TunedElements.reserve(arena, method, cells);
        }
    }

    /**
     * The method's discretisation of a problem. It lives until the arena is released.
     *
     * @param degree in place of the method's
     * @param solver which set of factors it uses. Discretisations that take turns should each have their own.
     */
    public Discretisation on(
            Mesh mesh, Problem problem, Method method, int degree, Purpose use, int solver, PhaseTimer timer) {
        int dimension = mesh.dimension();
        Element element = dimension == 1 || method.hasRectangles()
                ? Element.box(dimension, degree)
                : Element.triangle(degree, method.diagonal());
        Space space = new Space(mesh, element, problem.kind().unknowns().size());
        while (solvers.size() <= solver) {
            solvers.add(new SystemSolver());
        }
        Assembler assembler = TunedElements.serve(problem.kind(), method)
                ? tuned.on(space, method, timer)
                : Assembler.of(space, method, problem.parameters(), arena, timer);
        return new Assembled(
                space, assembler, new LatticeSolver.Setup(method, use, arena, solvers.get(solver), timer), timer);
    }
}
