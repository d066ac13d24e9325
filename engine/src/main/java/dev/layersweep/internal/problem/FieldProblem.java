package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One steady linear equation −div(d ∇u) + b·∇u + r u = f, given by fields instead of formulas.
 *
 * @param diffusion by axis
 * @param convection b, by axis
 * @param conditions α, β and g, by side
 */
public record FieldProblem(
        ProblemClass kind,
        List<Interval> domain,
        Map<String, Double> parameters,
        List<Field> diffusion,
        List<Field> convection,
        Field reaction,
        Field rhs,
        List<List<Field>> conditions,
        @Nullable Exact exact)
        implements Problem {
    /** Of the differences that stand for the derivative of the diffusion, as a share of the domain. */
    private static final double STEP = 1e-6;

    /** The parts α, β and g of the condition u = g. */
    public static List<Field> dirichlet(Field value) {
        return List.of(Field.constant(1), Field.ZERO, value);
    }

    @Override
    public List<Exact> exact(double time) {
        return exact == null ? List.of() : List.of(exact);
    }

    @Override
    public Coefficients coefficients(Form form, double time, double rate) {
        return new InForm(this, form);
    }

    /** b − d′, which multiplies the first derivative once the divergence is expanded. */
    private Field strongConvection(int axis) {
        Field d = diffusion.get(axis);
        Interval extent = domain.get(axis);
        return d.constantValue().isPresent()
                ? convection.get(axis)
                : Field.combined(1, convection.get(axis), -1, d.derivative(axis, STEP * extent.length(), extent.low()));
    }

    private record InForm(FieldProblem problem, Form form) implements Coefficients {
        @Override
        public Field field(Term term, int equation, int unknown, int axisOrSide) {
            return switch (term) {
                case DIFFUSION -> Diffusion.checked(problem.diffusion.get(axisOrSide));
                case CONVECTION ->
                    form == Form.STRONG ? problem.strongConvection(axisOrSide) : problem.convection.get(axisOrSide);
                case REACTION -> problem.reaction;
                case RHS -> problem.rhs;
                case BOUNDARY_VALUE, BOUNDARY_SLOPE, BOUNDARY_DATA ->
                    problem.conditions.get(axisOrSide).get(term.ordinal() - Term.BOUNDARY_VALUE.ordinal());
            };
        }

        @Override
        public Field source(int equation) {
            return problem.rhs;
        }

        @Override
        public boolean reads(Slot slot) {
            return false;
        }

        @Override
        public Residual residual(int equation) {
            Map<Slot, Field> factors = new EnumMap<>(Map.of(Slot.VALUE, problem.reaction));
            for (int axis = 0; axis < problem.dimension(); axis++) {
                factors.put(Slot.first(axis), problem.strongConvection(axis));
                factors.put(Slot.second(axis), problem.diffusion.get(axis).scaled(-1));
            }
            return new Linear(factors, problem.rhs);
        }

        @Override
        public Residual flux(int equation, int axis) {
            return new Linear(Map.of(Slot.first(axis), diffusion(0, axis)), Field.ZERO);
        }

        @Override
        public Residual rest(int equation) {
            Map<Slot, Field> factors = new EnumMap<>(Map.of(Slot.VALUE, problem.reaction));
            for (int axis = 0; axis < problem.dimension(); axis++) {
                factors.put(Slot.first(axis), problem.convection.get(axis));
            }
            return new Linear(factors, problem.rhs);
        }
    }

    /** Σ factor·input − rhs. */
    private record Linear(Map<Slot, Field> factors, Field rhs) implements Residual {
        @Override
        public Field derivative(int unknown, Slot slot) {
            return factors.getOrDefault(slot, Field.ZERO);
        }

        @Override
        public Field value() {
            return (points, values) -> {
                rhs.scaled(-1).evaluate(points, values);
                factors.forEach((slot, factor) -> {
                    double[] weights = factor.at(points);
                    for (int n = 0; n < points.count(); n++) {
                        values[n] += weights[n] * points.input(slot.input(0))[n];
                    }
                });
            };
        }
    }
}
