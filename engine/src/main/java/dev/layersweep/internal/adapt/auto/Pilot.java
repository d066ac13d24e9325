package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.BuiltInSchemes;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solution by the monotone difference scheme of pilot-1d.toml and pilot-2d.toml, which does not oscillate on any mesh.
 * Other schemes stand in where the equation may have a shock, or has a flux that jumps.
 *
 * @param solution at the final time
 * @param profiles by axis. Each holds the largest values of any unknown at any time, so that one mesh serves them all.
 */
record Pilot(DiscreteFunction solution, List<Profile> profiles) {
    /** To leave a pole of the data, a node moves by this share of its cell along x, and by twice as much along y. */
    private static final double SIDESTEP = 0.003;

    /**
     * Solves on the product of the given meshes. A node may lie on a pole of the data, so after a failure the pilot tries
     * once more with its nodes a little aside.
     *
     * @param guess for Newton's method
     * @param extrapolate whether to cancel the first-order error by Richardson's extrapolation
     */
    static Pilot solve(PilotSolver solver, List<LineMesh> axes, @Nullable DiscreteFunction guess, boolean extrapolate) {
        Method method = method(solver.problem().kind(), extrapolate);
        try {
            return solveOn(solver, method, new TensorMesh(axes), guess);
        } catch (CaseFailure failure) {
            solver.timer().check(); // If time has run out, this fails again.
            List<LineMesh> aside = IntStream.range(0, axes.size())
                    .mapToObj(axis -> shifted(axes.get(axis), (axis + 1) * SIDESTEP))
                    .toList();
            return solveOn(solver, method, new TensorMesh(aside), guess);
        }
    }

    private static Method method(ProblemClass problem, boolean extrapolate) {
        Set<ProblemClass.Trait> traits = problem.traits();
        if (traits.contains(ProblemClass.Trait.FLUX_JUMPS) && !traits.contains(ProblemClass.Trait.NO_WEAK_FORM)) {
            // A stencil in d, b, r and f would drop the jump of the flux, and so solve another equation.
            return Method.DEFAULT.with(MethodKey.SCHEME, Method.Scheme.SUPG);
        }
        if (traits.contains(ProblemClass.Trait.CONVECTION_READS_UNKNOWNS)) {
            // With fitted weights a shock wanders from one mesh to the next, and extrapolation would show it in two
            // places.
            return Method.DEFAULT.with(MethodKey.SCHEME, Method.Scheme.UPWIND);
        }
        return Method.DEFAULT
                .with(MethodKey.SCHEME, BuiltInSchemes.get("pilot", problem.dimension()))
                .with(MethodKey.EXTRAPOLATE, extrapolate ? 1 : 0);
    }

    private static Pilot solveOn(PilotSolver solver, Method method, TensorMesh mesh, @Nullable DiscreteFunction guess) {
        List<MeshLines> axes = MeshLines.of(mesh);
        List<Curvatures> unknowns = IntStream.range(
                        0, solver.problem().kind().unknowns().size())
                .mapToObj(unknown -> new Curvatures(axes, unknown))
                .toList();
        DiscreteFunction u = solver.run(
                method,
                new Driver.Place(mesh, PilotSolver.STEPS, guess),
                (level, time) -> unknowns.forEach(unknown -> unknown.see(level)));
        double largest = unknowns.stream().mapToDouble(Curvatures::size).max().orElseThrow();
        Profile[] profiles = new Profile[axes.size()];
        for (int unknown = 0; unknown < unknowns.size(); unknown++) {
            NodalEquation equation = new NodalEquation(solver.problem(), u, unknown, axes);
            for (int axis = 0; axis < axes.size(); axis++) {
                Profile own = unknowns.get(unknown).profile(axis, equation, u, largest);
                profiles[axis] = unknown == 0 ? own : own.max(profiles[axis]);
            }
        }
        return new Pilot(u, List.of(profiles));
    }

    /** Moves each inner node forwards by a share of the cell after it. */
    private static LineMesh shifted(LineMesh mesh, double share) {
        double[] h = mesh.widths();
        int last = mesh.cells() - 1;
        LineMesh shifted = new LineMesh();
        Arrays.setAll(
                shifted.reshape(mesh.domain(), mesh.cells()),
                k -> h[k] + share * ((k < last ? h[k + 1] : 0) - (k > 0 ? h[k] : 0)));
        shifted.fit();
        return shifted;
    }
}
