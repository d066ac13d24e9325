package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.BoundaryCondition;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Expression;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Formula;
import dev.layersweep.internal.formula.Program;
import dev.layersweep.internal.formula.Structure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The coefficients of a statement in one form, each compiled once. */
final class CompiledTerms {
    private final Statement statement;
    private final List<@Nullable Program[]> byEquation = new ArrayList<>();
    private final List<Program> sources = new ArrayList<>();
    private final Set<Slot> read = EnumSet.noneOf(Slot.class);

    CompiledTerms(Statement statement, Form form) {
        this.statement = statement;
        int count = statement.equations().size();
        for (Equation equation : statement.equations()) {
            Map<Integer, Expression> terms = equation.linearised(form, statement.exact());
            for (BoundaryCondition boundary : statement.boundaries().get(equation.own())) {
                terms.put(Term.BOUNDARY_VALUE.place(0, boundary.boundary()), boundary.value());
                terms.put(Term.BOUNDARY_SLOPE.place(0, boundary.boundary()), boundary.slope());
                terms.put(Term.BOUNDARY_DATA.place(0, boundary.boundary()), boundary.data());
            }
            @Nullable Program[] programs = new Program[Term.places(count)];
            for (Term term : Term.values()) {
                for (int n = 0; n < count * Term.SIDES.size(); n++) {
                    int place = term.place(n % count, n / count);
                    Expression value = terms.getOrDefault(place, Expression.ZERO);
                    programs[place] = value.isZero() ? null : compile(value, equation, term, n / count);
                }
            }
            byEquation.add(programs);
            Expression rhs = terms.getOrDefault(Term.RHS.place(0, 0), Expression.ZERO);
            Expression source = Structure.termsWithout(rhs, statement.unknowns().slots(Slot.values()));
            Program whole = programs[Term.RHS.place(0, 0)];
            sources.add(whole != null && source.equals(rhs) ? whole : compile(source, equation, Term.RHS, 0));
        }
    }

    private Program compile(Expression value, Equation equation, Term term, int axisOrSide) {
        Set<Expression> leaves = Structure.leaves(value);
        for (Slot slot : Slot.values()) {
            if (!Collections.disjoint(leaves, statement.unknowns().slots(slot))) {
                read.add(slot);
            }
        }
        String label = label(term, axisOrSide, statement.domain().size(), equation.derived())
                + (statement.equations().size() == 1
                        ? ""
                        : " in the equation of " + statement.unknowns().names().get(equation.own()));
        boolean derived = (term == Term.RHS && equation.derived()) || !equation.isLinear();
        return derived ? value.compileDerived(label) : value.compile(label);
    }

    /** What a failure calls a coefficient. */
    static String label(Term term, int axisOrSide, int dimension, boolean derived) {
        return switch (term) {
            case DIFFUSION -> "diffusion";
            case DIFFUSION_SLOPE, FLUX -> "the derivative of the diffusion";
            case CONVECTION -> dimension == 1 ? "b" : "the " + Formula.COORDINATES.get(axisOrSide) + " component of b";
            case REACTION -> "r";
            case RHS -> derived ? "f, derived from exact," : "f";
            case BOUNDARY_VALUE, BOUNDARY_SLOPE -> "the condition on the " + Term.SIDES.get(axisOrSide) + " wall";
            case BOUNDARY_DATA -> "the value on the " + Term.SIDES.get(axisOrSide) + " boundary";
        };
    }

    /** Each field is bound when it is asked for. */
    Coefficients bind(Map<String, Double> parameters) {
        return new Coefficients() {
            @Override
            public Field field(Term term, int equation, int unknown, int axisOrSide) {
                Program program = byEquation.get(equation)[term.place(unknown, axisOrSide)];
                Field field = program == null ? Field.ZERO : program.bind(parameters);
                return term == Term.DIFFUSION ? Diffusion.checked(field) : field;
            }

            @Override
            public Field source(int equation) {
                return sources.get(equation).bind(parameters);
            }

            @Override
            public boolean reads(Slot slot) {
                return read.contains(slot);
            }
        };
    }
}
