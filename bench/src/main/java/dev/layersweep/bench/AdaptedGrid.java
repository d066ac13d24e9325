package dev.layersweep.bench;

import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.adapt.mpde.GridIteration;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.tuned.GridElements;
import dev.layersweep.internal.discrete.tuned.TriangleElement;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.WorkVectors;
import dev.layersweep.internal.linear.dissection.EliminationTree;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.PhaseTimer;

/** A 2D problem with its mesh adapted up to N. */
record AdaptedGrid(
        PlainProblem problem,
        DiscretisationFactory factory,
        GridIteration iteration,
        GridMesh mesh,
        WorkVectors values) {
    static AdaptedGrid of(PlainProblem problem, int n) {
        DiscretisationFactory factory = new DiscretisationFactory();
        GridIteration iteration =
                (GridIteration) new Meshes(factory).of(problem, Method.DEFAULT, n, PhaseTimer.unlimited());
        return new AdaptedGrid(
                problem, factory, iteration, (GridMesh) iteration.advanceTo(n).mesh(), new WorkVectors());
    }

    LinearSystem assemble(TriangleElement element) {
        int degree = element == TriangleElement.P1 ? 1 : 2;
        GridElements elements = (GridElements)
                factory.on(mesh, problem, Method.DEFAULT, degree, Purpose.RESULT, 0, PhaseTimer.unlimited());
        return elements.assemble(problem, values.get(0, elements.space().size()));
    }

    ScaledSystem system(TriangleElement element) {
        return ScaledSystem.of(assemble(element));
    }

    EliminationTree tree(TriangleElement element) {
        return element.sparsity(Diagonal.UNION_JACK, mesh.cells()).tree();
    }
}
