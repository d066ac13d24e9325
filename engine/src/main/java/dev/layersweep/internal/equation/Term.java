package dev.layersweep.internal.equation;

import java.util.List;

/** The kinds of coefficient of a linearised equation (see {@link Form}), and of a condition α u + β ∂u/∂n = g. */
public enum Term {
    /** d, by axis. */
    DIFFUSION,
    /** b, by unknown and axis. It includes μ. */
    CONVECTION,
    /** r, by unknown. */
    REACTION,
    /** f. It includes the terms in other unknowns. */
    RHS,
    /** α, by side. */
    BOUNDARY_VALUE,
    /** β, by side. The normal n points outwards. */
    BOUNDARY_SLOPE,
    /** g, by side. */
    BOUNDARY_DATA;

    /** The sides of the domain in the order of their numbers: twice the axis, and one more for the high side. */
    public static final List<String> SIDES = List.of("left", "right", "bottom", "top");
}
