package dev.layersweep.internal.sweep;

import static dev.layersweep.internal.sweep.Texts.PROBLEM;
import static dev.layersweep.internal.sweep.Texts.at;
import static dev.layersweep.internal.sweep.Texts.cases;
import static dev.layersweep.internal.sweep.Texts.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.sweep.file.SweepFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people really save them. */
class SavedFormsTest {
    private static final String CLEAN =
            "title = \"Café “µ” – 1\"\n" + PROBLEM + "[grid]\neps = 1e-8\nmu = 0.5\nN = 32\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void anyEncodingAndLineEnd(String charset, boolean marked) {
        for (String end : new String[] {"\r\n", "\r"}) {
            byte[] bytes = ((marked ? "\uFEFF" : "") + CLEAN.replace("\n", end)).getBytes(Charset.forName(charset));
            SweepFile file = SweepFile.read("s.toml", bytes, name -> bytes);
            assertThat(file.sweep().title()).isEqualTo("Café “µ” – 1");
            assertThat(cases(file)).containsExactly(at(1e-8, 0.5, 32));
        }
    }

    @Test
    void pastedText() {
        SweepFile file = read("""
                [Problem]  # it's “pasted”
                Dimension\u00A0=\u00A01
                B = “1”
                R = ‘1’
                F = "EXP(1+x)”
                [GRID]
                ε = 1e−8
                μ = .5
                n = "2^5"
                """);
        assertThat(file.sweep().definition()).isEqualTo(read(CLEAN).sweep().definition());
        assertThat(cases(file)).isEqualTo(cases(read(CLEAN)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1E-8; 1e-8
            "10^-5"; 1e-5
            10^-5; 1e-5
            "10**(−5)"; 1e-5
            "2^-20"; 9.5367431640625e-7
            "1d-8"; 1e-8
            1.D-08; 1e-8
            1.e-3; 1e-3
            "1.1 × 10⁻⁷"; 1.1e-7
            1/64; 0.015625
            """)
    void anySpellingOfANumber(String written, double value) {
        assertThat(cases(read(PROBLEM + "[grid]\nN = 32\nepsilon = " + written)))
                .containsExactly(at(value, 1, 32));
    }

    private static SweepFile listed(String csv) {
        return read(PROBLEM + "[grid]\ncases = 'p.csv'", csv.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    /** A tilde stands for a line end. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "eps,mu,N~1e-8,0.5,1024~0.001,1,32~1e-8,0.5,64~",
                "Runs of eps, mu and N;;~;;~ε;μ;n~1,00E-08;0,5;1.024~;;~0,001;1;32~~1E-08;0,5;64;;",
                "sep=,~\"N\", \"Epsilon\", \"mu\", note~\"1,024\",1d-8,\"0,5\",\"a, b\"~32,10^-3,1~64.0,1e−8,.5",
                "\teps\tmu\tN~\t1e-8\t0,5\t1024~\t0,001\t1\t32~\teps\tmu\tN~\t1e-8\t0,5\t64",
                "# eps mu N~1.0e-08 5.0e-01 1.024e+03~1.0e-03 1.0e+00 3.2e+01~1.0e-08 5.0e-01 6.4e+01",
                "# Points~#eps,mu,N~1e-8,0.5,1024~1e-3,1,32~1e-8,0.5,64",
                "# N mu eps~eps,mu,N~1e-8,0.5,1024~1e-3,1,32~1e-8,0.5,64",
                "#,eps,mu,N,degree~1,1e-8,0.5,1024,2~2,1e-3,1,32,2~3,1e-8,0.5,64,2",
                "# points~eps   mu  N~1e-8  0.5 1024~# more~ 1e-3 1   32~1e-8 0.5 64"
            })
    void casesAsSpreadsheetsSaveThem(String csv) {
        assertThat(cases(listed(csv))).containsExactly(at(1e-8, 0.5, 64), at(1e-8, 0.5, 1024), at(1e-3, 1, 32));
    }

    private static SweepFile withParameters(String grid, String csv) {
        String text = PROBLEM.replace("r = 1", "r = 'alpha + n'")
                + "[parameters]\nalpha = [8, 9]\nn = 1\n[grid]\ncases = 'p.csv'\n";
        return read(text + grid, csv.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aColumnSetsAParameterForItsRow() {
        SweepFile file = withParameters("n = [1, 2]", "Alpha;eps;N~-0,5;1;16~2;0,1;16~-0,5;1;32");
        assertThat(file.sweep().axes()).containsExactly("alpha", "n");
        assertThat(cases(file))
                .containsExactly(
                        at(1, 1, 16, "-0.5", "1"),
                        at(1, 1, 32, "-0.5", "1"),
                        at(1, 1, 16, "-0.5", "2"),
                        at(1, 1, 32, "-0.5", "2"),
                        at(0.1, 1, 16, "2", "1"),
                        at(0.1, 1, 16, "2", "2"));
        assertThat(file.sweep().series().get(2).parameters()).containsEntry("alpha", 2.0);
        assertThat(cases(withParameters("eps = 1\nN = 16", "# alpha n~3 4"))).containsExactly(at(1, 1, 16, "3", "4"));
    }

    @Test
    void aDoubtfulParameterIsRefused() {
        assertThatThrownBy(() -> withParameters("", "alpha,eps,N~(2.25),1,16")).hasMessageContaining("negative number");
        assertThatThrownBy(() -> withParameters("alpha = 1", "alpha,eps,N~1,1,16"))
                .hasMessageContaining("alpha is also a column");
        assertThatThrownBy(() -> withParameters("", "alpha,eps,N~,1,16"))
                .hasMessageContaining("p.csv:2: alpha: the cell is empty");
        assertThatThrownBy(() -> withParameters("", "alpha;eps;N~-1.250;0,5;16"))
                .hasMessageContaining("thousands");
    }

    @Test
    void theBlockSuppliesWhatTheFileLacks() {
        byte[] csv = "eps\n0,25\n".getBytes(StandardCharsets.UTF_16);
        assertThat(cases(read(PROBLEM + "[grid]\ncases = 'p.csv'\nN = [16, 32]", csv)))
                .containsExactly(at(0.25, 1, 16), at(0.25, 1, 32));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            1e-8,1,32 @ 1 @ no header
            eps,mu,N @ 1 @ no rows
            title~~eps,mu,N~~1,1,32~0,001,1,32 @ 6 @ semicolons
            eps;mu;N~1;;32 @ 2 @ mu: the cell is empty
            eps;mu;N~0,00;1;32 @ 2 @ above 0
            eps;mu;N~1;1;32~1;1;33 @ 3 @ try 32 or 64
            eps;mu;N~1;1;32.000 @ 2 @ thousands
            eps;mu;N~1;1.250;32~0,5;1;32 @ 3 @ "1.250" may hold
            eps,mue,N~1,1,32 @ 1 @ did you mean mu?
            eps,N,mesh~1,32,auto @ 1 @ cannot set mesh
            eps,N,ε~1,32,1 @ 1 @ two columns
            eps,N~1,32~"1,32 @ 2 @ quote
            """)
    void doubtfulCasesAreRefused(String csv, int line, String advice) {
        assertThatThrownBy(() -> listed(csv))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("p.csv:" + line + ": ")
                .hasMessageContaining(advice);
    }

    @Property(seed = "5", tries = 300)
    void aDamagedFileIsReadOrRefusedByLine(
            @ForAll @IntRange(max = 100) int at,
            @ForAll @StringLength(max = 3) @Chars({'"', '\'', '“', '[', ']', '{', '=', '\n', '\\', '.', '1', 'ε', '#'})
                    String damage) {
        try {
            assertThat(cases(read(CLEAN.substring(0, at) + damage + CLEAN.substring(at + 1))))
                    .hasSize(1);
        } catch (BadInput refused) {
            assertThat(refused).hasMessageMatching("(?s)s\\.toml:\\d+: .+");
        }
    }
}
