package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A batch of elements with their quadrature points, and the operators that a weak form is written in. */
final class Quadrature {
    final ElementBatch elements = new ElementBatch();
    final Element element;
    final Rule rule;

    /** By element, its size over that of the reference element. */
    final double[] sizes = new double[ElementBatch.CAPACITY];

    /** The slots that the weak form reads. */
    private final List<Slot> slots;

    private final Map<Slot, Operator> operators = new EnumMap<>(Slot.class);
    private final Points[] points;
    private final double[][] nodal;

    /** By reference derivative: the basis at the points, and room for a function there. Null where none is needed. */
    private final double[] @Nullable [] tables = new double[Element.DERIVATIVES][];

    private final double[][] @Nullable [] atPoints = new double[Element.DERIVATIVES][][];

    /** The order is that of the highest derivative in the weak form. */
    Quadrature(Element element, int order) {
        this.element = element;
        int dimension = element.dimension();
        rule = element.rule(element.degree() + 2);
        slots = Slot.upTo(order, dimension);
        operators.put(Slot.VALUE, Operator.of(0));
        Arrays.fill(operator(Slot.VALUE).factor(0), 1);
        for (int axis = 0; axis < dimension; axis++) {
            operators.put(Slot.first(axis), element.isTriangle() ? Operator.of(1, 2) : Operator.of(1 + axis));
            operators.put(Slot.second(axis), element.isTriangle() ? Operator.of(3, 4, 5) : Operator.of(3 + 2 * axis));
        }
        points = new Points[rule.size()];
        Arrays.setAll(points, q -> new Points(dimension, ElementBatch.CAPACITY));
        nodal = new double[element.nodeCount()][ElementBatch.CAPACITY];
    }

    /** The identity or a derivative, whichever gives the slot. */
    Operator operator(Slot slot) {
        return Objects.requireNonNull(operators.get(slot));
    }

    Points points(int q) {
        return points[q];
    }

    /** Takes in the elements that the batch holds now, and gives the points the inputs of a problem's equations. */
    void prepare(LinearProblem problem) {
        for (int t = 0; t < elements.count(); t++) {
            sizes[t] = Math.abs(elements.determinants()[t]);
        }
        for (int axis = 0; axis < element.dimension(); axis++) {
            mapFirstDerivative(axis);
            if (slots.contains(Slot.XX)) {
                mapSecondDerivative(axis);
            }
        }
        for (int q = 0; q < points.length; q++) {
            elements.place(rule.place(0, q), rule.place(1, q), points[q]);
        }
        for (int unknown = 0; unknown < elements.space().unknowns(); unknown++) {
            if (problem.past() != null) {
                elements.gather(problem.past(), unknown, 1, nodal);
                apply(operator(Slot.VALUE), Slot.PAST.input(unknown));
            }
            if (problem.state() != null) {
                elements.gather(problem.state(), unknown, 1, nodal);
                for (Slot slot : slots) {
                    apply(operator(slot), slot.input(unknown));
                }
            }
        }
    }

    private void mapFirstDerivative(int axis) {
        for (int direction = 0; direction < element.dimension(); direction++) {
            double[] factors = operator(Slot.first(axis)).factors()[1 + direction];
            for (int t = 0; factors != null && t < elements.count(); t++) {
                factors[t] = elements.inverse(direction, axis, t);
            }
        }
    }

    /** The map from the reference element is affine, so the second derivative is the square of the first. */
    private void mapSecondDerivative(int axis) {
        for (int derivative = 3; derivative < Element.DERIVATIVES; derivative++) {
            double[] factors = operator(Slot.second(axis)).factors()[derivative];
            if (factors != null) {
                double[] first = operator(Slot.first(axis)).factor(derivative == 5 ? 2 : 1);
                double[] second = operator(Slot.first(axis)).factor(derivative == 3 ? 1 : 2);
                for (int t = 0; t < elements.count(); t++) {
                    factors[t] = (derivative == 4 ? 2 : 1) * first[t] * second[t];
                }
            }
        }
    }

    /** Applies an operator to the function whose nodal values were gathered last, and makes that an input. */
    private void apply(Operator operator, int input) {
        int count = elements.count();
        for (Points point : points) {
            Arrays.fill(point.input(input), 0, count, 0);
        }
        for (int derivative = 0; derivative < Element.DERIVATIVES; derivative++) {
            double[] factors = operator.factors()[derivative];
            if (factors != null) {
                double[][] values = onReferenceElement(derivative);
                for (int q = 0; q < points.length; q++) {
                    addProducts(factors, values[q], points[q].input(input), count);
                }
            }
        }
    }

    private double[][] onReferenceElement(int derivative) {
        if (tables[derivative] == null) {
            tables[derivative] = rule.table(derivative, false);
            atPoints[derivative] = new double[rule.paddedSize()][ElementBatch.CAPACITY];
        }
        double[][] values = Objects.requireNonNull(atPoints[derivative]);
        RowKernels.BEST.combine(Objects.requireNonNull(tables[derivative]), nodal, values, elements.count());
        return values;
    }

    private static void addProducts(double[] a, double[] b, double[] sum, int count) {
        for (int t = 0; t < count; t++) {
            sum[t] += a[t] * b[t];
        }
    }
}
