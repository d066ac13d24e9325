package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;

/** Equations whose boundary conditions have been replaced. */
record OtherConditions(Coefficients equations, Coefficients.Conditions conditions) implements Coefficients {
    @Override
    public Field field(Term term, int equation, int unknown, int axisOrSide) {
        return term.compareTo(Term.BOUNDARY_VALUE) >= 0
                ? conditions.part(term, equation, axisOrSide)
                : equations.field(term, equation, unknown, axisOrSide);
    }

    @Override
    public Residual residual(int equation) {
        return equations.residual(equation);
    }

    @Override
    public Residual flux(int equation, int axis) {
        return equations.flux(equation, axis);
    }

    @Override
    public Residual rest(int equation) {
        return equations.rest(equation);
    }

    @Override
    public boolean reads(Slot slot) {
        return equations.reads(slot);
    }

    @Override
    public Field source(int equation) {
        return equations.source(equation);
    }
}
