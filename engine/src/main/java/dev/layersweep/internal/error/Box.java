package dev.layersweep.internal.error;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An interval or rectangle in the domain. Each side runs from low to high, and may be a single point. */
record Box(Span[] sides) {
    static Box of(List<Interval> domain) {
        Span[] sides = new Span[domain.size()];
        Arrays.setAll(
                sides,
                axis -> new Span(domain.get(axis).low(), 0, domain.get(axis).length()));
        return new Box(sides);
    }

    /** The cell (i, j) or, where mesh lines bend, the box between the midpoints of its edges. */
    static Box ofCell(Mesh mesh, int i, int j) {
        Span[] sides = new Span[mesh.dimension()];
        int bend = mesh.dimension() - 1;
        for (int axis = 0; axis < sides.length; axis++) {
            int high = (axis == 0 ? i : j) < mesh.cells() / 2 ? 0 : 1;
            int nearI = i + high * (1 - axis);
            int nearJ = j + high * axis;
            int di = (1 - 2 * high) * (1 - axis);
            int dj = (1 - 2 * high) * axis;
            double near = mesh.offset(axis, nearI, nearJ) + mesh.step(axis, nearI, nearJ, axis, bend - axis) / 2;
            double far = near
                    + (mesh.step(axis, nearI, nearJ, di, dj)
                                    + mesh.step(axis, nearI + axis, nearJ + bend - axis, di, dj))
                            / 2;
            sides[axis] = new Span(mesh.anchor(axis, nearI, nearJ), Math.min(near, far), Math.max(near, far));
        }
        return new Box(sides);
    }

    int dimension() {
        return sides.length;
    }

    double width(int axis) {
        return sides[axis].to() - sides[axis].from();
    }

    double size() {
        return sides.length == 1 ? width(0) : width(0) * width(1);
    }

    /** The offset from a side's anchor to the point at a fraction of that side. */
    double offset(int axis, double fraction) {
        return (1 - fraction) * sides[axis].from() + fraction * sides[axis].to();
    }

    /** The fraction of a side at which a point lies. */
    double fraction(int axis, double anchor, double offset) {
        return ((anchor - sides[axis].anchor()) + offset - sides[axis].from()) / width(axis);
    }

    Box with(int axis, Span side) {
        Span[] changed = sides.clone();
        changed[axis] = side;
        return new Box(changed);
    }

    /** The part of the box between two fractions of one side. */
    Box part(int axis, double from, double to) {
        return with(axis, new Span(sides[axis].anchor(), offset(axis, from), offset(axis, to)));
    }

    /** The same box, with each offset measured from the nearer boundary. */
    Box anchored(List<Interval> domain) {
        Box box = this;
        for (int axis = 0; axis < sides.length; axis++) {
            Span side = sides[axis];
            Interval extent = domain.get(axis);
            if (side.anchor() == extent.low() && side.from() >= extent.length() / 2) {
                box = box.with(
                        axis, new Span(extent.high(), side.from() - extent.length(), side.to() - extent.length()));
            }
        }
        return box;
    }

    /** The intersection with another box, measured from the anchors of the other box; null if it is empty. */
    @Nullable
    Box intersection(Box other) {
        Span[] shared = new Span[sides.length];
        for (int axis = 0; axis < sides.length; axis++) {
            Span side = other.sides[axis];
            double shift = sides[axis].anchor() - side.anchor();
            double from = Math.max(side.from(), shift + sides[axis].from());
            double to = Math.min(side.to(), shift + sides[axis].to());
            if (from >= to) {
                return null;
            }
            shared[axis] = new Span(side.anchor(), from, to);
        }
        return new Box(shared);
    }

    /** The points at these fractions of every side, with the first axis running fastest. */
    Points lattice(double... fractions) {
        return lattice(
                fractions,
                new Points(sides.length, sides.length == 1 ? fractions.length : fractions.length * fractions.length));
    }

    Points lattice(double[] fractions, Points points) {
        points.setCount(points.capacity());
        for (int axis = 0; axis < sides.length; axis++) {
            Arrays.fill(points.anchors(axis), sides[axis].anchor());
            for (int n = 0; n < points.count(); n++) {
                points.offsets(axis)[n] =
                        offset(axis, fractions[axis == 0 ? n % fractions.length : n / fractions.length]);
            }
        }
        return points;
    }

    /** The centre of the box, for a message. */
    String describe() {
        return sides.length == 1
                ? String.format(Locale.ROOT, "x = %.4g", middle(0))
                : String.format(Locale.ROOT, "(%.4g, %.4g)", middle(0), middle(1));
    }

    private double middle(int axis) {
        double middle = sides[axis].anchor() + offset(axis, 0.5);
        return Math.abs(middle) < width(axis) ? 0 : middle;
    }
}
