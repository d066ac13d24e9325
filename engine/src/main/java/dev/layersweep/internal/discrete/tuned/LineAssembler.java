package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.discrete.ElementAssembler;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.simd.LineKernel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** P1 or P2 on an interval, with three Gauss points a cell. */
record LineAssembler(Space space, boolean supg, LineSamples samples, LineForm cells) implements ElementAssembler {
    @Override
    public void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs) {
        LatticeMatrix matrix = Objects.requireNonNull(jacobian);
        LineMesh mesh = ((TensorMesh) space.mesh()).axis(0);
        int degree = space.element().degree();
        rhs[0] = 0;
        samples.read(problem.coefficients());
        if (degree == 1 && !supg) {
            assembleLinear(mesh, matrix, rhs);
            return;
        }
        for (int from = 0; from < mesh.cells(); from += LineSamples.BLOCK) {
            int count = samples.take(mesh, from);
            double[][] entries = cells.integrate(degree, supg, samples, mesh, from, count);
            for (int test = 0; test <= degree; test++) {
                for (int trial = 0; trial <= degree; trial++) {
                    double[] band = matrix.band(0, 0, test, 0, trial - test, 0);
                    double[] values = entries[test * (degree + 2) + trial];
                    if (test == trial && test % degree == 0) {
                        add(values, count, band, from + test / degree);
                    } else {
                        System.arraycopy(values, 0, band, from + test / degree, count);
                    }
                }
            }
            addRhs(entries, degree, from, count, rhs);
        }
    }

    /** Galerkin's P1 runs in every mesh iteration, so it has kernels of its own. */
    private void assembleLinear(LineMesh mesh, LatticeMatrix matrix, double[] rhs) {
        LineKernel kernel = LineKernel.BEST;
        double[] widths = mesh.widths();
        double[] lower = matrix.band(0, 0, 0, 0, -1, 0);
        double[] upper = matrix.band(0, 0, 0, 0, 1, 0);
        double[] rowSum = matrix.band(0, 0, 0, 0, 0, 0);
        for (int from = 0; from < mesh.cells(); from += LineSamples.BLOCK) {
            int count = samples.take(mesh, from);
            kernel.couplings(samples.diffusion, samples.b, samples.r, widths, from, count, lower, upper);
            kernel.moments(samples.r, widths, from, count, rowSum);
            kernel.moments(samples.f, widths, from, count, rhs);
        }
    }

    private static void add(double[] values, int count, double[] band, int from) {
        for (int k = 0; k < count; k++) {
            band[from + k] += values[k];
        }
    }

    /** The first node of the block holds its share from the cell before; the other nodes are overwritten. */
    private static void addRhs(double[][] entries, int degree, int from, int count, double[] rhs) {
        double[] low = entries[degree + 1];
        double[] second = entries[2 * (degree + 2) - 1];
        double[] high = entries[(degree + 1) * (degree + 2) - 1];
        double carried = rhs[degree * from];
        for (int k = 0, node = degree * from; k < count; k++, node += degree) {
            rhs[node] = carried + low[k];
            rhs[node + 1] = second[k];
            carried = high[k];
        }
        rhs[degree * (from + count)] = carried;
    }
}
