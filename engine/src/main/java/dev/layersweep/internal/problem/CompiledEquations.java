package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.BoundaryCondition;
import dev.layersweep.internal.equation.DivergenceForm;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The equations of a statement in one form, with their derivatives. Each formula is compiled once, and has a number. */
final class CompiledEquations {
    private static final int SIDES = Term.SIDES.size();

    private final Statement statement;
    private final Unknowns unknowns;
    private final List<Program> programs = new ArrayList<>();
    private final Map<List<Object>, Integer> numbers = new HashMap<>();
    private final List<Compiled> equations = new ArrayList<>();
    private final Set<Slot> read = EnumSet.noneOf(Slot.class);

    /** The derivatives are by {@link Slot#input}. */
    private record CompiledResidual(int value, int rhs, int[] derivatives) {}

    /** The residuals are F, then G, then Φ by axis. The coefficients are by {@link #place}. */
    private record Compiled(List<CompiledResidual> residuals, int[] coefficients, int source) {}

    CompiledEquations(Statement statement, Form form) {
        this.statement = statement;
        unknowns = statement.unknowns();
        programs.add(Program.of(Expression.ZERO, ""));
        for (int own = 0; own < unknowns.count(); own++) {
            DivergenceForm weak =
                    form == Form.DIVERGENCE ? statement.divergenceForms().get(own) : null;
            equations.add(new Compiler(weak == null ? statement.equations().get(own) : weak.equation()).compile(weak));
        }
    }

    private int place(Term term, int unknown, int axisOrSide) {
        return (term.ordinal() * unknowns.count() + unknown) * SIDES + axisOrSide;
    }

    /** Each field is bound when it is first asked for. */
    Coefficients bind(Map<String, Double> parameters) {
        return new Bound(parameters);
    }

    /** Compiles one equation. */
    private final class Compiler {
        private final Equation equation;
        private final int own;
        private final boolean linear;

        /** The right side that follows from the exact solution; 0 if the equation has its own. */
        private final Expression derived;

        Compiler(Equation equation) {
            this.equation = equation;
            own = equation.own();
            linear = equation.isLinear();
            derived = equation.derived() ? equation.sourceFor(statement.exact()) : Expression.ZERO;
        }

        Compiled compile(@Nullable DivergenceForm weak) {
            Expression strong = operator(equation.residual());
            List<CompiledResidual> residuals = new ArrayList<>(List.of(residual(strong, derived)));
            Slot.upTo(2, unknowns.dimension())
                    .forEach(slot -> unknowns.slots(slot).forEach(input -> noteReads(Calculus.partial(strong, input))));
            if (weak != null) {
                residuals.add(residual(operator(weak.rest()), derived));
                weak.fluxes().forEach(flux -> residuals.add(residual(flux, Expression.ZERO)));
            }
            Expression lowerOrder = weak == null ? strong : operator(weak.lowerOrder());
            Expression rhs = linearisedRhs(lowerOrder);
            int[] coefficients = coefficients(lowerOrder);
            coefficients[place(Term.RHS, 0, 0)] = number(noteReads(rhs), Term.RHS, 0);
            return new Compiled(
                    residuals,
                    coefficients,
                    number(Structure.termsWithout(rhs, unknowns.slots(Slot.values())), Term.RHS, 0));
        }

        /** In one time step, and without the terms that a derived right side replaces. */
        private Expression operator(Expression typed) {
            return unknowns.stepped(equation.derived() ? typed.plus(equation.source()) : typed);
        }

        /** Of operator = rightSide. */
        private CompiledResidual residual(Expression operator, Expression rightSide) {
            int[] derivatives = new int[Slot.VALUE.input(unknowns.count())];
            for (int unknown = 0; unknown < unknowns.count(); unknown++) {
                for (Slot slot : Slot.upTo(2, unknowns.dimension())) {
                    int order = slot.order(0) + slot.order(1);
                    derivatives[slot.input(unknown)] = number(
                            Calculus.partial(operator, unknowns.slot(unknown, slot)),
                            List.of(Term.REACTION, Term.CONVECTION, Term.DIFFUSION)
                                    .get(order),
                            Integer.signum(slot.order(1)));
                }
            }
            return new CompiledResidual(
                    number(operator.minus(rightSide), "the residual", true),
                    number(
                            rightSide.minus(
                                    Structure.at(operator, unknowns.all(), 0).opened()),
                            Term.RHS,
                            0),
                    derivatives);
        }

        /** The f with which −d u″ + b u′ + r u − f equals the equation at the iterate. */
        private Expression linearisedRhs(Expression operator) {
            List<Expression> inputs = Slot.upTo(2, unknowns.dimension()).stream()
                    .map(slot -> unknowns.slot(own, slot))
                    .toList();
            if (Structure.isLinear(operator, inputs)) {
                return derived.minus(Structure.at(operator, inputs, 0).opened());
            }
            int firstOrder = 1 + unknowns.dimension();
            Expression rhs = derived.minus(Structure.at(operator, inputs.subList(firstOrder, inputs.size()), 0)
                    .opened());
            for (Expression input : inputs.subList(0, firstOrder)) {
                rhs = rhs.plus(
                        Calculus.expanded(Calculus.partial(operator, input).opened(), input));
            }
            return rhs;
        }

