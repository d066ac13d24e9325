package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;

/**
 * The equations of a problem at one time, with every parameter fixed. Threads may share them.
 *
 * <p>The residuals define the problem. The coefficients d, b, r and f are a view of them, for the meshes, checks and
 * schemes that are stated in those terms. They are those of the linearised equation, so they may read the unknowns.
 */
public interface Coefficients {
    /** F, in the equation F = 0. */
    Residual residual(int equation);

    /** One component of Φ, where F = −div Φ + G. Only {@link Form#DIVERGENCE} has it. */
    Residual flux(int equation, int axis);

    /** G in the same. */
    Residual rest(int equation);

    /** A coefficient. The unknown and the axis are 0 for a term that has none. */
    Field field(Term term, int equation, int unknown, int axisOrSide);

    /** Whether a coefficient, or a derivative of F, reads this slot of some unknown. */
    boolean reads(Slot slot);

    /** The terms of f that read no input. */
    Field source(int equation);

    default Field diffusion(int equation, int axis) {
        return field(Term.DIFFUSION, equation, 0, axis);
    }

    default Field convection(int equation, int unknown, int axis) {
        return field(Term.CONVECTION, equation, unknown, axis);
    }

    default Field reaction(int equation, int unknown) {
        return field(Term.REACTION, equation, unknown, 0);
    }

    default Field rhs(int equation) {
        return field(Term.RHS, equation, 0, 0);
    }

    default Field boundary(Term part, int equation, int side) {
        return field(part, equation, 0, side);
    }

    default boolean isDirichlet(int equation, int side) {
        return boundary(Term.BOUNDARY_SLOPE, equation, side).isZero();
    }

    /** Gives a part α, β or g of a condition. */
    @FunctionalInterface
    interface Conditions {
        Field part(Term part, int equation, int side);
    }

    /** The same equations with other boundary conditions. */
    default Coefficients with(Conditions conditions) {
        return new OtherConditions(this, conditions);
    }
}
