package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.linear.network.Network;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.problem.LayerDensity;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.simd.ExpKernel;
import dev.layersweep.internal.simd.RowKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Assembles −∇·(m∇x) on the uniform computational mesh, where m is the 1D density along each mesh line, averaged over each
 * triangle by the 7-point rule: 3/60 at the vertices, 8/60 at the edge midpoints and 27/60 at the centroid.
 *
 * <p>The points of a row of cells fall into six families, and υ is the same throughout each.
 */
final class GridDensity {
    private static final RowKernels ROWS = RowKernels.BEST;

    private final Network network;
    private final int n;

    /** By boundary: the distances of the points being sampled, and then their exponentials. */
    private final double[][] distances;

    /** By the line below or above, then boundary: the distances of each node, and of the node after it. */
    private final double[][][] here;

    private final double[][][] next;

    /** By boundary: the distances of the lower and upper ends of each cell's diagonal. */
    private final double[][] diagonalFoot;

    private final double[][] diagonalHead;

    /** The density at the vertices and edge midpoints of the lines below and above. */
    private final double[][] vertices;

    private final double[][] midpoints;
    private final double[] rungs;
    private final double[] diagonals;
    private final double[][] centroids;

    private Diagonal diagonal = Diagonal.UNION_JACK;
    private double factor;
    private double sigma;
    private @Nullable LayerDensity own;

    GridDensity(Network network) {
        this.network = network;
        n = network.cells();
        int room = RowKernels.padded(n + 1);
        distances = new double[2][room];
        here = new double[2][2][room];
        next = new double[2][2][room];
        diagonalFoot = new double[2][room];
        diagonalHead = new double[2][room];
        vertices = new double[2][room];
        midpoints = new double[2][room];
        rungs = new double[room];
        diagonals = new double[room];
        centroids = new double[2][room];
    }

    /** Sets the network's weights, given the strengths at the low and high end of each line. */
    void assemble(GridLines lines, Method method, double[] low, double[] high) {
        diagonal = method.diagonal();
        factor = method.number(MethodKey.K);
        sigma = method.number(MethodKey.SIGMA);
        own = method.ownDensity();
        sampleLine(lines, 0, low[0], high[0]);
        Arrays.fill(network.east(), network.node(0, 0), network.node(n, 0), 0);
        for (int j = 0; j < n; j++) {
            sampleLine(lines, j + 1, low[j + 1], high[j + 1]);
            sampleBetween(j, low, high);
            addCells(j);
        }
    }

    private void sampleLine(GridLines lines, int j, double low, double high) {
        int slot = j & 1;
        double[] fromLow = here[slot][0];
        double[] fromHigh = here[slot][1];
        double lowBoundary = lines.extent().low();
        double highBoundary = lines.extent().high();
        int first = network.node(0, j);
        for (int i = 0; i <= n; i++) {
            fromLow[i] = (lines.anchors[first + i] - lowBoundary) + lines.offsets[first + i];
            fromHigh[i] = (highBoundary - lines.anchors[first + i]) - lines.offsets[first + i];
        }
        for (int boundary = 0; boundary < 2; boundary++) {
            System.arraycopy(here[slot][boundary], 1, next[slot][boundary], 0, n);
        }
        sample(here[slot], here[slot], here[slot], 0, low, high, vertices[slot]);
        sample(here[slot], next[slot], next[slot], 0.25, low, high, midpoints[slot]);
    }

    private void sampleBetween(int j, double[] low, double[] high) {
        int below = j & 1;
        int above = 1 - below;
        for (int boundary = 0; boundary < 2; boundary++) {
            findDiagonalEnds(
                    j, here[below][boundary], here[above][boundary], diagonalFoot[boundary], diagonalHead[boundary]);
        }
        double lowRise = low[j + 1] - low[j];
        double highRise = high[j + 1] - high[j];
        sample(here[below], here[above], here[above], 0.25, low[j] + lowRise / 2, high[j] + highRise / 2, rungs);
        sample(diagonalFoot, diagonalHead, diagonalHead, 0.25, low[j] + lowRise / 2, high[j] + highRise / 2, diagonals);
        sample(
                diagonalHead,
                here[below],
                next[below],
                1.0 / 3,
                low[j] + lowRise / 3,
                high[j] + highRise / 3,
                centroids[0]);
        sample(
                diagonalFoot,
                here[above],
                next[above],
                1.0 / 3,
                low[j + 1] - lowRise / 3,
                high[j + 1] - highRise / 3,
                centroids[1]);
    }

