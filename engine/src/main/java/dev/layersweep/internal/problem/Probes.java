package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Points;
import java.util.Arrays;
import java.util.List;

/** A few points at which to look at a problem before any work. */
final class Probes {
    /** Shares of the domain, away from the boundaries and from round numbers, where layers tend to lie. */
    private static final double[] PLACES = {0.137, 0.419, 0.683, 0.871};

    /** Stands in for the unknowns and their derivatives. */
    private static final double TYPICAL = 0.5;

    private Probes() {}

    static Points inside(List<Interval> domain, int unknowns) {
        Points points = new Points(domain.size(), PLACES.length);
        points.setCount(PLACES.length);
        for (int axis = 0; axis < domain.size(); axis++) {
            for (int i = 0; i < PLACES.length; i++) {
                points.anchors(axis)[i] = domain.get(axis).low();
                points.offsets(axis)[i] =
                        PLACES[(i + axis) % PLACES.length] * domain.get(axis).length();
            }
        }
        for (int input = 0; input < Slot.VALUE.input(unknowns); input++) {
            Arrays.fill(points.input(input), TYPICAL);
        }
        return points;
    }

    /** The same, moved onto each of these boundaries. */
    static Points on(List<Interval> domain, int... boundaries) {
        Points points = inside(domain, 0);
        for (int boundary : boundaries) {
            Interval extent = domain.get(boundary / 2);
            Arrays.fill(points.anchors(boundary / 2), boundary % 2 == 0 ? extent.low() : extent.high());
            Arrays.fill(points.offsets(boundary / 2), 0);
        }
        return points;
    }
}
