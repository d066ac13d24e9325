package dev.layersweep.internal.sweep;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Quantity;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A problem and the cases to solve it for.
 *
 * @param title empty if there is none
 * @param definition the [problem] table by key, defaults filled in and formulas in a canonical spelling: equal
 *     definitions mean the same problem
 * @param axes the names of the axes other than eps, mu and N
 * @param series in grid order; no case occurs twice
 */
public record Sweep(
        String title,
        ProblemFamily problem,
        Map<String, String> definition,
        List<String> axes,
        List<Series> series,
        Vocabulary vocabulary,
        ReportOptions report) {
    public static final int MAX_CASES = 10_000_000;

    /** Combinations of the values on the axes other than eps, mu and N. */
    public static final int MAX_VARIANTS = 100_000;

    public long caseCount() {
        return series.stream().mapToLong(one -> one.sizes().length).sum();
    }

    /**
     * The measured columns of results.csv. One whose name an axis has taken is left out, and so are Newton's steps if
     * every case is linear.
     */
    public List<Column> columns() {
        boolean newton = series.stream().anyMatch(one -> one.variant().method().isNonlinear(problem.kind()));
        return Column.of(problem.kind()).stream()
                .filter(column -> newton || column.quantity() != Quantity.NEWTON_STEPS)
                .filter(column -> !column.quantity().yieldsToParameter()
                        || Collections.disjoint(axes, List.of(column.name(), column.rateName())))
                .toList();
    }

    /** Whether mu has a part in one of its problems. An equation must name mu, whereas the key b has it as a factor. */
    public boolean usesMu() {
        return problem instanceof FormulaProblem formulas
                && (formulas.uses("mu")
                        || Structure.mentions(
                                formulas.statement().equations().get(0).residual(), List.of(Expression.name("mu"))));
    }
}
