package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Field;

/** A formula in the unknowns and their derivatives, which its fields read as the inputs that {@link Slot} names. */
public interface Residual {
    Field value();

    /** Minus the value where all unknowns vanish. That is the right-hand side, if the formula is linear. */
    Field rhs();

    /** By one input, with the others held fixed. */
    Field derivative(int unknown, Slot slot);
}
