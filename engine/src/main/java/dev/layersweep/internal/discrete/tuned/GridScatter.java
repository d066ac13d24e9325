package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.mesh.Triangulation;
import dev.layersweep.internal.problem.Diagonal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds element matrices to the compressed rows of the interior nodes. Couplings with the boundary go to the right-hand side,
 * times the Dirichlet values, which the right-hand side holds at the boundary's nodes.
 */
final class GridScatter {
    /** Along a row of the mesh, the kinds repeat after the triangles of two cells. */
    private static final int PERIOD = 4;

    final Diagonal diagonal;
    final GridPattern pattern;

    private final Element element;
    private final int degree;
    private final int nodes;
    private final int cells;
    private final int[] rowStarts;

    /** By kind, local node and axis: the steps from the cell's lower left node. */
    private final int[] steps;

    /** By pair of local nodes and kind: the entry's place in its row, which is the same in all cells off the boundaries. */
    private final int[][] places;

    /**
     * By triangle near a boundary, filled on first use: each node's index, and then each entry's position. A node on a
     * boundary has, in place of either, the bitwise complement of its index.
     */
    private final int[] @Nullable [] nearBoundaries;

    GridScatter(Element element, Diagonal diagonal, GridPattern pattern) {
        this.diagonal = diagonal;
        this.element = element;
        this.pattern = pattern;
        degree = element.degree();
        nodes = element.nodeCount();
        cells = pattern.side() / degree;
        rowStarts = pattern.matrix(new double[0]).rowStarts();
        nearBoundaries = new int[2 * 8 * cells][];
        steps = new int[2 * nodes * Triangulation.KINDS];
        Arrays.setAll(steps, n -> element.step(n / 2 / nodes, n / 2 % nodes, n % 2));
        places = new int[nodes * nodes][Triangulation.KINDS];
        for (int t = 0; t < PERIOD; t++) {
            int kind = Triangulation.kind(diagonal, t / 2, 0, t % 2);
            for (int a = 0; a < nodes; a++) {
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
        int[] around = pattern.lattice().stencil().around(x + cell * degree, y);
        int s = 0;
        while (around[s] != element.step(kind, b, 0) - x || around[s + 1] != element.step(kind, b, 1) - y) {
            s += 2;
        }
        return s / 2;
    }

    void add(Triangles triangles, TriangleForm form, double[] values, double[] rhs) {
        int t = 0;
        while (t < triangles.count) {
            int i = triangles.column(t);
            int j = triangles.row(t);
            if (Math.min(i, j) < 2 || Math.max(i, j) >= cells - 2) {
                addNearBoundary(nearBoundary(i, j, 0), form, t++, values, rhs);
                addNearBoundary(nearBoundary(i, j, 1), form, t++, values, rhs);
            } else {
                int end = Math.min(triangles.count, t + 2 * (cells - 2 - i));
                for (int a = 0; a < nodes; a++) {
                    addRows(form, a, t, end, i, j, values, rhs);
                }
                t = end;
            }
        }
    }

    /** One local node's rows, for consecutive cells of a mesh row, from cell (i, j) on. */
    private void addRows(TriangleForm form, int a, int from, int to, int i, int j, double[] values, double[] rhs) {
        int step = 2 * degree;
        for (int k = 0; k < PERIOD; k++) {
            int kind = Triangulation.kind(diagonal, i + k / 2, j, k % 2);
            int x = degree * (i + k / 2) + steps[2 * (kind * nodes + a)];
            int y = degree * j + steps[2 * (kind * nodes + a) + 1];
            int row = pattern.unknown(x, y);
            addRhs(form.rhs[a], from + k, to, node(x, y), step, rhs);
            for (int pair = a * nodes; pair < (a + 1) * nodes; pair += 3) {
                addThree(
                        form.matrix,
                        pair,
                        kind,
                        from + k,
                        to,
                        rowStarts[row],
                        rowStarts[row + step] - rowStarts[row],
                        values);
            }
        }
    }

    private int node(int x, int y) {
        return y * (pattern.side() + 1) + x;
    }

    private static void addRhs(double[] own, int from, int to, int firstNode, int step, double[] rhs) {
        for (int t = from, node = firstNode; t < to; t += PERIOD, node += step) {
            rhs[node] += own[t];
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

    private void addNearBoundary(int[] targets, TriangleForm form, int t, double[] values, double[] rhs) {
        double[][] matrix = form.matrix;
        for (int a = 0; a != nodes; a++) {
            int node = targets[a];
            if (node >= 0) {
                double sum = rhs[node] + form.rhs[a][t];
                for (int pair = a * nodes, end = pair + nodes; pair != end; pair++) {
                    int target = targets[nodes + pair];
                    if (target >= 0) {
                        values[target] += matrix[pair][t];
                    } else {
                        sum -= matrix[pair][t] * rhs[~target];
                    }
                }
                rhs[node] = sum;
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
            targets = findTargets(degree * i, degree * j, Triangulation.kind(diagonal, i, j, half));
            nearBoundaries[index] = targets;
        }
        return targets;
    }

    private int[] findTargets(int left, int bottom, int kind) {
        int[] targets = new int[nodes + nodes * nodes];
        int[] rows = new int[nodes];
        for (int a = 0; a < nodes; a++) {
            int x = left + element.step(kind, a, 0);
            int y = bottom + element.step(kind, a, 1);
            rows[a] = pattern.unknown(x, y);
            targets[a] = rows[a] >= 0 ? node(x, y) : ~node(x, y);
        }
        for (int pair = 0; pair < nodes * nodes; pair++) {
            int row = rows[pair / nodes];
            int column = rows[pair % nodes];
            targets[nodes + pair] = Math.min(row, column) >= 0 ? pattern.position(row, column) : targets[pair % nodes];
        }
        return targets;
    }
}
