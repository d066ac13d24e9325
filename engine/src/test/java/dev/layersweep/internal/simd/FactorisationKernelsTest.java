package dev.layersweep.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.linear.CsrMatrix;
import dev.layersweep.internal.linear.Lattice;
import dev.layersweep.internal.linear.dissection.Dissection;
import dev.layersweep.internal.linear.dissection.Sparsity;
import dev.layersweep.internal.problem.Diagonal;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The front and lane kernels against their scalar twins, bit for bit, on the shapes that factorisations give them. */
class FactorisationKernelsTest {
    private static final int STRIP = FrontKernels.STRIP;

    @Property(seed = "8", tries = 6)
    void singlePrecision(
            @ForAll @IntRange(min = 1, max = 2) int degree,
            @ForAll @IntRange(min = 17, max = 44) int cells,
            @ForAll long seed) {
        assertThat(solve(single(new VectorFloatFronts(), new VectorFloatLanes()), degree, cells, seed))
                .doesNotContain(Double.NaN)
                .isEqualTo(solve(single(new ScalarFloatFronts(), new ScalarFloatLanes()), degree, cells, seed));
    }

    @Property(seed = "9", tries = 3)
    void doublePrecision(
            @ForAll @IntRange(min = 1, max = 2) int degree,
            @ForAll @IntRange(min = 17, max = 44) int cells,
            @ForAll long seed) {
        assertThat(solve(full(new VectorDoubleFronts(), new VectorDoubleLanes()), degree, cells, seed))
                .doesNotContain(Double.NaN)
                .isEqualTo(solve(full(new ScalarDoubleFronts(), new ScalarDoubleLanes()), degree, cells, seed));
    }

    @Example
    void fillInThatDecaysIsDroppedLongBeforeItIsSubnormal() {
        float[] strips = new float[32 * STRIP];
        int rows = 16 * STRIP;
        for (int i = 0; i < 16; i++) {
            strips[i * STRIP + i] = 1;
            strips[i * STRIP + i + 1] = 1e-5f;
        }
        Arrays.fill(strips, rows, rows + 16, 1);
        new VectorFloatFronts().solveRows(strips, 0, rows, 16);
        assertThat(strips[rows + 2 * STRIP]).isEqualTo(1e-5f * 1e-5f);
        assertThat(Arrays.copyOfRange(strips, rows + 3 * STRIP, strips.length)).containsOnly(0);
    }

    private static Precision<float[]> single(FrontKernels<float[]> fronts, LaneKernels<float[]> lanes) {
        return new Precision<>(new FloatArrays(), new FloatPivots(), fronts, lanes);
    }

    private static Precision<double[]> full(FrontKernels<double[]> fronts, LaneKernels<double[]> lanes) {
        return new Precision<>(new DoubleArrays(), new DoublePivots(), fronts, lanes);
    }

    /** Couplings of very different sizes, so that much of the fill-in is dropped. */
    private static double[] solve(Precision<?> precision, int degree, int cells, long seed) {
        Random random = new Random(seed);
        Sparsity space = Sparsity.of(
                Lattice.interior(Element.triangle(degree, Diagonal.UNION_JACK).stencil(), cells));
        double[] values = random.doubles(space.pattern().entryCount(), -20, -1)
                .map(power -> -Math.pow(10, power))
                .toArray();
        CsrMatrix matrix = space.pattern().matrix(values);
        for (int row = 0; row < matrix.size(); row++) {
            values[matrix.position(row, row)] = 1;
        }
        double[] x = new double[matrix.size()];
        new Dissection<>(precision)
                .factor(space.tree(), matrix, Checkpoint.NONE)
                .apply(random.doubles(x.length).toArray(), x);
        return x;
    }
}
