package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.formula.Bounds;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.problem.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads fields on one line along an axis, for one thread. */
final class Transect {
    /** Interval bounds may never rule a root out, so bisection stops at this many subintervals. */
    private static final int MOST_SUBINTERVALS = 256;

    private final int axis;
    private final double across;
    private final Points point;

    /** The line lies at {@code across} on the other axis, if there is one. */
    Transect(int dimension, int axis, double across) {
        this.axis = axis;
        this.across = across;
        point = new Points(dimension, 1);
        point.setCount(1);
        point.anchors(dimension - 1 - axis)[0] = across;
    }

    /** The places where a function turns positive or stops being positive. Interval bounds tell close roots apart. */
    DoubleStream signChanges(Field level, Interval extent) {
        List<Interval> subintervals = List.of(extent);
        for (int depth = 0; depth < Double.SIZE && subintervals.size() < MOST_SUBINTERVALS; depth++) {
            List<Interval> halves = new ArrayList<>();
            for (Interval subinterval : subintervals) {
                Bounds bounds = bounds(level, subinterval.low(), subinterval.high());
                if (changes(level, subinterval) || (bounds.low() <= 0 && bounds.high() > 0)) {
                    halves.addAll(halves(subinterval));
                }
            }
            subintervals = halves;
        }
        return subintervals.stream()
                .filter(subinterval -> changes(level, subinterval))
                .mapToDouble(subinterval -> root(level, subinterval));
    }

    Bounds bounds(Field field, double from, double to) {
        Span[] box = new Span[point.dimension()];
        Arrays.setAll(box, along -> along == axis ? new Span(0, from, to) : new Span(0, across, across));
        return field.bounds(box);
    }

    /** Bisects to the last bit, and returns the end at which the function may be exactly 0. */
    private double root(Field level, Interval subinterval) {
        Interval rest = subinterval;
        for (int depth = 0; depth < Double.SIZE; depth++) {
            List<Interval> halves = halves(rest);
            rest = halves.get(changes(level, halves.get(0)) ? 0 : 1);
        }
        return isPositive(level, rest.low()) ? rest.high() : rest.low();
    }

    /** The two halves, or the whole interval if no double lies inside it. */
    private static List<Interval> halves(Interval subinterval) {
        double middle = subinterval.low() + subinterval.length() / 2;
        return middle > subinterval.low() && middle < subinterval.high()
                ? List.of(new Interval(subinterval.low(), middle), new Interval(middle, subinterval.high()))
                : List.of(subinterval);
    }

    private boolean changes(Field level, Interval subinterval) {
        return isPositive(level, subinterval.low()) != isPositive(level, subinterval.high());
    }

    private boolean isPositive(Field level, double x) {
        point.anchors(axis)[0] = x;
        return level.at(point)[0] > 0;
    }
}
