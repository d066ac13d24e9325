package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.linear.GridPattern;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.Preconditioner;
import dev.layersweep.internal.linear.dissection.Dissection;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The pilot's solves on a rectangle, by nested dissection, with memory that one problem after another reuses. The rows
 * are diagonally dominant, so there is no need to pivot; scaled to a unit diagonal, they give every node its digits.
 */
public final class GridPilotSolver implements FittedSolver {
    /** A diagonal this much above 1 keeps pivots positive where the flow cuts a region off from the boundaries. */
    private static final double DIAGONAL = 1 + 0x1p-46;

    private @Nullable Dissection<double[]> dissection;
    private @Nullable Factored factored;

    private record Factored(List<PilotAxis> axes, GridPattern pattern, double[] scales, Preconditioner inverse) {}

    @Override
    public void prepare(List<PilotAxis> axes, double[] reaction, Checkpoint stop) {
        PilotAxis x = axes.get(0);
        PilotAxis y = axes.get(1);
        int cells = x.cells();
        Sparsity sparsity = Sparsity.of(
                Lattice.interior(Element.triangle(1, Diagonal.UNION_JACK).stencil(), cells));
        GridPattern pattern = sparsity.pattern();
        double[] values = new double[pattern.entryCount()];
        double[] scales = new double[pattern.size()];
        for (int j = 1, row = 0; j < cells; j++) {
            for (int i = 1, node = j * (cells + 1) + 1; i < cells; i++, node++, row++) {
                double scale =
                        1 / (x.below()[node] + x.above()[node] + y.below()[node] + y.above()[node] + reaction[node]);
                scales[row] = scale;
                couple(pattern, row, row, DIAGONAL, values);
                couple(pattern, row, pattern.unknown(i - 1, j), -scale * x.below()[node], values);
                couple(pattern, row, pattern.unknown(i + 1, j), -scale * x.above()[node], values);
                couple(pattern, row, pattern.unknown(i, j - 1), -scale * y.below()[node], values);
                couple(pattern, row, pattern.unknown(i, j + 1), -scale * y.above()[node], values);
            }
        }
        dissection = dissection != null ? dissection : new Dissection<>(Precision.full());
        factored =
                new Factored(axes, pattern, scales, dissection.factor(sparsity.tree(), pattern.matrix(values), stop));
    }

    @Override
    public void solve(double[] rhs, double[] u) {
        Factored matrix = Objects.requireNonNull(factored);
        int cells = matrix.pattern.side();
        double[] rightSide = new double[matrix.pattern.size()];
        double largest = 0;
        for (int j = 1, row = 0; j < cells; j++) {
            for (int i = 1, node = j * (cells + 1) + 1; i < cells; i++, node++, row++) {
                double boundaries = fromBoundaries(matrix.axes.get(0), i, node, 1, u)
                        + fromBoundaries(matrix.axes.get(1), j, node, cells + 1, u);
                rightSide[row] = matrix.scales[row] * (rhs[node] + boundaries);
                largest = Math.max(largest, Math.abs(rightSide[row]));
            }
        }
        // The factors drop tiny numbers, so the right-hand side must be of size 1.
        double size = largest > 0 ? largest : 1;
        for (int row = 0; row < rightSide.length; row++) {
            rightSide[row] /= size;
        }
        double[] inner = new double[rightSide.length];
        matrix.inverse.apply(rightSide, inner);
        for (int j = 1, row = 0; j < cells; j++) {
            for (int i = 1, node = j * (cells + 1) + 1; i < cells; i++, node++, row++) {
                u[node] = size * inner[row];
                if (!Double.isFinite(u[node])) {
                    throw new CaseFailure(
                            "overflow", "the solution that steers the mesh is not finite; is r negative?");
                }
            }
        }
    }

    private static void couple(GridPattern pattern, int row, int column, double value, double[] values) {
        if (column >= 0) {
            values[pattern.position(row, column)] = value;
        }
    }

    private static double fromBoundaries(PilotAxis axis, int along, int node, int stride, double[] u) {
        return (along == 1 ? axis.below()[node] * u[node - stride] : 0)
                + (along == axis.cells() - 1 ? axis.above()[node] * u[node + stride] : 0);
    }
}
