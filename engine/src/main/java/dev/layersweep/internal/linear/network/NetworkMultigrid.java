package dev.layersweep.internal.linear.network;

/** A symmetric V-cycle for a network, and all coarser levels with it. Call {@link #update} when its weights change. */
public final class NetworkMultigrid implements Cycle {
    /** Networks this small are solved directly. Coarse levels go on to half of that, since they need not be exact. */
    private static final int COARSEST = 16;

    private final Level level;
    private final Interpolation interpolation;
    private final Cycle coarse;
    private final double[] coarseRhs;
    private final double[] coarseCorrection;

    private NetworkMultigrid(Level level) {
        this.level = level;
        Level next = new Level(level.network.coarser(), true);
        interpolation = new Interpolation(level, next);
        coarse = of(next);
        coarseRhs = next.network.newVector();
        coarseCorrection = next.network.newVector();
    }

    public static Cycle of(Network network) {
        return of(new Level(network, false));
    }

    private static Cycle of(Level level) {
        int n = level.network.cells();
        return n > (level.hasDiagonals ? COARSEST / 2 : COARSEST) && n % 2 == 0
                ? new NetworkMultigrid(level)
                : new DirectCycle(level);
    }

    @Override
    public void update() {
        int n = level.network.cells();
        CellProduct product = new CellProduct();
        for (int j = 0; j <= n; j++) {
            level.invertDiagonal(j);
            if (j % 2 == 0) {
                interpolation.weighEdges(j / 2);
                interpolation.coarsenEdges(j / 2);
                if (j > 0) {
                    interpolation.coarsenCells(j / 2 - 1, product);
                }
            }
        }
        coarse.update();
    }

    /** Each half of the cycle passes over the rows once, with its two steps a row apart. */
    @Override
    public void apply(double[] residual, double[] correction) {
        int n = level.network.cells();
        level.network.clearFixed(correction);
        level.sweepForward(0, residual, correction);
        for (int j = 0; j <= n; j++) {
            if (j < n) {
                level.sweepForward(j + 1, residual, correction);
            }
            interpolation.restrictRow(j, level.residualAfterForward(j, correction), coarseRhs);
        }
        coarse.apply(coarseRhs, coarseCorrection);
        interpolation.prolongRow(n, coarseCorrection, correction);
        for (int j = n; j >= 0; j--) {
            if (j > 0) {
                interpolation.prolongRow(j - 1, coarseCorrection, correction);
            }
            level.sweepBackward(j, residual, correction);
        }
    }
}
