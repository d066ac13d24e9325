package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.mesh.LineMesh;
import java.util.List;

/** The pilot's differences along one axis of a {@link PilotGrid}, on each inner mesh line that runs that way. */
final class PilotAxis {
    /** The height that the right-hand side's own features count for, when those of u count for 1. */
    private static final double RHS_HEIGHT = 0.25;

    /** A jump is this high, relative to max |u|, and this much steeper than the cells on either side. */
    private static final double LEAST_JUMP = 0.005;

    private static final double JUMP_STEEPNESS = 4;
    private static final double JUMP_PECLET = 100;

    private final int cells;
    private final int stride;
    private final int lines;
    private final int lineStride;
    private final double length;
    private final double[] h;
    private final double[] across;
    private final double acrossLength;
    private final double noise;
    private final double diffusion;
    private final double[] convection;
    private final double[] below;
    private final double[] above;

    /** The second difference at node i is secondBelow[i] (uᵢ₋₁ − uᵢ) + secondAbove[i] (uᵢ₊₁ − uᵢ). */
    private final double[] secondBelow;

    private final double[] secondAbove;
    private final double convectionSize;

    /** Takes over b, the component along this axis at every node. */
    PilotAxis(List<LineMesh> meshes, int axis, double diffusion, double mu, double[] b) {
        LineMesh other = meshes.get(meshes.size() - 1 - axis);
        boolean planar = meshes.size() == 2;
        cells = other.cells();
        stride = axis == 0 ? 1 : cells + 1;
        lines = planar ? cells - 1 : 1;
        lineStride = planar ? cells + 2 - stride : 0;
        length = meshes.get(axis).domain().length();
        h = meshes.get(axis).widths();
        across = other.widths();
        acrossLength = other.domain().length();
        noise = Profile.noise(meshes.size());
        this.diffusion = diffusion;
        convection = b;
        below = new double[b.length];
        above = new double[b.length];
        secondBelow = new double[cells];
        secondAbove = new double[cells];
        for (int i = 1; i < cells; i++) {
            double scale = 2 / (h[i - 1] * h[i] * (h[i - 1] + h[i]));
            secondBelow[i] = scale * h[i];
            secondAbove[i] = scale * h[i - 1];
        }
        for (int line = 1; line <= lines; line++) {
            for (int i = 1, node = line * lineStride + stride; i < cells; i++, node += stride) {
                convection[node] *= mu;
                FittedStencil stencil = FittedStencil.at(diffusion, convection[node], h[i - 1], h[i]);
                below[node] = stencil.below();
                above[node] = stencil.above();
            }
        }
        convectionSize = meanSize(convection) / length;
    }

    int cells() {
        return cells;
    }

    /** By node of the grid. */
    double[] below() {
        return below;
    }

    double[] above() {
        return above;
    }

    double diffusionSize() {
        return diffusion / length / length;
    }

    double convectionSize() {
        return convectionSize;
    }

    /** The mean of |values| over the domain. */
    double meanSize(double[] values) {
        double sum = 0;
        for (int line = 1; line <= lines; line++) {
            double lineSum = 0;
            for (int i = 1, node = line * lineStride + stride; i < cells; i++, node += stride) {
                lineSum += Math.abs(values[node]) * (h[i - 1] + h[i]);
            }
            sum += weight(line) * lineSum;
        }
        return sum / (2 * length);
    }

    void addDiagonal(double[] diagonal) {
        for (int node = 0; node < diagonal.length; node++) {
            diagonal[node] += below[node] + above[node];
        }
    }

    /**
     * The scheme is exact for a parabola but for an added diffusion; this moves that term to the right-hand side. Of two second
     * differences it takes the smaller, so that a layer downstream is not felt.
     */
    void removeUpwindDiffusion(double[] u, double[] rhs) {
        for (int line = 1; line <= lines; line++) {
            for (int i = 1, node = line * lineStride + stride; i < cells; i++, node += stride) {
                int step = i == cells - 1 || (convection[node] > 0 && i > 1) ? -1 : 1;
                double here = second(u, i, node);
                double beside = second(u, i + step, node + step * stride);
                if (here * beside > 0) {
                    double added = (below[node] * h[i - 1] * h[i - 1] + above[node] * h[i] * h[i]) / 2 - diffusion;
                    rhs[node] -= added * (Math.abs(here) < Math.abs(beside) ? here : beside);
                }
            }
        }
    }

