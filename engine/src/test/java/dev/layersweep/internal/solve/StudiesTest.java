package dev.layersweep.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.testing.Folders;
import dev.layersweep.testing.Study;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies of each kind, against the values that an independent SciPy script or a paper gives for the same files. */
class StudiesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "differences-1d",
                "upwind-2d",
                "central-2d",
                "degrees-1d",
                "quadrilaterals-2d",
                "robin-1d",
                "system-1d",
                "semilinear-1d",
                "parabolic-1d",
                "everything-2d"
            })
    void meetsTheSecondOpinion(String name) throws IOException {
        Study study = Study.of(resource(name + ".toml")).allOk();
        List<String> lines = resource(name + ".csv").lines().toList();
        String[] header = lines.get(0).split(",");

        assertThat(study.rows()).hasSize(lines.size() - 1);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            Study found = study;
            for (int column = 0; column < cells.length; column++) {
                if (!header[column].endsWith("error")) {
                    found = found.where(
                            header[column], column < 2 ? (Object) Double.valueOf(cells[column]) : cells[column]);
                } else if (!cells[column].isEmpty()) {
                    // The script's own quadrature differs for elements; differences agree to its seven digits.
                    boolean elements =
                            Arrays.asList(header).contains("exact_l2_error") && cells.length == header.length;
                    assertThat(found.only().value(header[column]))
                            .as("%s of %s", header[column], found)
                            .isCloseTo(Double.parseDouble(cells[column]), withinPercentage(elements ? 0.5 : 1e-3));
                }
            }
        }
    }

    /** The values are those of an independent script, which evaluates each scheme as it is written. */
    @ParameterizedTest
    @ValueSource(strings = {"conservative-1d", "theta-1d", "interface-1d"})
    void aTypedSchemeMeetsTheSecondOpinion(String name) throws IOException {
        Study study = Study.of(resource(name + ".toml")).allOk();
        List<Map<String, String>> expected = Folders.table(resource(name + ".csv"));

        assertThat(study.rows()).hasSameSizeAs(expected);
        for (Map<String, String> line : expected) {
            Study found = study;
            for (String key : line.keySet()) {
                found = key.equals("nodal_error") ? found : found.where(key, Double.valueOf(line.get(key)));
            }
            assertThat(found.only().value("nodal_error"))
                    .as("%s", found)
                    .isCloseTo(Double.parseDouble(line.get("nodal_error")), withinPercentage(1e-3));
        }
    }

    /** Table 3 of R. Hill and N. Madden, Generating layer-adapted meshes using mesh partial differential equations. */
    @Test
    void aMeshFromItsDensityMeetsThePublishedTable() throws IOException {
        Study study = Study.of(resource("density-1d.toml")).allOk();

        assertThat(study.rows())
                .zipSatisfy(
                        Folders.table(resource("density-1d.csv")),
                        (row, published) -> assertThat(row.value("energy_error"))
                                .as("%s", row)
                                .isCloseTo(Double.parseDouble(published.get("energy_error")), withinPercentage(1)));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = StudiesTest.class.getResourceAsStream("/studies/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
