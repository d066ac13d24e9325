package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Poles;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hill and Madden's mesh iteration in 2D: solve, read the derivatives at the boundaries and move the mesh, up to a set number of times a level. */
final class GridIteration implements MeshSequence {
    /** A level ends once the strengths change by this share of the cell tolerance. A share of 1 would move errors by up to 2%. */
    private static final double STILL = 0.1;

    /**
     * A solve changes the strengths by a few times the last one's change over N. So after a change of the cell tolerance
     * times N/3, up to this N, the next solve is spared.
     */
    private static final int GREATEST_SLACK_N = 128;

    private final Problem problem;
    private final Coefficients coefficients;
    private final Method method;
    private final PhaseTimer timer;
    private final PublishedMeshes reused;
    private final GridMesh mesh;
    private final Mesh result;

    /** Null unless the mesh is a tensor product. */
    private final @Nullable TensorMover tensor;

    private boolean started;

    /** The layer strengths of the last solve. */
    private @Nullable BoundaryStrengths known;

    /** Whether the last two solves nearly agreed, so that the rest of the level can interpolate their strengths. */
    private boolean predictable;

    GridIteration(Problem problem, Method method, PhaseTimer timer, PublishedMeshes reused) {
        this.problem = problem;
        this.method = withSteeringTolerance(method);
        this.timer = timer;
        this.reused = reused;
        coefficients = problem.coefficients(Form.DIVERGENCE, 0, 0);
        mesh = reused.grid;
        LineMesh x = LineMesh.uniform(problem.domain().get(0), method.integer(MethodKey.INITIAL_N));
        LineMesh y = LineMesh.uniform(problem.domain().get(1), x.cells());
        mesh.setTensor(x, y, method.diagonal());
        tensor = method.mesh() == Method.Mesh.TENSOR ? new TensorMover(method, reused.density, x, y) : null;
        result = tensor != null ? new TensorMesh(List.of(x, y)) : mesh;
    }

    /**
     * A factorisation errs by the same small share everywhere, so its solves may be rough. After any other preconditioner, a
     * loose tolerance could leave the thin cells at the boundaries, which steer the mesh, wholly wrong.
     */
    private static Method withSteeringTolerance(Method method) {
        double enough = Math.max(method.number(MethodKey.TOLERANCE), method.number(MethodKey.CELL_TOLERANCE) / 100);
        return method.solver() == Method.Solver.AUTO && SystemSolver.usesDissection(method)
                ? method.with(MethodKey.TOLERANCE, enough)
                : method;
    }

    @Override
    public Adapted advanceTo(int n) {
        int iterations;
        do {
            iterations = started ? method.integer(MethodKey.LEVEL_ITERATIONS) : firstLevelIterations();
            if (started && tensor != null) {
                tensor.refine(mesh);
            } else if (started) {
                mesh.refine();
            }
            started = true;
            timer.book(PhaseTimer.Phase.MESH);
            adaptLevel(iterations);
        } while (mesh.cells() < n);
        return new Adapted(result, iterations, List.of());
    }

    /** The iterations that it leaves out would change nothing, so they count as done. */
    private void adaptLevel(int iterations) {
        Arena arena = reused.factory.arena();
        int mark = arena.mark();
        int done = 0;
        boolean moving = true;
        while (moving && done < iterations) {
            // The solve and the mesh equation take turns in the same arrays.
            BoundaryStrengths found = solveForStrengths();
            arena.release(mark);
            boolean still = compare(known, found);
            GridMover mover =
                    tensor != null ? tensor : new EquationMover(method, new MeshEquation(mesh.cells(), arena), timer);
            moving = move(mover, found, ++done == iterations) && !still;
            while (moving && predictable && done < iterations) {
                moving = move(mover, found.on(mesh), ++done == iterations);
            }
            arena.release(mark);
        }
    }

    private boolean move(GridMover mover, BoundaryStrengths strengths, boolean last) {
        boolean moved = mover.move(mesh, strengths.values(), isRefined() && !last ? slack() : cellTolerance());
        timer.book(PhaseTimer.Phase.MESH);
        return moved;
    }

    private BoundaryStrengths solveForStrengths() {
        Discretisation steering = reused.factory.on(mesh, problem, method, 1, Purpose.STEERING, 0, timer);
        double[] u = reused.factory.arena().take(mesh.nodeCount());
        steering.solve(LinearProblem.of(coefficients), u);
        Field rhs = Poles.avoided(coefficients.rhs(0), problem.domain());
        double[][] strengths = new double[4][];
        Parallel.each(
                4,
                boundary -> strengths[boundary] = reused.derivatives.apply(derivatives -> derivatives.strengths(
                        mesh, u, rhs.at(steering.space().boundaryPoints(boundary)), boundary / 2, boundary % 2 == 1)));
        return new BoundaryStrengths(mesh, strengths);
    }

    /** Takes in the strengths of a new solve, and returns whether they stand still. */
    private boolean compare(@Nullable BoundaryStrengths before, BoundaryStrengths found) {
        known = found;
        if (before == null) {
            return false;
        }
        double faint = Math.min(1, 1 / method.number(MethodKey.K));
        // A tensor mesh depends on one median for each boundary, and sparing solves would move its errors by up to 1%.
        predictable = isRefined() && tensor == null && found.changeFrom(before.on(mesh), faint) <= slack();
        return before.cells() == found.cells() && found.changeFrom(before, faint) <= STILL * cellTolerance();
    }

    private boolean isRefined() {
        return mesh.cells() > method.integer(MethodKey.INITIAL_N);
    }

    private double cellTolerance() {
        return method.number(MethodKey.CELL_TOLERANCE);
    }

    /** The change in the strengths that ends a refined level's solves, and the cell tolerance of any move but its last. */
    private double slack() {
        return cellTolerance() * Math.min(mesh.cells(), GREATEST_SLACK_N) / 3;
    }

    /** ⌈6 log₁₀(1/ε)⌉ + 1. The slack keeps rounding from adding one at exact powers of ten. */
    private int firstLevelIterations() {
        double decades = Math.max(
                0,
                -StrictMath.log10(coefficients.diffusion(0, 0).constantValue().orElseThrow()));
        return (int) Math.ceil(method.number(MethodKey.ITERATIONS_PER_DECADE) * decades - 1e-9) + 1;
    }
}
