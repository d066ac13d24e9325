package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The class of Hill and Madden's paper: −diffusion Δu + mu b·∇u + r u = f, with u given on the boundaries. It is its own
 * linear problem.
 *
 * @param b one component an axis
 * @param boundaries the values on each, in the order of {@link Term#SIDES}
 */
public record PlainProblem(
        List<Interval> domain,
        double diffusion,
        double mu,
        List<Field> b,
        Field r,
        Field f,
        List<Field> boundaries,
        @Nullable Exact exact,
        Map<String, Double> parameters)
        implements Problem, Coefficients {

    /** With one field for all boundaries. */
    public PlainProblem(
            List<Interval> domain,
            double diffusion,
            double mu,
            List<Field> b,
            Field r,
            Field f,
            Field boundary,
            @Nullable Exact exact,
            Map<String, Double> parameters) {
        this(domain, diffusion, mu, b, r, f, Collections.nCopies(2 * domain.size(), boundary), exact, parameters);
    }

    @Override
    public ProblemClass kind() {
        return ProblemClass.plain(dimension(), exact != null);
    }

    @Override
    public Coefficients coefficients(Form form, double time, double rate) {
        return this;
    }

    @Override
    public Field field(Term term, int equation, int unknown, int axisOrSide) {
        return switch (term) {
            case DIFFUSION -> Field.constant(diffusion);
            case CONVECTION -> b.get(axisOrSide).scaled(mu);
            case REACTION -> r;
            case RHS -> f;
            case BOUNDARY_VALUE -> Field.constant(1);
            case BOUNDARY_DATA -> boundaries.get(axisOrSide);
            case BOUNDARY_SLOPE -> Field.ZERO;
        };
    }

    private Coefficients general() {
        return new FieldProblem(
                        kind(),
                        domain,
                        parameters,
                        Collections.nCopies(dimension(), Field.constant(diffusion)),
                        b.stream().map(one -> one.scaled(mu)).toList(),
                        r,
                        f,
                        List.of(),
                        exact)
                .coefficients(Form.STRONG, 0, 0);
    }

    @Override
    public Residual residual(int k) {
        return general().residual(k);
    }

    @Override
    public Residual rest(int k) {
        return general().rest(k);
    }

    @Override
    public Residual flux(int k, int axis) {
        return general().flux(k, axis);
    }

    @Override
    public boolean reads(Slot slot) {
        return false;
    }

    @Override
    public Field source(int k) {
        return f;
    }

    @Override
    public List<Exact> exact(double time) {
        return exact == null ? List.of() : List.of(exact);
    }

    @Override
    public boolean hasConvection() {
        return mu != 0 && !b.stream().allMatch(Field::isZero);
    }
}
