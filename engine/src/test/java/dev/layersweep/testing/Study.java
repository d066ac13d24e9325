package dev.layersweep.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.solve.CaseSolver;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.file.SweepFile;
import dev.layersweep.internal.task.Checkpoint;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Every case of a sweep file, solved in this process. */
public record Study(List<Row> rows) {
    /** One case. The keys are eps, mu, N and the axes. */
    public record Row(Map<String, String> keys, Outcome outcome, Sweep sweep) {
        public double value(String column) {
            return outcome.value(Column.named(column, sweep.problem().kind()));
        }

        @Override
        public String toString() {
            return keys + " " + outcome.status() + " " + outcome.message();
        }
    }

    /** The text is a format, with these arguments. */
    public static Study of(String text, Object... arguments) {
        Sweep sweep = read(text, arguments);
        List<Row> rows = new ArrayList<>();
        CaseSolver solver = new CaseSolver();
        for (Series series : sweep.series()) {
            solver.solve(
                    sweep.problem().at(series.parameters()),
                    series.variant().method(),
                    series.sizes(),
                    Checkpoint.NONE,
                    Double.POSITIVE_INFINITY,
                    outcome -> {
                        Map<String, String> keys = new LinkedHashMap<>();
                        keys.put("eps", Spelling.number(series.eps()));
                        keys.put("mu", Spelling.number(series.mu()));
                        keys.put("N", Integer.toString(outcome.n()));
                        sweep.axes()
                                .forEach(axis -> keys.put(
                                        axis,
                                        series.variant()
                                                .labels()
                                                .get(sweep.axes().indexOf(axis))));
                        rows.add(new Row(keys, outcome, sweep));
                    });
        }
        return new Study(rows);
    }

    public static Sweep read(String text, Object... arguments) {
        String filled = arguments.length == 0 ? text : String.format(Locale.ROOT, text, arguments);
        return SweepFile.read("study.toml", filled.getBytes(StandardCharsets.UTF_8), name -> new byte[0])
                .sweep();
    }

    /** The rows with this value on an axis; there must be some. */
    public Study where(String key, Object value) {
        String text = value instanceof Double number ? Spelling.number(number) : value.toString();
        List<Row> kept =
                rows.stream().filter(row -> text.equals(row.keys.get(key))).toList();
        assertThat(kept).as("rows with %s = %s", key, text).isNotEmpty();
        return new Study(kept);
    }

    /** One study for each value on an axis. */
    public List<Study> by(String key) {
        return rows.stream()
                .map(row -> row.keys.get(key))
                .distinct()
                .map(value -> where(key, value))
                .toList();
    }

    public Study allOk() {
        assertThat(rows).filteredOn(row -> row.outcome.status() != Status.OK).isEmpty();
        return this;
    }

    public Study noneFailed() {
        assertThat(rows)
                .filteredOn(row -> row.outcome.status() == Status.FAILED)
                .isEmpty();
        return this;
    }

    public Row only() {
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    public double[] values(String column) {
        return rows.stream().mapToDouble(row -> row.value(column)).toArray();
    }

    public double largest(String column) {
        return Arrays.stream(values(column)).max().orElseThrow();
    }

    /** Of the largest error for each value on an axis, from its first value to its last. */
    public double order(String column, String axis) {
        List<Study> levels = by(axis);
        Study first = levels.get(0);
        Study last = levels.get(levels.size() - 1);
        return Math.log(first.largest(column) / last.largest(column))
                / Math.log(Double.parseDouble(last.rows.get(0).keys.get(axis))
                        / Double.parseDouble(first.rows.get(0).keys.get(axis)));
    }

    public double order(String column) {
        return order(column, "N");
    }

    /** Asserts that a column has the values of another study's, row by row. */
    public void matches(Study other, String column, double percent) {
        assertThat(rows).hasSameSizeAs(other.rows);
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.get(row).value(column))
                    .as("%s of %s", column, rows.get(row))
                    .isCloseTo(other.rows.get(row).value(column), withinPercentage(percent));
        }
    }

    @Override
    public String toString() {
        return rows.get(0).toString();
    }
}
