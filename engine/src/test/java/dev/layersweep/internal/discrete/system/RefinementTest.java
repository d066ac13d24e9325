package dev.layersweep.internal.discrete.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.solve.Status;
import dev.layersweep.testing.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method here holds a linear function exactly, so any error is the solver's. */
class RefinementTest {
    private static final String EDDY = """
            [problem]
            dimension = 2
            domain = [[-1, 1], [-1, 1]]
            b = ["2*y*(1 - x^2)", "-2*x*(1 - y^2)"]
            exact = "x + 2*y"
            [grid]
            eps = %s
            N = [16, 32]
            [method]
            %s
            """;

    @ParameterizedTest
    @ValueSource(strings = {"", "mesh = 'auto'", "cells = 'quadrilaterals'", "scheme = 'central'", "solver = 'direct'"})
    void aClosedEddyKeepsALinearSolution(String method) {
        assertThat(Study.of(EDDY, "1e-8", method).noneFailed().largest("exact_max_error"))
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-10", "1e-12", "1e-14"})
    void whatRoundingSpoilsIsNotOk(String eps) {
        assertThat(Study.of(EDDY, eps, "mesh = 'uniform'").rows())
                .allMatch(row -> row.outcome().status() != Status.OK || row.value("exact_energy_error") < 1e-5);
    }
}
