package dev.layersweep.internal.discrete.tuned;

import static dev.layersweep.internal.simd.LineKernel.MIDDLE_WEIGHT;
import static dev.layersweep.internal.simd.LineKernel.OUTER;
import static dev.layersweep.internal.simd.LineKernel.OUTER_WEIGHT;

import dev.layersweep.internal.discrete.Streamline;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;

/**
 * The P2 equations of a block of cells for u = level + rise·t + bubble·4t(1 − t), with t from 0 to 1. As in {@link
 * TriangleForm}, they are terms that differ from cell to cell times a fixed table.
 */
final class LineQuadraticForm {
    private static final int ROOM = LineSamples.BLOCK;
    private static final double[] PLACES = {OUTER, 0.5, 1 - OUTER};
    private static final double[] WEIGHTS = {OUTER_WEIGHT, MIDDLE_WEIGHT, OUTER_WEIGHT};

    /** The terms at each Gauss point are μ b, h r and h f. Then comes ε/h, and for SUPG all four times τ μ b/h. */
    private static final int STIFFNESS = 9;

    private static final int GALERKIN_TERMS = 10;
    private static final int SUPG_TERMS = 22;
    private static final double[] GALERKIN = table(GALERKIN_TERMS);
    private static final double[] SUPG = table(SUPG_TERMS);

    private final double[][] terms = new double[SUPG_TERMS][ROOM];
    private final double[][] galerkinTerms = Arrays.copyOf(terms, GALERKIN_TERMS);
    private final double[][] entries = new double[12][ROOM];
    private final double[] widths = new double[ROOM];
    private final double[] zeros = new double[ROOM];
    private final double[] streamline = new double[ROOM];

    final Row low = row(0);
    final Row high = row(1);
    final Row middle = row(2);

    /** By cell, what a test function makes of each part of u, and of f. */
    record Row(double[] level, double[] rise, double[] bubble, double[] rhs) {
        /** For a u without a bubble. */
        double residual(int cell, double value, double step) {
            return rhs[cell] - level[cell] * value - rise[cell] * step;
        }
    }

    private Row row(int test) {
        return new Row(entries[4 * test], entries[4 * test + 1], entries[4 * test + 2], entries[4 * test + 3]);
    }

    private static double[] table(int count) {
        double[] table = new double[12 * count];
        for (int test = 0; test < 3; test++) {
            int row = 4 * test * count;
            for (int q = 0; q < 3; q++) {
                double t = PLACES[q];
                double[] values = {1 - t, t, 4 * t * (1 - t)};
                double[] slopes = {-1, 1, 4 - 8 * t};
                addResidual(table, count, row + 3 * q, WEIGHTS[q] * values[test], t);
                table[row + count + STIFFNESS] += WEIGHTS[q] * slopes[test];
                table[row + 2 * count + STIFFNESS] += WEIGHTS[q] * slopes[test] * slopes[2];
                if (count == SUPG_TERMS) {
                    addResidual(table, count, row + GALERKIN_TERMS + 4 * q, WEIGHTS[q] * slopes[test], t);
                    table[row + 2 * count + GALERKIN_TERMS + 4 * q + 3] = 8 * WEIGHTS[q] * slopes[test];
                }
            }
            // These integrals are ±1 and 0. With a rounding error, the stiffness would outweigh all else in a thin
            // cell.
            table[row + count + STIFFNESS] = Math.rint(table[row + count + STIFFNESS]);
            table[row + 2 * count + STIFFNESS] *= test == 2 ? 1 : 0;
        }
        return table;
    }

    /** Of μ b u′ + r u = f at a point, whose three terms stand in turn from the given place on. */
    private static void addResidual(double[] table, int count, int convection, double weight, double t) {
        table[convection + 1] = weight;
        table[convection + count] = weight;
        table[convection + count + 1] = weight * t;
        table[convection + 2 * count] = weight * (4 - 8 * t);
        table[convection + 2 * count + 1] = weight * 4 * t * (1 - t);
        table[convection + 3 * count + 2] = weight;
    }

    /** Fills the rows for the block that has been sampled. */
    void integrate(PlainProblem problem, boolean stabilised, LineSamples samples, LineMesh mesh, int from, int count) {
        RowKernels rows = RowKernels.BEST;
        System.arraycopy(mesh.widths(), from, widths, 0, count);
        for (int q = 0; q < 3; q++) {
            System.arraycopy(samples.b, q * count, terms[3 * q], 0, count);
            System.arraycopy(samples.r, q * count, terms[3 * q + 1], 0, count);
            System.arraycopy(samples.f, q * count, terms[3 * q + 2], 0, count);
            rows.mix(problem.mu(), terms[3 * q], 0, zeros, 0, zeros, terms[3 * q], count);
            rows.products(widths, terms[3 * q + 1], zeros, zeros, terms[3 * q + 1], count);
            rows.products(widths, terms[3 * q + 2], zeros, zeros, terms[3 * q + 2], count);
        }
        divide(problem.diffusion(), widths, terms[STIFFNESS], count);
        if (stabilised) {
            stabilise(problem, samples, count);
        }
        rows.combine(stabilised ? SUPG : GALERKIN, stabilised ? terms : galerkinTerms, entries, count);
    }

    private static void divide(double value, double[] divisors, double[] quotients, int count) {
        for (int k = 0; k < count; k++) {
            quotients[k] = value / divisors[k];
        }
    }

    private void stabilise(PlainProblem problem, LineSamples samples, int count) {
        for (int k = 0; k < count; k++) {
            streamline[k] =
                    Streamline.tau(problem.diffusion(), terms[3][k], samples.r[count + k], widths[k] / 2) / widths[k];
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
