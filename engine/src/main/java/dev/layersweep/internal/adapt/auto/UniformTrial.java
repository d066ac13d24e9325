package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.error.Norms;
import dev.layersweep.internal.error.SquaredNorms;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Compares a uniform mesh with the adapted one, by the two-mesh differences of the case's own method.
 *
 * <p>The pilot cannot tell which is better. Its own error makes false layers, at outflow boundaries and around a closed
 * eddy. And under dominant convection, Galerkin's errors cancel between equal cells and travel between unequal ones.
 */
record UniformTrial(PilotSolver solver, Method method, Pilot pilot) {
    /**
     * The error on the uniform mesh of n cells over that on the adapted mesh, each estimated by the solution on n/2 cells.
     * The larger ratio counts, of those in the method's norm and in the maximum norm, which shows a low layer sooner.
     *
     * <p>A uniform mesh may miss a feature on both its levels. Then the two solutions differ by far more than their
     * estimates allow, so the result is at least their largest gap over twice the sum of those estimates.
     */
    double errorRatio(IntFunction<TensorMesh> uniform, IntFunction<TensorMesh> adapted, int n) {
        try {
            DiscreteFunction onUniform = solve(uniform.apply(n));
            DiscreteFunction onAdapted = solve(adapted.apply(n));
            DiscreteFunction uniformError = difference(solve(uniform.apply(n / 2)), onUniform);
            DiscreteFunction adaptedError = difference(solve(adapted.apply(n / 2)), onAdapted);
            double ratio =
                    Math.max(norm(uniformError) / norm(adaptedError), uniformError.largest() / adaptedError.largest());
            double gap = difference(onUniform, onAdapted).largest();
            return Math.max(ratio, gap / (2 * (uniformError.largest() + adaptedError.largest())));
        } catch (CaseFailure failure) {
            // On a mesh that ignores a layer, the system may be singular or Newton's method may fail.
            solver.timer().check(); // If time has run out, this fails again.
            return Double.POSITIVE_INFINITY;
        }
    }

    private DiscreteFunction solve(TensorMesh mesh) {
        return solver.run(method, new Driver.Place(mesh, PilotSolver.STEPS, pilot.solution()), (level, time) -> {});
    }

    /** u − v, in the space of v. */
    private static DiscreteFunction difference(DiscreteFunction u, DiscreteFunction v) {
        double[] values = new double[v.space().size()];
        u.interpolate(v.space(), values);
        Vectors.addScaled(values.length, -1, v.values(), values, values);
        return new DiscreteFunction(v.space(), values);
    }

    /** The norm that the method is judged in. Like the profiles, it does not depend on units. */
    private double norm(DiscreteFunction error) {
        if (method.scheme().isDifferences()) {
            return error.largest();
        }
        List<Field> diffusion = new ArrayList<>();
        for (Profile profile : pilot.profiles()) {
            double length = profile.mesh().domain().length();
            diffusion.add(Field.constant(profile.diffusion() * length * length));
        }
        double scale = Vectors.normaliser(error.largest());
        double sum = 0;
        for (int unknown = 0; unknown < error.space().unknowns(); unknown++) {
            SquaredNorms norms = new Norms().of(error, unknown, diffusion, scale);
            sum += norms.values() + norms.derivatives();
        }
        return Math.sqrt(sum) / scale;
    }
}
