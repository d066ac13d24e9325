package dev.layersweep.bench;

import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.Meshes;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.tuned.TunedElements;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.ScaledMatrix;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;

/** A 2D problem with its mesh adapted up to N. */
record AdaptedGrid(Problem problem, DiscretisationFactory factory, TunedElements elements, GridMesh mesh) {
    static AdaptedGrid of(Problem problem, int n) {
        DiscretisationFactory factory = new DiscretisationFactory();
        MeshSequence meshes = new Meshes(factory).of(problem, Method.DEFAULT, n, PhaseTimer.unlimited());
        return new AdaptedGrid(problem, factory, new TunedElements(), (GridMesh)
                meshes.advanceTo(n).mesh());
    }

    /** The matrix of the interior nodes, valid until the next call. */
    CsrMatrix assemble(int degree) {
        Arena arena = factory.arena();
        arena.release(0);
        Space space = new Space(mesh, Element.triangle(degree, mesh.diagonal()), 1);
        LatticeMatrix matrix = new LatticeMatrix(2, space.element().stencil(), mesh.cells(), 1, arena);
        elements.on(space, Method.DEFAULT, Checkpoint.NONE).assemble(linear(), matrix, arena.takeDirty(space.size()));
        return matrix.compressedRows(sparsity(degree).pattern());
    }

    /** The same with its rows scaled, in arrays of its own. */
    CsrMatrix scaled(int degree) {
        CsrMatrix matrix =
                sparsity(degree).pattern().matrix(assemble(degree).values().clone());
        return ScaledMatrix.of(matrix, new double[matrix.size()]).matrix();
    }

    Sparsity sparsity(int degree) {
        return Sparsity.of(
                Lattice.interior(Element.triangle(degree, mesh.diagonal()).stencil(), mesh.cells()));
    }

    /** Assembles the P1 system, sets up the preconditioner and solves. For example "ilu3" is ILU with a fill level of 3. */
    Discretisation solve(String solver, String preconditioner) {
        String fill = preconditioner.replaceAll("\\D", "");
        Method method = Method.DEFAULT
                .with(MethodKey.SOLVER, solver)
                .with(MethodKey.PRECONDITIONER, preconditioner.replaceAll("\\d", ""))
                .with(MethodKey.FILL, fill.isEmpty() ? 0 : Integer.parseInt(fill));
        factory.arena().release(0);
        Discretisation linear = factory.on(mesh, problem, method, 1, Purpose.RESULT, 0, PhaseTimer.unlimited());
        linear.solve(linear(), factory.arena().take(mesh.nodeCount()));
        return linear;
    }

    private LinearProblem linear() {
        return LinearProblem.of(problem.coefficients(Form.DIVERGENCE, 0, 0));
    }
}
