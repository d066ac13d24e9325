package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.testing.Corpus;
import dev.layersweep.testing.Score;
import dev.layersweep.testing.Study;
import dev.layersweep.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that mislead an estimate, and sound ones that look as if they might. */
class ChecksTest {
    private static final String BOTH = "mesh = ['mpde', 'auto']";
    private static final String UNIFORM = "mesh = 'uniform'";
    private static final String PEAK = "exact = 'exp(-((x-0.51)^2+(y-0.117)^2)/eps)'";

    /** The keys of the problem and the method are separated by semicolons. */
    private static Study study(int dimension, String problem, String eps, String sizes, String method) {
        return Study.of(
                "[problem]\ndimension = %d\n%s\n[grid]\neps = [%s]\nN = [%s]\n[method]\n%s\n",
                dimension, problem.replace("; ", "\n"), eps, sizes, method.replace("; ", "\n"));
    }

    private static void assertAllWarn(Study study, String cause) {
        assertThat(study.rows())
                .allSatisfy(row -> assertThat(row.outcome().message()).contains(cause));
    }

    /** Each case is within a factor of two, or warns without the help of its true error. */
    private static void assertHonest(Study study) {
        assertThat(study.noneFailed().rows())
                .filteredOn(row -> row.value("effectivity") < 0.5)
                .allSatisfy(row -> assertThat(row.outcome().message())
                        .startsWith("unresolved layer")
                        .doesNotContain("the true error is"));
    }

    @Test
    void aLayerThatIsCutShortWarns() {
        String problem = "domain = [-1, 1]; r = '1'; f = '(eps*pi^2+1)*cos(pi*x)'";

        assertAllWarn(study(1, problem, "1e-10", "2048, 4096", "mesh = 'mpde'"), "the mesh cuts a layer short");
        study(1, problem, "1e-4, 1e-8", "512, 2048", "mesh = 'mpde'").allOk();
    }

    @Test
    void anAccurateCaseNeedNotSettle() {
        Study study = study(
                1, "b = '1'; f = '0'; exact = '(1-exp((x-1)/eps))/(1-exp(-1/eps))'", "1e-10", "64", "mesh = 'mpde'");

        assertThat(study.allOk().only().value("exact_energy_error")).isCloseTo(2.6e-2, withinPercentage(5));
    }

    @Test
    void aMaximumPrincipleIsEnough() {
        Study study =
                study(1, "domain = [-1, 1]; b = '-(2+cos(pi*x))'; r = '1'; exact = 'cos(pi*x)'", "1e-4", "64", BOTH);

        assertThat(study.allOk().rows())
                .allSatisfy(row -> assertThat(row.value("effectivity")).isBetween(0.65, 1.25));
    }

