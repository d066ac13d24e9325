package dev.layersweep.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.linear.dissection.Dissection;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.simd.Precision;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

class SparseSolversTest {
    private static final Band REUSED = new Band();

    private static final Dissection<float[]> SINGLE = new Dissection<>(Precision.single());
    private static final Dissection<double[]> FULL = new Dissection<>(Precision.full());

    @Property(seed = "2", tries = 40)
    void dissectionInvertsAnyGrid(
            @ForAll @IntRange(min = 1, max = 2) int degree,
            @ForAll @IntRange(min = 2, max = 90) int cells,
            @ForAll long seed) {
        Random random = new Random(seed);
        Sparsity space = Sparsity.of(
                Lattice.interior(Element.triangle(degree, Diagonal.UNION_JACK).stencil(), cells));
        assertInverted(space, dominant(space.pattern(), random), random, 1);
    }

    /** Half the rows look only backwards, as upwind's do, so that whole blocks of the factors are 0. */
    @Property(seed = "11", tries = 12)
    void dissectionInvertsAGridWhoseFillInHasGaps(
            @ForAll @IntRange(min = 1, max = 2) int degree,
            @ForAll @IntRange(min = 60, max = 110) int cells,
            @ForAll long seed) {
        Random random = new Random(seed);
        Sparsity space = Sparsity.of(
                Lattice.interior(Element.triangle(degree, Diagonal.UNION_JACK).stencil(), cells));
        CsrMatrix matrix = dominant(space.pattern(), random);
        for (int row = random.nextInt(matrix.size() / 2), end = row + matrix.size() / 2; row < end; row++) {
            Arrays.fill(matrix.values(), matrix.position(row, row) + 1, matrix.rowStarts()[row + 1], 0);
        }
        assertInverted(space, matrix, random, 1);
    }

    @Property(seed = "9", tries = 60)
    void dissectionInvertsAnyLattice(
            @ForAll @IntRange(max = 2) int shape,
            @ForAll Diagonal diagonal,
            @ForAll @IntRange(min = 1, max = 5) int degree,
            @ForAll @IntRange(min = 1, max = 4) int unknowns,
            @ForAll @IntRange(max = 15) int freeSides,
            @ForAll @IntRange(min = 6, max = 70) int steps,
            @ForAll long seed) {
        Stencil stencil = shape == 0
                ? Stencil.FIVE_POINTS
                : (shape == 1 ? Element.box(2, degree) : Element.triangle(Math.min(degree, 4), diagonal)).stencil();
        int cells = Math.max(2, steps / unknowns / stencil.degree());
        Sparsity space = Sparsity.of(new Lattice(stencil, 2, stencil.degree() * cells, unknowns, freeSides));
        Random random = new Random(seed);
        assertInverted(space, dominant(space.pattern(), random), random, 10);
    }

    @Property(seed = "5", tries = 20)
    void dissectionInvertsAStencilOfTwoSteps(
            @ForAll @IntRange(min = 1, max = 8) int unknowns,
            @ForAll @IntRange(max = 15) int freeSides,
            @ForAll @IntRange(min = 6, max = 70) int steps,
            @ForAll long seed) {
        Sparsity space =
                Sparsity.of(new Lattice(Stencil.within(2, 2), 2, Math.max(4, steps / unknowns), unknowns, freeSides));
        Random random = new Random(seed);
        assertInverted(space, dominant(space.pattern(), random), random, 10);
    }

    private static void assertInverted(Sparsity space, CsrMatrix matrix, Random random, double slack) {
        double[] x = random.doubles(matrix.size(), -1, 1).toArray();
        double[] rhs = new double[x.length];
        matrix.multiply(x, rhs);
        assertThat(distance(SINGLE.factor(space.tree(), matrix, Checkpoint.NONE), rhs, x))
                .isLessThan(slack * 1e-5);
        assertThat(distance(FULL.factor(space.tree(), matrix, Checkpoint.NONE), rhs, x))
                .isLessThan(slack * 1e-13);
    }

