package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.problem.Coefficients;
import org.jspecify.annotations.Nullable;

/**
 * The weak form of a linear problem on a batch of pieces: for the test function v of equation k,
 *
 * <pre>
 * ∫ (d ∇uₖ + Σₗ aₗ (uₗ − wₗ))·∇v + (Σₗ bₗ·∇uₗ + rₗ uₗ − f) v = 0,
 * </pre>
 *
 * where w is Newton's iterate. SUPG adds the residual of the strong form, tested with τ bₖ·∇v.
 */
final class WeakForm {
    private final Batch batch;
    private final Rule rule;
    private final int dimension;
    private final @Nullable StreamlineTest streamline;
    private final Integral matrix;
    private final Integral rhs;

    WeakForm(Batch batch, @Nullable StreamlineTest streamline) {
        this.batch = batch;
        this.streamline = streamline;
        rule = batch.rule;
        dimension = batch.element.dimension();
        matrix = new Integral(batch, true);
        rhs = new Integral(batch, false);
    }

    /** By pair of nodes and piece, what unknown l adds to equation k; empty if that is nothing. */
    double[][] matrix(Coefficients problem, int k, int l) {
        for (int q = 0; q < rule.size(); q++) {
            Operator test = streamline == null ? batch.value : streamline.addedTo(batch.value, q);
            for (int axis = 0; axis < dimension; axis++) {
                Operator slope = batch.slope[axis];
                if (k == l) {
                    matrix.add(q, problem.diffusion(k, axis), slope, slope);
                }
                matrix.add(q, problem.field(Term.FLUX, k, l, axis), batch.value, slope);
                matrix.add(q, problem.convection(k, l, axis), slope, test);
                if (k == l && streamline != null) {
                    matrix.add(q, problem.diffusion(k, axis).scaled(-1), batch.curvature(axis), streamline.at(q));
                    matrix.add(
                            q, problem.field(Term.DIFFUSION_SLOPE, k, 0, axis).scaled(-1), slope, streamline.at(q));
                }
            }
            matrix.add(q, problem.reaction(k, l), batch.value, test);
        }
        return matrix.total();
    }

    /** By node and piece; empty if it is 0. */
    double[][] rhs(Coefficients problem, int k, int unknowns) {
        for (int q = 0; q < rule.size(); q++) {
            rhs.add(
                    q,
                    problem.rhs(k),
                    batch.value,
                    streamline == null ? batch.value : streamline.addedTo(batch.value, q));
            for (int l = 0; l < unknowns; l++) {
                for (int axis = 0; axis < dimension; axis++) {
                    rhs.add(q, problem.field(Term.FLUX, k, l, axis), batch.iterate(l, q), batch.slope[axis]);
                }
            }
        }
        return rhs.total();
    }
}
