package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Residual;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The weak form of F = −div Φ + G = 0 on a batch of elements: for each test function v,
 *
 * <pre>
 * R = ∫ Φ·∇v + G v = 0.
 * </pre>
 *
 * SUPG adds ∫ F τ b·∇v. The Jacobian has the derivatives of Φ, G and F by each input, applied to the trial function.
 */
final class WeakForm {
    private final Quadrature quadrature;
    private final int dimension;
    private final @Nullable StreamlineTest streamline;
    private final Integral jacobian;
    private final Integral rhs;

    WeakForm(Quadrature quadrature, @Nullable StreamlineTest streamline) {
        this.quadrature = quadrature;
        this.streamline = streamline;
        dimension = quadrature.element.dimension();
        jacobian = new Integral(quadrature, true);
        rhs = new Integral(quadrature, false);
    }

    /** By pair of nodes and element, the derivative of equation k by unknown l; empty if it is 0. */
    double[][] jacobian(Coefficients problem, int k, int l) {
        for (Slot slot : Slot.upTo(1, dimension)) {
            Operator trial = quadrature.operator(slot);
            for (int axis = 0; axis < dimension; axis++) {
                // The diffusion is the same derivative, but fails the case where it is not positive.
                boolean diffusive = k == l && slot == Slot.first(axis);
                Field factor = diffusive
                        ? problem.diffusion(k, axis)
                        : problem.flux(k, axis).derivative(l, slot);
                jacobian.add(factor, trial, test(Slot.first(axis)));
            }
            jacobian.add(problem.rest(k).derivative(l, slot), trial, test(Slot.VALUE));
        }
        if (streamline != null) {
            for (Slot slot : Slot.upTo(2, dimension)) {
                jacobian.add(problem.residual(k).derivative(l, slot), quadrature.operator(slot), streamline::at);
            }
        }
        return jacobian.total();
    }

    /** By node and element, −R of equation k; empty if it is 0. */
    double[][] rhs(LinearProblem problem, int k) {
        Coefficients equations = problem.coefficients();
        Function<Residual, Field> negative =
                part -> problem.state() == null ? part.rhs() : part.value().scaled(-1);
        Operator one = quadrature.operator(Slot.VALUE);
        for (int axis = 0; axis < dimension; axis++) {
            rhs.add(negative.apply(equations.flux(k, axis)), one, test(Slot.first(axis)));
        }
        rhs.add(negative.apply(equations.rest(k)), one, test(Slot.VALUE));
        if (streamline != null) {
            rhs.add(negative.apply(equations.residual(k)), one, streamline::at);
        }
        return rhs.total();
    }

    private IntFunction<Operator> test(Slot slot) {
        Operator operator = quadrature.operator(slot);
        return q -> operator;
    }
}
