package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.LayerDensity;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.simd.ExpKernel;
import dev.layersweep.internal.simd.LineKernel;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Arrays;

/**
 * Moves a mesh by the density ρ = max(1, K (υ₀ exp(−υ₀ s₀/σ) + υ₁ exp(−υ₁ s₁/σ))), where s₀ and s₁ are the distances
 * from the boundaries: each cell's new width is in proportion to 1 over its mean of ρ by the 7-point Gauss–Lobatto rule.
 *
 * <p>Few cells need the rule itself. Outside the layers the mean is 1, and in a cell of less than one decay length the
 * rule gives the integral of the exponentials to rounding, which takes their values at the nodes alone.
 */
public final class LineDensity {
    /** The inner points of the rule on (0, 1). */
    private static final double[] PLACES = {
        0.08488805186071653, 0.2655756032646429, 0.5, 0.7344243967353571, 0.9151119481392834
    };

    private static final double[] WEIGHTS = {
        0.13841302368078298, 0.2158726906049313, 128.0 / 525, 0.2158726906049313, 0.13841302368078298
    };
    private static final double END_WEIGHT = 1.0 / 42;

    /** A boundary's term is dropped below e⁻⁴⁰, where it cannot change a sum of 1 or more. */
    private static final double NEGLIGIBLE_EXPONENT = 40;

    /** Exponentials are taken in multiples of this many, which leaves no scalar tail. */
    private static final int LANES = 8;

    private static final int MOST_MOVES = 100;

    private final int[] waiting = new int[2 * LANES];
    private final double[] inner = new double[2 * PLACES.length * waiting.length];
    private double[] lowTerms = {};
    private double[] highTerms = {};
    private double[] before = {};

    /** Moves the mesh all the way, for layer strengths υ₀ and υ₁. */
    public void move(LineMesh mesh, Method method, double lowStrength, double highStrength) {
        move(mesh, method, lowStrength, highStrength, 1);
    }

    /** Moves each node by the given share of the way. */
    void move(LineMesh mesh, Method method, double lowStrength, double highStrength, double share) {
        int cells = mesh.cells();
        if (before.length < cells) {
            before = new double[cells];
            lowTerms = new double[cells + 2 * LANES];
            highTerms = new double[cells + 2 * LANES];
        }
        double[] widths = mesh.widths();
        if (share < 1) {
            System.arraycopy(widths, 0, before, 0, cells);
        }
        LayerDensity own = method.ownDensity();
        if (own == null) {
            invertMeans(mesh, method.number(MethodKey.K), method.number(MethodKey.SIGMA), lowStrength, highStrength);
        } else {
            invertOwnMeans(mesh, own, lowStrength, highStrength);
        }
        mesh.fit();
        if (share < 1) {
            for (int k = 0; k < cells; k++) {
                widths[k] = share * widths[k] + (1 - share) * before[k];
            }
            mesh.fit();
        }
    }

    /** Moves the mesh again and again by one density, until no cell shrinks to half its width. */
    void catchUp(LineMesh mesh, Method method, double lowStrength, double highStrength) {
        double[] widths = mesh.widths();
        boolean moving = true;
        for (int moves = 0; moving && moves < MOST_MOVES; moves++) {
            System.arraycopy(widths, 0, before, 0, mesh.cells());
            move(mesh, method, lowStrength, highStrength);
            moving = false;
            for (int k = 0; k < mesh.cells() && !moving; k++) {
                moving = 2 * widths[k] < before[k];
            }
        }
    }

    private void invertMeans(LineMesh mesh, double factor, double sigma, double lowStrength, double highStrength) {
        int cells = mesh.cells();
        double[] widths = mesh.widths();
        double lowHeight = factor * lowStrength;
        double highHeight = factor * highStrength;
        if (lowHeight + highHeight <= 1) {
            Arrays.fill(widths, 0, cells, 1);
            return;
        }
        double lowRate = lowStrength / sigma;
        double highRate = highStrength / sigma;
        decay(mesh, false, lowHeight, lowRate, lowTerms);
        decay(mesh, true, highHeight, highRate, highTerms);
        LineKernel.BEST.invertDensity(lowTerms, highTerms, lowHeight, highHeight, factor * sigma, cells, widths);
        int count = 0;
        for (int k = nextNegative(widths, 0, cells); k < cells; ) {
            waiting[count++] = k;
            k = nextNegative(widths, k + 1, cells);
            if (count == waiting.length || k == cells) {
                applyRule(widths, count, lowHeight, lowRate, highHeight, highRate);
                count = 0;
            }
        }
    }

    private static int nextNegative(double[] values, int from, int to) {
        for (int k = from; k < to; k++) {
            if (values[k] < 0) {
                return k;
            }
        }
        return to;
    }

