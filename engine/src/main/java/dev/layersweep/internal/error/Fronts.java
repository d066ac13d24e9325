package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The interior layers of one unknown, found from its largest derivative at one or more times. */
public final class Fronts {
    /** A moving front must be thinner than this fraction of the domain at one time, and than SMEARED at another. */
    private static final double THIN = 0.05;

    private static final double SMEARED = 0.4;

    /** A front counts only while the solution has this fraction of its greatest range. */
    private static final double LEAST_HEIGHT = 0.1;

    private final List<Front> fronts = new ArrayList<>();

    /** The steepest edge on a mesh line. Its position and its width are fractions of the domain. */
    private record Front(int line, double position, double width, double height) {}

    /** Records the front on the middle line of each axis, and on the lines a quarter of the way in from each side. */
    public void locate(DiscreteFunction u, int unknown) {
        int cells = u.space().mesh().cells();
        for (int line = 0; line < (u.space().dimension() == 1 ? 1 : 6); line++) {
            steepest(u, unknown, line, u.space().dimension() == 1 ? 0 : (line / 2 + 1) * cells / 4)
                    .ifPresent(fronts::add);
        }
    }

    /** Boundary layers are skipped. They are recognised by a derivative that grows all the way to the boundary. */
    private static Optional<Front> steepest(DiscreteFunction u, int unknown, int line, int across) {
        Space space = u.space();
        Mesh mesh = space.mesh();
        int axis = line % 2;
        int degree = space.element().degree();
        int stride = degree * (axis == 0 ? 1 : space.width());
        int start = unknown * space.nodes() + across * degree * (axis == 0 ? space.width() : 1);
        double[] derivatives = new double[mesh.cells()];
        Arrays.setAll(
                derivatives,
                k -> Math.abs(u.values()[start + (k + 1) * stride] - u.values()[start + k * stride])
                        / mesh.step(axis, k, k, 1 - axis, axis));
        int first = 1;
        int last = derivatives.length - 2;
        while (first <= last && derivatives[first] <= derivatives[first - 1]) {
            first++;
        }
        while (last >= first && derivatives[last] <= derivatives[last + 1]) {
            last--;
        }
        Interval extent = mesh.domain().get(axis);
        double height = Range.of(u, unknown).spread(0);
        return IntStream.rangeClosed(first, last)
                .boxed()
                .max(Comparator.comparingDouble(k -> derivatives[k]))
                .map(k -> new Front(
                        line,
                        (mesh.anchor(axis, k, k) - extent.low() + mesh.offset(axis, k, k)) / extent.length(),
                        height / derivatives[k] / extent.length(),
                        height));
    }

    /**
     * Where the convection depends on the solution, the jump condition decides the position of a shock. Differences do
     * not keep that condition, and on the bisected mesh they leave the shock in the same wrong position. A front that
     * lies within its own width of the boundary is held there by the boundary value.
     *
     * @param widestCell as a fraction of the domain
     */
    public Optional<Warning> freeShock(double widestCell) {
        return fronts.stream()
                .filter(front -> front.width < Math.min(THIN, widestCell))
                .filter(front -> front.width < Math.min(front.position, 1 - front.position))
                .findFirst()
                .map(
                        front -> new Warning(
                                Warning.Cause.FREE_SHOCK,
                                "a layer inside the domain is thinner than the cells around it, and the flow depends on the solution; the estimate does not see an error in its place"));
    }

    /** Warns of a layer that moves, since the mesh is the same at all times. */
    public Optional<Warning> movement() {
        double least =
                LEAST_HEIGHT * fronts.stream().mapToDouble(Front::height).max().orElse(0);
        for (Front thin : fronts) {
            for (Front other : fronts) {
                boolean comparable = thin.line == other.line && Math.min(thin.height, other.height) > least;
                if (comparable
                        && thin.width < THIN
                        && other.width < SMEARED
                        && Math.abs(thin.position - other.position) > THIN + (thin.width + other.width) / 2) {
                    return Optional.of(new Warning(
                            Warning.Cause.MOVING_LAYER,
                            "a steep front crosses a part of the domain, and the mesh is the same at all times"));
                }
            }
        }
        return Optional.empty();
    }
}
