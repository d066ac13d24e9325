package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.task.Checkpoint;
import dev.layersweep.testing.Study;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A solver keeps its work space, so the heap that it holds after a case is about that case's peak. The band
 * factors of a line are not kept, and the model must allow for double precision where it cannot rule it out. */
class CostModelTest {
    private static final String STUDY = """
            [problem]
            dimension = %d
            equation = "-eps*Δu + %s = exp(x)"
            %s
            [grid]
            eps = 1e-4
            N = %d
            [method]
            %s
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; u_x/100 + u; 256; ''",
                "2; u_x/100 + u; 256; estimate = 'none'",
                "2; u_x/100 + u; 256; estimate = 'bisection'",
                "2; u_x/100 + u; 256; solver = 'direct'",
                "2; u_x/100 + u; 256; mesh = 'auto'",
                "2; u_x/100 + u; 256; diagonal = 'right'",
                "2; u; 256; mesh = 'shishkin'|preconditioner = 'ilu'|fill = 2",
                "2; u; 256; mesh = 'shishkin'|preconditioner = 'multigrid'",
                "2; u_x + u; 256; mesh = 'shishkin'|scheme = 'upwind'",
                "2; u_x + u; 128; mesh = 'shishkin'|degree = 2",
                "2; u_x + u; 128; mesh = 'shishkin'|degree = 2|cells = 'quadrilaterals'",
                "2; u + u^3; 256; mesh = 'shishkin'|scheme = 'central'",
                "2; u_t + u_x + u; 256; mesh = 'shishkin'|scheme = 'upwind'|steps = '3'",
                "1; u_x + u; 262144; ''",
                "1; u_x + u; 262144; mesh = 'auto'",
                "1; u_x + u; 262144; mesh = 'shishkin'|degree = 3",
                "1; u_t + u_x + u; 262144; mesh = 'shishkin'|scheme = 'upwind'|steps = '4'",
                "1; u + u^3; 262144; mesh = 'shishkin'"
            })
    void itBoundsTheHeapClosely(int dimension, String lowerTerms, int n, String settings) throws JMException {
        String time = lowerTerms.contains("u_t") ? "time = [0, 1]\ninitial = '0'" : "";
        Sweep sweep = Study.read(STUDY, dimension, lowerTerms, time, n, settings.replace('|', '\n'));
        Series series = sweep.series().iterator().next();
        Method method = series.variant().method();
        List<CaseSolver> held = new ArrayList<>(List.of(new CaseSolver()));
        held.get(0)
                .solve(
                        sweep.problem().at(series.parameters()),
                        method,
                        series.sizes(),
                        Checkpoint.NONE,
                        Double.POSITIVE_INFINITY,
                        outcome -> assertThat(outcome.status())
                                .as(outcome.message())
                                .isNotEqualTo(Status.FAILED));
        long with = usedHeap();
        held.clear();
        double measured = with - usedHeap();

        double room = CostModel.bytes(sweep.problem(), method, n) / measured;
        assertThat(room).isBetween(1.0, settings.isEmpty() ? 1.8 : 4);
    }

    /** The total of the JVM's class histogram, which does not depend on how the collector pads large arrays. */
    private static long usedHeap() throws JMException {
        String histogram = (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
        return Long.parseLong(
                histogram.substring(histogram.stripTrailing().lastIndexOf(' ')).strip());
    }
}