    @Property(seed = "3", tries = 20)
    void iluWithEnoughFillIsTheLibrarysLu(
            @ForAll @IntRange(min = 1, max = 2) int degree,
            @ForAll @IntRange(min = 2, max = 6) int cells,
            @ForAll long seed) {
        Random random = new Random(seed);
        CsrMatrix matrix = dominant(
                Sparsity.of(Lattice.interior(
                                Element.triangle(degree, Diagonal.UNION_JACK).stencil(), cells))
                        .pattern(),
                random);
        RealMatrix dense = new Array2DRowRealMatrix(matrix.size(), matrix.size());
        for (int row = 0; row < matrix.size(); row++) {
            for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
                dense.setEntry(row, matrix.columns()[k], matrix.values()[k]);
            }
        }
        double[] rhs = random.doubles(matrix.size()).toArray();
        assertThat(distance(new IncompleteLu(matrix, 20, Checkpoint.NONE), rhs, solve(dense, rhs)))
                .isLessThan(1e-11);
    }

    /** With pivoting, the dominant entries lie beside the diagonal. */
    @Property(seed = "4", tries = 80)
    void aReusedBandGivesTheLibrarysSolution(
            @ForAll @IntRange(min = 1, max = 60) int size,
            @ForAll @IntRange(max = 20) int reach,
            @ForAll boolean pivoting,
            @ForAll long seed) {
        Random random = new Random(seed);
        RealMatrix dense = new Array2DRowRealMatrix(size, size);
        int[] starts = new int[size + 1];
        int[] columns = new int[size * size];
        double[] values = new double[size * size];
        for (int i = 0, k = 0; i < size; starts[++i] = k) {
            for (int j = Math.max(0, i - reach); j <= Math.min(size - 1, i + reach); j++, k++) {
                columns[k] = j;
                values[k] = j == (pivoting && reach > 0 ? Math.min(i ^ 1, size - 1) : i)
                        ? 2 * reach + 1
                        : random.nextDouble(-1, 1);
                dense.setEntry(i, j, values[k]);
            }
        }
        double[] rhs = random.doubles(size).toArray();
        double[] x = new double[size];
        REUSED.factor(new CsrMatrix(size, starts, columns, values), reach, pivoting)
                .apply(rhs, x);
        assertThat(x).containsExactly(solve(dense, rhs), within(1e-13));
    }

    /** Central differences of u′ have a zero diagonal, and are singular for an odd size. */
    @Property(seed = "6", tries = 30)
    void pivotingCopesWithAZeroDiagonalAndReportsASingularMatrix(@ForAll @IntRange(min = 2, max = 25) int size) {
        GridPattern pattern = new GridPattern(new Lattice(Stencil.within(1, 1), 1, size + 1, 1, 0));
        CsrMatrix matrix = pattern.matrix(new double[pattern.entryCount()]);
        for (int i = 1; i < size; i++) {
            matrix.values()[matrix.position(i - 1, i)] = 0.5;
            matrix.values()[matrix.position(i, i - 1)] = -0.5;
        }
        double[] x = new Random(size).doubles(size).toArray();
        double[] rhs = new double[size];
        matrix.multiply(x, rhs);

        assertThat(REUSED.factor(matrix, 1, true).isSingular()).isEqualTo(size % 2 == 1);
        if (size % 2 == 0) {
            assertThat(distance(REUSED, rhs, x)).isLessThan(1e-14);
        }
    }

    private static double[] solve(RealMatrix matrix, double[] rhs) {
        return new LUDecomposition(matrix)
                .getSolver()
                .solve(new ArrayRealVector(rhs))
                .toArray();
    }

    /** Not symmetric, and so weakly dominant that distant nodes still matter. */
    private static CsrMatrix dominant(GridPattern pattern, Random random) {
        CsrMatrix matrix =
                pattern.matrix(random.doubles(pattern.entryCount(), -0.2, 0).toArray());
        for (int row = 0; row < matrix.size(); row++) {
            double sum = 0;
            for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
                sum += matrix.columns()[k] == row ? 0 : matrix.values()[k];
            }
            matrix.values()[matrix.position(row, row)] = 0.02 - sum;
        }
        return matrix;
    }

    private static double distance(Preconditioner inverse, double[] rhs, double[] expected) {
        double[] x = new double[rhs.length];
        inverse.apply(rhs, x);
        Vectors.addScaled(x.length, -1, expected, x, x);
        return Vectors.largest(x.length, x);
    }
}
