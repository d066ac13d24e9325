package dev.layersweep.internal.discrete.tuned;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.simd.LineKernel;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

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

    double diffusion;
    private @Nullable Coefficients last;

    /** Takes the fields that are to be sampled from now on. */
    @SuppressWarnings("ReferenceEquality") // only to skip work
    void read(Coefficients problem) {
        if (problem == last) {
            return;
        }
        last = problem;
        diffusion = problem.diffusion(0, 0).constantValue().orElseThrow();
        convection.read(problem.convection(0, 0, 0));
        reaction.read(problem.reaction(0, 0));
        rhs.read(problem.rhs(0));
    }

    /** Samples the block that starts at a cell, and returns the number of cells in it. */
    int take(LineMesh mesh, int from) {
        int count = Math.min(BLOCK, mesh.cells() - from);
        LineKernel.BEST.gaussPoints(mesh.offsets(), mesh.widths(), from, count, points.offsets(0));
        for (int start = 0; start < 3 * count; start += count) {
            System.arraycopy(mesh.anchors(), from, points.anchors(0), start, count);
        }
        points.setCount(3 * count);
        convection.take(points);
        reaction.take(points);
        rhs.take(points);
        return count;
    }

    /** The values of one field. A constant is written only when it differs from the one before. */
    private static final class Sampled {
        private final double[] values = new double[CAPACITY];
        private @Nullable Field varying;

        void read(Field field) {
            OptionalDouble constant = field.constantValue();
            if (constant.isPresent() && (varying != null || values[0] != constant.getAsDouble())) {
                Arrays.fill(values, constant.getAsDouble());
            }
            varying = constant.isPresent() ? null : field;
        }

        void take(Points points) {
            if (varying != null) {
                varying.evaluate(points, values);
            }
        }
    }
}
