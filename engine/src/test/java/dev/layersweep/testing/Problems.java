package dev.layersweep.testing;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.FieldProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Problems −eps Δu + b·∇u + r u = f that are given by fields, so that tests need not depend on formulas. */
public final class Problems {
    private Problems() {}

    /** With the same Dirichlet values on all sides. */
    public static Problem of(
            List<Interval> domain,
            double eps,
            List<Field> b,
            Field r,
            Field f,
            Field boundary,
            Problem.@Nullable Exact exact,
            Map<String, Double> parameters) {
        int dimension = domain.size();
        return new FieldProblem(
                new ProblemClass(dimension, List.of("u"), null, exact != null, Set.of()),
                domain,
                parameters,
                Collections.nCopies(dimension, Field.constant(eps)),
                b,
                r,
                f,
                Collections.nCopies(2 * dimension, FieldProblem.dirichlet(boundary)),
                exact);
    }
}
