package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.discrete.Purpose;
import dev.layersweep.internal.discrete.system.LineSystemSolver;
import dev.layersweep.internal.discrete.tuned.LineQuadraticForm.Row;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.SolveReport;
import dev.layersweep.internal.linear.Tridiagonal;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.task.Checkpoint;

/**
 * Finds u₂ − u₁ on an interval, as values at the nodes and the height of a bubble in each cell.
 *
 * <p>The difference is itself the unknown, with the residual of u₁ as its right-hand side, so it keeps its digits however small
 * it is. Condensing the bubbles leaves a tridiagonal system.
 */
final class LineEstimator {
    /** A bubble's pivot may be this small beside its row, and still leave six digits. */
    private static final double SMALLEST_PIVOT = 1e-10;

    private final LineSamples samples = new LineSamples();
    private final LineQuadraticForm form = new LineQuadraticForm();
    private double[] nodal = {};
    private double[] bubbles = {};
    private double[] bubblePerLevel = {};
    private double[] bubblePerRise = {};

    double[] nodal() {
        return nodal;
    }

    double[] bubbles() {
        return bubbles;
    }

    /** Overwrites {@code system}. */
    SolveReport solve(
            PlainProblem problem,
            Method method,
            LineMesh mesh,
            double[] u,
            Tridiagonal system,
            LineSystemSolver solver,
            Checkpoint stop) {
        int cells = mesh.cells();
        if (bubbles.length < cells) {
            nodal = new double[cells + 1];
            bubbles = new double[cells];
            bubblePerLevel = new double[cells];
            bubblePerRise = new double[cells];
        }
        nodal[0] = 0;
        nodal[cells] = 0;
        boolean stabilised = method.scheme() == Method.Scheme.SUPG;
        system.resize(cells);
        for (int from = 0; from < cells; from += LineSamples.BLOCK) {
            if (!condense(problem, stabilised, mesh, from, u, system)) {
                return solveUncondensed(problem, method, mesh, u, solver, stop);
            }
        }
        SolveReport report = solver.solve(system, method, Purpose.RESULT, stop, nodal);
        for (int k = 0; k < cells; k++) {
            bubbles[k] -= bubblePerLevel[k] * nodal[k] + bubblePerRise[k] * (nodal[k + 1] - nodal[k]);
        }
        return report;
    }

    /** Condenses one block of cells, unless the pivot of a bubble is too small. */
    private boolean condense(
            PlainProblem problem, boolean stabilised, LineMesh mesh, int from, double[] u, Tridiagonal system) {
        int count = samples.take(problem, mesh, from);
        form.integrate(problem, stabilised, samples, mesh, from, count);
        if (!eliminateBubbles(from, count, u)) {
            return false;
        }
        condenseHigh(from, count, u, system);
        condenseLow(from, count, u, system);
        return true;
    }

    private boolean eliminateBubbles(int from, int count, double[] u) {
        Row middle = form.middle;
        for (int c = 0; c < count; c++) {
            int k = from + c;
            double pivot = middle.bubble()[c];
            if (!(Math.abs(pivot) > SMALLEST_PIVOT * (Math.abs(middle.rise()[c]) + Math.abs(middle.level()[c])))) {
                return false;
            }
            double inverse = 1 / pivot;
            bubblePerLevel[k] = middle.level()[c] * inverse;
            bubblePerRise[k] = middle.rise()[c] * inverse;
            bubbles[k] = middle.residual(c, u[k], u[k + 1] - u[k]) * inverse;
        }
        return true;
    }

    private void condenseHigh(int from, int count, double[] u, Tridiagonal system) {
        Row high = form.high;
        for (int c = 0; c < count; c++) {
            int k = from + c;
            double bubble = high.bubble()[c];
            double level = high.level()[c] - bubble * bubblePerLevel[k];
            system.below()[k + 1] = high.rise()[c] - bubble * bubblePerRise[k] - level;
            system.rowSum()[k + 1] = level;
            system.rhs()[k + 1] = high.residual(c, u[k], u[k + 1] - u[k]) - bubble * bubbles[k];
        }
    }

    private void condenseLow(int from, int count, double[] u, Tridiagonal system) {
        Row low = form.low;
        for (int c = 0; c < count; c++) {
            int k = from + c;
            double bubble = low.bubble()[c];
            system.above()[k] = bubble * bubblePerRise[k] - low.rise()[c];
            system.rowSum()[k] += low.level()[c] - bubble * bubblePerLevel[k];
            system.rhs()[k] += low.residual(c, u[k], u[k + 1] - u[k]) - bubble * bubbles[k];
        }
    }

    /** Keeps the bubbles as unknowns, between the nodes: bubble k is unknown 2k, and node i is 2i − 1. */
    private SolveReport solveUncondensed(
            PlainProblem problem, Method method, LineMesh mesh, double[] u, LineSystemSolver solver, Checkpoint stop) {
        int cells = mesh.cells();
        CsrMatrix matrix = emptyBand(2 * cells - 1);
        double[] rhs = new double[matrix.size()];
        boolean stabilised = method.scheme() == Method.Scheme.SUPG;
        for (int from = 0; from < cells; from += LineSamples.BLOCK) {
            int count = samples.take(problem, mesh, from);
            form.integrate(problem, stabilised, samples, mesh, from, count);
            for (int k = from; k < from + count; k++) {
                scatter(form.low, k - from, 2 * k - 1, 2 * k, matrix, rhs, u);
                scatter(form.middle, k - from, 2 * k, 2 * k, matrix, rhs, u);
                scatter(form.high, k - from, 2 * k + 1, 2 * k, matrix, rhs, u);
            }
        }
        double[] solution = new double[matrix.size()];
        SolveReport report = solver.solveBand(matrix, 2, rhs, method, Purpose.RESULT, stop, solution);
        for (int k = 0; k < cells; k++) {
            bubbles[k] = solution[2 * k];
            nodal[k] = k == 0 ? 0 : solution[2 * k - 1];
        }
        return report;
    }

    private static CsrMatrix emptyBand(int size) {
        int[] starts = new int[size + 1];
        int[] columns = new int[5 * size];
        int entry = 0;
        for (int i = 0; i < size; i++) {
            for (int j = Math.max(0, i - 2); j <= Math.min(size - 1, i + 2); j++) {
                columns[entry++] = j;
            }
            starts[i + 1] = entry;
        }
        return new CsrMatrix(size, starts, columns, new double[columns.length]);
    }

    private static void scatter(Row row, int cell, int i, int bubble, CsrMatrix matrix, double[] rhs, double[] u) {
        if (i < 0 || i >= matrix.size()) {
            return;
        }
        int entry = matrix.rowStarts()[i] + bubble - Math.max(0, i - 2);
        matrix.values()[entry] += row.bubble()[cell];
        if (bubble > 0) {
            matrix.values()[entry - 1] += row.level()[cell] - row.rise()[cell];
        }
        if (bubble < matrix.size() - 1) {
            matrix.values()[entry + 1] += row.rise()[cell];
        }
        rhs[i] += row.residual(cell, u[bubble / 2], u[bubble / 2 + 1] - u[bubble / 2]);
    }
}
