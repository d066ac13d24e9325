package dev.layersweep.internal.equation;

import dev.layersweep.internal.equation.StencilInput.Kind;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The equation S = 0 of a scheme at one node, with its derivatives. Its programs read {@link StencilInput}s.
 *
 * <p>The Jacobian holds d, b, r and f fixed, but for the terms of f in other unknowns. They are the coefficients of the
 * linearised equation, so their own changes cancel in −d u″ + b u′ + r u − f.
 */
public final class NodeEquation {
    private final StencilNames names;
    private final String label;
    private final Expression expression;
    private final Map<Expression, StencilInput> symbols;
    private final boolean linear;
    private final Part residual;
    private final Part rhs;
    private final List<Weight> weights = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();
    private final Map<Integer, Gradient> gradient = new HashMap<>();
    private final List<StencilInput> coefficientsAtNode;
    private final boolean plainRhs;
    private boolean weightsChange;

    /** A formula, and the inputs to fill before it runs. Those at one point of one time level stand together. */
    public record Part(Program program, List<StencilInput> inputs) {}

    /** The derivative of S by an unknown at a step from the node. At the node itself it is the sum over all steps. */
    public record Weight(StencilInput value, int di, int dj, Program derivative) {}

    /** A point where f is taken at the new level, and the derivative of S by f there. */
    public record Source(StencilInput point, Program derivative) {}

    /** The scheme's own first derivative at the node: ∂S/∂b of u, over ∂S/∂b of the coordinate. */
    public record Gradient(Program ofValues, Program ofCoordinate) {}

    /** For the equation of the given unknown, or of {@link StencilInput#OWN}. */
    NodeEquation(String scheme, Expression expression, int own, StencilNames names) {
        this.names = names;
        this.expression = expression;
        label = "the equation of the scheme " + scheme;
        symbols = names.inputsOf(expression);
        List<Expression> values = select(input -> input.isNew(Kind.VALUE));
        if (values.isEmpty()) {
            throw new IllegalArgumentException("the equation holds no nodal value at the new time level, such as u[i]");
        }
        linear = Structure.isLinear(expression, select(input -> input.isNew(Kind.VALUE) || input.isNew(Kind.RHS)));
        findWeights(values);
        Expression needed = expression;
        for (Map.Entry<Expression, StencilInput> symbol : symbols.entrySet()) {
            StencilInput input = symbol.getValue();
            if (input.isNew(Kind.RHS)) {
                sources.add(new Source(input, compileWeight(Calculus.partial(expression, symbol.getKey()))));
            } else if (linear && input.isNew(Kind.CONVECTION) && input.halvesX() == 0 && input.halvesY() == 0) {
                Expression ofCoordinate = findGradient(symbol.getKey(), input.index(), own);
                needed = needed.plus(ofCoordinate);
            }
        }
        Expression atZero = Structure.at(expression, values, 0).scaled(-1).opened();
        residual = new Part(compile(expression.scaled(-1)), inputs(needed));
        rhs = new Part(compile(atZero), inputs(atZero));
        coefficientsAtNode = symbols.values().stream()
                .filter(input -> input.kind().isCoefficient()
                        && input.age() == 0
                        && input.halvesX() == 0
                        && input.halvesY() == 0)
                .toList();
        plainRhs =
                select(input -> input.isNew(Kind.RHS) && input.halvesX() == 0).contains(atZero);
    }

