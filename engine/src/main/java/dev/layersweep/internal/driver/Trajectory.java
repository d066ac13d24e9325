package dev.layersweep.internal.driver;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Vertices;

/** A discrete solution, computed as far as it is asked for. A steady one is the same at all times. */
public interface Trajectory {
    Discretisation discretisation();

    /**
     * At the share level/levels of the time interval, which must not fall from call to call. The function is valid until
     * the next call.
     */
    DiscreteFunction at(int level, int levels);

    /** Computes it up to there, without the cost of showing it. */
    default void advance(int level, int levels) {
        at(level, levels);
    }

    /** The largest difference of one unknown at its vertices, from a solution on its mesh or on the bisection of that. */
    default double largestGap(Trajectory finer, int level, int levels, int unknown) {
        DiscreteFunction u = at(level, levels);
        return Vertices.largestGap(
                finer.at(level, levels), u, unknown, u.space().mesh().cells());
    }
}
