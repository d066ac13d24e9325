package dev.layersweep.internal.simd;

import static dev.layersweep.internal.simd.ScalarLine.FAR;
import static dev.layersweep.internal.simd.ScalarLine.MIDWAY;
import static dev.layersweep.internal.simd.ScalarLine.NEAR;
import static dev.layersweep.internal.simd.Species.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The steps of {@link ScalarLine}, one cell a lane. No helper returns a vector: one that is not inlined would box it. */
final class VectorLine implements LineKernel {
    @Override
    public void gaussPoints(double[] nodes, double[] widths, int from, int count, double[] points) {
        int k = 0;
        for (; k < DOUBLES.loopBound(count); k += DOUBLES.length()) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, nodes, from + k);
            DoubleVector h = DoubleVector.fromArray(DOUBLES, widths, from + k);
            x.add(h.mul(DoubleVector.broadcast(DOUBLES, OUTER))).intoArray(points, k);
            x.add(h.mul(DoubleVector.broadcast(DOUBLES, 0.5))).intoArray(points, count + k);
            x.add(h.mul(DoubleVector.broadcast(DOUBLES, 1 - OUTER))).intoArray(points, 2 * count + k);
        }
        ScalarLine.gaussPointsFrom(k, nodes, widths, from, count, points);
    }

    @Override
    public void moments(double[] g, double[] widths, int from, int count, double[] moments) {
        if (count <= DOUBLES.length()) {
            new ScalarLine().moments(g, widths, from, count, moments);
            return;
        }
        DoubleVector near = DoubleVector.broadcast(DOUBLES, NEAR);
        DoubleVector midway = DoubleVector.broadcast(DOUBLES, MIDWAY);
        DoubleVector far = DoubleVector.broadcast(DOUBLES, FAR);
        for (int next = 1; next < count; next += DOUBLES.length()) {
            int k = Math.min(next, count - DOUBLES.length());
            DoubleVector before = DoubleVector.fromArray(DOUBLES, g, 2 * count + k - 1)
                    .mul(near)
                    .add(DoubleVector.fromArray(DOUBLES, g, count + k - 1).mul(midway))
                    .add(DoubleVector.fromArray(DOUBLES, g, k - 1).mul(far))
                    .mul(DoubleVector.fromArray(DOUBLES, widths, from + k - 1));
            DoubleVector after = DoubleVector.fromArray(DOUBLES, g, k)
                    .mul(near)
                    .add(DoubleVector.fromArray(DOUBLES, g, count + k).mul(midway))
                    .add(DoubleVector.fromArray(DOUBLES, g, 2 * count + k).mul(far))
                    .mul(DoubleVector.fromArray(DOUBLES, widths, from + k));
            before.add(after).intoArray(moments, from + k);
        }
        ScalarLine.endMoments(g, widths, from, count, moments);
    }

    @Override
    public void couplings(
            double diffusion,
            double[] b,
            double[] r,
            double[] widths,
            int from,
            int count,
            double[] lower,
            double[] upper) {
        int k = 0;
        for (; k < DOUBLES.loopBound(count); k += DOUBLES.length()) {
            DoubleVector h = DoubleVector.fromArray(DOUBLES, widths, from + k);
            DoubleVector mass = DoubleVector.fromArray(DOUBLES, r, k)
                    .add(DoubleVector.fromArray(DOUBLES, r, 2 * count + k))
                    .mul(DoubleVector.broadcast(DOUBLES, ScalarLine.PRODUCT_OUTER))
                    .add(DoubleVector.fromArray(DOUBLES, r, count + k)
                            .mul(DoubleVector.broadcast(DOUBLES, ScalarLine.PRODUCT_MIDDLE)))
                    .mul(h);
            DoubleVector symmetric =
                    mass.sub(DoubleVector.broadcast(DOUBLES, diffusion).div(h));
            DoubleVector low = DoubleVector.fromArray(DOUBLES, b, k);
            DoubleVector middle =
                    DoubleVector.fromArray(DOUBLES, b, count + k).mul(DoubleVector.broadcast(DOUBLES, MIDWAY));
            DoubleVector high = DoubleVector.fromArray(DOUBLES, b, 2 * count + k);
            DoubleVector lowConvection = low.mul(DoubleVector.broadcast(DOUBLES, NEAR))
                    .add(middle)
                    .add(high.mul(DoubleVector.broadcast(DOUBLES, FAR)));
            DoubleVector highConvection = high.mul(DoubleVector.broadcast(DOUBLES, NEAR))
                    .add(middle)
                    .add(low.mul(DoubleVector.broadcast(DOUBLES, FAR)));
            symmetric.add(lowConvection).intoArray(upper, from + k);
            symmetric.sub(highConvection).intoArray(lower, from + k + 1);
        }
        ScalarLine.couplingsFrom(k, diffusion, b, r, widths, from, count, lower, upper);
    }

    @Override
    public void invertDensity(
            double[] low, double[] high, double lowHeight, double highHeight, double mass, int cells, double[] widths) {
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
        DoubleVector e = DoubleVector.broadcast(DOUBLES, Math.E);
        DoubleVector leastChange = DoubleVector.broadcast(DOUBLES, ScalarLine.LEAST_CHANGE);
        DoubleVector lowHeights = DoubleVector.broadcast(DOUBLES, lowHeight);
        DoubleVector highHeights = DoubleVector.broadcast(DOUBLES, highHeight);
        DoubleVector masses = DoubleVector.broadcast(DOUBLES, mass);
        int k = 0;
        for (; k < DOUBLES.loopBound(cells); k += DOUBLES.length()) {
            DoubleVector lowNear = DoubleVector.fromArray(DOUBLES, low, k);
            DoubleVector lowFar = DoubleVector.fromArray(DOUBLES, low, k + 1);
            DoubleVector highFar = DoubleVector.fromArray(DOUBLES, high, k);
            DoubleVector highNear = DoubleVector.fromArray(DOUBLES, high, k + 1);
            DoubleVector h = DoubleVector.fromArray(DOUBLES, widths, k);
            DoubleVector change = lowNear.sub(lowFar).add(highNear.sub(highFar));
            DoubleVector most = lowNear.mul(lowHeights).add(highNear.mul(highHeights));
            DoubleVector least = lowFar.mul(lowHeights).add(highFar.mul(highHeights));
            DoubleVector negated = h.neg();
            h.div(change.mul(masses))
                    .blend(negated, least.compare(VectorOperators.LT, one))
                    .blend(negated, change.compare(VectorOperators.LT, leastChange))
                    .blend(negated, lowFar.mul(e).compare(VectorOperators.LT, lowNear))
                    .blend(negated, highFar.mul(e).compare(VectorOperators.LT, highNear))
                    .blend(one, most.compare(VectorOperators.LE, one))
                    .intoArray(widths, k);
        }
        ScalarLine.invertDensityFrom(k, low, high, lowHeight, highHeight, mass, cells, widths);
    }

    /**
     * Unlike a sum, a maximum is the same in any order, so these reductions repeat exactly. They compare bits, which is
     * faster, and orders magnitudes rightly with NaN on top.
     */
    @Override
    public double residual(
            double[] lower, double[] upper, double[] rowSum, double[] rhs, double[] u, int cells, double ends) {
        if (cells <= DOUBLES.length()) {
            return new ScalarLine().residual(lower, upper, rowSum, rhs, u, cells, ends);
        }
        LongVector worst = DoubleVector.zero(DOUBLES).reinterpretAsLongs();
        LongVector largest = worst;
        for (int next = 1; next < cells; next += DOUBLES.length()) {
            int i = Math.min(next, cells - DOUBLES.length());
            DoubleVector value = DoubleVector.fromArray(DOUBLES, u, i);
            DoubleVector low = DoubleVector.fromArray(DOUBLES, lower, i);
            DoubleVector high = DoubleVector.fromArray(DOUBLES, upper, i);
            DoubleVector sum = DoubleVector.fromArray(DOUBLES, rowSum, i);
            DoubleVector defect = low.mul(
                            DoubleVector.fromArray(DOUBLES, u, i - 1).sub(value))
                    .add(high.mul(DoubleVector.fromArray(DOUBLES, u, i + 1).sub(value)))
                    .add(sum.mul(value))
                    .sub(DoubleVector.fromArray(DOUBLES, rhs, i));
            DoubleVector size = low.abs().add(high.abs()).add(sum.abs());
            worst = worst.max(defect.div(size).abs().reinterpretAsLongs());
            largest = largest.max(value.abs().reinterpretAsLongs());
        }
        double worstRow = worst.reinterpretAsDoubles().reduceLanes(VectorOperators.MAX);
        double largestInside = largest.reinterpretAsDoubles().reduceLanes(VectorOperators.MAX);
        return ScalarLine.relative(Math.max(worstRow, ends), largestInside, u, cells);
    }
}