        private int[] coefficients(Expression operator) {
            int[] found = new int[place(Term.BOUNDARY_DATA, unknowns.count(), 0)];
            for (int unknown = 0; unknown < unknowns.count(); unknown++) {
                put(found, Term.REACTION, unknown, 0, Calculus.partial(operator, unknowns.slot(unknown, Slot.VALUE)));
                for (int axis = 0; axis < unknowns.dimension(); axis++) {
                    put(
                            found,
                            Term.CONVECTION,
                            unknown,
                            axis,
                            Calculus.partial(operator, unknowns.slot(unknown, Slot.first(axis))));
                }
            }
            for (int axis = 0; axis < unknowns.dimension(); axis++) {
                put(found, Term.DIFFUSION, 0, axis, unknowns.stepped(equation.diffusion(axis)));
            }
            for (BoundaryCondition condition : statement.boundaries().get(own)) {
                put(found, Term.BOUNDARY_VALUE, 0, condition.side(), condition.alpha());
                put(found, Term.BOUNDARY_SLOPE, 0, condition.side(), condition.beta());
                put(found, Term.BOUNDARY_DATA, 0, condition.side(), condition.data());
            }
            return found;
        }

        private void put(int[] coefficients, Term term, int unknown, int axisOrSide, Expression value) {
            coefficients[place(term, unknown, axisOrSide)] = number(noteReads(value), term, axisOrSide);
        }

        private Expression noteReads(Expression coefficient) {
            Set<Expression> leaves = Structure.leaves(coefficient);
            Arrays.stream(Slot.values())
                    .filter(slot -> !Collections.disjoint(leaves, unknowns.slots(slot)))
                    .forEach(read::add);
            return coefficient;
        }

        private int number(Expression value, Term term, int axisOrSide) {
            return number(value, label(term, axisOrSide), !linear || (term == Term.RHS && equation.derived()));
        }

        private int number(Expression value, String name, boolean holdsDerivatives) {
            String label = name
                    + (unknowns.count() == 1
                            ? ""
                            : " in the equation of " + unknowns.names().get(own));
            Expression opened = value.opened();
            return value.isZero()
                    ? 0
                    : numbers.computeIfAbsent(List.of(opened, label), key -> {
                        programs.add(holdsDerivatives ? Program.derived(opened, label) : Program.of(opened, label));
                        return programs.size() - 1;
                    });
        }

        /** What a failure calls a coefficient. */
        private String label(Term term, int axisOrSide) {
            return switch (term) {
                case DIFFUSION -> "diffusion";
                case CONVECTION ->
                    unknowns.dimension() == 1 ? "b" : "the " + Points.COORDINATES.get(axisOrSide) + " component of b";
                case REACTION -> "r";
                case RHS -> equation.derived() ? "f, derived from exact," : "f";
                case BOUNDARY_VALUE, BOUNDARY_SLOPE ->
                    "the condition on the " + Term.SIDES.get(axisOrSide) + " boundary";
                case BOUNDARY_DATA -> "the value on the " + Term.SIDES.get(axisOrSide) + " boundary";
            };
        }
    }

    private final class Bound implements Coefficients {
        private final Map<String, Double> parameters;

        /** By number. Threads that race to bind a field make equal ones, and fields are immutable. */
        private final @Nullable Field[] fields = new Field[programs.size()];

        Bound(Map<String, Double> parameters) {
            this.parameters = parameters;
            fields[0] = Field.ZERO;
        }

        private Field field(int number) {
            Field field = fields[number];
            if (field == null) {
                field = programs.get(number).bind(parameters);
                fields[number] = field;
            }
            return field;
        }

        @Override
        public Field field(Term term, int equation, int unknown, int axisOrSide) {
            Field field = field(equations.get(equation).coefficients[place(term, unknown, axisOrSide)]);
            return term == Term.DIFFUSION ? Diffusion.checked(field) : field;
        }

        @Override
        public Field source(int equation) {
            return field(equations.get(equation).source);
        }

        @Override
        public boolean reads(Slot slot) {
            return read.contains(slot);
        }

        @Override
        public Residual residual(int equation) {
            return bound(equation, 0);
        }

        @Override
        public Residual rest(int equation) {
            return bound(equation, 1);
        }

        @Override
        public Residual flux(int equation, int axis) {
            return bound(equation, 2 + axis);
        }

        private Residual bound(int equation, int part) {
            CompiledResidual compiled = equations.get(equation).residuals.get(part);
            return new Residual() {
                @Override
                public Field value() {
                    return field(compiled.value);
                }

                @Override
                public Field rhs() {
                    return field(compiled.rhs);
                }

                @Override
                public Field derivative(int unknown, Slot slot) {
                    return field(compiled.derivatives[slot.input(unknown)]);
                }
            };
        }
    }
}
