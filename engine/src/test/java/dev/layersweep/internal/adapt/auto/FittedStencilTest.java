package dev.layersweep.internal.adapt.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittedStencilTest {
    @ParameterizedTest
    @CsvSource({"1, 2, 0.1, 0.3", "1e-8, 3, 1e-9, 0.2", "1e-8, -3, 1e-9, 0.2", "1e-300, 1, 0.5, 0.25"})
    void isMonotoneAndExactForALine(double diffusion, double convection, double low, double high) {
        FittedStencil stencil = FittedStencil.at(diffusion, convection, low, high);

        assertThat(Math.min(stencil.below(), stencil.above())).isNotNegative();
        assertThat(stencil.below() * low - stencil.above() * high).isCloseTo(convection, withinPercentage(1e-10));
    }

    @Test
    void withoutFlowItIsExactForAParabola() {
        FittedStencil stencil = FittedStencil.at(5, 0, 0.1, 0.3);

        assertThat(stencil.below() * 0.01 + stencil.above() * 0.09).isCloseTo(10, withinPercentage(1e-10));
    }

    /** On equal cells, the discrete layer falls by below/above from node to node, and the true one by exp(βh/ε). */
    @Test
    void aLayerDecaysToSecondOrderAndNeverTooFast() {
        for (double peclet = 0.01; peclet < 100; peclet *= 2) {
            FittedStencil stencil = FittedStencil.at(1, peclet, 1, 1);

            assertThat(Math.log(stencil.below() / stencil.above())).isBetween(peclet - Math.pow(peclet, 3) / 6, peclet);
        }
    }
}
