package dev.layersweep.internal.adapt.typed;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.MeshSequence;
import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.adapt.density.Density;
import dev.layersweep.internal.adapt.density.Equidistribution;
import dev.layersweep.internal.adapt.density.MeshIteration;
import dev.layersweep.internal.adapt.density.Monitor;
import dev.layersweep.internal.equation.MeshFormula;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The meshes that a user's formulas give for one problem. A formula that gives no mesh throws a {@link CaseFailure}. */
public final class TypedMesh {
    private final Problem problem;
    private final Method method;
    private final MeshFormula formula;

    /** By axis, for the densities that serve every N. */
    private final Map<Integer, Equidistribution> integrated = new HashMap<>();

    /** The method's mesh must be a typed one. */
    public TypedMesh(Problem problem, Method method) {
        this.problem = problem;
        this.method = method;
        formula = (MeshFormula) method.value(MethodKey.MESH);
    }

    public MeshSequence sequence(PilotSolver pilotSolver) {
        return n -> formula.readsSolution()
                ? new MeshIteration(pilotSolver, method, monitors(n)).from(beforeSolving(n))
                : new Adapted(beforeSolving(n), 0, List.of());
    }

    /** The mesh of n cells an axis. Along an axis whose density reads the solution, it is still uniform. */
    public TensorMesh beforeSolving(int n) {
        return new TensorMesh(IntStream.range(0, problem.dimension())
                .mapToObj(axis -> along(axis, n, n))
                .toList());
    }

    /** The mesh of one axis with the given number of cells, from its formula with N = n. */
    LineMesh along(int axis, int n, int cells) {
        Interval domain = problem.domain().get(axis);
        MeshFormula.Axis given = formula.axes().get(axis);
        if (!(given instanceof MeshFormula.ByDensity density)) {
            return new TypedNodes(given.expression(), label(axis), domain).mesh(parameters(n), cells);
        }
        if (density.readsSolution()) {
            return LineMesh.uniform(domain, cells);
        }
        if (given.readsN() || !integrated.containsKey(axis)) {
            integrated.put(axis, Equidistribution.of(bind(axis, density, n), domain));
        }
        return integrated.get(axis).mesh(cells);
    }

    private List<Monitor> monitors(int n) {
        List<Monitor> monitors = new ArrayList<>();
        for (int axis = 0; axis < problem.dimension(); axis++) {
            if (formula.axes().get(axis) instanceof MeshFormula.ByDensity density && density.readsSolution()) {
                monitors.add(new Monitor(axis, bind(axis, density, n), density.constantOnCells()));
            }
        }
        return monitors;
    }

    private Density bind(int axis, MeshFormula.ByDensity density, int n) {
        return new Density(density.program().bind(parameters(n)), label(axis), Points.COORDINATES.get(axis));
    }

    private Map<String, Double> parameters(int n) {
        Map<String, Double> parameters = new HashMap<>(problem.parameters());
        parameters.put("N", (double) n);
        parameters.putIfAbsent(MeshFormula.DEGREE, (double) method.degree());
        return parameters;
    }

    private String label(int axis) {
        return "in the mesh " + formula.name() + ", " + formula.axes().get(axis).key();
    }
}
