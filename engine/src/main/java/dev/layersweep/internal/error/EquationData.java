package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The data of one equation at the final time, with their reliefs. It serves every mesh of a problem. */
public final class EquationData {
    final Problem problem;
    final int equation;
    final Coefficients terms;

    /** Initial values count as the right-hand side of one step over the whole interval. */
    final Field rhs;

    /** The reliefs of the right-hand side and the coefficients that are not flat. */
    final List<FeatureTree> reliefs = new ArrayList<>();

    /** The same for the values on the boundaries in 2D, by boundary. */
    final Map<Integer, FeatureTree> boundaryReliefs = new TreeMap<>();

    private final List<Coefficient> rough = new ArrayList<>();
    private @Nullable FeatureTree exact;

    /** It multiplies this input. */
    private record Coefficient(Field field, int input) {}

    public EquationData(Problem problem, int equation) {
        this.problem = problem;
        this.equation = equation;
        ProblemClass kind = problem.kind();
        terms = problem.coefficients(Form.STRONG, kind.finalTime(), kind.slowestRate());
        Field source = terms.source(equation);
        rhs = kind.isSteady() ? source : Field.combined(1, source, kind.slowestRate(), problem.start(equation));
        pilotSolver(rhs);
        for (int unknown = 0; unknown < kind.unknowns().size() && !kind.isNonlinear(); unknown++) {
            for (int axis = -1; axis < problem.dimension(); axis++) {
                Field field = axis < 0 ? terms.reaction(equation, unknown) : terms.convection(equation, unknown, axis);
                if (pilotSolver(field)) {
                    rough.add(new Coefficient(field, (axis < 0 ? Slot.VALUE : Slot.slope(axis)).input(unknown)));
                }
            }
        }
        for (int boundary = 0; boundary < 4 && problem.dimension() == 2; boundary++) {
            FeatureTree features = new FeatureTree(boundaryValues(boundary), problem.domain(), boundary(boundary));
            if (!features.isFlat()) {
                boundaryReliefs.put(boundary, features);
            }
        }
    }

    private boolean pilotSolver(Field field) {
        if (field.constantValue().isPresent()) {
            return false;
        }
        FeatureTree features = new FeatureTree(field, problem.domain());
        return !features.isFlat() && reliefs.add(features);
    }

    Box boundary(int boundary) {
        return Box.of(problem.domain())
                .part(boundary / 2, boundary % 2, boundary % 2)
                .anchored(problem.domain());
    }

    /** Those that u must take; 0 on a Neumann or Robin boundary. */
    Field boundaryValues(int boundary) {
        if (!terms.isDirichlet(equation, boundary)) {
            return Field.ZERO;
        }
        Field data = terms.boundary(Term.BOUNDARY_DATA, equation, boundary);
        Field factor = terms.boundary(Term.BOUNDARY_VALUE, equation, boundary);
        if (factor.constantValue().isPresent()) {
            return data.scaled(1 / factor.constantValue().getAsDouble());
        }
        return (points, values) -> {
            double[] factors = factor.at(points);
            data.evaluate(points, values);
            Arrays.setAll(values, n -> values[n] / factors[n]);
        };
    }

    boolean hasRoughCoefficient() {
        return !rough.isEmpty();
    }

    /** f − b·∇u − r u, less the terms that are flat. A jump in b is harmless if f jumps with it. */
    Field residual(DiscreteFunction u) {
        return rough.isEmpty()
                ? rhs
                : u.inserted((points, values) -> {
                    rhs.evaluate(points, values);
                    for (Coefficient coefficient : rough) {
                        double[] factors = coefficient.field.at(points);
                        for (int n = 0; n < points.count(); n++) {
                            values[n] -= factors[n] * points.input(coefficient.input)[n];
                        }
                    }
                });
    }

    /** The shortest scale of the right-hand side and the coefficients along an axis. */
    double finest(int axis) {
        return reliefs.stream()
                .mapToDouble(features -> features.finest(axis))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the right-hand side or a coefficient varies on a shorter scale than a box has along some axis. */
    boolean isFiner(Box box) {
        for (FeatureTree features : reliefs) {
            for (int axis = 0; axis < box.dimension(); axis++) {
                if (features.isFiner(box, axis, box.width(axis))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Null if they are all nearly polynomials on a box. */
    FeatureTree.@Nullable Split split(Box box) {
        return reliefs.stream()
                .map(features -> features.split(box))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The relief of the exact solution, which the problem must have. */
    public FeatureTree exactFeatures() {
        if (exact == null) {
            exact = new FeatureTree(
                    problem.exact(problem.kind().finalTime()).get(equation).value(), problem.domain());
        }
        return exact;
    }
}
