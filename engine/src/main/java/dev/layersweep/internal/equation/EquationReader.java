package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the equations of a problem, and gives each {@link Flux} in them a symbol. */
public final class EquationReader {
    private final Unknowns unknowns;
    private final Map<List<Object>, Flux> fluxes = new LinkedHashMap<>();

    public EquationReader(Unknowns unknowns) {
        this.unknowns = unknowns;
    }

    /** The scope in which to parse an equation. The given one has the unknowns. */
    public Scope scope(Scope withUnknowns) {
        return withUnknowns.withDifferentiation(this::derivative);
    }

    public Equation equation(int own, Formula parsed) {
        return Equation.of(unknowns, own, parsed.expression(), fluxesIn(parsed.expression()), !parsed.hasRightSide());
    }

    private List<Flux> fluxesIn(Expression expression) {
        Set<Expression> leaves = Structure.leaves(expression);
        return fluxes.values().stream()
                .filter(flux -> leaves.contains(flux.symbol()))
                .toList();
    }

    private Expression derivative(Expression typed, String by) {
        List<Flux> nested = fluxesIn(typed);
        Expression operand = Flux.expand(typed, nested).opened();
        Expression derivative = unknowns.derivative(operand, by);
        int axis = Points.COORDINATES.indexOf(by);
        if (axis < 0 || unknowns.all().contains(operand)) {
            return derivative;
        }
        boolean jumps = unknowns.mayJump(operand, axis);
        boolean known = !Structure.mentions(operand, unknowns.all());
        if ((jumps && known) || nested.stream().anyMatch(Flux::jumps)) {
            throw new IllegalArgumentException("this differentiates a jump in " + by + ", which gives a point"
                    + " source, and those are not supported; if it is continuous, write it with min, max or abs");
        }
        if (known) {
            return derivative;
        }
        Expression symbol =
                Expression.input("d" + by + "(" + operand + ")", Slot.VALUE.input(Unknowns.MOST) + fluxes.size());
        return fluxes.computeIfAbsent(List.of(operand, by), key -> new Flux(symbol, axis, operand, derivative, jumps))
                .symbol();
    }
}
