package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.Streamline;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** SUPG's addition τ b·∇v to the test functions of one equation. τ is one number an element, from the means over it. */
final class StreamlineTest {
    private final Quadrature quadrature;
    private final int dimension;
    private final @Nullable Field formula;
    private final Operator[] along;
    private final Points means;
    private final double[] values = new double[ElementBatch.CAPACITY];
    private final double[] crossings = new double[ElementBatch.CAPACITY];
    private final double[] stiffness = new double[ElementBatch.CAPACITY];

    /** The formula replaces the default τ, and reads the inputs of {@link MethodKey#CELL_NAMES}. */
    StreamlineTest(Quadrature quadrature, @Nullable Field formula) {
        this.quadrature = quadrature;
        this.formula = formula;
        dimension = quadrature.element.dimension();
        along = new Operator[quadrature.rule.size()];
        Arrays.setAll(along, q -> dimension == 1 ? Operator.of(1) : Operator.of(1, 2));
        means = new Points(dimension, ElementBatch.CAPACITY);
    }

    /** τ b·∇ at a point. */
    Operator at(int q) {
        return along[q];
    }

    void prepare(Coefficients problem, int k) {
        int count = quadrature.elements.count();
        double[] lengths = means.input(0);
        double[] diffusion = means.input(1);
        double[] speeds = means.input(2);
        double[] reaction = means.input(3);
        for (double[] mean : List.of(diffusion, speeds, reaction, crossings, stiffness)) {
            Arrays.fill(mean, 0);
        }
        for (int q = 0; q < along.length; q++) {
            addPoint(problem, k, q);
        }
        for (int t = 0; t < count; t++) {
            lengths[t] = crossings[t] > 0 ? 2 * speeds[t] / crossings[t] : 0;
        }
        quadrature.elements.place(0, 0, means);
        if (formula != null) {
            // Where nothing flows τ has no effect, and the formula may well divide by 0.
            Arrays.setAll(lengths, t -> lengths[t] > 0 ? lengths[t] : 1);
            Arrays.setAll(speeds, t -> speeds[t] > 0 ? speeds[t] : 1);
            formula.evaluate(means, values);
        }
        int degree = quadrature.element.degree();
        for (int t = 0; t < count; t++) {
            // In an element that is thin across the flow, a larger τ would make the term of the diffusion unstable.
            double tau = formula != null
                    ? values[t]
                    : Math.min(
                            Streamline.tau(diffusion[t], speeds[t], reaction[t], lengths[t] / degree),
                            1 / (12 * degree * degree * stiffness[t]));
            if (tau < 0) {
                throw new CaseFailure(
                        "bad supg_tau",
                        "it is " + tau + " in the cell at " + Finite.describe(means, t) + ", and must be 0 or more");
            }
            for (int n = 0; n < along.length * dimension; n++) {
                along[n / dimension].factor(1 + n % dimension)[t] *= tau;
            }
        }
    }

    /** Sets b·∇ at a point, and adds the point's share to the means. */
    private void addPoint(Coefficients problem, int k, int q) {
        Points points = quadrature.points(q);
        double share = quadrature.rule.weight(q) * (quadrature.element.isTriangle() ? 2 : 1);
        double[][] b = new double[dimension][];
        double[][] d = new double[dimension][];
        Arrays.setAll(b, axis -> problem.convection(k, k, axis).at(points));
        Arrays.setAll(d, axis -> problem.diffusion(k, axis).at(points));
        problem.reaction(k, k).evaluate(points, values);
        for (int t = 0; t < points.count(); t++) {
            double stiffest = 0;
            for (int direction = 0; direction < dimension; direction++) {
                double convection = 0;
                double diffusive = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    double mapped = quadrature.elements.inverse(direction, axis, t);
                    convection += b[axis][t] * mapped;
                    diffusive += d[axis][t] * mapped * mapped;
                }
                along[q].factor(1 + direction)[t] = convection;
                stiffest = Math.max(stiffest, diffusive);
                means.input(1)[t] += share * d[direction][t] / dimension;
            }
            stiffness[t] += share * stiffest;
            crossings[t] += share * quadrature.element.crossings(along[q].factor(1)[t], along[q].factor(dimension)[t]);
            means.input(2)[t] += share * Vector2d.length(b[0][t], dimension == 1 ? 0 : b[1][t]);
            means.input(3)[t] += share * Math.abs(values[t]);
        }
    }
}
