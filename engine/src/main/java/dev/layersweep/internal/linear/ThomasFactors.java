package dev.layersweep.internal.linear;

import static dev.layersweep.internal.simd.SweepKernel.LANES;

import dev.layersweep.internal.simd.Simd;
import dev.layersweep.internal.simd.SweepKernel;

/**
 * The Thomas algorithm for one right-hand side after another, on vectors in {@link LaneOrder}:
 *
 * <pre>
 * yᵢ = inverse · rhsᵢ + lower · yᵢ₋₁,    uᵢ = yᵢ + upper · uᵢ₊₁
 * </pre>
 *
 * The line is cut into segments, one in each vector lane, and all are swept at once from a start value of 0. Both recurrences
 * are linear, so the true start values follow from the ends of the segments alone, and their effect is added in the backward
 * sweep.
 */
public final class ThomasFactors {
    /** A smaller product of multipliers becomes 0, before it turns subnormal. */
    private static final double FADED = 1e-100;

    private final LaneOrder order;
    private final double[] inverses;
    private final double[] lowers;
    private final double[] uppers;
    private final SweepKernel.Factors factors;

    /** By segment: the derivative of its last y by the y before it. */
    private final double[] passedUp = new double[LANES];

    /** By segment: the derivative of its first u by the y before it. */
    private final double[] returned = new double[LANES];

    /** By segment: the derivative of its first u by the u after it. */
    private final double[] passedDown = new double[LANES];

    private final double[] ends = new double[2 * LANES];

    public ThomasFactors(Tridiagonal system, LaneOrder order) {
        this.order = order;
        inverses = new double[order.nodes()];
        lowers = new double[order.nodes()];
        uppers = new double[order.nodes()];
        factors = new SweepKernel.Factors(inverses, lowers, uppers, new double[order.nodes()]);
        double loss = 1;
        for (int row = 0; row < order.nodes(); row++) {
            int i = order.place(row);
            double below = row == 0 ? 0 : -system.lower()[row];
            double above = row == system.cells() ? 0 : -system.upper()[row];
            double rowSum = system.rowSum()[row] + below * loss;
            inverses[i] = 1 / (rowSum + above);
            lowers[i] = below * inverses[i];
            uppers[i] = above * inverses[i];
            loss = rowSum * inverses[i];
        }
        for (int lane = 0; lane < LANES; lane++) {
            multiplyAlong(lane);
        }
    }

    private void multiplyAlong(int lane) {
        double up = 1;
        double down = 1;
        for (int i = 1 + lane; i < order.end(); i += LANES) {
            up = Math.abs(up) < FADED ? 0 : up * lowers[i];
            factors.shares()[i] = up;
            returned[lane] += down * up;
            down = Math.abs(down) < FADED ? 0 : down * uppers[i];
        }
        passedUp[lane] = up;
        passedDown[lane] = down;
    }

    /** Whether no multiplier is above 1. Nothing can then grow, whatever the right-hand side. */
    public boolean isStable() {
        return Vectors.largest(uppers.length, uppers) <= 1;
    }

    /** Overwrites all of u, which may be the right-hand side. It returns a number that is finite only if the whole right-hand side is. */
    public double solve(double[] rhs, double[] u) {
        SweepKernel.BEST.forward(factors, order.rows(), rhs, u, ends);
        double first = inverses[0] * rhs[0];
        double value = first;
        for (int lane = 0; lane < LANES; lane++) {
            double last = Simd.fma(passedUp[lane], value, ends[lane]);
            ends[lane] = value;
            value = last;
        }
        int end = order.end();
        for (int i = end; i < inverses.length; i++) {
            value = Simd.fma(lowers[i], value, inverses[i] * rhs[i]);
            u[i] = value;
        }
        double throughAll = value;
        value = 0;
        for (int i = inverses.length - 1; i >= end; i--) {
            value = Simd.fma(uppers[i], value, u[i]);
            u[i] = flushed(value);
        }
        for (int lane = LANES - 1; lane >= 0; lane--) {
            double own = Simd.fma(returned[lane], ends[lane], ends[LANES + lane]);
            ends[LANES + lane] = value;
            value = Simd.fma(passedDown[lane], value, own);
        }
        u[0] = flushed(Simd.fma(uppers[0], value, first));
        SweepKernel.BEST.backward(factors, order.rows(), ends, u);
        return throughAll;
    }

    private static double flushed(double value) {
        return Math.abs(value) < SweepKernel.NEGLIGIBLE ? 0 : value;
    }
}
