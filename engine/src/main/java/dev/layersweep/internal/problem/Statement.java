package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.BoundaryCondition;
import dev.layersweep.internal.equation.DivergenceForm;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Flux;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A problem in symbols.
 *
 * @param divergenceForms of the equations; empty unless each has one
 * @param boundaries by unknown, then by boundary
 * @param exact by unknown; empty where it is not known
 * @param start by unknown: the initial values, or the guess for Newton's method
 */
public record Statement(
        List<Interval> domain,
        @Nullable Interval time,
        List<Equation> equations,
        List<DivergenceForm> divergenceForms,
        List<List<BoundaryCondition>> boundaries,
        List<Expression> exact,
        List<Expression> start) {

    public Unknowns unknowns() {
        return equations.get(0).unknowns();
    }

    ProblemClass kind() {
        Set<ProblemClass.Trait> traits = EnumSet.noneOf(ProblemClass.Trait.class);
        for (Equation equation : equations) {
            List<Expression> operator = new ArrayList<>();
            unknowns().all().forEach(slot -> operator.add(Calculus.partial(equation.residual(), slot)));
            for (BoundaryCondition boundary : boundaries.get(equation.own())) {
                operator.addAll(List.of(boundary.alpha(), boundary.beta()));
                note(traits, ProblemClass.Trait.DERIVATIVE_CONDITION, !boundary.isDirichlet());
            }
            Expression diffusion = equation.diffusion(0);
            note(traits, ProblemClass.Trait.NONLINEAR, !equation.isLinear());
            note(
                    traits,
                    ProblemClass.Trait.CONVECTION_READS_UNKNOWNS,
                    Structure.mentions(
                            equation.factor(Slot.X).plus(equation.factor(Slot.Y)),
                            unknowns().all()));
            note(
                    traits,
                    ProblemClass.Trait.VARYING_DIFFUSION,
                    diffusion.varies() || !diffusion.equals(equation.diffusion(domain.size() - 1)));
            note(
                    traits,
                    ProblemClass.Trait.FLUX_JUMPS,
                    equation.fluxes().stream().anyMatch(Flux::jumps));
            note(traits, ProblemClass.Trait.NO_WEAK_FORM, divergenceForms.isEmpty());
            note(
                    traits,
                    ProblemClass.Trait.OPERATOR_READS_TIME,
                    time != null
                            && operator.stream()
                                    .anyMatch(
                                            part -> Structure.mentions(part, List.of(Expression.name(Unknowns.TIME)))));
        }
        return new ProblemClass(domain.size(), unknowns().names(), time, !exact.isEmpty(), traits);
    }

    /** An unknown of a steady problem that enters only through its derivatives. */
    Optional<String> floatingUnknown() {
        for (int own = 0; own < equations.size() && time == null; own++) {
            List<Expression> value = List.of(unknowns().slot(own, Slot.VALUE));
            if (boundaries.get(own).stream()
                            .allMatch(boundary -> boundary.alpha().isZero())
                    && equations.stream().noneMatch(equation -> Structure.mentions(equation.residual(), value))) {
                return Optional.of(unknowns().names().get(own));
            }
        }
        return Optional.empty();
    }

    private static void note(Set<ProblemClass.Trait> traits, ProblemClass.Trait trait, boolean holds) {
        if (holds) {
            traits.add(trait);
        }
    }

    /** The parameters with the time, if there is one. Without it, t may be one of the user's. */
    Map<String, Double> at(Map<String, Double> parameters, double when, double rate) {
        if (time == null) {
            return parameters;
        }
        return new TimedParameters(parameters, when, rate);
    }

    /** The equations and their conditions as they were understood, a line each. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Equation equation : equations) {
            int own = equation.own();
            lines.add(equation.toString());
            for (BoundaryCondition boundary : boundaries.get(own)) {
                lines.add(
                        "  " + Term.SIDES.get(boundary.side()) + ": " + boundary.leftSide() + " = " + boundary.data());
            }
            if (time != null) {
                lines.add("  at t = " + Spelling.number(time.low()) + ": "
                        + unknowns().names().get(own) + " = " + start.get(own));
            } else if (equations.stream().anyMatch(any -> !any.isLinear())) {
                lines.add("  guess: " + unknowns().names().get(own) + " = " + start.get(own));
            }
        }
        return lines;
    }
}
