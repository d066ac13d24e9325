package dev.layersweep;

import dev.layersweep.internal.problem.Interval;

/**
 * A point of the domain in one case.
 *
 * <p>Doubles near 1 are 1e-16 apart, and a layer may be thinner than that. The distances from the boundaries keep all their
 * digits, so write {@code exp(-p.fromRight() / p.eps())}, and not {@code exp((p.x() - 1) / p.eps())}.
 */
public final class Point {
    /** What all points of a case share. In 1D the vertical extent is not used. */
    record Frame(Interval horizontal, Interval vertical, int dimension, double eps, double mu) {}

    private final Frame frame;
    private final double anchorX;
    private final double offsetX;
    private final double anchorY;
    private final double offsetY;

    Point(Frame frame, double anchorX, double offsetX, double anchorY, double offsetY) {
        this.frame = frame;
        this.anchorX = anchorX;
        this.offsetX = offsetX;
        this.anchorY = anchorY;
        this.offsetY = offsetY;
    }

    /** The first coordinate, rounded to a double. */
    public double x() {
        return anchorX + offsetX;
    }

    /** The second coordinate, rounded to a double; in 2D only. */
    public double y() {
        return checkedAnchorY() + offsetY;
    }

    /** The distance from the boundary with the least x. */
    public double fromLeft() {
        return (anchorX - frame.horizontal().low()) + offsetX;
    }

    /** The distance from the boundary with the greatest x. */
    public double fromRight() {
        return (frame.horizontal().high() - anchorX) - offsetX;
    }

    /** The distance from the boundary with the least y; in 2D only. */
    public double fromBottom() {
        return (checkedAnchorY() - frame.vertical().low()) + offsetY;
    }

    /** The distance from the boundary with the greatest y; in 2D only. */
    public double fromTop() {
        return (frame.vertical().high() - checkedAnchorY()) - offsetY;
    }

    /** The case's ε. */
    public double eps() {
        return frame.eps();
    }

    /** The case's μ. */
    public double mu() {
        return frame.mu();
    }

    private double checkedAnchorY() {
        if (frame.dimension() == 1) {
            throw new IllegalStateException("there is no y in 1D; start from Problem.onRectangle");
        }
        return anchorY;
    }

    @Override
    public String toString() {
        return "(" + x() + (frame.dimension() == 1 ? "" : ", " + y()) + ")";
    }
}
