package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Checkpoint;

/**
 * The published way: a mesh equation for each coordinate. The two take turns in one set of arrays, since a second set would
 * add a tenth to a case's memory.
 */
record EquationMover(Method method, MeshEquation equation, Checkpoint stop) implements GridMover {
    @Override
    public boolean move(GridMesh mesh, double[][] strengths, double tolerance) {
        int steps = 0;
        for (int axis = 0; axis < 2; axis++) {
            steps += equation.move(mesh, axis, strengths[2 * axis], strengths[2 * axis + 1], method, tolerance, stop);
        }
        return steps > 0;
    }
}
