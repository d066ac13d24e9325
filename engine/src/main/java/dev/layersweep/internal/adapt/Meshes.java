package dev.layersweep.internal.adapt;

import dev.layersweep.internal.adapt.apriori.LayerMeshes;
import dev.layersweep.internal.adapt.auto.AutoMeshes;
import dev.layersweep.internal.adapt.density.MeshIteration;
import dev.layersweep.internal.adapt.density.Monitor;
import dev.layersweep.internal.adapt.mpde.PublishedMeshes;
import dev.layersweep.internal.adapt.typed.TypedMesh;
import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.List;

/** Starts the meshes that a method names, for one thread. It keeps the arrays of one sequence at a time. */
public final class Meshes {
    private final DiscretisationFactory factory;
    private final PublishedMeshes published;

    public Meshes(DiscretisationFactory factory) {
        this.factory = factory;
        published = new PublishedMeshes(factory);
    }

    /** A sequence that will go no further than {@code largestN}. */
    public MeshSequence of(Problem problem, Method method, int largestN, PhaseTimer timer) {
        PilotSolver pilotSolver = new PilotSolver(problem, factory, timer);
        return switch (method.mesh()) {
            case MPDE, TENSOR -> published.of(problem, method, largestN, timer);
            case AUTO -> new AutoMeshes(pilotSolver, method);
            case ARCLENGTH -> {
                Monitor arclength = Monitor.arclength(problem.kind().unknowns().size());
                yield n -> new MeshIteration(pilotSolver, method, List.of(arclength))
                        .from(TensorMesh.uniform(problem.domain(), n));
            }
            case UNIFORM -> n -> fixed(TensorMesh.uniform(problem.domain(), n));
            case TYPED -> new TypedMesh(problem, method).sequence(pilotSolver);
            case BAKHVALOV, SHISHKIN, BAKHVALOV_SHISHKIN, VULANOVIC, BAKHVALOV_TYPE, EXPONENTIAL -> {
                LayerMeshes meshes = new LayerMeshes(pilotSolver, method);
                yield n -> fixed(meshes.of(n));
            }
        };
    }

    /** The mesh for the same problem at another ε, where that takes no iteration; else the one given. */
    public Mesh following(Mesh mesh, Problem eased, Method method, PhaseTimer timer) {
        boolean direct = method.mesh().isAPriori() || (method.mesh() == Method.Mesh.TYPED && !method.iteratesDensity());
        return direct
                ? of(eased, method, mesh.cells(), timer).advanceTo(mesh.cells()).mesh()
                : mesh;
    }

    private static Adapted fixed(Mesh mesh) {
        return new Adapted(mesh, 0, List.of());
    }
}
