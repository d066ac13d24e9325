package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The fields of one linear problem. They may read the inputs that {@link Slot} names. */
@FunctionalInterface
public interface Coefficients {
    /** The unknown and the axis are 0 for a term that has none. */
    Field field(Term term, int equation, int unknown, int axisOrSide);

    /** Whether any field reads this of some unknown. */
    default boolean reads(Slot slot) {
        return false;
    }

    /** The same fields, each made once. Threads may share them. */
    default Coefficients remembered(int unknowns) {
        Coefficients source = this;
        AtomicReferenceArray<Field> known = new AtomicReferenceArray<>(unknowns * Term.places(unknowns));
        return new Coefficients() {
            @Override
            public Field field(Term term, int equation, int unknown, int axisOrSide) {
                int place = equation * Term.places(unknowns) + term.place(unknown, axisOrSide);
                Field field = known.get(place);
                if (field == null) {
                    field = source.field(term, equation, unknown, axisOrSide);
                    known.set(place, field);
                }
                return field;
            }

            @Override
            public boolean reads(Slot slot) {
                return source.reads(slot);
            }
        };
    }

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

    /** The terms of the right-hand side that read no input. */
    default Field source(int equation) {
        return rhs(equation);
    }

    default Field boundary(Term part, int equation, int boundary) {
        return field(part, equation, 0, boundary);
    }

    default boolean isDirichlet(int equation, int boundary) {
        return boundary(Term.BOUNDARY_SLOPE, equation, boundary).isZero();
    }
}
