package dev.layersweep.internal.linear;

import static dev.layersweep.internal.simd.SweepKernel.LANES;

import dev.layersweep.internal.simd.Simd;
import dev.layersweep.internal.simd.SweepKernel;

/**
 * The Thomas algorithm for one right-hand side after another, on vectors in {@link LaneOrder}:
 *
 * <pre>
 * yᵢ = inverse · loadᵢ + lower · yᵢ₋₁,    uᵢ = yᵢ + upper · uᵢ₊₁
 * </pre>
 *
 * All pieces sweep at once, as if nothing flowed into them. Both recurrences are linear, so what does flow in is found from
 * the ends of the pieces alone, and is added on the way back.
 */
public final class ThomasFactors {
    /** A smaller share of a piece's inflow is dropped, before it becomes subnormal. */
    private static final double FADED = 1e-100;

    private final LaneOrder order;
    private final double[] inverses;
    private final double[] lowers;
    private final double[] uppers;
    private final SweepKernel.Factors factors;

    /** By lane, the shares of the y before it in its last y and in its first u, and of the u after it in its first u. */
    private final double[] passedUp = new double[LANES];

    private final double[] returned = new double[LANES];
    private final double[] passedDown = new double[LANES];
    private final double[] ends = new double[2 * LANES];

    /** Node i has the system's row i + shift. Where that is an end of the system, its right-hand side is its value. */
    public ThomasFactors(Tridiagonal system, int shift, LaneOrder order) {
        this.order = order;
        inverses = new double[order.nodes()];
        lowers = new double[order.nodes()];
        uppers = new double[order.nodes()];
        factors = new SweepKernel.Factors(inverses, lowers, uppers, new double[order.nodes()]);
        double loss = 1;
        for (int row = shift; row < order.nodes() + shift; row++) {
            int i = order.place(row - shift);
            boolean given = row == 0 || row == system.cells();
            double below = given ? 0 : system.below()[row];
            double above = given ? 0 : system.above()[row];
            double rowSum = given ? 1 : system.rowSum()[row] + below * loss;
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
    public boolean isTame() {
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
