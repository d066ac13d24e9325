package dev.layersweep.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.problem.Interval;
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
}
