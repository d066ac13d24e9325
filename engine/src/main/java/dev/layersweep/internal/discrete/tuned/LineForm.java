package dev.layersweep.internal.discrete.tuned;

import static dev.layersweep.internal.simd.LineKernel.MIDDLE_WEIGHT;
import static dev.layersweep.internal.simd.LineKernel.OUTER;
import static dev.layersweep.internal.simd.LineKernel.OUTER_WEIGHT;

import dev.layersweep.internal.discrete.Streamline;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;

/**
 * The element matrices and right-hand sides of a block of cells. As in {@link TriangleForm}, they are terms that differ from
 * cell to cell times a fixed table.
 */
final class LineForm {
    private static final int ROOM = LineSamples.BLOCK;
    private static final double[] PLACES = {OUTER, 0.5, 1 - OUTER};
    private static final double[] WEIGHTS = {OUTER_WEIGHT, MIDDLE_WEIGHT, OUTER_WEIGHT};

    /** The terms at each Gauss point are b, h r and h f. Then comes d/h, and for SUPG all four times τ b/h at each point. */
    private static final int STIFFNESS = 9;

    private static final int GALERKIN_TERMS = 10;
    private static final int SUPG_TERMS = 22;

    /** By degree, for Galerkin and for SUPG. */
    private static final double[][][] TABLES = {
        {table(1, GALERKIN_TERMS), table(1, SUPG_TERMS)}, {table(2, GALERKIN_TERMS), table(2, SUPG_TERMS)}
    };

    private final double[][] terms = new double[SUPG_TERMS][ROOM];
    private final double[][] galerkinTerms = Arrays.copyOf(terms, GALERKIN_TERMS);
    private final double[][] quadratic = new double[12][ROOM];
    private final double[][] linear = Arrays.copyOf(quadratic, 6);
    private final double[] widths = new double[ROOM];
    private final double[] zeros = new double[ROOM];
    private final double[] streamline = new double[ROOM];

    private static double[] table(int degree, int count) {
        int nodes = degree + 1;
        double[] table = new double[nodes * (nodes + 1) * count];
        for (int q = 0; q < 3; q++) {
            double[][] basis = Element.box(1, degree).basis(PLACES[q], 0);
            for (int test = 0; test < nodes; test++) {
                for (int trial = 0; trial <= nodes; trial++) {
                    int at = (test * (nodes + 1) + trial) * count;
                    double[] factors = strongForm(basis, test, trial);
                    for (int term = 0; term < 3; term++) {
                        table[at + 3 * q + term] = WEIGHTS[q] * basis[0][test] * factors[term];
                    }
                    table[at + STIFFNESS] += WEIGHTS[q] * basis[1][test] * factors[0];
                    for (int term = 0; term < 4 && count == SUPG_TERMS; term++) {
                        table[at + GALERKIN_TERMS + 4 * q + term] = WEIGHTS[q] * basis[1][test] * factors[term];
                    }
                }
            }
        }
        // These integrals are multiples of 1/3. If rounding left them unsymmetric, a thin cell would feel a convection.
        for (int at = STIFFNESS; at < table.length; at += count) {
            table[at] = Math.rint(3 * table[at]) / 3;
        }
        return table;
    }

    /** What multiplies b, h r, h f and d/h in the equation. A row's sum is its product with the trial function 1. */
    private static double[] strongForm(double[][] basis, int test, int trial) {
        if (trial == basis[0].length) {
            return new double[] {0, 0, 1, 0};
        }
        return trial == test
                ? new double[] {0, 1, 0, 0}
                : new double[] {basis[1][trial], basis[0][trial], 0, -basis[3][trial]};
    }

    /**
     * For the block that has been sampled. Each test function in turn has an array for each trial function, and one for the
     * right-hand side. Paired with itself, it has the sum of its row.
     */
    double[][] integrate(int degree, boolean supg, LineSamples samples, LineMesh mesh, int from, int count) {
        RowKernels rows = RowKernels.BEST;
        System.arraycopy(mesh.widths(), from, widths, 0, count);
        for (int q = 0; q < 3; q++) {
            System.arraycopy(samples.b, q * count, terms[3 * q], 0, count);
            System.arraycopy(samples.r, q * count, terms[3 * q + 1], 0, count);
            System.arraycopy(samples.f, q * count, terms[3 * q + 2], 0, count);
            rows.products(widths, terms[3 * q + 1], zeros, zeros, terms[3 * q + 1], count);
            rows.products(widths, terms[3 * q + 2], zeros, zeros, terms[3 * q + 2], count);
        }
        divide(samples.diffusion, widths, terms[STIFFNESS], count);
        if (supg) {
            stabilise(degree, samples, count);
        }
        double[][] entries = degree == 1 ? linear : quadratic;
        rows.combine(TABLES[degree - 1][supg ? 1 : 0], supg ? terms : galerkinTerms, entries, count);
        return entries;
    }

    private static void divide(double value, double[] divisors, double[] quotients, int count) {
        for (int k = 0; k < count; k++) {
            quotients[k] = value / divisors[k];
        }
    }

    private void stabilise(int degree, LineSamples samples, int count) {
        for (int k = 0; k < count; k++) {
            double tau =
                    Streamline.tau(samples.diffusion, samples.b[count + k], samples.r[count + k], widths[k] / degree);
            streamline[k] = tau / widths[k];
        }
        for (int q = 0; q < 3; q++) {
            double[] test = terms[GALERKIN_TERMS + 4 * q + 3];
            RowKernels.BEST.products(streamline, terms[3 * q], zeros, zeros, test, count);
            for (int n = 0; n < 4; n++) {
                double[] term = terms[n < 3 ? 3 * q + n : STIFFNESS];
                RowKernels.BEST.products(test, term, zeros, zeros, terms[GALERKIN_TERMS + 4 * q + n], count);
            }
        }
    }
}
