package dev.layersweep.internal.adapt.density;

import dev.layersweep.internal.adapt.Adapted;
import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.driver.Driver;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * De Boor's iteration, with Kopteva and Stynes's stopping rule: solve, and equidistribute the density that the solution
 * gives, until no cell holds more than a given multiple of the mean.
 */
public record MeshIteration(PilotSolver pilotSolver, Method method, List<Monitor> monitors) {
    /** Iterates from a first mesh. An axis that has no monitor stays as it is there. */
    public Adapted from(TensorMesh start) {
        Method steering = steering();
        int unknowns = pilotSolver.problem().kind().unknowns().size();
        List<LineMesh> axes = new ArrayList<>(start.axes());
        DiscreteFunction u = null;
        for (int iteration = 1; ; iteration++) {
            TensorMesh mesh = new TensorMesh(List.copyOf(axes));
            List<MonitorSamples> samples = monitors.stream()
                    .map(monitor -> new MonitorSamples(monitor, mesh.axis(monitor.axis()), unknowns))
                    .toList();
            u = pilotSolver.run(
                    steering,
                    new Driver.Place(mesh, PilotSolver.STEPS, u),
                    (level, time) -> samples.forEach(along -> along.see(level)));
            List<Equidistribution> found =
                    samples.stream().map(MonitorSamples::equidistribution).toList();
            double ratio = found.stream()
                    .mapToDouble(Equidistribution::largestOverMean)
                    .max()
                    .orElseThrow();
            pilotSolver.timer().book(PhaseTimer.Phase.MESH);
            if (ratio <= method.number(MethodKey.ARC_RATIO)) {
                return new Adapted(mesh, iteration, List.of(), u);
            }
            if (iteration >= method.integer(MethodKey.MAX_MESH_ITERATIONS)) {
                String detail = String.format(
                        Locale.ROOT,
                        "after %d iterations one cell holds %.3g times the mean of the density's integral",
                        iteration,
                        ratio);
                return new Adapted(mesh, iteration, List.of(new Warning(Warning.Cause.MESH_DID_NOT_SETTLE, detail)), u);
            }
            for (int m = 0; m < monitors.size(); m++) {
                axes.set(monitors.get(m).axis(), found.get(m).mesh(start.cells()));
            }
            pilotSolver.timer().book(PhaseTimer.Phase.MESH);
        }
    }

    /**
     * Elements and second-order time steps oscillate on the first meshes, so upwind differences and Euler steps stand
     * in.
     */
    private Method steering() {
        Object scheme = method.scheme().isDifferences() ? method.value(MethodKey.SCHEME) : Method.Scheme.UPWIND;
        return method.with(MethodKey.SCHEME, scheme)
                .with(MethodKey.EXTRAPOLATE, 0)
                .with(MethodKey.STEPPER, Method.Stepper.EULER);
    }
}
