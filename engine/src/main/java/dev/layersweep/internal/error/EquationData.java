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

/** The data of one equation at the final time, and where they vary fast. One object serves every mesh of a problem. */
public final class EquationData {
    final Problem problem;
    final int equation;
    final Coefficients coefficients;

    /** Initial values count as the right-hand side of one step over the whole interval. */
    final Field rhs;

    /** The feature trees of the right-hand side and the coefficients, less those that have a single leaf. */
    final List<FeatureTree> featureTrees = new ArrayList<>();

    /** The feature trees of the Dirichlet values in 2D by side, less those that have a single leaf. */
    final Map<Integer, FeatureTree> boundaryFeatureTrees = new TreeMap<>();

    private final List<Coefficient> rough = new ArrayList<>();
    private @Nullable FeatureTree exact;

    /** A coefficient, and the input (an unknown or a derivative) that it multiplies. */
    private record Coefficient(Field field, int input) {}

    public EquationData(Problem problem, int equation) {
        this.problem = problem;
        this.equation = equation;
        ProblemClass kind = problem.kind();
        coefficients = problem.coefficients(Form.STRONG, kind.finalTime(), kind.slowestRate());
        Field source = coefficients.source(equation);
        rhs = kind.isSteady() ? source : Field.combined(1, source, kind.slowestRate(), problem.start(equation));
        addFeatures(rhs);
        for (int unknown = 0; unknown < kind.unknowns().size() && !kind.isNonlinear(); unknown++) {
            for (int axis = -1; axis < problem.dimension(); axis++) {
                Field field = axis < 0
                        ? coefficients.reaction(equation, unknown)
                        : coefficients.convection(equation, unknown, axis);
                if (addFeatures(field)) {
                    rough.add(new Coefficient(field, (axis < 0 ? Slot.VALUE : Slot.first(axis)).input(unknown)));
                }
            }
        }
        for (int boundary = 0; boundary < 4 && problem.dimension() == 2; boundary++) {
            FeatureTree features = new FeatureTree(boundaryValues(boundary), problem.domain(), boundary(boundary));
            if (!features.isSmooth()) {
                boundaryFeatureTrees.put(boundary, features);
            }
        }
    }

    /** Keeps the feature tree of a field if it has any features, and returns whether it has. */
    private boolean addFeatures(Field field) {
        if (field.constantValue().isPresent()) {
            return false;
        }
        FeatureTree features = new FeatureTree(field, problem.domain());
        return !features.isSmooth() && featureTrees.add(features);
    }

    Box boundary(int boundary) {
        return Box.of(problem.domain())
                .part(boundary / 2, boundary % 2, boundary % 2)
                .anchored(problem.domain());
    }

    /** The Dirichlet values on a side; 0 if it has a Neumann or Robin condition. */
    Field boundaryValues(int boundary) {
        if (!coefficients.isDirichlet(equation, boundary)) {
            return Field.ZERO;
        }
        Field data = coefficients.boundary(Term.BOUNDARY_DATA, equation, boundary);
        Field factor = coefficients.boundary(Term.BOUNDARY_VALUE, equation, boundary);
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

    /** f − b·∇u − r u, without the terms whose coefficients are smooth. A jump in b is harmless if f jumps with it. */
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
        return featureTrees.stream()
                .mapToDouble(features -> features.finest(axis))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the right-hand side or a coefficient has a feature in a box that is narrower than the box. */
    boolean hasFinerFeature(Box box) {
        for (FeatureTree features : featureTrees) {
            for (int axis = 0; axis < box.dimension(); axis++) {
                if (features.hasFinerFeature(box, axis, box.width(axis))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Splits a box at a feature of the data; null if all data are nearly polynomials on the box. */
    FeatureTree.@Nullable Split split(Box box) {
        return featureTrees.stream()
                .map(features -> features.split(box))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The feature tree of the exact solution, which the problem must have. */
    public FeatureTree exactFeatures() {
        if (exact == null) {
            exact = new FeatureTree(
                    problem.exact(problem.kind().finalTime()).get(equation).value(), problem.domain());
        }
        return exact;
    }
}
