package dev.layersweep.internal.element;

import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Vectors;
import org.joml.Vector2d;

/** A finite element function, given by its values at the nodes. The array may be longer than the space needs. */
public record DiscreteFunction(Space space, double[] values) {
    /** One unknown as a function of position. It searches for each point's cell, so keep it out of hot loops. */
    public Field field(int unknown) {
        return (points, result) -> {
            for (int at = 0; at < points.count(); at++) {
                Location location = Location.of(space, points, at);
                result[at] = sum(location, space.element().basis(location.xi(), location.eta())[0], unknown);
            }
        };
    }

    /** A coefficient that depends on the unknowns or their derivatives, evaluated at this function. */
    public Field inserted(Field coefficient) {
        return (points, result) -> {
            for (int at = 0; at < points.count(); at++) {
                Location location = Location.of(space, points, at);
                double[][] basis = space.element().basis(location.xi(), location.eta());
                for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                    points.input(Slot.VALUE.input(unknown))[at] = sum(location, basis[0], unknown);
                    Vector2d gradient = new Vector2d(sum(location, basis[1], unknown), sum(location, basis[2], unknown))
                            .mulTranspose(location.inverse());
                    points.input(Slot.X.input(unknown))[at] = gradient.x;
                    points.input(Slot.Y.input(unknown))[at] = gradient.y;
                }
            }
            coefficient.evaluate(points, result);
        };
    }

    private double sum(Location location, double[] basis, int unknown) {
        Element element = space.element();
        int corner = unknown * space.nodes() + element.degree() * (location.j() * space.width() + location.i());
        double sum = 0;
        for (int node = 0; node < basis.length; node++) {
            int step = element.step(location.kind(), node, 1) * space.width() + element.step(location.kind(), node, 0);
            sum += basis[node] * values[corner + step];
        }
        return sum;
    }

    /** Writes the function's values at the nodes of a space on any mesh of the same domain. */
    public void interpolate(Space target, double[] result) {
        for (int unknown = 0; unknown < space.unknowns(); unknown++) {
            target.interpolate(field(unknown), unknown, result);
        }
    }

    /** Interpolates into a space on the same mesh or on its bisection. No point is searched for, so this is fast. */
    public void transfer(Space target, double[] result) {
        Nesting.of(space, target).apply(this, target, result);
    }

    /** The largest magnitude of any unknown at any node. */
    public double largest() {
        return Vectors.largest(space.size(), values);
    }
}
