package dev.layersweep.bench;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** CG on the symmetric problem (ε = 1e-8, μ = 0) by preconditioner, and Commons Math's CG as a baseline. */
public class Cg extends Settings {
    private final AdaptedGrid grid = AdaptedGrid.of(Regime.problem(2, 1e-8, 0), 128);
    private final Discretisation.Equations system =
            grid.solve("cg", "dissection").equations(new double[grid.mesh().nodeCount()]);

    /** The preconditioner of the engine's own CG. */
    @State(Scope.Thread)
    public static class Variant {
        @Param({"jacobi", "ilu0", "ilu3", "multigrid", "dissection"})
        public String preconditioner = "";
    }

    @Benchmark
    public Discretisation solve(Variant variant) {
        return grid.solve("cg", variant.preconditioner);
    }

    /** The same system, tolerance and sparse product. Scaling to a unit diagonal stands for Jacobi's preconditioner. */
    @Benchmark
    public RealVector commonsMath() {
        CsrMatrix matrix = system.matrix().copy();
        double[] scales = new double[matrix.size()];
        Arrays.setAll(scales, row -> 1 / Math.sqrt(matrix.values()[matrix.position(row, row)]));
        for (int row = 0; row < matrix.size(); row++) {
            for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
                matrix.values()[k] *= scales[row] * scales[matrix.columns()[k]];
            }
        }
        RealLinearOperator operator = new RealLinearOperator() {
            @Override
            public int getRowDimension() {
                return matrix.size();
            }

            @Override
            public int getColumnDimension() {
                return matrix.size();
            }

            @Override
            public RealVector operate(RealVector x) {
                double[] image = new double[matrix.size()];
                matrix.multiply(((ArrayRealVector) x).getDataRef(), image);
                return new ArrayRealVector(image, false);
            }
        };
        return new ConjugateGradient(10_000, Method.DEFAULT.number(MethodKey.TOLERANCE), false)
                .solve(operator, new ArrayRealVector(system.rhs()).ebeMultiply(new ArrayRealVector(scales)));
    }
}
