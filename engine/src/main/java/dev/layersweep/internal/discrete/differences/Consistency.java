package dev.layersweep.internal.discrete.differences;

import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells whether a stencil approximates the equation. It is assembled on a fine mesh, and what its rows make of 1, x and
 * x² is held against r, b and d: once where diffusion dominates, and once where it does not count.
 */
public final class Consistency {
    private static final int[] CELLS_BY_DIMENSION = {4096, 64};

    /** Of each term. */
    private static final double TOLERANCE = 0.1;

    /** Of the sum of all terms, by dimension: a consistent scheme errs by about the width of a cell. */
    private static final double[] SHARED_TOLERANCE = {0.001, 0.02};

    /** A smaller share of the rows may lie at a jump or in a layer. */
    private static final double FAULTY_SHARE = 0.15;

    private static final List<String> NAMES = List.of("f", "u", "u_x", "u_xx", "u_y", "u_yy");

    private final Space space;
    private final LatticeMatrix matrix;
    private final double[] rhs;

    /** In the order of {@link #NAMES}, by node: the equation's factors, with lengths in units of the domain. */
    private final double[][] wanted;

    private Consistency(StencilFormula stencil, Problem problem, boolean uniform) {
        int cells = CELLS_BY_DIMENSION[problem.dimension() - 1];
        TensorMesh mesh = TensorMesh.uniform(problem.domain(), cells);
        for (LineMesh axis : mesh.axes()) {
            Arrays.setAll(axis.widths(), k -> uniform ? 1 : 2 + k % 2);
            axis.fit();
        }
        space = new Space(mesh, Element.box(problem.dimension(), 1), 1);
        Coefficients all = problem.coefficients(
                Form.STRONG, problem.kind().finalTime(), problem.kind().slowestRate());
        Coefficients first = (term, equation, unknown, place) -> term == Term.BOUNDARY_SLOPE
                ? Field.ZERO
                : term == Term.RHS && all.rhs(0).isZero() && !stencil.sources().isEmpty()
                        ? Field.constant(1)
                        : atTypicalValues(all.field(term, 0, 0, place), problem);
        Arena arena = new Arena();
        matrix = new LatticeMatrix(problem.dimension(), Stencil.within(problem.dimension(), 1), cells, 1, arena);
        rhs = new double[space.size()];
        new Differences(space, stencil, problem.parameters(), arena, Checkpoint.NONE)
                .assemble(LinearProblem.of(first), matrix, rhs);
        wanted = new double[2 + 2 * problem.dimension()][space.size()];
        space.interpolate(first.rhs(0), 0, wanted[0]);
        space.interpolate(first.reaction(0, 0), 0, wanted[1]);
        for (int axis = 0; axis < problem.dimension(); axis++) {
            double length = problem.domain().get(axis).length();
            space.interpolate(first.convection(0, 0, axis).scaled(1 / length), 0, wanted[2 + 2 * axis]);
            space.interpolate(first.diffusion(0, axis).scaled(-1 / length / length), 0, wanted[3 + 2 * axis]);
        }
    }

    /** What is wrong, if anything is. Unless all its meshes are uniform, it must hold between unequal cells. */
    public static Optional<String> fault(
            StencilFormula stencil, ProblemFamily problem, Map<String, Double> parameters, boolean uniform) {
        for (double eps : new double[] {0.7, 1e-9}) {
            Map<String, Double> probed = new HashMap<>(parameters);
            probed.putAll(Map.of("eps", eps, "mu", 0.6));
            try {
                Optional<String> found = new Consistency(stencil, problem.at(probed), true).fault();
                if (found.isEmpty() && !uniform) {
                    found = new Consistency(stencil, problem.at(probed), false)
                            .fault()
                            .map(fault -> fault + ", where neighbouring cells differ");
                }
                if (found.isPresent()) {
                    return found;
                }
            } catch (CaseFailure notFinite) {
                return Optional.empty(); // nothing to compare; the cases will say more
            }
        }
        return Optional.empty();
    }

    private static Field atTypicalValues(Field field, Problem problem) {
        return field.constantValue().isPresent()
                ? field
                : (points, values) -> {
                    for (int input = 0;
                            input < Slot.VALUE.input(problem.kind().unknowns().size());
                            input++) {
                        Arrays.fill(points.input(input), 0.5);
                    }
                    field.evaluate(points, values);
                };
    }

    private Optional<String> fault() {
        int[] faults = new int[wanted.length];
        int rows = 0;
        for (int j = space.dimension() - 1; j < Math.max(1, space.height() - 1); j++) {
            for (int i = 1; i < space.width() - 1; i++, rows++) {
                int term = worstTerm(moments(i, j), j * space.width() + i);
                if (term >= 0) {
                    faults[term]++;
                }
            }
        }
        int worst = IntStream.range(0, faults.length)
                .boxed()
                .max(Comparator.comparingInt(term -> faults[term]))
                .orElseThrow();
        return Arrays.stream(faults).sum() > FAULTY_SHARE * rows
                ? Optional.of("its terms are out of proportion, most of all that in " + NAMES.get(worst))
                : Optional.empty();
    }

    private double[] moments(int i, int j) {
        int node = j * space.width() + i;
        double[] moments = new double[wanted.length];
        moments[0] = rhs[node];
        for (int n = 0; n < 9; n++) {
            double[] band =
                    space.dimension() == 1 && n / 3 != 1 ? null : matrix.existing(0, 0, 0, 0, n % 3 - 1, n / 3 - 1);
            moments[1] += band != null && n == 4 ? band[node] : 0;
            for (int axis = 0; axis < space.dimension() && band != null; axis++) {
                double step = space.mesh().step(axis, i, j, n % 3 - 1, n / 3 - 1)
                        / space.mesh().domain().get(axis).length();
                moments[2 + 2 * axis] += band[node] * step;
                moments[3 + 2 * axis] += band[node] * step * step / 2;
            }
        }
        return moments;
    }

    /** A scheme may be multiplied by anything, so each term in turn is tried as the one that is right. −1 if one fits. */
    private int worstTerm(double[] moments, int node) {
        double size = 0;
        for (double[] term : wanted) {
            size += Math.abs(term[node]);
        }
        int found = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int reference = 0; reference < moments.length; reference++) {
            double scale = wanted[reference][node] / moments[reference];
            double sum = 0;
            double most = 0;
            int worst = 0;
            for (int term = 0; term < moments.length; term++) {
                double miss = Math.abs(scale * moments[term] - wanted[term][node])
                        / (TOLERANCE * Math.abs(wanted[term][node]) + SHARED_TOLERANCE[space.dimension() - 1] * size);
                sum += miss;
                worst = miss > most ? term : worst;
                most = Math.max(most, miss);
            }
            if (most <= 1) {
                return -1;
            }
            found = sum < least ? worst : found;
            least = sum < least ? sum : least;
        }
        return found;
    }
}
