package dev.layersweep.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.file.SweepFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of [method] whose defaults follow from the problem and from each other. */
class MethodTableTest {
    private static final String GRID = "[grid]\neps = 1e-3\nN = 16\n[method]\n";

    private static SweepFile read(String problem, String method) {
        return Texts.read(("[problem]|" + problem + "|" + GRID + method).replace('|', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            dimension = 1|f = 1 @ `` @ mpde galerkin 1 triangles degree 0.0 euler N 2.5
            dimension = 1|f = 1 @ scheme = 'upwind' @ mpde upwind 1 triangles bisection 0.0 euler N 2.5
            dimension = 2|f = 1 @ scheme = 'central'|extrapolate = 2 @ auto central 1 triangles bisection 2.0 euler N 2.5
            dimension = 2|f = 1 @ cells = 'Quadrilaterals' @ auto galerkin 1 quadrilaterals degree 0.0 euler N 2.5
            dimension = 1|f = 1|left = 'u_x = 0' @ estimate = 'doubling' @ auto galerkin 1 triangles doubling 0.0 euler N 2.5
            dimension = 1|f = 1 @ mesh = 'shishkin'|degree = 3 @ shishkin galerkin 3 triangles degree 0.0 euler N 4.5
            dimension = 1|f = 1 @ mesh = 'shishkin'|degree = 3|sigma = 2 @ shishkin galerkin 3 triangles degree 0.0 euler N 2.0
            dimension = 1|equation = 'u_t = eps*u_xx'|time = [0, 1]|initial = 1 @ stepper = 'crank_nicolson'|steps = 'N^2' @ auto galerkin 1 triangles degree 0.0 crank-nicolson N^2 2.5
            """)
    void defaultsFollowFromTheRest(String problem, String keys, String expected) {
        SweepFile file = read(problem, keys);
        Method method = file.sweep().series().get(0).variant().method();
        assertThat(Stream.of(
                                "mesh",
                                "scheme",
                                "degree",
                                "cells",
                                "estimate",
                                "extrapolate",
                                "stepper",
                                "steps",
                                "sigma")
                        .map(key -> MethodKey.text(method.value(Keys.METHOD.get(key)))))
                .containsExactly(expected.split(" "));
        assertThat(file.notes()).isEmpty();
    }

    @Test
    void aDefaultMeshThatDiffersBetweenSchemesGetsAColumn() {
        assertThat(Texts.cases(read("dimension = 2|f = 1", "scheme = ['galerkin', 'central']")))
                .containsExactly(Texts.at(1e-3, 1, 16, "galerkin", "mpde"), Texts.at(1e-3, 1, 16, "central", "auto"));
        assertThat(read("dimension = 2|f = 1", "scheme = ['galerkin', 'supg']")
                        .sweep()
                        .axes())
                .containsExactly("scheme");
    }

    @Test
    void stepsMakeAnAxisOfNumbersAndFormulas() {
        String problem = "dimension = 1|equation = 'u_t = eps*u_xx'|time = [0, 1]|initial = 1";
        assertThat(Texts.cases(read(problem, "steps = [{ from = 10, to = 20, step = 10 }, 'N/2']")))
                .extracting(one -> one.variant().get(0))
                .containsExactly("10", "20", "N/2");
        assertThatThrownBy(() -> read(problem, "steps = 0.01"))
                .hasMessageContainingAll("s.toml:10: ", "must be from 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            degree = 0 @ from 1 to 8
            degree = 4 @ up to 3 on triangles
            estimate = 'degree'|scheme = 'upwind' @ no higher degree
            mesh = 'mpde'|scheme = 'upwind' @ bends its lines
            stepper = 'bdf' @ did you mean bdf2?
            supg_tau = 'h/z' @ supg_tau: unknown name "z"
            quantity = 'nodal_error' @ belongs under [report]
            """)
    void aBadValueIsRefusedAtItsLine(String keys, String cause) {
        assertThatThrownBy(() -> read("dimension = 2|f = 1", keys))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("s.toml:8: ", cause);
    }
}
