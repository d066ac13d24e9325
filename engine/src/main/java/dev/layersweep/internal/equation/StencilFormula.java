package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.compiler.Program;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A difference scheme that is given by formulas. {@link SchemeTable} reads it.
 *
 * @param order the order that it claims; empty if it claims none
 * @param rules first that for all nodes, and then those that replace it at some
 */
public record StencilFormula(String name, String definition, OptionalDouble order, List<Rule> rules) implements Typed {
    /**
     * The equations at some nodes.
     *
     * @param key as it stands in the table
     * @param nodes by axis, the index that they share, as a formula in N and the parameters
     * @param equations one for each unknown, or one that serves all
     */
    public record Rule(String key, Map<Integer, Program> nodes, List<NodeEquation> equations) {
        public NodeEquation equation(int unknown) {
            return equations.get(equations.size() == 1 ? 0 : unknown);
        }
    }

    /** The rule for the nodes that have none of their own. */
    public Rule general() {
        return rules.get(0);
    }

    private Stream<NodeEquation> equations() {
        return rules.stream().flatMap(rule -> rule.equations.stream());
    }

    private Stream<StencilInput> inputs() {
        return equations().flatMap(equation -> equation.inputs().stream());
    }

    /** How many nodes it reads each way. */
    public int reach() {
        return inputs().mapToInt(input -> (Math.max(Math.abs(input.halvesX()), Math.abs(input.halvesY())) + 1) / 2)
                .reduce(1, Math::max);
    }

    /** How many earlier time levels it reads. Unless that is 0, the scheme is the whole time step. */
    public int levels() {
        return inputs().mapToInt(StencilInput::age).reduce(0, Math::max);
    }

    /** Whether it reads d, b, r or f. */
    public boolean readsCoefficients() {
        return inputs().anyMatch(input -> input.kind().isCoefficient());
    }

    public boolean isLinear() {
        return equations().allMatch(NodeEquation::isLinear);
    }

    /** Whether its matrix may change from one time step to the next, even where d, b and r do not. */
    public boolean weightsChange() {
        return equations().anyMatch(NodeEquation::weightsChange);
    }

    /** Whether it may couple a node with those across the corners of its cells. */
    public boolean hasCorners() {
        return inputs().anyMatch(input -> input.isNew(StencilInput.Kind.VALUE)
                ? input.halvesX() != 0 && input.halvesY() != 0
                : input.isNew(StencilInput.Kind.RHS) && (input.halvesX() != 0 || input.halvesY() != 0));
    }

    /** Two schemes with the same formulas are the same scheme. */
    @Override
    public boolean equals(Object other) {
        return other instanceof StencilFormula that && name.equals(that.name) && definition.equals(that.definition);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
