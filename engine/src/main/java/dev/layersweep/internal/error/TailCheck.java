package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds layers whose tail extends beyond the fine part of the mesh. A cell far wider than the decay length holds both
 * solutions of an estimate to the same wrong value at its end, and leaves a kink there. With s = √(b² + 4dr), a jump J
 * in the flux means an error of J/s at that node, and of J²/s in the square of the energy norm.
 */
public final class TailCheck {
    /** A node is examined if one of its cells is ABRUPT times as wide as the other, and spans DECAY_LENGTHS. */
    private static final double ABRUPT = 2;

    private static final double DECAY_LENGTHS = 8;

    /** The number of mesh lines along each axis that are sampled. */
    private static final int LINES = 16;

    private static final String SOURCE = "the mesh cuts a layer short";

    private final EquationData data;
    private final DiscreteFunction u;
    private final Space space;
    private final List<Cut> cuts = new ArrayList<>();

    /**
     * A node at which the mesh may cut a layer short.
     *
     * @param node its index in u
     * @param step the difference in index to the next node along the axis
     * @param vertex its number along the axis
     * @param cell the narrower of its two cells
     * @param breadth the width of the strip of the domain that its mesh line represents
     */
    private record Cut(
            int node, int step, int axis, int line, int vertex, Box cell, FrozenOperator operator, double breadth) {}

    /** Checks the unknown that belongs to the equation. */
    public TailCheck(EquationData data, DiscreteFunction u) {
        this.data = data;
        this.u = u;
        space = u.space();
        Mesh mesh = space.mesh();
        int rows = ElementBatch.rows(space);
        int stride = Math.max(1, rows / LINES);
        for (int axis = 0; axis < space.dimension(); axis++) {
            for (int line = stride / 2; line < rows; line += stride) {
                double before = width(mesh, axis, line, 0);
                for (int k = 1, cells = mesh.cells(); k < cells; k++) {
                    double after = width(mesh, axis, line, k);
                    if (after > ABRUPT * before || before > ABRUPT * after) {
                        consider(axis, line, k, stride);
                    }
                    before = after;
                }
            }
        }
    }

    private static double width(Mesh mesh, int axis, int line, int k) {
        return axis == 0 ? mesh.step(0, k, line, 1, 0) : mesh.step(1, line, k, 0, 1);
    }

    /** Examines vertex k of a mesh line that represents this number of lines. */
    private void consider(int axis, int line, int k, int lines) {
        Mesh mesh = space.mesh();
        double before = width(mesh, axis, line, k - 1);
        double after = width(mesh, axis, line, k);
        int narrow = before < after ? k - 1 : k;
        Box cell = axis == 0 ? Box.ofCell(mesh, narrow, line) : Box.ofCell(mesh, line, narrow);
        FrozenOperator operator = FrozenOperator.on(cell, data, u);
        if (Math.min(before, after) > 0
                && Math.max(before, after) * operator.stiffness(axis) > DECAY_LENGTHS * operator.diffusion()[axis]) {
            int step = axis == 0 ? 1 : space.width();
            int node = data.equation * space.nodes()
                    + space.element().degree() * (k * step + line * (space.width() / step));
            double breadth = space.dimension() == 1 ? 1 : lines * cell.width(1 - axis);
            cuts.add(new Cut(node, step, axis, line, k, cell, operator, breadth));
        }
    }

    /** Adds the errors of an element method. The second solution is u + difference, and both are in one space. */
    public void addErrors(double[] difference, SharedError shared) {
        for (Cut cut : cuts) {
            double kink = derivative(difference, cut.node, cut.step) / width(cut, 0)
                    + derivative(difference, cut.node, -cut.step) / width(cut, -1);
            double jump = cut.operator.diffusion()[cut.axis] * kink;
            shared.add(Math.abs(jump) * Math.sqrt(cut.breadth / cut.operator.stiffness(cut.axis)), SOURCE, cut.cell);
        }
    }

    /** The check for difference schemes, whose estimate is the largest difference at the nodes. */
    public Optional<Warning> atNodes(double estimate, double size) {
        return cuts.stream()
                .filter(cut -> height(cut) > LayerCheck.UNDERESTIMATE * estimate + SharedError.NEGLIGIBLE * size)
                .max(Comparator.comparingDouble(this::height))
                .map(cut -> SharedError.warning(
                        SOURCE,
                        cut.cell,
                        height(cut),
                        estimate,
                        "let the fine cells reach further, as a larger sigma does"));
    }

    /**
     * The height of the layer at the node, from the kink there. The smooth part of u adds to the kink, in proportion to
     * the widths of the two cells. That is at most twice the kink at the other end of the wide cell, so this much is
     * subtracted.
     */
    private double height(Cut cut) {
        int outwards = width(cut, 0) > width(cut, -1) ? 1 : -1;
        int next = cut.vertex + outwards;
        double smooth = next > 0 && next < space.mesh().cells() ? 2 * kink(cut, outwards) : 0;
        double narrow = Math.min(width(cut, 0), width(cut, -1));
        double rate = cut.operator.stiffness(cut.axis) / cut.operator.diffusion()[cut.axis];
        // Across the narrow cell, a layer of height 1 at the node rises by exp(λh) − 1.
        return (kink(cut, 0) - smooth) * narrow / StrictMath.expm1(rate * narrow);
    }

    /** The size of the change in derivative at the node that lies {@code shift} nodes after a cut. */
    private double kink(Cut cut, int shift) {
        double[] values = u.values();
        int node = cut.node + shift * cut.step;
        return Math.abs((values[node + cut.step] - values[node]) / width(cut, shift)
                - (values[node] - values[node - cut.step]) / width(cut, shift - 1));
    }

    /** The width of the cell that starts {@code shift} vertices after a cut. */
    private double width(Cut cut, int shift) {
        return width(space.mesh(), cut.axis, cut.line, cut.vertex + shift);
    }

    /** The second solution's derivative at the start of an edge of length 1, from the polynomial through its nodes. */
    private double derivative(double[] difference, int node, int step) {
        int degree = space.element().degree();
        double sum = 0;
        double binomial = -1;
        for (int n = 1; n <= degree; n++) {
            binomial *= (n - 1.0 - degree) / n;
            int at = node + n * step;
            sum += binomial / n * (u.values()[at] - u.values()[node] + difference[at] - difference[node]);
        }
        return degree * sum;
    }
}
