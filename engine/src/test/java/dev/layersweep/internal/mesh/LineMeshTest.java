package dev.layersweep.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LineMeshTest {
    @Test
    void cellsThinnerThanTheSpacingOfDoublesSurviveAtBothBoundaries() {
        LineMesh mesh = new LineMesh();
        System.arraycopy(new double[] {1e-40, 1, 3, 1e-30}, 0, mesh.reshape(new Interval(3, 5), 4), 0, 4);
        mesh.fit();
        mesh.bisect();

        assertThat(mesh.cells()).isEqualTo(8);
        assertThat(mesh.fromLow(1)).isEqualTo(0.25e-40);
        assertThat(mesh.fromHigh(7)).isEqualTo(0.25e-30);
        assertThat(mesh.coordinate(4)).isEqualTo(3.5);
        assertThat(mesh.coordinate(5)).isEqualTo(4.25);
        assertThat(mesh.anchor(5)).isEqualTo(5);
        assertThat(mesh.smallestCell()).isEqualTo(0.25e-40);
    }

    @Property(tries = 200, seed = "1")
    void eachNodeIsTheSumOfTheCellsToItsNearerBoundary(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int cells) {
        Random random = new Random(seed);
        LineMesh mesh = new LineMesh();
        Arrays.setAll(mesh.reshape(new Interval(3, 5), cells), k -> Math.exp(-40 * Math.pow(random.nextDouble(), 4)));
        mesh.fit();

        for (int level = 0; level < 3; level++, mesh.bisect()) {
            for (int i = 0; i <= mesh.cells(); i++) {
                double below = Arrays.stream(mesh.widths(), 0, i).sum();
                double above = Arrays.stream(mesh.widths(), i, mesh.cells()).sum();
                assertThat(Math.abs(mesh.offset(i))).isCloseTo(Math.min(below, above), withinPercentage(1e-11));
                assertThat(mesh.coordinate(i)).isCloseTo(3 + below, withinPercentage(1e-11));
            }
        }
    }
}
