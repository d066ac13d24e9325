package dev.layersweep.internal.linear.network;

/** The interpolation P from a coarse level to the next finer one, and the Galerkin product Pᵀ A P. */
final class Interpolation {
    /** By coarse node: the shares of it and of its right neighbour in the fine node between them. */
    private static final int LEFT = 0;

    private static final int RIGHT = 1;

    /** The same with the node above. */
    private static final int BELOW = 2;

    private static final int ABOVE = 3;

    /** The shares of a coarse cell's corners in its centre: lower left, lower right, upper left, upper right. */
    private static final int CENTRE = 4;

    private static final int SHARES = 8;

    private final Level fine;
    private final Level coarse;
    private final int m;
    private final int stride;
    private final double[] shares;

    Interpolation(Level fine, Level coarse) {
        this.fine = fine;
        this.coarse = coarse;
        m = coarse.network.cells();
        stride = fine.network.stride();
        shares = coarse.network.arena.take(SHARES * coarse.network.size());
    }

    /** A node between two coarse nodes is interpolated in proportion to the weights of its edges towards each. */
    void weighEdges(int j) {
        double[] east = fine.network.east();
        double[] north = fine.network.north();
        for (int i = 0; i <= m; i++) {
            int to = SHARES * coarse.network.node(i, j);
            int at = fine.network.node(2 * i, 2 * j);
            if (i < m) {
                double left = east[at] + (fine.hasDiagonals ? fine.falling[at] + fine.rising[at - stride] : 0);
                double right =
                        east[at + 1] + (fine.hasDiagonals ? fine.rising[at + 1] + fine.falling[at + 1 - stride] : 0);
                split(left, right, to + LEFT);
            }
            if (j < m) {
                double below = north[at] + (fine.hasDiagonals ? fine.falling[at] + fine.rising[at - 1] : 0);
                double above = north[at + stride]
                        + (fine.hasDiagonals ? fine.rising[at + stride] + fine.falling[at + stride - 1] : 0);
                split(below, above, to + BELOW);
            }
        }
    }

    /** A Galerkin product can have negative weights; any shares that sum to 1 keep it positive definite. */
    private void split(double first, double second, int to) {
        double a = first > 0 ? first : 0;
        double b = second > 0 ? second : 0;
        double inverse = 1 / (a + b);
        shares[to] = a + b > 0 ? a * inverse : 0.5;
        shares[to + 1] = a + b > 0 ? b * inverse : 0.5;
    }

    /** Finds the centres' shares in a row of coarse cells, and adds what each cell gives to the coarse edges. */
    void coarsenCells(int j, CellProduct product) {
        for (int i = 0; i < m; i++) {
            int cell = coarse.network.node(i, j);
            int at = fine.network.node(2 * i + 1, 2 * j + 1);
            int own = SHARES * cell;
            int up = own + SHARES * (m + 1);
            int right = own + SHARES;
            weighCentre(at, own, up, right);
            product.start(
                    shares[own + CENTRE], shares[own + CENTRE + 1], shares[own + CENTRE + 2], shares[own + CENTRE + 3]);
            addInnerEdges(at, own, up, right, product);
            product.addTo(coarse, cell);
        }
    }

    private void weighCentre(int at, int own, int up, int right) {
        double west = fine.network.east()[at - 1];
        double east = fine.network.east()[at];
        double south = fine.network.north()[at - stride];
        double north = fine.network.north()[at];
        boolean diagonals = fine.hasDiagonals;
        double inverse = fine.inverses[at];
        shares[own + CENTRE] = inverse
                * (west * shares[own + BELOW]
                        + south * shares[own + LEFT]
                        + (diagonals ? fine.rising[at - stride - 1] : 0));
        shares[own + CENTRE + 1] = inverse
                * (east * shares[right + BELOW]
                        + south * shares[own + RIGHT]
                        + (diagonals ? fine.falling[at - stride] : 0));
        shares[own + CENTRE + 2] = inverse
                * (west * shares[own + ABOVE] + north * shares[up + LEFT] + (diagonals ? fine.falling[at - 1] : 0));
        shares[own + CENTRE + 3] = inverse
                * (east * shares[right + ABOVE] + north * shares[up + RIGHT] + (diagonals ? fine.rising[at] : 0));
    }

