package dev.layersweep.internal.sweep.checks;

import dev.layersweep.internal.discrete.differences.NodeRules;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.NodeEquation;
import dev.layersweep.internal.equation.SchemeTable;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.StencilInput.Kind;
import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.tables.TypedTables;
import dev.layersweep.internal.sweep.text.Entry;
import dev.layersweep.internal.task.CaseFailure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Refuses a typed scheme that does not fit the problem, or one of the meshes that the sweep uses it on. */
public record SchemeChecks(FormulaProblem problem, Sweep sweep) {
    /** The entry is the scheme's table. A typed mesh needs no such check. */
    public void check(Typed typed, Entry table) {
        Set<List<Object>> tried = new HashSet<>();
        for (Series series : typed instanceof StencilFormula ? sweep.series() : List.<Series>of()) {
            Method method = series.variant().method();
            if (method.value(MethodKey.SCHEME).equals(typed)) {
                StencilFormula scheme = method.stencil(problem.dimension());
                if (tried.isEmpty()) {
                    problem.statement().equations().forEach(equation -> checkTimeDerivative(scheme, equation, table));
                }
                Map<String, Double> own = new HashMap<>(series.parameters());
                own.keySet().removeAll(List.of("eps", "mu"));
                for (int n : series.sizes()) {
                    if (tried.add(List.of(own, n))) {
                        checkNodes(scheme, series, n, table);
                    }
                }
            }
        }
    }

    /** A stepper puts u_t into both r and f. A scheme that is its own time step must form u_t from the level before. */
    private static void checkTimeDerivative(StencilFormula scheme, Equation equation, Entry table) {
        NodeEquation stencil = scheme.general().equation(equation.own());
        boolean kept = scheme.levels() > 0
                ? stencil.reads(input -> input.kind() == Kind.VALUE && input.age() > 0)
                : stencil.reads(input -> input.kind() == Kind.REACTION)
                        && stencil.reads(input -> input.kind() == Kind.RHS);
        if (!kept && Structure.mentions(equation.residual(), equation.unknowns().slots(Slot.T))) {
            String name = equation.unknowns().names().get(equation.own());
            String at = equation.unknowns().dimension() == 1 ? "[i]" : "[i,j]";
            throw TypedTables.member(table, SchemeTable.EQUATION)
                    .refusal("the scheme " + scheme.name() + " drops " + name
                            + "_t. Write the time step with old, as in (" + name + at + " - old(" + name + at + "))/dt"
                            + (scheme.levels() > 0
                                    ? ""
                                    : "; or use both r" + at + " and f" + at + ", which hold the stepper's " + name
                                            + "_t"));
        }
    }

    private void checkNodes(StencilFormula scheme, Series series, int n, Entry table) {
        Optional<NodeRules.Misfit> misfit;
        try {
            Coefficients equations = problem.at(series.parameters())
                    .coefficients(Form.STRONG, problem.kind().finalTime(), 0);
            misfit = new NodeRules(scheme, problem.dimension(), n, series.parameters())
                    .misfit(equations, problem.kind().unknowns().size());
        } catch (CaseFailure notFinite) {
            return; // it fails its own case, and no other
        }
        if (misfit.isPresent()) {
            throw TypedTables.member(table, misfit.get().key())
                    .refusal(misfit.get().key() + ": " + misfit.get().reason());
        }
    }
}
