package dev.layersweep.internal.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.discrete.system.LatticeSolver;
import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Random equations with a known solution, whose right-hand side is summed here, entry by entry. */
class WideStencilTest {
    @Property(seed = "3", tries = 60)
    void aLineIsSolved(
            @ForAll @IntRange(min = 1, max = 3) int reach,
            @ForAll @IntRange(min = 4, max = 90) int cells,
            @ForAll @IntRange(min = 1, max = 8) int unknowns,
            @ForAll @IntRange(max = 4) int variant,
            @ForAll long seed) {
        new RandomEquations(1, reach, cells, unknowns, seed).assertSolved(variant);
    }

    @Property(seed = "4", tries = 40)
    void aSquareIsSolved(
            @ForAll @IntRange(min = 1, max = 2) int reach,
            @ForAll @IntRange(min = 4, max = 70) int cells,
            @ForAll @IntRange(min = 1, max = 8) int unknowns,
            @ForAll @IntRange(max = 4) int variant,
            @ForAll long seed) {
        new RandomEquations(2, reach, Math.max(4, cells / unknowns), unknowns, seed).assertSolved(variant);
    }

    @Test
    void aSquareIsSolvedWithTheMostUnknowns() {
        new RandomEquations(2, 2, 13, 8, 1).assertSolved(0);
    }

    @Test
    void multigridServesOneUnknown() {
        new RandomEquations(1, 3, 64, 1, 1).assertSolved(5);
        new RandomEquations(2, 2, 32, 1, 1).assertSolved(5);
    }

    private static final class RandomEquations implements Assembler {
        private static final List<String> PRECONDITIONERS =
                List.of("auto", "auto", "dissection", "ilu", "jacobi", "multigrid");

        private final Space space;
        private final Stencil stencil;
        private final Random random;
        private final double[] truth;

        /** A bit for each unknown on each side. Its Dirichlet value is 0. */
        private final long dirichlet;

        RandomEquations(int dimension, int reach, int cells, int unknowns, long seed) {
            Mesh mesh = TensorMesh.uniform(Collections.nCopies(dimension, Interval.UNIT), cells);
            space = new Space(mesh, Element.box(dimension, 1), unknowns);
            stencil = Stencil.within(dimension, reach);
            random = new Random(seed);
            dirichlet = random.nextLong() | (random.nextBoolean() ? random.nextLong() | random.nextLong() : 0);
            truth = random.doubles(space.size(), -1, 1).toArray();
            Dirichlet.impose(conditions(), space, truth);
        }

        private Coefficients conditions() {
            return FormulaProblem.builder(1)
                    .set("f", "0")
                    .build()
                    .at(Map.of("eps", 1.0, "mu", 1.0))
                    .coefficients(Form.STRONG, 0, 0)
                    .with(this::condition);
        }

        private Field condition(Term term, int equation, int side) {
            boolean given = (dirichlet >> (4 * equation + side) & 1) == 1;
            return term == (given ? Term.BOUNDARY_VALUE : Term.BOUNDARY_SLOPE) ? Field.constant(1) : Field.ZERO;
        }

        void assertSolved(int variant) {
            Method method = Method.DEFAULT
                    .with(MethodKey.SOLVER, variant == 1 ? "direct" : "auto")
                    .with(MethodKey.PRECONDITIONER, PRECONDITIONERS.get(variant));
            LatticeSolver.Setup setup =
                    new LatticeSolver.Setup(method, Purpose.RESULT, new Arena(), new SystemSolver(), Checkpoint.NONE);
            double[] u = new double[space.size()];
            new Assembled(space, this, setup, PhaseTimer.unlimited()).solve(LinearProblem.of(conditions()), u);
            assertThat(u).containsExactly(truth, within(1e-6));
        }

        @Override
        public Form form() {
            return Form.DIVERGENCE;
        }

        @Override
        public Stencil stencil() {
            return stencil;
        }

        @Override
        public void assemble(LinearProblem problem, LatticeMatrix matrix, double[] rhs) {
            for (int row = 0; row < space.size(); row++) {
                rhs[row] = 0;
                for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                    rhs[row] += couple(matrix, row / space.nodes(), unknown, row % space.nodes());
                }
            }
        }

        /** Fills in one block of a row, which is one-sided at every third node, and returns its product with the truth. */
        private double couple(LatticeMatrix matrix, int equation, int unknown, int node) {
            int i = node % space.width();
            int j = node / space.width();
            int own = unknown * space.nodes() + node;
            int[] steps = stencil.around(i, j);
            double product = 0;
            for (int s = 0; s < steps.length; s += 2) {
                int step = steps[s + 1] * space.width() + steps[s];
                boolean centre = steps[s] == 0 && steps[s + 1] == 0;
                double entry =
                        centre && equation == unknown ? steps.length * space.unknowns() : random.nextDouble(-1, 1);
                entry = node % 3 == 0 && step > 0 ? 0 : entry;
                matrix.band(equation, unknown, 0, 0, steps[s], steps[s + 1])[matrix.cell(i, j)] = entry;
                if (Math.min(i + steps[s], j + steps[s + 1]) >= 0
                        && Math.max(i + steps[s], j + steps[s + 1]) < space.width()) {
                    product += entry * (centre ? truth[own] : truth[own + step] - truth[own]);
                }
            }
            return product;
        }
    }
}
