package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.simd.KrylovKernels;
import dev.layersweep.internal.simd.RowKernels;
import dev.layersweep.internal.task.Parallel;
import dev.layersweep.internal.task.Pool;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The norms of discrete functions, by Gauss rules that are exact where the diffusion is constant. It keeps its work
 * space.
 */
public final class Norms {
    /** The number of rows of cells in one parallel task. */
    private static final int STRIP = 32;

    private final Map<Element, Pool<Workspace>> workspaces = new HashMap<>();

    /**
     * The norms of one unknown.
     *
     * @param diffusion one field for each axis
     * @param scale a factor that brings the values near 1
     */
    public SquaredNorms of(DiscreteFunction u, int unknown, List<Field> diffusion, double scale) {
        Space space = u.space();
        if (LineNorms.serves(space, diffusion)) {
            return LineNorms.of(u, unknown, diffusion.get(0).constantValue().orElseThrow(), scale);
        }
        Pool<Workspace> pool =
                workspaces.computeIfAbsent(space.element(), element -> new Pool<>(() -> new Workspace(element)));
        SquaredNorms[] strips = new SquaredNorms[Parallel.rangeCount(ElementBatch.rows(space), STRIP)];
        Arrays.fill(strips, SquaredNorms.none(scale));
        Parallel.ranges(
                ElementBatch.rows(space),
                STRIP,
                (from, to) -> pool.accept(workspace -> workspace.elements.visit(
                        space,
                        from,
                        to,
                        () -> strips[from / STRIP] = strips[from / STRIP].plus(
                                workspace.integrate(u.values(), unknown, diffusion, scale)))));
        for (int strip = 1; strip < strips.length; strip++) {
            strips[0] = strips[0].plus(strips[strip]);
        }
        return strips[0];
    }

    private static final class Workspace {
        private static final RowKernels ROWS = RowKernels.BEST;

        private final ElementBatch elements = new ElementBatch();
        private final Rule rule;
        private final int dimension;
        private final Points points;
        private final double[][] nodal;
        private final double[][] tables;

        /**
         * The value and the reference derivatives of u by Gauss point and element, each times the root of the weight.
         */
        private final double[][][] samples;

        private final double[] sizes = new double[ElementBatch.CAPACITY];
        private final double[] inverseSizes = new double[ElementBatch.CAPACITY];
        private final double[] derivative = new double[ElementBatch.CAPACITY];
        private final double[] squares = new double[ElementBatch.CAPACITY];
        private final double[] weights = new double[ElementBatch.CAPACITY];
        private final double[] zeros = new double[ElementBatch.CAPACITY];
        private final double[] ones = new double[ElementBatch.CAPACITY];
        private double energy;
        private double balanced;

        Workspace(Element element) {
            dimension = element.dimension();
            rule = element.rule(element.degree() + 1);
            points = new Points(dimension, ElementBatch.CAPACITY);
            nodal = new double[element.nodeCount()][ElementBatch.CAPACITY];
            tables = new double[1 + dimension][];
            Arrays.setAll(tables, derivative -> rule.table(derivative, true));
            samples = new double[tables.length][rule.paddedSize()][ElementBatch.CAPACITY];
            Arrays.fill(ones, 1);
        }

        private void findSizes() {
            double[] determinants = elements.determinants();
            for (int t = 0, count = elements.count(); t < count; t++) {
                sizes[t] = Math.abs(determinants[t]);
                inverseSizes[t] = 1 / sizes[t];
            }
        }

        SquaredNorms integrate(double[] vector, int unknown, List<Field> diffusion, double scale) {
            int count = elements.count();
            findSizes();
            elements.gather(vector, unknown, scale, nodal);
            ROWS.combine(tables[0], nodal, samples[0], count);
            // Derivatives are formed from differences, so that a large constant in u causes no rounding error.
            for (int node = nodal.length - 1; node >= 0; node--) {
                ROWS.mix(1, nodal[node], -1, nodal[0], 0, zeros, nodal[node], count);
            }
            for (int direction = 1; direction <= dimension; direction++) {
                ROWS.combine(tables[direction], nodal, samples[direction], count);
            }
            energy = 0;
            balanced = 0;
            for (int axis = 0; axis < dimension; axis++) {
                addDerivatives(axis, diffusion.get(axis));
            }
            for (int q = 0; q < rule.size(); q++) {
                ROWS.products(samples[0][q], samples[0][q], q == 0 ? zeros : squares, ones, squares, count);
            }
            return new SquaredNorms(scale, KrylovKernels.BEST.dot(squares, sizes, 0, count), energy, balanced, 0);
        }

        private void addDerivatives(int axis, Field diffusion) {
            int count = elements.count();
            OptionalDouble constant = diffusion.constantValue();
            for (int q = 0; q < rule.size(); q++) {
                double[] scaled = scaledDerivative(axis, q);
                ROWS.products(scaled, scaled, q == 0 || constant.isEmpty() ? zeros : squares, ones, squares, count);
                if (constant.isEmpty()) {
                    elements.place(rule.place(0, q), rule.place(1, q), points);
                    diffusion.evaluate(points, weights);
                    for (int t = 0; t < count; t++) {
                        add(weights[t], squares[t] * inverseSizes[t]);
                    }
                }
            }
            if (constant.isPresent()) {
                add(constant.getAsDouble(), KrylovKernels.BEST.dot(squares, inverseSizes, 0, count));
            }
        }

        private void add(double diffusion, double integral) {
            energy += diffusion * integral;
            balanced += Math.sqrt(diffusion) * integral;
        }

        /** The derivative along an axis times the Jacobian determinant, up to its sign. */
        private double[] scaledDerivative(int axis, int q) {
            if (dimension == 1) {
                return samples[1][q];
            }
            ROWS.mix(-1, samples[2][q], 0, zeros, 0, zeros, derivative, elements.count());
            ROWS.products(
                    samples[1][q],
                    elements.cofactors(0, axis),
                    derivative,
                    elements.cofactors(1, axis),
                    derivative,
                    elements.count());
            return derivative;
        }
    }
}
