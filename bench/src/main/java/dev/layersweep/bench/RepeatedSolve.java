package dev.layersweep.bench;

import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.discrete.tuned.TriangleElement;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.Checkpoint;

/** A P1 system at N = 128 that can be solved again and again. Scaling and setting up the preconditioner count as part of a solve. */
final class RepeatedSolve {
    private static final int N = 128;

    private final AdaptedGrid grid;
    private final LinearSystem original;
    private final LinearSystem scratch;
    private final SystemSolver solver = new SystemSolver();
    private final double[] solution;

    RepeatedSolve(PlainProblem problem) {
        grid = AdaptedGrid.of(problem, N);
        scratch = grid.assemble(TriangleElement.P1);
        original = new LinearSystem(
                scratch.matrix().copy(),
                scratch.rhs().clone(),
                scratch.weights().clone(),
                scratch.width());
        solution = new double[scratch.matrix().size()];
    }

    LinearSystem fresh() {
        System.arraycopy(
                original.matrix().values(),
                0,
                scratch.matrix().values(),
                0,
                original.matrix().entryCount());
        System.arraycopy(original.rhs(), 0, scratch.rhs(), 0, solution.length);
        System.arraycopy(original.weights(), 0, scratch.weights(), 0, solution.length);
        return scratch;
    }

    SolveReport solve(Method method) {
        return solver.solve(fresh(), () -> grid.tree(TriangleElement.P1), method, Checkpoint.NONE, solution);
    }

    /** For example "ilu3" is ILU with a fill level of 3. */
    static Method variant(String solver, String preconditioner) {
        String fill = preconditioner.replaceAll("\\D", "");
        return Method.DEFAULT
                .with(MethodKey.SOLVER, solver)
                .with(MethodKey.PRECONDITIONER, preconditioner.replaceAll("\\d", ""))
                .with(MethodKey.FILL, fill.isEmpty() ? 0 : Integer.parseInt(fill));
    }
}
