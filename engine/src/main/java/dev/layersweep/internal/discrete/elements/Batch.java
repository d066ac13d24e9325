package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;

/** Some pieces with their quadrature points, and the operators that a weak form is written in. */
final class Batch {
    final ElementBatch elements = new ElementBatch();
    final Element element;
    final Rule rule;

    /** The identity. */
    final Operator value = Operator.of(0);

    /** ∂/∂x and ∂/∂y. */
    final Operator[] slope;

    /** By piece, its size over that of the reference piece. */
    final double[] sizes = new double[ElementBatch.CAPACITY];

    private final Operator[] curvature;
    private final Operator iterate = Operator.of(0);
    private final Points[] points;
    private final double[][] nodal;

    /** By derivative: the basis at the points, and room for a function there. Their rows are filled up to a multiple of 3. */
    private final double[][] tables;

    private final double[][][] atPoints;

    Batch(Element element) {
        this.element = element;
        int dimension = element.dimension();
        rule = element.rule(element.degree() + 2);
        Arrays.fill(value.factor(0), 1);
        slope = new Operator[dimension];
        curvature = new Operator[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            slope[axis] = element.isTriangle() ? Operator.of(1, 2) : Operator.of(1 + axis);
            curvature[axis] = element.isTriangle() ? Operator.of(3, 4, 5) : Operator.of(3 + 2 * axis);
        }
        points = new Points[rule.size()];
        Arrays.setAll(points, q -> new Points(dimension, ElementBatch.CAPACITY));
        nodal = new double[element.nodeCount()][ElementBatch.CAPACITY];
        tables = new double[1 + dimension][];
        Arrays.setAll(tables, derivative -> rule.table(derivative, false));
        atPoints = new double[tables.length][rule.paddedSize()][ElementBatch.CAPACITY];
    }

    /** Takes in the pieces that are loaded, and gives the points what the problem's coefficients read. */
    void prepare(LinearProblem problem) {
        for (int t = 0; t < elements.count(); t++) {
            sizes[t] = Math.abs(elements.determinants()[t]);
        }
        for (int n = 0; n < slope.length * slope.length; n++) {
            double[] factors = slope[n / slope.length].factors()[1 + n % slope.length];
            for (int t = 0; factors != null && t < elements.count(); t++) {
                factors[t] = elements.inverse(n % slope.length, n / slope.length, t);
            }
        }
        for (int q = 0; q < points.length; q++) {
            elements.place(rule.place(0, q), rule.place(1, q), points[q]);
        }
        for (int unknown = 0; unknown < elements.space().unknowns(); unknown++) {
            if (problem.past() != null) {
                evaluate(problem.past(), unknown, Slot.PAST, false);
            }
            if (problem.state() != null) {
                evaluate(
                        problem.state(),
                        unknown,
                        Slot.VALUE,
                        problem.coefficients().reads(Slot.X)
                                || problem.coefficients().reads(Slot.Y));
            }
        }
    }

    private void evaluate(double[] vector, int unknown, Slot slot, boolean slopesToo) {
        int count = elements.count();
        elements.gather(vector, unknown, 1, nodal);
        for (int derivative = 0; derivative < (slopesToo ? tables.length : 1); derivative++) {
            RowKernels.BEST.combine(tables[derivative], nodal, atPoints[derivative], count);
        }
        for (int q = 0; q < points.length; q++) {
            System.arraycopy(atPoints[0][q], 0, points[q].input(slot.input(unknown)), 0, count);
            for (int axis = 0; axis < slope.length && slopesToo; axis++) {
                double[] slopes = points[q].input(Slot.slope(axis).input(unknown));
                Arrays.fill(slopes, 0);
                for (int derivative = 1; derivative < tables.length; derivative++) {
                    double[] factors = slope[axis].factors()[derivative];
                    for (int t = 0; factors != null && t < count; t++) {
                        slopes[t] += factors[t] * atPoints[derivative][q][t];
                    }
                }
            }
        }
    }

    Points points(int q) {
        return points[q];
    }

    /** ∂²/∂x² or ∂²/∂y². */
    Operator curvature(int axis) {
        for (int derivative = 3; derivative < Element.DERIVATIVES; derivative++) {
            double[] factors = curvature[axis].factors()[derivative];
            if (factors != null) {
                double[] first = slope[axis].factor(derivative == 5 ? 2 : 1);
                double[] second = slope[axis].factor(derivative == 3 ? 1 : 2);
                for (int t = 0; t < elements.count(); t++) {
                    factors[t] = (derivative == 4 ? 2 : 1) * first[t] * second[t];
                }
            }
        }
        return curvature[axis];
    }

    /** Multiplication by an unknown of Newton's iterate, at a point. */
    Operator iterate(int unknown, int q) {
        iterate.factors()[0] = points[q].input(Slot.VALUE.input(unknown));
        return iterate;
    }
}
