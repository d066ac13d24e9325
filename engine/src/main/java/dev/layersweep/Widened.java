package dev.layersweep;

import dev.layersweep.LambdaProblem.Part;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Diffusion;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.problem.ProblemClass;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A problem of the paper's class, with a caller's varying diffusion or Neumann and Robin boundaries in place of its own.
 *
 * @param parts gives null for one that is not set
 */
record Widened(ProblemClass kind, PlainProblem plain, Function<Part, @Nullable Field> parts)
        implements dev.layersweep.internal.problem.Problem {
    /** Of the differences that stand for the slope of the diffusion, as a share of the domain. */
    private static final double STEP = 1e-6;

    @Override
    public List<Interval> domain() {
        return plain.domain();
    }

    @Override
    public Map<String, Double> parameters() {
        return plain.parameters();
    }

    @Override
    public List<Exact> exact(double time) {
        return plain.exact(time);
    }

    @Override
    public Coefficients coefficients(Form form, double time, double rate) {
        return (term, equation, unknown, place) -> {
            Field own = plain.field(term, equation, unknown, place);
            boolean onBoundary = term.compareTo(Term.BOUNDARY_VALUE) >= 0;
            Field given = parts.apply(
                    onBoundary ? Part.ofBoundary(place, term == Term.BOUNDARY_DATA) : place == 0 ? Part.D_X : Part.D_Y);
            return given == null
                    ? own
                    : switch (term) {
                        case DIFFUSION -> Diffusion.checked(given);
                        case DIFFUSION_SLOPE -> slope(given, place);
                        case CONVECTION -> form == Form.STRONG ? Field.combined(1, own, -1, slope(given, place)) : own;
                        case BOUNDARY_VALUE, BOUNDARY_DATA -> given;
                        case BOUNDARY_SLOPE -> Field.constant(1);
                        default -> own;
                    };
        };
    }

    private Field slope(Field field, int axis) {
        return field.derivative(
                axis, STEP * domain().get(axis).length(), domain().get(axis).low());
    }
}
