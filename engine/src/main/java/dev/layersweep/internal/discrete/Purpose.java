package dev.layersweep.internal.discrete;

/** What a solution is for. */
public enum Purpose {
    /** It only moves the mesh, so it may be rough, and its matrix singular to rounding. */
    STEERING,
    RESULT
}
