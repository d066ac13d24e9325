package dev.layersweep.internal.adapt.apriori;

import java.util.Arrays;
import java.util.List;

/**
 * The layers at one end of the unit interval that get cells of their own. A layer exp(−λs) has the width w = σ/λ.
 *
 * @param share q, the share of all cells that they get together
 * @param widths distinct, widest first, and each below the share
 */
record Layers(double share, double[] widths) {
    /**
     * The layers at the low and the high end. Half the cells go to layers: a quarter to each end, or the whole half to
     * the end with the thinner layer. A layer that is wider than its share needs no graded cells. The shares do not
     * depend on N, since a change between one N and the next could raise the error.
     *
     * @param low the width of each unknown's layer at the low end; infinite where it has none
     */
    static List<Layers> atBothEnds(double[] low, double[] high) {
        double lowThinnest = Arrays.stream(low).min().orElseThrow();
        double highThinnest = Arrays.stream(high).min().orElseThrow();
        boolean alike = Math.max(lowThinnest, highThinnest) < (Math.min(lowThinnest, highThinnest) < 0.25 ? 0.25 : 0.5);
        double lowShare = alike ? 0.25 : lowThinnest < highThinnest ? 0.5 : 0;
        return List.of(within(lowShare, low), within(0.5 - lowShare, high));
    }

    private static Layers within(double share, double[] widths) {
        double[] thinnestFirst = Arrays.stream(widths)
                .filter(width -> width < share)
                .distinct()
                .sorted()
                .toArray();
        double[] widestFirst = new double[thinnestFirst.length];
        Arrays.setAll(widestFirst, j -> thinnestFirst[thinnestFirst.length - 1 - j]);
        return new Layers(widestFirst.length == 0 ? 0 : share, widestFirst);
    }

    /** The number of cells that the layers get in a mesh of n cells. */
    int cells(int n) {
        return (int) (share * n);
    }

    /**
     * The weight of a layer in a sum of densities g(s/w)/w, where g decreases. If w′ is the next wider width, the wider
     * layers already supply w/w′ times this layer's density, so its weight is 1 − w/w′. The sum is then at least each
     * layer's own density, and layers of nearly equal width count as one.
     */
    double weight(int layer) {
        return layer == 0 ? 1 : 1 - widths[layer] / widths[layer - 1];
    }
}
