package dev.layersweep.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.formula.compiler.TwoScales;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoScalesTest {
    /** The node lies this many times ε from the boundary. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2*(1 - eps)*x; 0.5; 1; -1
            1 - 2*(1 - eps)*x; 0.5; 0; 1
            if(x <= 0.5, sqrt(0.5 - x), 1 - 2*eps*(1 - x)); 0.75; 1; -0.5
            min(1 - eps, 1 - 2*eps*x); 0.75; 1; -1.5
            max(1 - eps, 1 - 2*eps*x); 0.75; 1; -1
            abs(eps*x - 1); 0.5; 1; -0.5
            1 + eps*log(x); 0.5; 1; -0.6931471805599453
            log(1 + eps*x); 0.5; 0; 0.5
            exp(-eps*x); 0.5; 1; -0.5
            1/(1 + eps*x)^2; 0.5; 1; -1
            (1 - eps)^x; 0.5; 1; -0.5
            eps*log(1 + x*(exp(1/eps) - 1)); 0.5; 1; -0.6931471805599453
            1 - eps*x*sinh(1/eps)/cosh(1/eps); 0.5; 1; -0.5
            """)
    void keepsTheSmallPart(String text, double x, double boundary, double multiple) {
        for (double eps : new double[] {1e-12, 3e-17, 1e-30}) {
            TwoScales.Value node =
                    new TwoScales(Map.of("eps", eps)).at(Sampling.parse(text).expression(), x);
            double distance = node.liesAround(boundary) ? node.small() : node.total() - boundary;
            assertThat(distance).as("eps = %s", eps).isCloseTo(multiple * eps, withinPercentage(1e-8));
        }
    }
}
