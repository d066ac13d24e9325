package dev.layersweep.internal.linear.network;

/**
 * What the fine edges inside one coarse cell add to the six edges between its corners. A fine edge of weight w whose
 * ends differ by d in their shares of the corners adds −w dₐ dᵦ to the edge between corners a and b.
 */
final class CellProduct {
    private double centre0;
    private double centre1;
    private double centre2;
    private double centre3;
    private double bottom;
    private double top;
    private double left;
    private double right;
    private double rising;
    private double falling;

    void start(double share0, double share1, double share2, double share3) {
        centre0 = share0;
        centre1 = share1;
        centre2 = share2;
        centre3 = share3;
        bottom = 0;
        top = 0;
        left = 0;
        right = 0;
        rising = 0;
        falling = 0;
    }

    /** An edge from the centre to a node with these shares. */
    void spoke(double weight, double share0, double share1, double share2, double share3) {
        edge(weight, centre0 - share0, centre1 - share1, centre2 - share2, centre3 - share3);
    }

    /** In two parts, each short enough for the compiler to inline. */
    void edge(double weight, double d0, double d1, double d2, double d3) {
        addAtFirstCorner(weight * d0, d1, d2, d3);
        addElsewhere(weight, d1, d2, d3);
    }

    private void addAtFirstCorner(double factor, double d1, double d2, double d3) {
        bottom -= factor * d1;
        left -= factor * d2;
        rising -= factor * d3;
    }

    private void addElsewhere(double weight, double d1, double d2, double d3) {
        falling -= weight * d1 * d2;
        right -= weight * d1 * d3;
        top -= weight * d2 * d3;
    }

    void addTo(Level coarse, int cell) {
        coarse.network.east()[cell] += bottom;
        coarse.network.east()[cell + coarse.network.stride()] += top;
        coarse.network.north()[cell] += left;
        coarse.network.north()[cell + 1] += right;
        coarse.rising[cell] = rising;
        coarse.falling[cell] = falling;
    }
}