    @Test
    void aHotBoundaryHasInfiniteEnergy() {
        String problem =
                "domain = [[-1, 1], [-1, 1]]; b = ['2*y*(1-x^2)', '-2*x*(1-y^2)']; f = '0'; boundary = '1+sign(x-1)'";

        assertAllWarn(study(2, problem, "0.005", "32", BOTH), "boundary values jump: at (1.000, -1.000)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'if(y > 0.3, 1, 0)'          | true
            'sign(x - 0.5)'              | true
            'x + 0.01*sign(y - 1/3)'     | true
            'abs(y - 0.3)'               | false
            'sqrt(abs(y - 0.3))'         | false
            'tanh((y - 0.3)/1e-6)'       | false
            'exp(-y/1e-20) + x^0.1'      | false
            """)
    void onlyAJumpOnABoundaryIsCalledOne(String values, boolean jumps) {
        Study study =
                study(2, "f = '0'; boundary = " + values, "1", "16", UNIFORM).noneFailed();

        assertThat(study.only().outcome().message().contains("boundary values jump"))
                .isEqualTo(jumps);
    }

    @Test
    void aJumpInTheConvectionIsEstimatedOrWarns() {
        String problem = "domain = [-10, 10]; b = '-(1+sign(x))/2'; f = '1'; exact = '10-x-min(x,0)^2/(2*eps)"
                + "+(50/eps-20)/(1+10/eps)*(exp(-max(x,0)/eps)-min(x,0)/eps)'";

        assertHonest(study(1, problem, "1e-4", "64, 128, 256, 2048, 4096", BOTH));
    }

    @Test
    void aPeakBetweenAllPointsHasItsTrueErrors() {
        Study pure = study(2, "diffusion = '1'; " + PEAK, "1e-7", "16, 32", "mesh = 'mpde'");
        Study reacting = study(2, "r = '1'; " + PEAK, "1e-9", "16", UNIFORM);

        assertAllWarn(pure, "near (0.5");
        assertThat(pure.largest("exact_energy_error")).isCloseTo(Math.sqrt(Math.PI), withinPercentage(0.1));
        assertAllWarn(reacting, "unresolved layer");
        assertThat(reacting.largest("exact_max_error")).isCloseTo(1, withinPercentage(1));
        assertThat(reacting.largest("exact_energy_error"))
                .isCloseTo(Math.sqrt(1.5e-9 * Math.PI), withinPercentage(0.1));
    }

    @Test
    void aTrendDoesNotHideAPeakFromTheTrueErrors() {
        String exact = "exact = 'exp(1.1*x + 0.3*y) + exp(-((x - 0.274)^2 + (y - 0.755)^2)/2e-7)'";

        assertThat(study(2, "r = '1'; " + exact, "1e-3", "16", UNIFORM).largest("exact_max_error"))
                .isCloseTo(1, withinPercentage(2));
    }

    @Test
    void aPeakThatSomePointsMeetIsEstimatedOrWarns() {
        assertHonest(study(2, "diffusion = '1'; " + PEAK, "1e-5", "16, 32", BOTH));
    }

    @Test
    void aFrontNeedsNeitherReactionNorConvectionToBeUnresolved() {
        String problem = "diffusion = '1'; exact = 'atan((sqrt((x+0.05)^2+(y+0.05)^2)-0.7)/eps)'";

        assertAllWarn(study(2, problem, "0.001", "16, 32", BOTH), "unresolved layer: the P1 and P2 solutions differ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"exact = 'x^0.6'", "domain = [[-1, 1], [-1, 1]]; exact = 'cos(pi*y/2)+max(0,x-0.6*(y+1))^1.5'"})
    void aSingularityThatNoQuadraturePointMeetsIsSolved(String problem) {
        assertHonest(study(2, "diffusion = '1'; " + problem, "1", "16", BOTH));
    }

    @Test
    void aRightHandSideThatIsInfiniteOnABoundaryConverges() {
        Study study = study(1, "diffusion = '1'; exact = 'x^1.5'", "1", "64, 512", "mesh = 'mpde'");

        assertThat(study.allOk().order("exact_energy_error")).isGreaterThan(0.9);
    }

    /** Each is sound with a wide bump in its data, and misses a narrow one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | r = '1'; f = '1 + x + BUMP'                                      | degree = 1
            1 | r = '1'; f = '1 + x + BUMP'                                      | degree = 3
            1 | r = '1'; f = '1 + x + BUMP'                                      | scheme = 'upwind'
            1 | r = '1 + BUMP'; f = '1'                                          | degree = 1
            1 | b = '1 + BUMP'; f = '1'                                          | degree = 2
            1 | equation = '-eps*u_xx + u + u^3 = 1 + BUMP'                      | degree = 1
            1 | equation = 'u_t - eps*u_xx = BUMP'; time = [0, 1]; initial = '0' | degree = 1
            1 | equation = 'u_t - eps*u_xx = 0'; time = [0, 0.1]; initial = 'x*(1 - x)*(1 + BUMP)' | degree = 1
            2 | r = '1'; f = '1 + BUMP'                                          | degree = 1
            2 | r = '1'; f = '1'; boundary = 'BUMP'                              | degree = 2
            """)
    void aNarrowBumpInAnyDatumWarns(int dimension, String problem, String method) {
        String bump = "exp(-((x - 0.4321)/%1$s)^2)/%1$s";
        String setting = UNIFORM + "; " + method;

        study(dimension, problem.replace("BUMP", bump.formatted("0.2")), "1", "32", setting)
                .allOk();
        assertAllWarn(
                study(dimension, problem.replace("BUMP", bump.formatted("1e-6")), "1", "32", setting),
                "vary faster than the mesh");
    }

    @Test
    void aDipThatStaysWithinTheRangeOfATrendWarns() {
        Study study = study(1, "r = '1'; f = '10*x*(1 - 0.5*exp(-((x - 0.3)/1e-4)^2))'", "1e-8", "64", "mesh = 'mpde'");

        assertAllWarn(study, "the data vary faster than the mesh near x = 0.3");
    }

    @Test
    void theCorpusInBrief() {
        Score score = Score.of(Trial.of(Corpus.of(3, 1, 3), "mpde", "auto"));

        assertThat(score.failed()).isEmpty();
        assertThat(score.misleading()).hasSizeLessThanOrEqualTo(1);
        assertThat(score.needless()).hasSizeLessThanOrEqualTo(score.accurate() / 20);
    }
}
