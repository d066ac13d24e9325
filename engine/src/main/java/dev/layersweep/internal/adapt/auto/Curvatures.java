package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.error.Range;
import dev.layersweep.internal.linear.Vectors;
import java.util.List;

/** The largest second differences that one unknown has had at each node over time, and the profiles that they give. */
final class Curvatures {
    /** By dimension, the solver's error as a share of max |u|. */
    private static final double[] NOISE = {1e-13, 1e-9};

    /** An unknown is measured by its own size, or by this share of the largest unknown if that is more. */
    private static final double LEAST_SIZE = 1e-6;

    /** The height that a sharp feature of f counts for, if it is as high as max |f| and max |u| is 1. */
    private static final double SOURCE_HEIGHT = 0.25;

    /** A jump of u is this high relative to max |u|, and this much steeper than the cells on either side. */
    private static final double LEAST_JUMP = 0.005;

    private static final double JUMP_STEEPNESS = 4;

    /** In the cell of a jump, convection and reaction outweigh diffusion by this factor. */
    private static final double JUMP_PECLET = 100;

    private final List<MeshLines> axes;
    private final int firstNode;
    private final int unknown;
    private final double noise;

    /** By axis and node. */
    private final double[][] second;

    private final double[] mixed;
    private double size;

    Curvatures(List<MeshLines> axes, int unknown) {
        this.axes = axes;
        this.unknown = unknown;
        int width = axes.get(0).mesh().cells() + 1;
        mixed = new double[axes.size() == 1 ? width : width * width];
        second = new double[axes.size()][mixed.length];
        firstNode = unknown * mixed.length;
        noise = NOISE[axes.size() - 1];
    }

    /** The largest |u| so far. */
    double size() {
        return size;
    }

    /** Takes in the solution at one time. */
    void see(DiscreteFunction u) {
        size = Math.max(size, Range.of(u, unknown).size());
        for (int axis = 0; axis < axes.size(); axis++) {
            MeshLines lines = axes.get(axis);
            for (int line = 1; line <= lines.count(); line++) {
                for (int i = 1; i < lines.mesh().cells(); i++) {
                    int node = lines.node(line, i);
                    double along = lines.secondDifference(u.values(), firstNode + node, i, noise * size);
                    second[axis][node] = Math.max(second[axis][node], along);
                    if (axis == 1) {
                        double across = lines.mixedDifference(u.values(), firstNode + node, i, line, noise * size);
                        mixed[node] = Math.max(mixed[node], across);
                    }
                }
            }
        }
    }

    /**
     * What has been seen along one axis.
     *
     * @param last the solution at the final time
     * @param largest the size of the largest unknown
     */
    Profile profile(int axis, NodalEquation equation, DiscreteFunction last, double largest) {
        MeshLines lines = axes.get(axis);
        double unit = largest > 0 ? Math.max(size, LEAST_SIZE * largest) : 1;
        double length = lines.mesh().domain().length();
        double scale = length * length / unit;
        double[] own = equation.diffusion[axis];
        double[] other = equation.diffusion[axes.size() - 1 - axis];
        // On right triangles, a width h leaves the squared error (d₁ u_xx² + 2 d₂ u_xy²) h²/12 in the gradient.
        double[] gradientCurvature = lines.rootMeanSquares((node, i) -> {
            double along = scale * second[axis][node];
            double across = scale * mixed[node];
            double sum = own[node] * along * along + 2 * other[node] * across * across;
            return Math.sqrt(sum / equation.operatorSize) / length;
        });
        return new Profile(
                lines.mesh(),
                lines.rootMeanSquares((node, i) -> scale * second[axis][node]),
                gradientCurvature,
                sourceCurvature(axis, equation, unit),
                lines.meanSize(own) / (length * length) / equation.operatorSize,
                lines.meanSize(equation.convection[axis]) / length / equation.operatorSize,
                axes.size() == 1 ? 0 : jumpShare(axis, equation, last.values(), LEAST_JUMP * unit));
    }

    /**
     * A feature of f counts by what it would do to u. Where diffusion does not yet dominate the cell, the feature also
     * counts by its own height, since a spike may hide between the nodes.
     */
    private double[] sourceCurvature(int axis, NodalEquation equation, double unit) {
        MeshLines lines = axes.get(axis);
        double[] h = lines.mesh().widths();
        double length = lines.mesh().domain().length();
        double largestSource = Vectors.largest(mixed.length, equation.source);
        return lines.rootMeanSquares((node, i) -> {
            double diagonal = equation.diagonal[node];
            double sharpness = 1 - 2 * equation.diffusion[axis][node] / (h[i - 1] * h[i] * diagonal);
            double gain = Math.max(1 / (unit * diagonal), SOURCE_HEIGHT * sharpness / largestSource);
            return largestSource > 0 && diagonal > 0
                    ? length * length * gain * lines.secondDifference(equation.source, node, i, noise / gain)
                    : 0;
        });
    }

    /** The share of the lines on which u jumps within one cell that is far wider than diffusion would spread the jump. */
    private double jumpShare(int axis, NodalEquation equation, double[] u, double least) {
        MeshLines lines = axes.get(axis);
        double[] h = lines.mesh().widths();
        double[] b = equation.convection[axis];
        int step = lines.stride();
        double share = 0;
        for (int line = 1; line <= lines.count(); line++) {
            boolean jumps = false;
            for (int k = 1; k < lines.mesh().cells() - 1 && !jumps; k++) {
                int node = lines.node(line, k);
                int at = firstNode + node;
                double rise = Math.abs(u[at + step] - u[at]);
                double before = Math.abs(u[at] - u[at - step]) / h[k - 1];
                double after = Math.abs(u[at + 2 * step] - u[at + step]) / h[k + 1];
                double speed = Math.abs(b[node]) + Math.abs(b[node + step]) + Math.abs(equation.reaction[node]) * h[k];
                jumps = rise > least
                        && rise / h[k] > JUMP_STEEPNESS * Math.max(before, after)
                        && speed * h[k] > JUMP_PECLET * equation.diffusion[axis][node];
            }
            share += jumps ? lines.weight(line) : 0;
        }
        return share;
    }
}
