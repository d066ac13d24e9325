package dev.layersweep.internal.adapt.mpde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class LineBoundaryDerivativesTest {
    @Property(tries = 100, seed = "1")
    void theyAreThoseOfTheWholeProjection(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int cells) {
        Random random = new Random(seed);
        LineMesh mesh = new LineMesh();
        Arrays.setAll(mesh.reshape(Interval.UNIT, cells), k -> Math.exp(3 * random.nextDouble()));
        mesh.fit();
        double[] u = random.doubles(cells + 1).toArray();
        RealMatrix mass = MatrixUtils.createRealMatrix(cells + 1, cells + 1);
        RealVector moments = new ArrayRealVector(cells + 1);
        for (int k = 0; k < cells; k++) {
            for (int test = k; test <= k + 1; test++) {
                mass.addToEntry(test, test, mesh.widths()[k] / 3);
                mass.addToEntry(test, 2 * k + 1 - test, mesh.widths()[k] / 6);
                moments.addToEntry(test, (u[k + 1] - u[k]) / 2);
            }
        }
        RealVector projection = new LUDecomposition(mass).getSolver().solve(moments);

        LineBoundaryDerivatives found = LineBoundaryDerivatives.of(mesh, u);

        assertThat(found.low()).isCloseTo(Math.abs(projection.getEntry(0)), withinPercentage(1e-6));
        assertThat(found.high()).isCloseTo(Math.abs(projection.getEntry(cells)), withinPercentage(1e-6));
    }
}
