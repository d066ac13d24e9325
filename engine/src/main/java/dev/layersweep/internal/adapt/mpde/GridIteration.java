package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.WorkVectors;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.problem.Poles;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Pool;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hill and Madden's mesh iteration in 2D: solve, read the slopes at the boundaries and move the mesh, up to a set number of times a level. */
public final class GridIteration implements MeshSequence {
    /** The share of the cell tolerance at which the strengths stand still. At the whole of it, errors move by up to 2%. */
    private static final double STILL = 0.1;

    /**
     * A solve changes the strengths by a few times the last one's change over N. So after a change of the cell tolerance
     * times N/3, up to this N, the next solve is spared.
     */
    private static final int MOST_FORGIVING = 128;

    private final PlainProblem problem;
    private final Method method;
    private final PhaseTimer timer;
    private final Discretisation steering;
    private final Scratch scratch;
    private final GridMesh mesh;
    private final Mesh result;
    private final GridMover mover;
    private boolean started;

    /** From the last solve. */
    private @Nullable BoundaryStrengths known;

    /** Whether that solve found much what the one before had found, so that the rest of its level needs none. */
    private boolean foreseen;

    /** The arrays that one problem after another reuses. */
    public static final class Scratch {
        private final Pool<GridBoundarySlopes> slopes = new Pool<>(GridBoundarySlopes::new);
        private final Arena equations = new Arena();
        private int reserved;
        private final GridMesh mesh = new GridMesh();
        private final WorkVectors values = new WorkVectors();

        /** Announces the largest mesh to come. */
        public void reserve(int cells, Method method) {
            if (cells > reserved && method.mesh() == Method.Mesh.MPDE) {
                // The arrays of the largest equation serve every level.
                EquationMover.equation(cells, equations);
                reserved = cells;
            }
            mesh.reserve(cells);
            values.reserve((cells + 1) * (cells + 1));
        }
    }

    /** The function gives P1 on a mesh, and follows that as it moves. */
    public GridIteration(
            PlainProblem problem,
            Method method,
            PhaseTimer timer,
            Function<Mesh, Discretisation> elements,
            Scratch scratch) {
        this.problem = problem;
        this.method = method;
        this.timer = timer;
        this.scratch = scratch;
        mesh = scratch.mesh;
        LineMesh x = LineMesh.uniform(problem.domain().get(0), method.integer(MethodKey.INITIAL_N));
        LineMesh y = LineMesh.uniform(problem.domain().get(1), x.cells());
        mesh.setTensor(x, y, method.diagonal());
        steering = elements.apply(mesh);
        result = method.mesh() == Method.Mesh.TENSOR ? new TensorMesh(List.of(x, y)) : mesh;
        mover = method.mesh() == Method.Mesh.TENSOR
                ? new TensorMover(method, new LineDensity(), x, y)
                : new EquationMover(method, timer, scratch.equations, x.cells());
    }

    @Override
    public Adapted advanceTo(int n) {
        int iterations;
        do {
            iterations = started ? method.integer(MethodKey.LEVEL_ITERATIONS) : firstLevelIterations();
            if (started) {
                mover.refine(mesh);
                timer.book(PhaseTimer.Phase.MESH);
            }
            started = true;
            foreseen = false;
            boolean moving = true;
            // Those that are left out would change nothing, so they count as done.
            for (int iteration = 0; iteration < iterations && moving; iteration++) {
                boolean rough = iteration + 1 < iterations && isRefined();
                double tolerance = rough ? slack() : cellTolerance();
                moving = (foreseen && known != null) ? move(known.on(mesh), tolerance) : iterate(tolerance);
            }
        } while (mesh.cells() < n);
        return new Adapted(result, iterations, List.of());
    }

    /** One iteration on the present level, with a solve; returns whether another might move the mesh. */
    public boolean iterate(double tolerance) {
        double[] u = scratch.values.get(0, mesh.nodeCount());
        steering.solve(LinearProblem.of(problem), u);
        Field rhs = Poles.avoided(problem.f(), problem.domain());
        double[][] strengths = new double[4][];
        Parallel.each(
                4,
                boundary -> strengths[boundary] = scratch.slopes.apply(slopes -> slopes.strengths(
                        mesh, u, rhs.at(steering.space().boundaryPoints(boundary)), boundary / 2, boundary % 2 == 1)));
        BoundaryStrengths found = new BoundaryStrengths(mesh, strengths);
        BoundaryStrengths before = known;
        known = found;
        double faint = Math.min(1, 1 / method.number(MethodKey.K));
        boolean still = before != null
                && before.cells() == found.cells()
                && found.changeFrom(before, faint) <= STILL * cellTolerance();
        // A tensor mesh hangs on one median a boundary, and its errors would move by up to 1%.
        foreseen = before != null
                && isRefined()
                && method.mesh() == Method.Mesh.MPDE
                && found.changeFrom(before.on(mesh), faint) <= slack();
        return move(found, tolerance) && !still;
    }

    private boolean isRefined() {
        return mesh.cells() > method.integer(MethodKey.INITIAL_N);
    }

    private double cellTolerance() {
        return method.number(MethodKey.CELL_TOLERANCE);
    }

    /** The change in the strengths that ends a refined level's solves, and the cell tolerance of any move but its last. */
    private double slack() {
        return cellTolerance() * Math.min(mesh.cells(), MOST_FORGIVING) / 3;
    }

    private boolean move(BoundaryStrengths strengths, double tolerance) {
        boolean moved = mover.move(mesh, strengths.values(), tolerance);
        timer.book(PhaseTimer.Phase.MESH);
        return moved;
    }

    /** ⌈6 log₁₀(1/ε)⌉ + 1. The slack keeps rounding from adding one at exact powers of ten. */
    private int firstLevelIterations() {
        double decades = Math.max(0, -StrictMath.log10(problem.diffusion()));
        return (int) Math.ceil(method.number(MethodKey.ITERATIONS_PER_DECADE) * decades - 1e-9) + 1;
    }
}
