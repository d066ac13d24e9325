package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.testing.Study;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables [meshes.NAME]. In the texts here, a bar stands for a line end. */
class TypedMeshesTest {
    private static final String LINE = "dimension = 1|equation = '-eps*u_xx + (2 - x)*u_x + u = exp(x)'";
    private static final String SQUARE =
            "dimension = 2|equation = '-eps*Δu + u_x + 2*u_y + u = 16*x*y*(1 - x)*(1 - y)'";
    private static final String GRID = "eps = [1e-2, 1e-8]|N = [32, 64]";
    private static final String UPWIND = "scheme = 'upwind'";

    /** With two lines each for the problem and the grid and one for the method, the mesh's first key is on line 11. */
    private static String file(String problem, String grid, String method, String mesh) {
        return String.join("|", "[problem]", problem, "[grid]", grid, "[method]", method, "mesh = 'm'|[meshes.m]", mesh)
                .replace('|', '\n');
    }

    private static Study typed(String problem, String grid, String method, String mesh) {
        return Study.of(file(problem, grid, method, mesh)).noneFailed();
    }

    private static Study builtIn(String problem, String grid, String method, String family) {
        return Study.of(file(problem, grid, method, "").replace("'m'\n[meshes.m]", "'" + family + "'"));
    }

    private static List<String> notes(String file) {
        return SweepFile.read("s.toml", file.getBytes(StandardCharsets.UTF_8), name -> new byte[0])
                .notes();
    }

