package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Pool;
import org.jspecify.annotations.Nullable;

/** Starts Hill and Madden's iteration, for one thread. One sequence after another reuses its meshes and arrays. */
public final class PublishedMeshes {
    final DiscretisationFactory factory;
    final LineMesh line = new LineMesh();
    final LineDensity density = new LineDensity();
    final GridMesh grid = new GridMesh();
    final Pool<GridBoundaryDerivatives> derivatives = new Pool<>(GridBoundaryDerivatives::new);

    private @Nullable Method lastMethod;
    private Method steering = Method.DEFAULT;

    public PublishedMeshes(DiscretisationFactory factory) {
        this.factory = factory;
    }

    /** A sequence that will go no further than {@code largestN}. P1 steers it, with SUPG only if the case has SUPG. */
    @SuppressWarnings("ReferenceEquality") // only to skip work
    public MeshSequence of(Problem problem, Method method, int largestN, PhaseTimer timer) {
        if (method != lastMethod) {
            lastMethod = method;
            steering = method.asP1();
        }
        if (problem.dimension() == 1) {
            return new LineMpde(problem, steering, timer, this);
        }
        grid.reserve(largestN);
        return new GridIteration(problem, steering, timer, this);
    }
}
