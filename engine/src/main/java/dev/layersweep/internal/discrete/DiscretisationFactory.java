package dev.layersweep.internal.discrete;

import dev.layersweep.internal.discrete.system.LatticeSolver;
import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.discrete.tuned.GridElements;
import dev.layersweep.internal.discrete.tuned.LineElements;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes discretisations for one thread, and keeps the memory that one case after another works in. */
public final class DiscretisationFactory {
    private final Arena arena = new Arena();
    private final List<SystemSolver> solvers = new ArrayList<>(List.of(new SystemSolver()));
    private LineElements.@Nullable Scratch line;
    private GridElements.@Nullable Scratch grid;

    /** Whether the tuned P1 serves a case, with the tuned P2 as one degree higher. */
    public static boolean isTuned(ProblemClass problem, Method method) {
        return problem.isPlain()
                && !method.scheme().isDifferences()
                && method.degree() == 1
                && (problem.dimension() == 1 || !method.hasRectangles())
                && (method.scheme() != Method.Scheme.SUPG
                        || method.formula(MethodKey.SUPG_TAU).isEmpty());
    }

    /** Lends the large arrays of discretisations and their callers. */
    public Arena arena() {
        return arena;
    }

    /** Announces the largest 2D mesh that the tuned P1 and P2 will be given. */
    public void reserve(ProblemClass problem, Method method, int cells) {
        if (problem.dimension() == 2 && isTuned(problem, method)) {
            grid().reserve(cells);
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
        if (isTuned(problem.kind(), method)) {
            return dimension == 1
                    ? new LineElements(space, method, use, timer, line())
                    : new GridElements(space, method, use, timer, grid());
        }
        while (solvers.size() <= solver) {
            solvers.add(new SystemSolver());
        }
        Assembler assembler = Assembler.of(space, method, problem.parameters(), arena, timer);
        return new Assembled(space, assembler, new LatticeSolver.Setup(method, use, arena, solvers.get(solver)), timer);
    }

    private LineElements.Scratch line() {
        line = line != null ? line : new LineElements.Scratch();
        return line;
    }

    private GridElements.Scratch grid() {
        grid = grid != null ? grid : new GridElements.Scratch(solvers.get(0));
        return grid;
    }
}
