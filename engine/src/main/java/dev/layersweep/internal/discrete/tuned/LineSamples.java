package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.PlainProblem;
import dev.layersweep.internal.simd.LineKernel;
import java.util.Arrays;
import java.util.OptionalDouble;

/** b, r and f at the Gauss points of a block of cells, laid out as {@link LineKernel} wants them. */
final class LineSamples {
    /** Cells in a block: few enough for its samples to stay in the first-level cache. */
    static final int BLOCK = 128;

    private static final int CAPACITY = 3 * BLOCK;

    private final Points points = new Points(1, CAPACITY);
    private final Sampled convection = new Sampled();
    private final Sampled reaction = new Sampled();
    private final Sampled rhs = new Sampled();

    final double[] b = convection.values;
    final double[] r = reaction.values;
    final double[] f = rhs.values;

    /** Samples the block that starts at a cell, and returns the number of cells in it. */
    int take(PlainProblem problem, LineMesh mesh, int from) {
        int count = Math.min(BLOCK, mesh.cells() - from);
        LineKernel.BEST.gaussPoints(mesh.offsets(), mesh.widths(), from, count, points.offsets(0));
        for (int start = 0; start < 3 * count; start += count) {
            System.arraycopy(mesh.anchors(), from, points.anchors(0), start, count);
        }
        points.setCount(3 * count);
        convection.take(problem.b().get(0), points);
        reaction.take(problem.r(), points);
        rhs.take(problem.f(), points);
        return count;
    }

    /** The values of one field. A constant is written once, and stays until another field takes its place. */
    private static final class Sampled {
        private final double[] values = new double[CAPACITY];
        private Field held = Field.constant(0);
        private boolean varies;

        @SuppressWarnings("ReferenceEquality") // only to skip work
        void take(Field field, Points points) {
            if (field != held) {
                held = field;
                OptionalDouble constant = field.constantValue();
                varies = constant.isEmpty();
                Arrays.fill(values, constant.orElse(0));
            }
            if (varies) {
                field.evaluate(points, values);
            }
        }
    }
}
