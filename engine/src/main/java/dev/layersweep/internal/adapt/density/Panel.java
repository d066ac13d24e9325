package dev.layersweep.internal.adapt.density;

import dev.layersweep.internal.formula.Bounds;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.mesh.Position;
import dev.layersweep.internal.problem.Interval;

/**
 * A part of the domain on which a density is replaced by a polynomial in t, which runs from −1 to 1. Its mass is the
 * integral of the density over it.
 *
 * @param cell the cell of the starting mesh that holds it
 * @param height the largest sample
 * @param shape the integral of the density divided by the height, so that no sum can overflow
 * @param hiddenMass the mass that a peak or a dip between the samples could have, by interval arithmetic
 */
record Panel(int cell, Position start, Position end, double height, ChebyshevIntegral shape, double hiddenMass) {
    static final int POINTS = ChebyshevIntegral.DEGREE + 1;

    /** A panel is not bisected once its halves would underflow, or their ends could no longer be told apart. */
    private static final double LEAST_WIDTH = 1e-290;

    private static final double LEAST_SHARE_OF_REMAINDER = 0x1p-44;

    /** Samples a density. The points and the values are work space. */
    static Panel of(
            Density density, Interval domain, int cell, Position start, Position end, Points points, double[] values) {
        if (density.field().constantValue().isPresent()) {
            return new Panel(
                    cell,
                    start,
                    end,
                    density.checked(density.field().constantValue().getAsDouble(), start),
                    ChebyshevIntegral.OF_ONE,
                    0);
        }
        double width = end.minus(start);
        double anchor = start.plus(width / 2).anchor(domain, width);
        double from = start.minus(anchor);
        double to = end.minus(anchor);
        points.setCount(POINTS);
        for (int j = 0; j < POINTS; j++) {
            double t = ChebyshevIntegral.point(j);
            points.anchors(0)[j] = anchor;
            points.offsets(0)[j] = t < 0 ? from + (1 + t) / 2 * width : to - (1 - t) / 2 * width;
        }
        density.evaluate(points, values);
        double least = values[0];
        double height = values[0];
        for (int j = 1; j < POINTS; j++) {
            least = Math.min(least, values[j]);
            height = Math.max(height, values[j]);
        }
        for (int j = 0; j < POINTS; j++) {
            values[j] /= height;
        }
        Bounds bounds = density.field().bounds(new Span(anchor, from, to));
        // Until the lower bound is positive, a zero of the density may hide here.
        double unseen = bounds.low() > 0 ? (bounds.high() - height) + (least - bounds.low()) : Double.POSITIVE_INFINITY;
        return new Panel(
                cell,
                start,
                end,
                height,
                ChebyshevIntegral.through(values),
                bounds.equals(Bounds.UNKNOWN) ? 0 : unseen * width);
    }

    double width() {
        return end.minus(start);
    }

    double mass() {
        return width() / 2 * height * shape.total();
    }

    /** An estimate of the error in the mass of any part of it. */
    double error() {
        return width() * height * shape.truncation();
    }

    boolean isDivisible() {
        return width() > LEAST_WIDTH + LEAST_SHARE_OF_REMAINDER * Math.abs(start.remainder());
    }

    /** The t at which the integral from the start reaches the given mass. The guess is for Newton's method. */
    double reaching(double mass, double guess) {
        return shape.inverse(mass / (width() / 2 * height), guess);
    }

    Position at(double t) {
        return t < 0 ? start.plus((1 + t) / 2 * width()) : end.plus((t - 1) / 2 * width());
    }
}
