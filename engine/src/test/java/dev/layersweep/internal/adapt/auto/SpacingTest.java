package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.mesh.LineMesh;
import dev.layersweep.internal.problem.Interval;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The density is 1/(1 + x)², whose integral from 0 is x/(1 + x). */
class SpacingTest {
    private LineMesh result = new LineMesh();
    private final Spacing spacing = new Spacing(
            LineMesh.uniform(Interval.UNIT, 5),
            IntStream.rangeClosed(0, 5)
                    .mapToDouble(i -> Math.pow(1 + i / 5.0, -2))
                    .toArray());

    @Test
    void everyCellHoldsTheSameShareOfTheIntegral() {
        result = spacing.mesh(12);

        assertThat(spacing.total()).isCloseTo(0.5, within(1e-15));
        assertThat(spacing.largestCount()).isCloseTo(0.2 / 1.2, within(1e-15));
        assertThat(counts()).containsOnly(new double[] {0.5 / 12}, within(1e-14));
    }

    @Test
    void aPinTakesTheNearestNodeAndEachSideIsEquidistributed() {
        result = spacing.mesh(12, 0.3);

        assertThat(result.coordinate(6)).isEqualTo(0.3);
        assertThat(Arrays.copyOfRange(counts(), 0, 6)).containsOnly(new double[] {0.3 / 1.3 / 6}, within(1e-14));
        assertThat(Arrays.copyOfRange(counts(), 6, 12))
                .containsOnly(new double[] {(0.5 - 0.3 / 1.3) / 6}, within(1e-14));
    }

    @Test
    void crowdedPinsEachGetTheirOwnNode() {
        double[] pins = {1e-9, 0.2, 0.4, 0.4 + 1e-9, 1 - 2e-9, 1 - 1e-9};
        result = spacing.mesh(12, pins);

        assertThat(IntStream.range(1, 12).mapToDouble(result::coordinate).toArray())
                .contains(pins, within(1e-16))
                .isSorted();
        assertThat(result.smallestCell()).isCloseTo(1e-9, withinPercentage(1e-3));
    }

    @Test
    void tooManyPinsAreIgnored() {
        result = spacing.mesh(4, 0.1, 0.2, 0.3);

        assertThat(counts()).containsOnly(new double[] {0.5 / 4}, within(1e-14));
    }

    /** With sizes that grow from 0.001 at the slope 1, the integral of the density is ln(1.001/0.001). */
    @Test
    void gradingSpreadsAThinCellGeometrically() {
        double[] sizes = new double[20001];
        Arrays.fill(sizes, 2);
        sizes[0] = 0.001;

        assertThat(Spacing.graded(LineMesh.uniform(Interval.UNIT, 20000), sizes, 1)
                        .total())
                .isCloseTo(Math.log(1001), withinPercentage(0.01));
    }

    private double[] counts() {
        return IntStream.range(0, result.cells())
                .mapToDouble(k -> 1 / (1 + result.coordinate(k)) - 1 / (1 + result.coordinate(k + 1)))
                .toArray();
    }
}
