package dev.layersweep.internal.discrete.tuned;

import static dev.layersweep.internal.discrete.tuned.TriangleRule.POINTS;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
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
    record Shape(TriangleElement element, boolean hasConvection, boolean upwinded, boolean uniformReaction) {
        static Shape of(PlainProblem problem, Method.Scheme scheme, TriangleElement element) {
            boolean hasConvection = problem.hasConvection();
            return new Shape(
                    element,
                    hasConvection,
                    hasConvection && scheme == Method.Scheme.SUPG,
                    problem.r().constantValue().isPresent());
        }
    }

    /** By test function i and trial function j, at i·nodes + j. */
    final double[][] matrix;

    final double[][] rhs;

    /** The diagonal of the matrix's symmetric part, with |r| for r. */
    final double[][] weights;

    private final Shape shape;
    private final TriangleElement element;
    private final TriangleTerms terms;
    private final Sum matrixSum;
    private final Sum rhsSum;
    private final Sum weightSum;
    private final List<double[][]> products = new ArrayList<>();
    private final double[] zeros = new double[Triangles.CAPACITY];

    /** A reference matrix or vector. */
    @FunctionalInterface
    private interface Reference {
        double at(int test, int trial);
    }

    TriangleForm(Shape shape, TriangleTerms terms) {
        this.shape = shape;
        this.element = shape.element();
        this.terms = terms;
        matrix = new double[element.nodes * element.nodes][Triangles.CAPACITY];
        rhs = new double[element.nodes][Triangles.CAPACITY];
        weights = new double[element.nodes][Triangles.CAPACITY];
        matrixSum = new Sum(matrix);
        rhsSum = new Sum(rhs);
        weightSum = new Sum(weights);
        for (int pair = 0; pair < 3; pair++) {
            int a = pair / 2;
            int b = (pair + 1) / 2;
            addSymmetric(terms.stiffness[pair], (i, j) -> integral(q -> slopes(i, j, a, b, q)));
        }
        Reference mass = (i, j) -> integral(q -> element.value(i, q) * element.value(j, q));
        weightSum.add(terms.mass, mass);
        if (shape.uniformReaction()) {
            matrixSum.add(terms.reaction[0], mass);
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
        rhsSum.add(terms.rhs[q], (i, j) -> w * element.value(i, q));
        if (!shape.uniformReaction()) {
            matrixSum.add(terms.reaction[q], (i, j) -> w * element.value(i, q) * element.value(j, q));
        }
        for (int direction = 0; direction < 2 && shape.hasConvection(); direction++) {
            int a = direction;
            matrixSum.add(terms.convection[q][a], (i, j) -> w * element.value(i, q) * element.slope(j, a, q));
        }
    }

    /** The residual −εΔu + μ b·∇u + r u − f, tested with τ μ b·∇v. */
    private void addStreamline(int q) {
        double w = TriangleRule.weight(q);
        for (int pair = 0; pair < 3; pair++) {
            int a = pair / 2;
            int b = (pair + 1) / 2;
            addSymmetric(product(terms.streamline[q][a], terms.convection[q][b]), (i, j) -> w * slopes(i, j, a, b, q));
        }
        for (int direction = 0; direction < 2; direction++) {
            int c = direction;
            double[] test = terms.streamline[q][c];
            rhsSum.add(product(test, terms.rhs[q]), (i, j) -> w * element.slope(i, c, q));
            matrixSum.add(
                    product(test, terms.reaction[shape.uniformReaction() ? 0 : q]),
                    (i, j) -> w * element.slope(i, c, q) * element.value(j, q));
            for (int pair = 0; pair < 3 && element.degree > 1; pair++) {
                int a = pair / 2;
                int b = (pair + 1) / 2;
                matrixSum.add(
                        product(test, terms.stiffness[pair]),
                        (i, j) -> -w * element.slope(i, c, q) * (a == b ? 1 : 2) * element.curvature(j, a, b));
            }
        }
    }

    private double slopes(int i, int j, int a, int b, int q) {
        double product = element.slope(i, a, q) * element.slope(j, b, q);
        return a == b ? product : product + element.slope(i, b, q) * element.slope(j, a, q);
    }

    private static double integral(IntToDoubleFunction integrand) {
        double sum = 0;
        for (int q = 0; q < POINTS; q++) {
            sum += TriangleRule.weight(q) * integrand.applyAsDouble(q);
        }
        return sum;
    }

    private void addSymmetric(double[] term, Reference reference) {
        matrixSum.add(term, reference);
        weightSum.add(term, reference);
    }

    private double[] product(double[] a, double[] b) {
        double[] result = new double[Triangles.CAPACITY];
        products.add(new double[][] {a, b, result});
        return result;
    }

    /** Fills the matrices, loads and weights of the triangles that are loaded. */
    void evaluate(PlainProblem problem) {
        int count = terms.triangles.count;
        terms.evaluate(problem, shape);
        if (shape.upwinded()) {
            terms.upwind(problem.diffusion(), element.degree);
        }
        for (double[][] product : products) {
            RowKernels.BEST.products(product[0], product[1], zeros, zeros, product[2], count);
        }
        matrixSum.evaluate(count);
        rhsSum.evaluate(count);
        weightSum.evaluate(count);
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
            int nodes = element.nodes;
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