    @Test
    void theDensityOfArcLengthGivesTheMeshArclength() {
        String method = UPWIND + "|arc_ratio = 1.3";

        typed(LINE, GRID, method, "density = \"sqrt(1 + u'^2)\"")
                .matches(builtIn(LINE, GRID, method, "arclength"), "nodal_error", 1e-6);
        assertThat(notes(file(LINE, GRID, method, "density = '1 + abs(u_x)'"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            equation = '-eps^2*u_xx + u = exp(x)'                             @ central @ 1 + sqrt(abs(u_xx))         @ 1.7
            equation = '-eps^2*u_xx + u'|exact = 'tanh((x - 0.3)/eps) + x^2'  @ central @ (1 + u_xx^2)^(1/4)          @ 1.7
            equation = '-eps*u_xx + u_x + u^3 = exp(x)'                       @ upwind  @ 1 + x*u^2 + sqrt(abs(u_xx)) @ 0.85
            equation = 'u_t - eps*u_xx + u_x = x*t'|time = [0, 1]|initial = 0 @ upwind  @ 1 + sqrt(abs(u_xx))         @ 0.85
            unknowns = ['v', 'w']|equation = ['-v_xx + w = 1', '-eps*w_xx + w_x = v'] @ upwind @ 1 + sqrt(abs(w_xx))  @ 0.85
            """)
    void aDensityThatReadsTheSolutionFindsItsLayers(String problem, String scheme, String density, double order) {
        Study study = typed(
                "dimension = 1|" + problem,
                "eps = [1e-2, 1e-6, 1e-12]|N = [64, 512]",
                "scheme = '" + scheme + "'",
                "density = '" + density + "'");

        study.where("N", 512).allOk();
        assertThat(study.order("nodal_error")).isGreaterThan(order);
        assertThat(study.largest("mesh_iterations")).isBetween(2.0, 30.0);
    }

    @Test
    void anIterationThatIsCutOffWarns() {
        Study study = typed(LINE, "eps = 1e-8|N = 32", UPWIND + "|max_mesh_iterations = 2", "density = '1 + abs(u_x)'");

        assertThat(study.only().outcome().message()).startsWith("mesh did not settle: after 2 iterations");
    }

    /** The density is that of Shishkin's mesh, with τ = 2.5 ε ln N / b. */
    @Test
    void eachAxisMayHaveNodesOrADensity() {
        String steps = "a = '2.5*eps*ln(N)'|c = 'a/2'|";
        String densityX = "density_x = 'if(x < 1 - a, 1/(1 - a), 1/a)'|";
        String densityY = "density_y = 'if(y < 1 - c, 1/(1 - c), 1/c)'|";
        String nodesX = "x = 'if(s < 1/2, 2*s*(1 - a), 1 - 2*a*(1 - s))'|";
        Study shishkin = builtIn(SQUARE, GRID, "decay_right = '1/eps'|decay_top = '2/eps'", "shishkin");

        typed(SQUARE, GRID, "", steps + densityX + densityY).matches(shishkin, "energy_error", 1e-3);
        typed(SQUARE, GRID, "", steps + nodesX + densityY).matches(shishkin, "energy_error", 1e-3);
    }

    @Test
    void inTwoDimensionsTheSolutionIsReadAlongEachAxis() {
        String grid = "eps = [1e-2, 1e-6]|N = [32, 64]";
        String alongX = "density_x = '1 + sqrt(abs(u_xx))'|";
        Study study = typed(SQUARE, grid, UPWIND, alongX + "density_y = '1 + sqrt(abs(u_yy))'")
                .allOk();

        assertThat(study.order("nodal_error")).isGreaterThan(0.75);
        typed(SQUARE, grid, UPWIND, alongX + "density_y = 'density_x'").matches(study, "nodal_error", 0);
    }

    @Test
    void aBadDensityFailsItsCaseAndNoOther() {
        String file = file(SQUARE, "eps = [2, 0.5]|N = 8", UPWIND, "density_x = 1|density_y = 'eps - y/2'");
        Study study = Study.of(file);

        study.where("eps", 2.0).allOk();
        assertThat(study.where("eps", 0.5).only().outcome().message())
                .isEqualTo("bad mesh: in the mesh m, density_y is 0 at y = 1; it must be positive and finite");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            1 @ density = '1 + s'                     @ 11 @ A density is a formula in its coordinate
            1 @ density = '1 + abs(u_t)'              @ 11 @ A density is a formula in its coordinate
            2 @ density = '1 + x'                     @ 10 @ there is no density_x
            2 @ density_x = 1                         @ 10 @ there is no density_y
            2 @ density_x = '1 + y'|density_y = 1     @ 11 @ cannot depend on y
            2 @ density_x = 1|density_y = '1 + u_x^2' @ 12 @ cannot depend on u_x
            2 @ density_x = '1 + s'|y = 's'           @ 11 @ cannot depend on s
            2 @ density_x = 1|y = 'x'                 @ 12 @ cannot depend on x
            """)
    void aDensityThatReadsWhatItCannotIsRefusedWithItsLine(int dimension, String mesh, int line, String reason) {
        assertThatThrownBy(() -> Study.read(file(dimension == 1 ? LINE : SQUARE, GRID, UPWIND, mesh)))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("study.toml:" + line + ": ", reason);
    }

    @Test
    void aMeshReadsTheDegree() {
        String mesh = "tau = 'min(1/2, (degree + 1.5)*eps*ln(N))'|x = 'if(s < 1/2, 2*s*(1 - tau), 1 - 2*tau*(1 - s))'";

        typed(LINE, GRID, "degree = [1, 3]", mesh)
                .matches(
                        builtIn(LINE, GRID, "degree = [1, 3]|decay_right = '1/eps'", "shishkin"), "energy_error", 1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "degree = 3|x = 's^degree'",
                "density = 3|x = 's^density'",
                "u = 's^3'|x = 'u'",
                "x = 's^degree'|[parameters]|degree = 3",
                "x = 's^degree'|[parameters]|Degree = 3",
                "x = 's^density'|[define]|density = 3"
            })
    void theNamesOfAReleasedFileKeepTheirMeaning(String mesh) {
        typed(LINE, GRID, UPWIND, mesh).matches(typed(LINE, GRID, UPWIND, "x = 's^3'"), "nodal_error", 1e-9);
    }

    /** The last branch of the nodes rounds the place of the layer differently from the others. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            scheme = 'central' @ nodal_error
            degree = 1         @ balanced_error
            degree = 3         @ balanced_error
            """)
    void anInteriorLayerKeepsItsDigits(String method, String error) {
        String problem = "dimension = 1|equation = '-eps*u_xx + u = sign(0.3 - x)'|boundary = '1 - 2*x'";
        String nodes = "tau = '4*sqrt(eps)*ln(N)'|x = 'if(s <= 1/4, 4*(0.3 - tau)*s,"
                + " if(s < 3/4, 0.3 + 4*tau*(s - 1/2), 1 - 4*(0.7 - tau)*(1 - s)))'";
        String density = "density = '1 + exp(-abs(x - 0.3)/(5*sqrt(eps)))/sqrt(eps)'";

        for (String mesh : List.of(nodes, density)) {
            Study thinnest = typed(problem, "eps = 1e-80|N = 128", method, mesh).allOk();
            thinnest.matches(typed(problem, "eps = 1e-16|N = 128", method, mesh), error, 1e-2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            if(s <= 1/2, (1 - tau)*s, 1 - 2*tau*(1 - s))   @ from x = 0.5000 to 1.000, after s = 64/128 (at eps = 1e-8
            if(s <= 1/2, 2*(1 - tau)*s, 1 - tau*(1 - s))   @ after s = 64/128 (at eps = 0.01
            1 - (1 - s)^(2*eps/tau)                        @ after s = 127/128
            """)
    void aWidestCellThatNeverShrinksGetsANote(String nodes, String place) {
        String mesh = "tau = '2*eps*ln(N)'|x = '" + nodes + "'";

        assertThat(notes(file(LINE, "eps = [1e-2, 1e-8]|N = [16, 128]", UPWIND, mesh)))
                .singleElement()
                .asString()
                .contains("s.toml:10: the widest cell of the mesh m does not shrink", place);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = 's^(1/4)'",
                "x = 'if(s <= 1/2, 2*(1 - 2*eps*ln(N))*s, 1 + 2*eps*ln(1 - 2*(1 - 1/N)*(1 - s)))'",
                "density = '1 + exp((x - 1)/eps)/eps'"
            })
    void aSoundMeshGetsNoNote(String mesh) {
        assertThat(notes(file(LINE, "eps = [1e-2, 1e-8]|N = [16, 1024]", UPWIND, mesh)))
                .isEmpty();
    }
}