    /** The diagonal is that of the scheme without its reaction, and the sizes are means over the domain. */
    Profile profile(
            double[] u, double[] f, double[] reaction, double[] diagonal, double reactionSize, double operatorSize) {
        double[] curvature = new double[cells + 1];
        double[] twist = new double[lineStride == 0 ? 0 : cells + 1];
        double[] rhsCurvature = new double[cells + 1];
        double unit = 1 / largest(u);
        double rhsUnit = RHS_HEIGHT / largest(f);
        double area = length * length;
        for (int line = 1; line <= lines; line++) {
            double weight = weight(line);
            for (int i = 1, node = line * lineStride + stride; i < cells; i++, node += stride) {
                double floor = noise * (secondBelow[i] + secondAbove[i]);
                curvature[i] += weight * excessSquare(area * unit * second(u, i, node), area * floor);
                // A feature of f counts by what it would do to u. One that diffusion does not yet smooth also counts
                // by its own height, since a spike may hide in it.
                double whole = diagonal[node] + Math.abs(reaction[node]);
                double sharpness = 1 - diffusion * (secondBelow[i] + secondAbove[i]) / whole;
                double gain = Math.max(unit / whole, rhsUnit * sharpness);
                rhsCurvature[i] += weight * excessSquare(area * gain * second(f, i, node), area * floor);
                if (lineStride > 0) {
                    twist[i] += weight * twistSquare(u, i, line, unit);
                }
            }
        }
        for (int i = 1; i < cells; i++) {
            curvature[i] = Math.sqrt(curvature[i]);
            rhsCurvature[i] = Math.sqrt(rhsCurvature[i]);
        }
        for (int i = 0; i < twist.length; i++) {
            twist[i] = Math.sqrt(twist[i]);
        }
        return new Profile(
                curvature,
                twist,
                rhsCurvature,
                diffusionSize() / operatorSize,
                convectionSize / operatorSize,
                reactionSize / operatorSize);
    }

    /** The share of the lines on which u jumps within one cell that is far wider than diffusion would spread it. */
    double jumpShare(double[] u, double[] reaction) {
        double least = LEAST_JUMP * largest(u);
        double share = 0;
        for (int line = 1; line <= lines; line++) {
            boolean jumps = false;
            for (int k = 1, node = line * lineStride + stride; k < cells - 1 && !jumps; k++, node += stride) {
                double rise = Math.abs(u[node + stride] - u[node]);
                double before = Math.abs(u[node] - u[node - stride]) / h[k - 1];
                double after = Math.abs(u[node + 2 * stride] - u[node + stride]) / h[k + 1];
                double speed = Math.abs(convection[node]) + Math.abs(convection[node + stride]);
                jumps = rise > least
                        && rise / h[k] > JUMP_STEEPNESS * Math.max(before, after)
                        && (speed + Math.abs(reaction[node]) * h[k]) * h[k] > JUMP_PECLET * diffusion;
            }
            share += jumps ? weight(line) : 0;
        }
        return share;
    }

    private double twistSquare(double[] u, int i, int line, double unit) {
        int node = line * lineStride + i * stride;
        double ahead = u[node + stride + lineStride] - u[node + stride - lineStride];
        double behind = u[node - stride + lineStride] - u[node - stride - lineStride];
        double scale = length / (h[i - 1] + h[i]) * length / (across[line - 1] + across[line]);
        return excessSquare(scale * unit * (ahead - behind), scale * noise);
    }

    /** The share of the domain that a line stands for. */
    private double weight(int line) {
        return lineStride == 0 ? 1 : (across[line - 1] + across[line]) / (2 * acrossLength);
    }

    private double second(double[] values, int i, int node) {
        return secondBelow[i] * (values[node - stride] - values[node])
                + secondAbove[i] * (values[node + stride] - values[node]);
    }

    private static double excessSquare(double value, double floor) {
        double excess = Math.abs(value) - floor;
        return excess > 0 ? excess * excess : 0;
    }

    /** max |values|, or 1 if all vanish. */
    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest > 0 ? largest : 1;
    }
}
