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

/** The layers of one unknown inside the domain, found from where it is steepest at one time or a few. */
public final class Fronts {
    /** Widths over the domain's extent: a front must be this thin at some time, and this thin at another. */
    private static final double THIN = 0.05;

    private static final double SMEARED = 0.4;

    /** Of the largest range at any time: a lower front does not count. */
    private static final double LEAST_HEIGHT = 0.1;

    private final List<Front> fronts = new ArrayList<>();

    /** The steepest edge along a mesh line. Its place and its width are shares of the domain. */
    private record Front(int line, double place, double width, double height) {}

    /** Looks along the middle line of each axis, and those a quarter of the way in. */
    public void locate(DiscreteFunction u, int unknown) {
        int cells = u.space().mesh().cells();
        for (int line = 0; line < (u.space().dimension() == 1 ? 1 : 6); line++) {
            steepest(u, unknown, line, u.space().dimension() == 1 ? 0 : (line / 2 + 1) * cells / 4)
                    .ifPresent(fronts::add);
        }
    }

    /** Layers at the boundaries are passed over: their slope rises all the way to the boundary. */
    private static Optional<Front> steepest(DiscreteFunction u, int unknown, int line, int across) {
        Space space = u.space();
        Mesh mesh = space.mesh();
        int axis = line % 2;
        int degree = space.element().degree();
        int stride = degree * (axis == 0 ? 1 : space.width());
        int start = unknown * space.nodes() + across * degree * (axis == 0 ? space.width() : 1);
        double[] slopes = new double[mesh.cells()];
        Arrays.setAll(
                slopes,
                k -> Math.abs(u.values()[start + (k + 1) * stride] - u.values()[start + k * stride])
                        / mesh.step(axis, k, k, 1 - axis, axis));
        int first = 1;
        int last = slopes.length - 2;
        while (first <= last && slopes[first] <= slopes[first - 1]) {
            first++;
        }
        while (last >= first && slopes[last] <= slopes[last + 1]) {
            last--;
        }
        Interval extent = mesh.domain().get(axis);
        double height = Range.of(u, unknown).spread(0);
        return IntStream.rangeClosed(first, last)
                .boxed()
                .max(Comparator.comparingDouble(k -> slopes[k]))
                .map(k -> new Front(
                        line,
                        (mesh.anchor(axis, k, k) - extent.low() + mesh.offset(axis, k, k)) / extent.length(),
                        height / slopes[k] / extent.length(),
                        height));
    }

    /**
     * Where the flow depends on the solution, the jump condition decides the place of a shock. Differences do not keep
     * that condition, and finer ones on the same mesh leave the shock where it is.
     *
     * @param widestCell as a share of the domain
     */
    public Optional<Warning> freeShock(double widestCell) {
        return fronts.stream()
                .filter(front -> front.width < Math.min(THIN, widestCell))
                .findFirst()
                .map(
                        front -> new Warning(
                                Warning.Cause.FREE_SHOCK,
                                "a layer inside the domain is thinner than the cells around it, and the flow depends on the solution; the estimate does not see an error in its place"));
    }

    /** No mesh follows a layer that moves. */
    public Optional<Warning> movement() {
        double least =
                LEAST_HEIGHT * fronts.stream().mapToDouble(Front::height).max().orElse(0);
        for (Front thin : fronts) {
            for (Front other : fronts) {
                boolean comparable = thin.line == other.line && Math.min(thin.height, other.height) > least;
                if (comparable
                        && thin.width < THIN
                        && other.width < SMEARED
                        && Math.abs(thin.place - other.place) > THIN + (thin.width + other.width) / 2) {
                    return Optional.of(new Warning(
                            Warning.Cause.MOVING_LAYER,
                            "a steep front crosses a part of the domain, and the mesh is the same at all times"));
                }
            }
        }
        return Optional.empty();
    }
}