    /** exp(−rate · distance from a boundary) at each node. */
    private static void decay(LineMesh mesh, boolean fromHigh, double height, double rate, double[] terms) {
        int nodes = mesh.cells() + 1;
        double reach = negligibleExponent(height) / rate;
        int count = nodesWithin(mesh, fromHigh, reach);
        int first = fromHigh ? nodes - count : 0;
        double signedRate = fromHigh ? rate : -rate;
        double boundary = fromHigh ? mesh.domain().high() : mesh.domain().low();
        double[] anchors = mesh.anchors();
        double[] offsets = mesh.offsets();
        // The JIT vectorises this loop only if all three arrays have the same index.
        for (int i = first; i < first + count; i++) {
            terms[i] = ((anchors[i] - boundary) + offsets[i]) * signedRate;
        }
        if (first > 0) {
            System.arraycopy(terms, first, terms, 0, count);
        }
        int padded = (count + LANES - 1) / LANES * LANES;
        Arrays.fill(terms, count, padded, 0);
        ExpKernel.BEST.exp(terms, terms, padded);
        if (first > 0) {
            System.arraycopy(terms, 0, terms, first, count);
        }
        Arrays.fill(terms, fromHigh ? 0 : count, fromHigh ? first : nodes, 0);
    }

    private static int nodesWithin(LineMesh mesh, boolean fromHigh, double reach) {
        int within = 1;
        for (int beyond = mesh.cells() + 1; within < beyond; ) {
            int node = (within + beyond) >>> 1;
            if ((fromHigh ? mesh.fromHigh(mesh.cells() - node) : mesh.fromLow(node)) <= reach) {
                within = node + 1;
            } else {
                beyond = node;
            }
        }
        return within;
    }

    /** Applies the Gauss–Lobatto rule to the waiting cells, which a negated width marks. Their exponentials share one vector call. */
    private void applyRule(
            double[] widths, int count, double lowHeight, double lowRate, double highHeight, double highRate) {
        int places = PLACES.length;
        for (int n = 0; n < count; n++) {
            double h = -widths[waiting[n]];
            for (int q = 0; q < places; q++) {
                inner[2 * n * places + q] = -Math.min(lowRate * h * PLACES[q], 300);
                inner[(2 * n + 2) * places - 1 - q] = -Math.min(highRate * h * PLACES[q], 300);
            }
        }
        ExpKernel.BEST.exp(inner, inner, (2 * count * places + LANES - 1) / LANES * LANES);
        for (int n = 0; n < count; n++) {
            int k = waiting[n];
            double low = lowHeight * lowTerms[k];
            double high = highHeight * highTerms[k + 1];
            double ends =
                    Math.max(1, low + highHeight * highTerms[k]) + Math.max(1, lowHeight * lowTerms[k + 1] + high);
            double inside = 0;
            for (int q = 0, at = 2 * n * places; q < places; q++, at++) {
                inside += WEIGHTS[q] * Math.max(1, low * inner[at] + high * inner[at + places]);
            }
            widths[k] = 1 / (END_WEIGHT * ends + inside);
        }
    }

    private static void invertOwnMeans(LineMesh mesh, LayerDensity own, double lowStrength, double highStrength) {
        double[] widths = mesh.widths();
        for (int k = 0; k < mesh.cells(); k++) {
            double h = widths[k];
            double low = mesh.fromLow(k);
            double high = mesh.fromHigh(k + 1);
            double mean = END_WEIGHT * checked(own, low, high + h, lowStrength, highStrength)
                    + END_WEIGHT * checked(own, low + h, high, lowStrength, highStrength);
            for (int q = 0; q < PLACES.length; q++) {
                double fromHigh = high + (1 - PLACES[q]) * h;
                mean += WEIGHTS[q] * checked(own, low + PLACES[q] * h, fromHigh, lowStrength, highStrength);
            }
            widths[k] = 1 / mean;
        }
    }

    /** The t beyond which a boundary's term, height·exp(−t), is negligible. 0.7 is a little over ln 2. */
    static double negligibleExponent(double height) {
        return NEGLIGIBLE_EXPONENT + Math.max(0, Math.getExponent(height) + 1) * 0.7;
    }

    static double checked(LayerDensity own, double fromLow, double fromHigh, double low, double high) {
        double density = own.at(fromLow, fromHigh, low, high);
        if (!(density > 0 && density < Double.POSITIVE_INFINITY)) {
            throw new CaseFailure(
                    "bad mesh density",
                    "it must be positive and finite, but is " + density + " at " + fromLow + " from the low boundary");
        }
        return density;
    }

    /** Fails a case whose layer is so strong that its cells would leave the range of doubles. */
    static void requireBounded(double strength, double greatest) {
        if (!(strength < greatest)) {
            throw new CaseFailure(
                    "mesh collapsed",
                    "the derivative at a boundary grows without bound; rescale, or try mesh = \"auto\"");
        }
    }
}
