package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.LinearSystem;
import dev.layersweep.internal.mesh.Triangulation;
import dev.layersweep.internal.problem.Diagonal;
import org.jspecify.annotations.Nullable;

/** Adds element matrices to a system. Couplings with the boundaries go to the right-hand side, times the boundary values. */
final class GridScatter {
    /** Along a row of the mesh, the kinds repeat after the triangles of two cells. */
    private static final int PERIOD = 4;

    private final TriangleElement element;
    private final Diagonal diagonal;
    private final GridPattern pattern;
    private final int cells;
    private final int[] rowStarts;

    /** By local node and kind: its unknown, less that of the cell's lower left node. */
    private final int[][] rowSteps;

    /** By pair of local nodes and kind: the entry's place in its row, which is the same in all cells off the boundaries. */
    private final int[][] places;

    /**
     * By triangle near a boundary, filled on first use: each node's row, and then each entry's position. A node on a boundary
     * has, in place of either, the complement of its index.
     */
    private final int[] @Nullable [] nearBoundaries;

    GridScatter(TriangleElement element, Diagonal diagonal, GridPattern pattern) {
        this.diagonal = diagonal;
        this.element = element;
        this.pattern = pattern;
        cells = pattern.side() / element.degree;
        rowStarts = pattern.matrix(new double[0]).rowStarts();
        nearBoundaries = new int[2 * 8 * cells][];
        int nodes = element.nodes;
        rowSteps = new int[nodes][Triangulation.KINDS];
        places = new int[nodes * nodes][Triangulation.KINDS];
        for (int t = 0; t < PERIOD; t++) {
            int kind = Triangulation.kind(diagonal, t / 2, 0, t % 2);
            for (int a = 0; a < nodes; a++) {
                rowSteps[a][kind] = element.step(kind, a, 0) + element.step(kind, a, 1) * pattern.width();
                for (int b = 0; b < nodes; b++) {
                    places[a * nodes + b][kind] = place(t / 2, kind, a, b);
                }
            }
        }
    }

    /** For a triangle in a cell of the first row. */
    private int place(int cell, int kind, int a, int b) {
        int x = element.step(kind, a, 0);
        int y = element.step(kind, a, 1);
        int[] around = pattern.lattice().stencil().around(x + cell * element.degree, y);
        int s = 0;
        while (around[s] != element.step(kind, b, 0) - x || around[s + 1] != element.step(kind, b, 1) - y) {
            s += 2;
        }
        return s / 2;
    }

    void add(Triangles triangles, TriangleForm form, double[] nodal, LinearSystem system) {
        int t = 0;
        while (t < triangles.count) {
            int i = triangles.column(t);
            int j = triangles.row(t);
            if (Math.min(i, j) < 2 || Math.max(i, j) >= cells - 2) {
                addNearBoundary(nearBoundary(i, j, 0), form, t++, nodal, system);
                addNearBoundary(nearBoundary(i, j, 1), form, t++, nodal, system);
            } else {
                int end = Math.min(triangles.count, t + 2 * (cells - 2 - i));
                for (int a = 0; a < element.nodes; a++) {
                    addRows(form, a, t, end, i, j, system);
                }
                t = end;
            }
        }
    }

    /** One local node's rows, for consecutive cells of a mesh row, from cell (i, j) on. */
    private void addRows(TriangleForm form, int a, int from, int to, int i, int j, LinearSystem system) {
        int firstCorner = pattern.unknown(element.degree * i, element.degree * j);
        int step = 2 * element.degree;
        for (int k = 0; k < PERIOD; k++) {
            int kind = Triangulation.kind(diagonal, i + k / 2, j, k % 2);
            int row = firstCorner + k / 2 * element.degree + rowSteps[a][kind];
            addVectors(form.rhs[a], form.weights[a], from + k, to, row, step, system);
            for (int pair = a * element.nodes; pair < (a + 1) * element.nodes; pair += 3) {
                addThree(
                        form.matrix,
                        pair,
                        kind,
                        from + k,
                        to,
                        rowStarts[row],
                        rowStarts[row + step] - rowStarts[row],
                        system.matrix().values());
            }
        }
    }

    private static void addVectors(
            double[] ownRhs, double[] ownWeights, int from, int to, int firstRow, int step, LinearSystem system) {
        double[] rhs = system.rhs();
        double[] weights = system.weights();
        for (int t = from, row = firstRow; t < to; t += PERIOD, row += step) {
            rhs[row] += ownRhs[t];
            weights[row] += ownWeights[t];
        }
    }

    private void addThree(
            double[][] matrix, int pair, int kind, int from, int to, int firstStart, int step, double[] target) {
        double[] first = matrix[pair];
        double[] second = matrix[pair + 1];
        double[] third = matrix[pair + 2];
        int firstPlace = places[pair][kind];
        int secondPlace = places[pair + 1][kind];
        int thirdPlace = places[pair + 2][kind];
        for (int t = from, start = firstStart; t < to; t += PERIOD, start += step) {
            target[start + firstPlace] += first[t];
            target[start + secondPlace] += second[t];
            target[start + thirdPlace] += third[t];
        }
    }

    private void addNearBoundary(int[] targets, TriangleForm form, int t, double[] nodal, LinearSystem system) {
        double[] values = system.matrix().values();
        double[] rhs = system.rhs();
        double[] weights = system.weights();
        double[][] matrix = form.matrix;
        int nodes = element.nodes;
        for (int a = 0; a != nodes; a++) {
            int row = targets[a];
            if (row >= 0) {
                double sum = rhs[row] + form.rhs[a][t];
                weights[row] += form.weights[a][t];
                for (int pair = a * nodes, end = pair + nodes; pair != end; pair++) {
                    int target = targets[nodes + pair];
                    if (target >= 0) {
                        values[target] += matrix[pair][t];
                    } else {
                        sum -= matrix[pair][t] * nodal[~target];
                    }
                }
                rhs[row] = sum;
            }
        }
    }

    private int[] nearBoundary(int i, int j, int half) {
        int along = j < 2 || j >= cells - 2 ? i : j;
        int across = j < 2 || j >= cells - 2 ? j : i;
        int strip = (across < 2 ? across : across - cells + 4) + (j < 2 || j >= cells - 2 ? 0 : 4);
        int index = 2 * (strip * cells + along) + half;
        int[] targets = nearBoundaries[index];
        if (targets == null) {
            targets = findTargets(element.degree * i, element.degree * j, Triangulation.kind(diagonal, i, j, half));
            nearBoundaries[index] = targets;
        }
        return targets;
    }

    private int[] findTargets(int left, int bottom, int kind) {
        int nodes = element.nodes;
        int[] targets = new int[nodes + nodes * nodes];
        for (int a = 0; a < nodes; a++) {
            int x = left + element.step(kind, a, 0);
            int y = bottom + element.step(kind, a, 1);
            targets[a] = pattern.unknown(x, y) >= 0 ? pattern.unknown(x, y) : ~(y * (pattern.side() + 1) + x);
        }
        for (int pair = 0; pair < nodes * nodes; pair++) {
            int row = targets[pair / nodes];
            int column = targets[pair % nodes];
            targets[nodes + pair] = Math.min(row, column) >= 0 ? pattern.position(row, column) : column;
        }
        return targets;
    }
}
