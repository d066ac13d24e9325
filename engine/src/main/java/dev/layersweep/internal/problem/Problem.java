package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A problem with all its parameters fixed. Evaluating one of its fields where it is not finite throws a
 * {@code CaseFailure} that names the field and the point.
 */
public interface Problem {
    /** A known solution, with one derivative an axis. */
    record Exact(Field value, List<Field> gradient) {}

    ProblemClass kind();

    /** One interval an axis. */
    List<Interval> domain();

    /** eps, mu and the user's own, by name. */
    Map<String, Double> parameters();

    /**
     * The equations of a step to a time at which u_t = rate·(u − past). A steady problem reads neither number. A problem
     * that has no divergence form gives its strong form instead.
     */
    Coefficients coefficients(Form form, double time, double rate);

    /** By unknown; empty where it is not known. */
    List<Exact> exact(double time);

    /** The initial values of an unknown, or the guess for Newton's method. */
    default Field start(int unknown) {
        return Field.ZERO;
    }

    /** The same problem at another ε, if it is given as a function of that. */
    default Optional<Problem> withEps(double eps) {
        return Optional.empty();
    }

    default int dimension() {
        return domain().size();
    }

    /** Whether an equation holds a first derivative in space, beyond that of its diffusion in divergence form. */
    default boolean hasConvection() {
        Coefficients terms = coefficients(Form.DIVERGENCE, kind().finalTime(), 0);
        int count = kind().unknowns().size();
        return IntStream.range(0, count * count * dimension())
                .anyMatch(n -> !terms.convection(n % count, n / count % count, n / count / count)
                        .isZero());
    }
}