    /** For each cell of row j, picks the ends of its diagonal from the nodes below and above. */
    private void findDiagonalEnds(int j, double[] below, double[] above, double[] feet, double[] heads) {
        for (int first = 0; first < 2; first++) {
            int rise = diagonal.rises(first, j) ? 1 : 0;
            for (int i = first; i < n; i += 2) {
                feet[i] = below[i + 1 - rise];
                heads[i] = above[i + rise];
            }
        }
    }

    /** The density at the points (1 − 2·share) a + share (b + c). */
    private void sample(
            double[][] a, double[][] b, double[][] c, double share, double low, double high, double[] density) {
        int count = n + 1;
        LayerDensity replacement = own;
        if (replacement == null && factor * (low + high) <= 1) {
            Arrays.fill(density, 1);
            return;
        }
        for (int boundary = 0; boundary < 2; boundary++) {
            ROWS.mix(1 - 2 * share, a[boundary], share, b[boundary], share, c[boundary], distances[boundary], count);
        }
        if (replacement != null) {
            // Only vertices and rungs have a point at the end of the line.
            for (int i = 0; i < (density == rungs || share == 0 ? count : n); i++) {
                density[i] = LineDensity.checked(
                        replacement, Math.max(0, distances[0][i]), Math.max(0, distances[1][i]), low, high);
            }
            return;
        }
        decay(low, distances[0], count);
        decay(high, distances[1], count);
        ROWS.density(factor * low, distances[0], factor * high, distances[1], density, count);
    }

    private void decay(double strength, double[] terms, int count) {
        double least = -LineDensity.negligibleExponent(factor * strength);
        ROWS.exponents(-strength / sigma, terms, least, terms, count);
        ExpKernel.BEST.exp(terms, terms, (count + 7) / 8 * 8);
    }

    /** An edge along an axis weighs half the sum of the means in the triangles beside it, and a diagonal nothing. */
    private void addCells(int j) {
        double[] east = network.east();
        double[] north = network.north();
        double[] lowerVertices = vertices[j & 1];
        double[] upperVertices = vertices[1 - (j & 1)];
        double[] lowerMidpoints = midpoints[j & 1];
        double[] upperMidpoints = midpoints[1 - (j & 1)];
        double[] lowerCentroids = centroids[0];
        double[] upperCentroids = centroids[1];
        int first = network.node(0, j);
        double onTheLeft = 0;
        for (int i = 0; i < n; i++) {
            boolean rises = diagonal.rises(i, j);
            int head = rises ? i + 1 : i;
            int foot = rises ? i : i + 1;
            double lower = halfMean(
                    lowerVertices[i] + lowerVertices[i + 1] + upperVertices[head],
                    lowerMidpoints[i] + diagonals[i] + rungs[head],
                    lowerCentroids[i]);
            double upper = halfMean(
                    upperVertices[i] + upperVertices[i + 1] + lowerVertices[foot],
                    upperMidpoints[i] + diagonals[i] + rungs[foot],
                    upperCentroids[i]);
            east[first + i] += lower;
            east[first + i + n + 1] = upper;
            north[first + i] = onTheLeft + (rises ? upper : lower);
            onTheLeft = rises ? lower : upper;
        }
        north[first + n] = onTheLeft;
    }

    private static double halfMean(double vertexSum, double midpointSum, double centroid) {
        return 3.0 / 120 * vertexSum + 8.0 / 120 * midpointSum + 27.0 / 120 * centroid;
    }
}
