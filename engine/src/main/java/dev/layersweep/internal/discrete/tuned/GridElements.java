package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** P1 or P2 on triangles. */
public final class GridElements implements Discretisation {
    private final Space space;
    private final TriangleElement element;
    private final Method method;
    private final Purpose use;
    private final double tolerance;

    /** Whether the way to solve is left to the engine. Variants that are named all start from 0, and so can be compared. */
    private final boolean free;

    private final PhaseTimer timer;
    private final Scratch scratch;
    private @Nullable PlainProblem last;

    /** The arrays that one problem after another reuses. */
    public static final class Scratch {
        private final GridAssembler assembler = new GridAssembler();

        private final GridMesh product = new GridMesh();
        private final SystemSolver solver;

        public Scratch(SystemSolver solver) {
            this.solver = solver;
        }

        /** Announces the largest mesh to come. */
        public void reserve(int cells) {
            assembler.reserve(cells);
            solver.reserve((2 * cells - 1) * (2 * cells - 1));
        }
    }

    public GridElements(Space space, Method method, Purpose use, PhaseTimer timer, Scratch scratch) {
        this.space = space;
        this.use = use;
        this.timer = timer;
        this.scratch = scratch;
        element = space.element().degree() == 1 ? TriangleElement.P1 : TriangleElement.P2;
        free = method.solver() == Method.Solver.AUTO && SystemSolver.usesDissection(method);
        // A factorisation errs by the same small share everywhere. After any other preconditioner, a loose tolerance
        // could leave the thin cells at the boundaries, which steer the mesh, wholly wrong.
        double enough = Math.max(method.number(MethodKey.TOLERANCE), method.number(MethodKey.CELL_TOLERANCE) / 100);
        this.method = method;
        tolerance = free && use == Purpose.STEERING ? enough : method.number(MethodKey.TOLERANCE);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public Form form() {
        return Form.DIVERGENCE;
    }

    @Override
    public SolveReport solve(LinearProblem linear, double[] u) {
        LinearSystem system = assemble((PlainProblem) linear.coefficients(), u);
        timer.book(PhaseTimer.Phase.ASSEMBLY);
        int width = system.width();
        boolean guessed = free && element == TriangleElement.P2;
        // The interior moves to the front of u for the solve.
        for (int j = 0; j < width && guessed; j++) {
            System.arraycopy(u, (j + 1) * (width + 2) + 1, u, j * width, width);
        }
        SolveReport report = scratch.solver.solve(
                system,
                element.sparsity(method.diagonal(), space.mesh().cells())::tree,
                method,
                new SystemSolver.Aim(tolerance, use, guessed),
                timer,
                u);
        for (int j = width - 1; j >= 0; j--) {
            System.arraycopy(u, j * width, u, (j + 1) * (width + 2) + 1, width);
        }
        Dirichlet.impose(linear.coefficients(), space, u);
        timer.book(PhaseTimer.Phase.SOLVE);
        if (use == Purpose.RESULT) {
            SystemSolver.requireAccurate(report, method);
        }
        return report;
    }

    @Override
    public Equations equations(double[] u) {
        LinearSystem system = assemble(Objects.requireNonNull(last), Arrays.copyOf(u, space.size()));
        return new Equations(
                system.matrix().copy(),
                Arrays.copyOf(system.rhs(), system.matrix().size()));
    }

    /** Puts the boundaries' values into u. The system is over the interior nodes, and valid until the next one. */
    public LinearSystem assemble(PlainProblem problem, double[] u) {
        last = problem;
        GridMesh mesh = space.mesh() instanceof GridMesh moved ? moved : scratch.product;
        if (space.mesh() instanceof TensorMesh tensor) {
            mesh.setTensor(tensor.axis(0), tensor.axis(1), method.diagonal());
        }
        Dirichlet.impose(problem, space, u);
        return scratch.assembler.assemble(problem, method.scheme(), mesh, element, u, timer);
    }
}
