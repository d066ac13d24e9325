package dev.layersweep.bench;

import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.ScaledSystem;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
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
    private final RepeatedSolve system = new RepeatedSolve(Regime.problem(2, 1e-8, 0));

    /** The preconditioner of the engine's own CG. */
    @State(Scope.Thread)
    public static class Variant {
        @Param({"jacobi", "ilu0", "ilu3", "multigrid", "dissection"})
        public String preconditioner = "";
    }

    @Benchmark
    public SolveReport solve(Variant variant) {
        return system.solve(RepeatedSolve.variant("cg", variant.preconditioner));
    }

    /** The same scaled system, tolerance and sparse product. Its diagonal is 1, so this is Jacobi's preconditioner too. */
    @Benchmark
    public RealVector commonsMath() {
        ScaledSystem scaled = ScaledSystem.of(system.fresh());
        CsrMatrix matrix = scaled.matrix();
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
                .solve(operator, new ArrayRealVector(scaled.rhs(), 0, matrix.size()));
    }
}
