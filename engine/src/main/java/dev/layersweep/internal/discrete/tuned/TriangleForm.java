package dev.layersweep.internal.discrete.tuned;

import static dev.layersweep.internal.discrete.tuned.TriangleRule.POINTS;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.simd.RowKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The element matrices of a run of triangles. Each is a sum of {@link TriangleTerms} times fixed reference matrices, so
 * all of them together are one small matrix product.
 */
final class TriangleForm {
    /** What fixes the terms of a form. */
    record Shape(Element element, boolean hasConvection, boolean upwinded, boolean uniformReaction) {
        static Shape of(TriangleTerms.Fields fields, boolean supg, Element element) {
            boolean hasConvection =
                    !fields.alongX().isZero() || !fields.alongY().isZero();
            return new Shape(
                    element,
                    hasConvection,
                    hasConvection && supg,
                    fields.reaction().constantValue().isPresent());
        }
    }

    /** By test function i and trial function j, at i·nodes + j. */
    final double[][] matrix;

    final double[][] rhs;

    private final Shape shape;
    private final int nodes;

    /** By point of the rule, as {@link Element#basis} gives them. */
    private final double[][][] basis = new double[POINTS][][];

    private final TriangleTerms terms;
    private final Sum matrixSum;
    private final Sum rhsSum;
    private final List<double[][]> products = new ArrayList<>();
    private final double[] zeros = new double[Triangles.CAPACITY];

    /** A reference matrix or vector. */
    @FunctionalInterface
    private interface Reference {
        double at(int test, int trial);
    }

    TriangleForm(Shape shape, TriangleTerms terms) {
        this.shape = shape;
        nodes = shape.element().nodeCount();
        Arrays.setAll(basis, q -> shape.element().basis(TriangleRule.coordinate(q, 1), TriangleRule.coordinate(q, 2)));
        this.terms = terms;
        matrix = new double[nodes * nodes][Triangles.CAPACITY];
        rhs = new double[nodes][Triangles.CAPACITY];
        matrixSum = new Sum(matrix);
        rhsSum = new Sum(rhs);
        for (int pair = 0; pair < 3; pair++) {
            int a = pair / 2;
            int b = (pair + 1) / 2;
            matrixSum.add(terms.stiffness[pair], (i, j) -> integral(q -> derivativeProducts(i, j, a, b, q)));
        }
        if (shape.uniformReaction()) {
            matrixSum.add(terms.reaction[0], (i, j) -> integral(q -> value(i, q) * value(j, q)));
        }
        for (int q = 0; q < POINTS; q++) {
            addGalerkin(q);
            if (shape.upwinded()) {
                addStreamline(q);
            }
        }
    }

    private void addGalerkin(int q) {
        double w = TriangleRule.weight(q);
        rhsSum.add(terms.rhs[q], (i, j) -> w * value(i, q));
        if (!shape.uniformReaction()) {
            matrixSum.add(terms.reaction[q], (i, j) -> w * value(i, q) * value(j, q));
        }
        for (int direction = 0; direction < 2 && shape.hasConvection(); direction++) {
            int a = direction;
            matrixSum.add(terms.convection[q][a], (i, j) -> w * value(i, q) * derivative(j, a, q));
        }
    }

    /** The residual −dΔu + b·∇u + r u − f, tested with τ b·∇v. */
    private void addStreamline(int q) {
        double w = TriangleRule.weight(q);
        for (int pair = 0; pair < 3; pair++) {
            int a = pair / 2;
            int b = (pair + 1) / 2;
            matrixSum.add(
                    product(terms.streamline[q][a], terms.convection[q][b]),
                    (i, j) -> w * derivativeProducts(i, j, a, b, q));
        }
        for (int direction = 0; direction < 2; direction++) {
            int c = direction;
            double[] test = terms.streamline[q][c];
            rhsSum.add(product(test, terms.rhs[q]), (i, j) -> w * derivative(i, c, q));
            matrixSum.add(
                    product(test, terms.reaction[shape.uniformReaction() ? 0 : q]),
                    (i, j) -> w * derivative(i, c, q) * value(j, q));
            for (int pair = 0; pair < 3 && shape.element().degree() > 1; pair++) {
                int a = pair / 2;
                int b = (pair + 1) / 2;
                matrixSum.add(
                        product(test, terms.stiffness[pair]),
                        (i, j) -> -w * derivative(i, c, q) * (a == b ? 1 : 2) * basis[q][3 + a + b][j]);
            }
        }
    }

    private double value(int node, int q) {
        return basis[q][0][node];
    }

    /** Along the barycentric coordinate λ₁ (direction 0) or λ₂ (direction 1). */
    private double derivative(int node, int direction, int q) {
        return basis[q][1 + direction][node];
    }

    private double derivativeProducts(int i, int j, int a, int b, int q) {
        double product = derivative(i, a, q) * derivative(j, b, q);
        return a == b ? product : product + derivative(i, b, q) * derivative(j, a, q);
    }

    private static double integral(IntToDoubleFunction integrand) {
        double sum = 0;
        for (int q = 0; q < POINTS; q++) {
            sum += TriangleRule.weight(q) * integrand.applyAsDouble(q);
        }
        return sum;
    }

    private double[] product(double[] a, double[] b) {
        double[] result = new double[Triangles.CAPACITY];
        products.add(new double[][] {a, b, result});
        return result;
    }

    /** Fills the matrices and right-hand sides of the triangles that are loaded. */
    void evaluate(TriangleTerms.Fields fields) {
        int count = terms.triangles.count;
        terms.evaluate(fields, shape);
        if (shape.upwinded()) {
            terms.upwind(fields.diffusion(), shape);
        }
        for (double[][] product : products) {
            RowKernels.BEST.products(product[0], product[1], zeros, zeros, product[2], count);
        }
        matrixSum.evaluate(count);
        rhsSum.evaluate(count);
    }

    /** Terms and their references. Outputs that form a vector take the references' diagonals. */
    private final class Sum {
        private final double[][] outputs;
        private double[][] inputs = {};
        private double[] table = {};

        Sum(double[][] outputs) {
            this.outputs = outputs;
        }

        void add(double[] term, Reference reference) {
            int known = inputs.length;
            inputs = Arrays.copyOf(inputs, known + 1);
            inputs[known] = term;
            double[] wider = new double[outputs.length * (known + 1)];
            for (int o = 0; o < outputs.length; o++) {
                System.arraycopy(table, o * known, wider, o * (known + 1), known);
                wider[o * (known + 1) + known] =
                        outputs.length == nodes ? reference.at(o, o) : reference.at(o / nodes, o % nodes);
            }
            table = wider;
        }

        void evaluate(int count) {
            RowKernels.BEST.combine(table, inputs, outputs, count);
        }
    }
}
