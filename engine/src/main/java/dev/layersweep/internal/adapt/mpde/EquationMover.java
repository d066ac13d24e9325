package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Checkpoint;

/**
 * The published way: a mesh equation for each coordinate. They take turns, since a second set of arrays would add a tenth
 * to a case's memory.
 */
final class EquationMover implements GridMover {
    private final Method method;
    private final Checkpoint stop;
    private final Arena arena;
    private MeshEquation equation;

    /** It has the arena to itself. */
    EquationMover(Method method, Checkpoint stop, Arena arena, int cells) {
        this.method = method;
        this.stop = stop;
        this.arena = arena;
        equation = equation(cells, arena);
    }

    static MeshEquation equation(int cells, Arena arena) {
        arena.release(0);
        return new MeshEquation(cells, arena);
    }

    @Override
    public boolean move(GridMesh mesh, double[][] strengths, double tolerance) {
        int steps = 0;
        for (int axis = 0; axis < 2; axis++) {
            steps += equation.move(mesh, axis, strengths[2 * axis], strengths[2 * axis + 1], method, tolerance, stop);
        }
        return steps > 0;
    }

    @Override
    public void refine(GridMesh mesh) {
        mesh.refine();
        equation = equation(mesh.cells(), arena);
    }
}
