package dev.layersweep.internal.linear.network;

import dev.layersweep.internal.linear.Band;

/** The exact inverse of a small network. */
final class DirectCycle implements Cycle {
    private final Level level;
    private final Network network;
    private final int n;
    private final Band matrix = new Band();
    private final double[] unknowns;

    DirectCycle(Level level) {
        this.level = level;
        network = level.network;
        n = network.cells();
        unknowns = new double[(n - 1) * (n + 1)];
    }

    @Override
    public void update() {
        matrix.reset(unknowns.length, n, false);
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i < n; i++) {
                int at = network.node(i, j);
                connect(unknown(i, j), unknown(i + 1, j), network.east()[at]);
                if (j < n) {
                    connect(unknown(i, j), unknown(i, j + 1), network.north()[at]);
                }
                if (j < n && level.hasDiagonals) {
                    connect(unknown(i, j), unknown(i + 1, j + 1), level.rising[at]);
                    connect(unknown(i + 1, j), unknown(i, j + 1), level.falling[at]);
                }
            }
        }
        matrix.factor();
    }

    private int unknown(int i, int j) {
        return i == 0 || i == n ? -1 : j * (n - 1) + i - 1;
    }

    private void connect(int a, int b, double weight) {
        if (a >= 0) {
            matrix.addSymmetric(a, a, weight);
        }
        if (b >= 0) {
            matrix.addSymmetric(b, b, weight);
        }
        if (a >= 0 && b >= 0) {
            matrix.addSymmetric(a, b, -weight);
        }
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        for (int j = 0; j <= n; j++) {
            System.arraycopy(residual, network.node(1, j), unknowns, unknown(1, j), n - 1);
        }
        matrix.apply(unknowns, unknowns);
        network.clearFixed(correction);
        for (int j = 0; j <= n; j++) {
            System.arraycopy(unknowns, unknown(1, j), correction, network.node(1, j), n - 1);
        }
    }
}
