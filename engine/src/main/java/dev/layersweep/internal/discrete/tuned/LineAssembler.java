package dev.layersweep.internal.discrete.tuned;

import static dev.layersweep.internal.simd.LineKernel.MIDDLE_WEIGHT;
import static dev.layersweep.internal.simd.LineKernel.OUTER;
import static dev.layersweep.internal.simd.LineKernel.OUTER_WEIGHT;

import dev.layersweep.internal.discrete.Streamline;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.simd.LineKernel;

/** Assembles the P1 equations on an interval, with three Gauss points a cell. */
public final class LineAssembler {
    private final LineSamples samples = new LineSamples();
    private final double[] scratch = new double[LineSamples.BLOCK];

    public void assemble(PlainProblem problem, Method.Scheme scheme, LineMesh mesh, Tridiagonal system) {
        LineKernel kernel = LineKernel.BEST;
        double[] widths = mesh.widths();
        system.resize(mesh.cells());
        system.rowSum()[0] = 0;
        system.rhs()[0] = 0;
        for (int from = 0; from < mesh.cells(); from += LineSamples.BLOCK) {
            int count = samples.take(problem, mesh, from);
            kernel.couplings(
                    problem.diffusion(),
                    problem.mu(),
                    samples.b,
                    samples.r,
                    widths,
                    from,
                    count,
                    system.below(),
                    system.above());
            kernel.moments(samples.r, widths, from, count, scratch, system.rowSum());
            kernel.moments(samples.f, widths, from, count, scratch, system.rhs());
            if (scheme == Method.Scheme.SUPG) {
                stabilise(problem, widths, from, count, system);
            }
        }
    }

    /** Adds τ ∫ (μ b u′ + r u − f) μ b v′ over each cell. */
    private void stabilise(PlainProblem problem, double[] widths, int from, int count, Tridiagonal system) {
        for (int k = 0; k < count; k++) {
            int cell = from + k;
            double h = widths[cell];
            double tau =
                    Streamline.tau(problem.diffusion(), problem.mu() * samples.b[count + k], samples.r[count + k], h);
            double convection = 0;
            double reaction = 0;
            double highReaction = 0;
            double rhs = 0;
            for (int q = 0; q < 3; q++) {
                int point = q * count + k;
                double flow = problem.mu() * samples.b[point];
                double test = tau * flow * (q == 1 ? MIDDLE_WEIGHT : OUTER_WEIGHT);
                convection += test * flow / h;
                reaction += test * samples.r[point];
                highReaction += test * samples.r[point] * (OUTER + q * (0.5 - OUTER));
                rhs += test * samples.f[point];
            }
            system.above()[cell] += convection + highReaction;
            system.below()[cell + 1] += convection + highReaction - reaction;
            system.rowSum()[cell] -= reaction;
            system.rowSum()[cell + 1] += reaction;
            system.rhs()[cell] -= rhs;
            system.rhs()[cell + 1] += rhs;
        }
    }
}
