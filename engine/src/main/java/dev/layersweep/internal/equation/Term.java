package dev.layersweep.internal.equation;

import java.util.List;

/**
 * The kinds of coefficient of a linear problem; see {@link Form}. On a boundary, α u + β ∂u/∂n = g with the outward
 * derivative.
 */
public enum Term {
    /** d, by axis. */
    DIFFUSION,
    /** The derivative of d along its axis. */
    DIFFUSION_SLOPE,
    /** b, by unknown and axis. It includes μ. */
    CONVECTION,
    /** r, by unknown. */
    REACTION,
    /** a, by unknown and axis. */
    FLUX,
    /** f. */
    RHS,
    /** α, by boundary. */
    BOUNDARY_VALUE,
    /** β, by boundary. */
    BOUNDARY_SLOPE,
    /** g, by boundary. */
    BOUNDARY_DATA;

    /** In the order of their numbers: twice the axis, and one more for the high boundary. */
    public static final List<String> SIDES = List.of("left", "right", "bottom", "top");

    /** The place of a coefficient of one equation among at most {@link #places} others. */
    public int place(int unknown, int axisOrSide) {
        return (unknown * (BOUNDARY_DATA.ordinal() + 1) + ordinal()) * SIDES.size() + axisOrSide;
    }

    public static int places(int unknowns) {
        return DIFFUSION.place(unknowns, 0);
    }
}
