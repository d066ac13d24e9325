package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The meshes "auto" of one problem, each the product of one interval mesh for each axis.
 *
 * <p>On each level the pilot's mesh moves until it resolves the pilot's solution. The case's own mesh is then read off
 * that solution and never feeds back, so a scheme that oscillates cannot mislead the search.
 */
public final class AutoMeshes implements MeshSequence {
    /** A uniform mesh is tried on every level only if its error on the first is below this multiple of the adapted one's. */
    private static final double WORTH_TRYING = 2;

    /** If u jumps on a larger share of the mesh lines, the mesh does not follow the layer. */
    private static final double JUMPING_LINES = 0.05;

    private final PilotSolver solver;
    private final Method method;
    private final LayerSearch search;

    /** By axis, the places where the data jump, each of which gets a node. */
    private final List<double[]> jumps;

    private int level;
    private boolean triesUniform;

    public AutoMeshes(PilotSolver solver, Method method) {
        this.solver = solver;
        this.method = method;
        search = new LayerSearch(solver, method.integer(MethodKey.MAX_MESH_ITERATIONS));
        jumps = IntStream.range(0, solver.problem().dimension())
                .mapToObj(
                        axis -> Jumps.of(solver.problem(), axis, method.scheme().isDifferences()))
                .toList();
        level = method.integer(MethodKey.INITIAL_N);
    }

    @Override
    public Adapted advanceTo(int n) {
        int iterations = 0;
        for (; level <= n; level *= 2) {
            iterations = search.settle(level);
            if (level == method.integer(MethodKey.INITIAL_N)) {
                triesUniform = uniformOverAdapted(adapted(search.pilot().profiles(), level), level) < WORTH_TRYING;
            }
        }
        IntFunction<TensorMesh> adapted = adapted(search.accurateProfiles(), n);
        TensorMesh mesh = triesUniform && uniformOverAdapted(adapted, n) < 1 ? uniform(n) : adapted.apply(n);
        solver.timer().book(PhaseTimer.Phase.MESH);
        List<Warning> warnings = new ArrayList<>(search.warnings());
        if (search.pilot().profiles().stream().anyMatch(profile -> profile.jumpShare() > JUMPING_LINES)) {
            warnings.add(new Warning(
                    Warning.Cause.UNRESOLVED_LAYER,
                    "the solution jumps inside the domain, where this tensor mesh does not "
                            + "follow it; the layer may be curved or oblique"));
        }
        return new Adapted(mesh, iterations, warnings, search.pilot().solution());
    }

    private double uniformOverAdapted(IntFunction<TensorMesh> adapted, int n) {
        return new UniformTrial(solver, method, search.pilot()).errorRatio(this::uniform, adapted, n);
    }

    /** By their number of cells, the meshes of the density that is best for n cells. */
    private IntFunction<TensorMesh> adapted(List<Profile> profiles, int n) {
        List<Spacing> densities = profiles.stream()
                .map(profile -> ErrorDensity.of(profile, method, n))
                .toList();
        return cells -> mesh(densities, cells);
    }

    /** The cells are equal between one jump and the next. */
    private TensorMesh uniform(int cells) {
        return mesh(solver.problem().domain().stream().map(Spacing::uniform).toList(), cells);
    }

    private TensorMesh mesh(List<Spacing> densities, int cells) {
        List<LineMesh> axes = IntStream.range(0, densities.size())
                .mapToObj(axis -> densities.get(axis).mesh(cells, jumps.get(axis)))
                .toList();
        return new TensorMesh(axes);
    }
}