    private void addInnerEdges(int at, int own, int up, int right, CellProduct product) {
        double s0 = shares[own + LEFT];
        double s1 = shares[own + RIGHT];
        double n2 = shares[up + LEFT];
        double n3 = shares[up + RIGHT];
        double w0 = shares[own + BELOW];
        double w2 = shares[own + ABOVE];
        double e1 = shares[right + BELOW];
        double e3 = shares[right + ABOVE];
        product.spoke(fine.network.north()[at - stride], s0, s1, 0, 0);
        product.spoke(fine.network.north()[at], 0, 0, n2, n3);
        product.spoke(fine.network.east()[at - 1], w0, 0, w2, 0);
        product.spoke(fine.network.east()[at], 0, e1, 0, e3);
        if (fine.hasDiagonals) {
            product.spoke(fine.rising[at - stride - 1], 1, 0, 0, 0);
            product.spoke(fine.falling[at - stride], 0, 1, 0, 0);
            product.spoke(fine.falling[at - 1], 0, 0, 1, 0);
            product.spoke(fine.rising[at], 0, 0, 0, 1);
            product.edge(fine.falling[at - stride - 1], s0 - w0, s1, -w2, 0);
            product.edge(fine.rising[at - stride], s0, s1 - e1, 0, -e3);
            product.edge(fine.rising[at - 1], w0, 0, w2 - n2, -n3);
            product.edge(fine.falling[at], 0, e1, -n2, e3 - n3);
        }
    }

    /** Starts the coarse edges from the nodes of row j with the two fine edges that lie along each. */
    void coarsenEdges(int j) {
        double[] east = fine.network.east();
        double[] north = fine.network.north();
        for (int i = 0; i <= m; i++) {
            int node = coarse.network.node(i, j);
            int at = fine.network.node(2 * i, 2 * j);
            int own = SHARES * node;
            coarse.network.east()[node] = inSeries(east[at], east[at + 1], own + LEFT);
            coarse.network.north()[node] = inSeries(north[at], north[at + stride], own + BELOW);
        }
    }

    private double inSeries(double first, double second, int share) {
        return first * shares[share + 1] * shares[share + 1] + second * shares[share] * shares[share];
    }

    /** Adds Pᵀ of one fine row, given from its first free node on, to the coarse right-hand side, whose rows are cleared when they are first met. */
    void restrictRow(int fineRow, double[] row, double[] rhs) {
        int first = coarse.network.node(0, fineRow / 2);
        int up = m + 1;
        if (fineRow % 2 == 0) {
            for (int i = 1; i < m; i++) {
                int own = SHARES * (first + i);
                double sum = row[2 * i - 1]
                        + shares[own + LEFT] * row[2 * i]
                        + shares[own - SHARES + RIGHT] * row[2 * i - 2];
                rhs[first + i] = fineRow == 0 ? sum : rhs[first + i] + sum;
            }
        } else {
            for (int i = 1; i < m; i++) {
                int own = SHARES * (first + i);
                rhs[first + i] += shares[own + BELOW] * row[2 * i - 1]
                        + shares[own + CENTRE] * row[2 * i]
                        + shares[own - SHARES + CENTRE + 1] * row[2 * i - 2];
                rhs[first + i + up] = shares[own + ABOVE] * row[2 * i - 1]
                        + shares[own + CENTRE + 2] * row[2 * i]
                        + shares[own - SHARES + CENTRE + 3] * row[2 * i - 2];
            }
        }
    }

    /** Adds one fine row of P times the coarse correction. Fixed nodes receive 0, since their coarse nodes hold 0. */
    void prolongRow(int fineRow, double[] correction, double[] x) {
        int first = coarse.network.node(0, fineRow / 2);
        int start = fine.network.node(0, fineRow);
        int up = m + 1;
        if (fineRow % 2 == 0) {
            for (int i = 0; i < m; i++) {
                int own = SHARES * (first + i);
                x[start + 2 * i] += correction[first + i];
                x[start + 2 * i + 1] +=
                        shares[own + LEFT] * correction[first + i] + shares[own + RIGHT] * correction[first + i + 1];
            }
        } else {
            for (int i = 0; i < m; i++) {
                int own = SHARES * (first + i);
                double below = correction[first + i];
                double above = correction[first + i + up];
                x[start + 2 * i] += shares[own + BELOW] * below + shares[own + ABOVE] * above;
                x[start + 2 * i + 1] += shares[own + CENTRE] * below
                        + shares[own + CENTRE + 1] * correction[first + i + 1]
                        + shares[own + CENTRE + 2] * above
                        + shares[own + CENTRE + 3] * correction[first + i + up + 1];
            }
        }
    }
}