    private List<Expression> select(Predicate<StencilInput> wanted) {
        return symbols.entrySet().stream()
                .filter(symbol -> wanted.test(symbol.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<StencilInput> inputs(Expression formula) {
        return names.inputsOf(formula).values().stream()
                .sorted(Comparator.comparingInt(input -> (input.age() * 16 + input.halvesY()) * 16 + input.halvesX()))
                .toList();
    }

    private void findWeights(List<Expression> values) {
        Set<Integer> summed = new HashSet<>();
        symbols.forEach((symbol, input) -> {
            if (!values.contains(symbol)) {
                return;
            }
            if (input.halvesX() != 0 || input.halvesY() != 0) {
                weights.add(new Weight(
                        input,
                        input.halvesX() / 2,
                        input.halvesY() / 2,
                        compileWeight(Calculus.partial(expression, symbol))));
            }
            if (summed.add(input.index())) {
                // Raising all values together leaves their differences alone, so large weights never have to cancel.
                List<Expression> raised = select(other -> other.isNew(Kind.VALUE) && other.index() == input.index());
                Expression sum = Calculus.total(
                        expression, symbol, leaf -> raised.contains(leaf) ? Expression.ONE : Expression.ZERO);
                weights.add(new Weight(input, 0, 0, compileWeight(sum)));
            }
        });
    }

    /** Returns the divisor, which reads widths that S itself may not. */
    private Expression findGradient(Expression convection, int axis, int own) {
        List<Expression> others =
                select(input -> input.kind() == Kind.RHS || (input.kind() == Kind.VALUE && input.index() != own));
        Expression ofValues = Structure.at(Calculus.partial(expression, convection), others, 0);
        Expression ofCoordinate = Structure.substitute(ofValues, leaf -> {
            StencilInput input = symbols.get(leaf);
            return input != null && input.kind() == Kind.VALUE ? names.distance(axis, input.halves(axis) / 2) : leaf;
        });
        gradient.put(axis, new Gradient(Program.derived(ofValues, label), Program.derived(ofCoordinate, label)));
        return ofCoordinate;
    }

    private Program compileWeight(Expression weight) {
        List<Expression> changing = new ArrayList<>(select(input -> input.age() > 0));
        changing.addAll(List.of(Expression.name(Unknowns.TIME), Expression.name(StencilNames.STEP_NUMBER)));
        weightsChange |= Structure.mentions(weight, changing);
        return compile(weight);
    }

    private Program compile(Expression formula) {
        return linear ? Program.of(formula, label) : Program.derived(formula, label);
    }

    /** −S. Its inputs serve every other program too. */
    public Part residual() {
        return residual;
    }

    /** −S where the unknowns vanish at the new level. */
    public Part rhs() {
        return rhs;
    }

    public List<Weight> weights() {
        return weights;
    }

    public List<Source> sources() {
        return sources;
    }

    /** Empty unless the scheme is linear and reads b at the node. */
    public Optional<Gradient> gradient(int axis) {
        return Optional.ofNullable(gradient.get(axis));
    }

    /** Those at the new time level, which are the ones that may read the {@link #gradient}. */
    public List<StencilInput> coefficientsAtNode() {
        return coefficientsAtNode;
    }

    boolean isLinear() {
        return linear;
    }

    /** Whether the right-hand side is just f at the node. */
    public boolean hasPlainRhs() {
        return plainRhs;
    }

    /** Whether the Jacobian may change from one time step to the next, even where d, b and r do not. */
    boolean weightsChange() {
        return weightsChange;
    }

    /** Whether S reads an input of this description. */
    public boolean reads(Predicate<StencilInput> wanted) {
        return symbols.values().stream().anyMatch(wanted);
    }

    Collection<StencilInput> inputs() {
        return symbols.values();
    }

    /** The inputs that S reads at one node, once each {@code if} in i, j, N and the parameters has been decided. */
    public Collection<StencilInput> inputsAt(int i, int j, Map<String, Double> parameters) {
        Map<Expression, Expression> known = new HashMap<>();
        parameters.forEach((name, value) -> known.put(Expression.name(name), Expression.number(value)));
        symbols.forEach((symbol, input) -> {
            if (input.kind() == Kind.INDEX) {
                known.put(symbol, Expression.number(input.index() == 0 ? i : j));
            }
        });
        return names.inputsOf(Structure.substitute(expression, leaf -> known.getOrDefault(leaf, leaf)))
                .values();
    }
}
