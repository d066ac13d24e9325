package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.ConjugateGradients;
import dev.layersweep.internal.linear.network.Cycle;
import dev.layersweep.internal.linear.network.Network;
import dev.layersweep.internal.linear.network.NetworkMultigrid;
import dev.layersweep.internal.mesh.GridMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.List;

/**
 * Solves −∇·(m∇x) = 0 for one coordinate of meshes of one size, by CG with multigrid.
 *
 * <p>The unknown is the step from the present mesh, whose residual needs only differences of neighbours and so is accurate
 * at both boundaries. It stops on cell widths, since a norm of the residual would not see the thinnest cells.
 */
public final class MeshEquation {
    private static final int MOST_STEPS = 200;

    /** A cell narrower than this share of its nodes' steps has too few digits left, and is solved for again. */
    private static final double CANCELLATION = 1e-9;

    private final Network network;
    private final Cycle multigrid;
    private final GridLines lines;
    private final GridDensity density;
    private final List<double[]> work;
    private final double[] step;
    private final double[] residual;
    private final int n;
    private int steps;

    /** It lives until the arena is released. */
    public MeshEquation(int cells, Arena arena) {
        n = cells;
        network = new Network(cells, arena);
        work = List.of(network.newVector(), network.newVector());
        lines = new GridLines(network);
        density = new GridDensity(network);
        step = network.newVector();
        residual = network.newVector();
        multigrid = NetworkMultigrid.of(network); // last, so that its short arrays take no long ones from the arena
    }

    /**
     * Moves the mesh along an axis. It neither reads nor writes the other coordinate.
     *
     * @param low the layer strength at the low end of each mesh line
     * @param tolerance for the relative change of the cell widths
     * @return the steps of CG that it took
     */
    public int move(
            GridMesh mesh, int axis, double[] low, double[] high, Method method, double tolerance, Checkpoint stop) {
        lines.read(mesh, axis);
        density.assemble(lines, method, low, high);
        multigrid.update();
        steps = 0;
        boolean cancelled;
        do {
            for (int line = 0; line <= n; line++) {
                findResidual(line);
            }
            Arrays.fill(step, 0, network.size(), 0);
            String breakdown = new ConjugateGradients(null)
                    .iterate(network, multigrid, step, residual, work.iterator()::next, (length, direction, unused) -> {
                        stop.check();
                        return ++steps > MOST_STEPS || settled(length / tolerance, direction);
                    });
            if (!breakdown.isEmpty() || steps > MOST_STEPS) {
                throw new CaseFailure(
                        "mesh equation not solved",
                        (breakdown.isEmpty() ? "cell widths still change after " + MOST_STEPS + " steps" : breakdown)
                                + " at N = " + n);
            }
            cancelled = false;
            for (int line = 0; line <= n; line++) {
                lines.shift(line, step);
                cancelled = cancelled || cancelled(line);
            }
        } while (cancelled);
        lines.write(mesh, axis);
        return steps;
    }

    private void findResidual(int line) {
        double[] east = network.east();
        double[] north = network.north();
        int up = network.stride();
        for (int at = network.node(1, line), end = network.node(n, line); at < end; at++) {
            residual[at] = (east[at] * lines.difference(at, at + 1) + east[at - 1] * lines.difference(at, at - 1))
                    + (north[at] * lines.difference(at, at + up) + north[at - up] * lines.difference(at, at - up));
        }
    }

    /** Whether the last step, magnified by one over the tolerance, changes no cell by more than its new width. */
    private boolean settled(double magnified, double[] direction) {
        for (int line = 0; line <= n; line++) {
            if (!settled(line, magnified, direction)) {
                return false;
            }
        }
        return true;
    }

    private boolean settled(int line, double magnified, double[] direction) {
        for (int at = network.node(0, line), end = network.node(n, line); at < end; at++) {
            double width = lines.difference(at, at + 1) + (step[at + 1] - step[at]);
            if (Math.abs(magnified * (direction[at + 1] - direction[at])) > Math.abs(width) + roundingFloor(at)) {
                return false;
            }
        }
        return true;
    }

    private double roundingFloor(int at) {
        return CANCELLATION * (Math.abs(step[at]) + Math.abs(step[at + 1]));
    }

    private boolean cancelled(int line) {
        for (int at = network.node(0, line), end = network.node(n, line); at < end; at++) {
            if (Math.abs(lines.difference(at, at + 1)) < roundingFloor(at)) {
                return true;
            }
        }
        return false;
    }
}
