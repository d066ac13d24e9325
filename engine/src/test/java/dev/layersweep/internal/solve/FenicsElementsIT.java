package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Study;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The general elements against FEniCS, on the same mesh. */
@Tag("system")
class FenicsElementsIT {
    @ParameterizedTest
    @CsvSource({"2, union-jack", "3, union-jack", "1, right", "2, right", "2, left"})
    void trianglesWithVaryingDiffusionAndANeumannBoundary(int degree, String diagonal) {
        Study.Row row = Study.of("""
                [problem]
                dimension = 2
                equation = "-dx(eps*(1 + x*y)*u_x) - dy(eps*(2 - x)*u_y) - (1 + y)*u_x - 2*u_y + (1 + x)*u"
                right = "u_x"
                exact = "(cos(x) - exp(-x/eps))*(1 + y^2 - exp(-y/eps))"
                [grid]
                eps = 1e-3
                N = 32
                [method]
                degree = %d
                diagonal = "%s"
                mesh = "piecewise"
                [meshes.piecewise]
                tau = "min(1/2, 6*eps*ln(N))"
                x = "if(s <= 1/2, 2*tau*s, tau + (1 - tau)*(2*s - 1))"
                y = "x"
                """, degree, diagonal)
                .noneFailed()
                .only(); // the flow enters through that boundary, which both codes then hold only weakly
        List<Object> script =
                List.of("/usr/bin/python3", Cli.ROOT.resolve("engine/src/test/python/fenics_elements.py"));
        Cli.Result peer =
                Cli.startProgram(Map.of(), script, degree, 1e-3, 32, diagonal).await();

        assertThat(peer.out()).as(peer.err()).contains("errors ");
        String[] errors =
                peer.out().substring(peer.out().lastIndexOf("errors ")).strip().split(" ");
        List<String> columns = List.of("exact_energy_error", "exact_balanced_error", "exact_l2_error");
        for (int n = 0; n < columns.size(); n++) {
            assertThat(row.value(columns.get(n)))
                    .as(columns.get(n))
                    .isCloseTo(Double.parseDouble(errors[n + 1]), withinPercentage(0.1));
        }
    }
}
