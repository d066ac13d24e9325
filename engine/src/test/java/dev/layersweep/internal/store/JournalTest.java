package dev.layersweep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Quantity;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.testing.Cli;
import dev.layersweep.testing.Folders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @TempDir
    Path directory;

    private Sweep sweep;
    private Path file;
    private List<Outcome> written;

    @BeforeEach
    void write() throws IOException {
        sweep = SweepFile.read(
                        Folders.sweep(directory, Folders.LINE_PROBLEM, "[grid]", "eps = 1e-4", "N = [16, 32, 64]"))
                .sweep();
        file = directory.resolve("a.journal");
        double[] values = Outcome.noValues();
        values[Quantity.ENERGY_ERROR.ordinal()] = 0.1 + 0.2;
        values[Quantity.SMALLEST_CELL.ordinal()] = Double.MIN_VALUE;
        written = List.of(
                new Outcome(16, Status.OK, "", values),
                new Outcome(32, Status.WARNING, "odd: ε\t100%\n", values),
                Outcome.failed(64, "broken: here"));
        try (JournalWriter writer = new JournalWriter(
                file,
                JournalWriter.header(sweep.definition(), Map.of("Host", "a"), sweep.columns()),
                sweep.columns())) {
            written.forEach(outcome -> writer.append(sweep.series().get(0), outcome));
        }
    }

    private Journal read(byte[] bytes) throws IOException {
        return Journal.read(Files.write(file, bytes), sweep, SeriesIndex.of(sweep));
    }

    private static List<String> contents(List<Outcome> outcomes) {
        return outcomes.stream()
                .map(one -> one.n() + " " + one.status() + one.message() + Arrays.toString(one.values()))
                .toList();
    }

    private static List<String> contents(Journal journal) {
        return contents(journal.entries().stream().map(Journal.Entry::outcome).toList());
    }

    /** As another version would have written it, checksums and all. */
    private byte[] rewritten(UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String line : Files.readAllLines(file)) {
            change.apply(line.substring(0, line.length() - 8))
                    .lines()
                    .forEach(fields -> bytes.writeBytes(JournalLine.seal(new StringBuilder(fields))));
        }
        return bytes.toByteArray();
    }

    @Test
    void cutOffAnywhereItGivesExactlyItsWholeCases() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length; length++) {
            String text = new String(whole, 0, length, StandardCharsets.UTF_8);
            int cases = text.substring(0, text.lastIndexOf('\n') + 1).split("\ncase\t").length - 1;
            Journal journal = read(Arrays.copyOf(whole, length));
            assertThat(contents(journal)).isEqualTo(contents(written.subList(0, cases)));
            assertThat(journal.damaged()).isZero();
        }
    }

    @Test
    void aChangedByteIsNoticedAndNeverGivesAWrongValue() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int position = 0; position < whole.length - 1; position++) {
            byte[] changed = whole.clone();
            changed[position] ^= 1;
            Journal journal = read(changed);
            assertThat(contents(journal)).isSubsetOf(contents(written));
            assertThat(journal.damaged()).isPositive();
        }
    }

    @Test
    void windowsLineEndsAndLongLinesAreRead() throws IOException {
        String text = new String(
                rewritten(line -> line.replace("Host=a", "Host=" + "a".repeat(200_000))), StandardCharsets.UTF_8);
        assertThat(contents(read(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8))))
                .isEqualTo(contents(written));
    }

    @Test
    void addedColumnsAndLinesAndAnOlderSetOfKeysAreTolerated() throws IOException {
        byte[] other = rewritten(line -> line.startsWith("quantities")
                ? line + "novelty\t\nremark\tanything\t"
                : line.startsWith("case") ? line + "7\t" : line.replace("\tK=0.28", ""));
        assertThat(contents(read(other))).isEqualTo(contents(written));
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        byte[] newer = rewritten(line -> line.replace("journal\t1", "journal\t2"));
        assertThatThrownBy(() -> read(newer)).isInstanceOf(BadInput.class).hasMessageContaining("format 2");
    }

    @Test
    void anotherAlgorithmsValuesCanBeReadButNotAddedTo() throws IOException {
        Files.write(file, rewritten(line -> line.startsWith("algorithm") ? "algorithm\t0\t" : line));
        Path records = Files.createDirectories(directory.resolve("out/records"));
        Files.copy(file, records.resolve("a.journal"));
        Files.copy(directory.resolve("study.toml"), records.resolve("sweep.toml"));
        assertThat(OutputFolder.at(records.getParent()).records().results().rows())
                .hasSize(3);
        assertThat(Cli.inProcess("run", records.getParent()).out()).contains("N = ");
        Path study = directory.resolve("study.toml");
        Files.writeString(study, Files.readString(study).replaceFirst("eps = .*", "eps = 0.123"));
        Cli.Result refused = Cli.inProcess("run", study, "--out", records.getParent());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("version 0 of the numerical algorithm", "--fresh");
    }

    /** Never regenerate this folder: users have ones like it. */
    @Test
    void aFolderOfFormatOneAlwaysOpens() throws IOException {
        Path stored = Path.of("src/test/resources/format-1");
        Path copy = directory.resolve("copy");
        Folders.copy(stored, copy);
        Files.delete(copy.resolve("results.csv"));
        assertThat(OutputFolder.at(copy)
                        .refresh(notice -> {}, (all, files) -> all)
                        .provenance())
                .containsKeys("Engine", "Commit", "JVM", "Processor");
        List<Map<String, String>> then = Folders.rows(stored);
        List<Map<String, String>> now = Folders.rows(copy);
        assertThat(now).hasSameSizeAs(then).isNotEmpty();
        for (int i = 0; i < then.size(); i++) {
            assertThat(now.get(i)).containsAllEntriesOf(then.get(i));
        }
    }
}
