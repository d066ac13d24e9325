package dev.layersweep.internal.sweep.csv;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.Axis;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.text.SavedText;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a CSV file of eps, mu, N and parameters, as a spreadsheet or a script saved it. */
public final class CasesFile {
    private final String name;

    /** The place in a row of each axis and parameter that the header names. */
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    /** The values by that position, and then by row. */
    private final double[][] values;

    private int[] lines = new int[16];
    private int rows;

    /** Reads and checks every row. */
    public CasesFile(String name, byte[] bytes, Collection<String> parameters, Collection<String> notes) {
        this.name = name;
        String text = SavedText.decode(name, bytes, notes);
        List<String> names = new ArrayList<>(CasesHeader.AXES);
        names.addAll(parameters);
        CasesHeader header = CasesHeader.find(text, names)
                .orElseThrow(
                        () -> new BadInput(
                                place(1)
                                        + "no header names the columns; add a first row such as eps,mu,N. One that is parted by spaces can name no spare column"));
        readHeader(header, names, notes);
        values = new double[header.cells().size()][];
        columns.values().forEach(column -> values[column] = new double[lines.length]);
        CellNumbers numbers = new CellNumbers(header.separator() == ',');
        int line = header.line();
        try (StringReader reader = new StringReader(text)) {
            long skipped = reader.skip(header.start());
            CSVParser parser = CasesHeader.format(header.separator()).parse(reader);
            int counted = (int) skipped;
            for (CSVRecord row : parser) {
                for (; counted < skipped + row.getCharacterPosition(); counted++) {
                    line += text.charAt(counted) == '\n' ? 1 : 0;
                }
                List<String> cells = CasesHeader.cells(row, header.separator());
                if (!cells.isEmpty() && !cells.get(0).startsWith("#") && !cells.equals(header.cells())) {
                    add(cells, line, header.cells().size(), numbers);
                }
            }
        } catch (IOException | UncheckedIOException broken) {
            throw new BadInput(place(line) + "a quote after this line is not closed where its cell ends", broken);
        }
        if (rows == 0) {
            throw new BadInput(place(header.line()) + "there are no rows below the header");
        }
    }

    public int rows() {
        return rows;
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    public double value(String column, int row) {
        return values[Objects.requireNonNull(columns.get(column))][row];
    }

    /** The parameters that the file has a column for. */
    public List<String> parameters() {
        List<String> parameters = new ArrayList<>(columns.keySet());
        parameters.removeAll(CasesHeader.AXES);
        return parameters;
    }

    /** The rows by their values of {@link #parameters}, in the order in which those first come. */
    public Map<List<Double>, int[]> rowsByParameters() {
        List<String> parameters = parameters();
        Map<List<Double>, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int row = 0; row < rows; row++) {
            List<Double> point = new ArrayList<>(parameters.size());
            for (String parameter : parameters) {
                point.add(value(parameter, row));
            }
            groups.computeIfAbsent(point, added -> IntStream.builder()).add(row);
            if (groups.size() > Sweep.MAX_VARIANTS) {
                throw refusal(
                        row,
                        "the parameters have more combinations than the limit of " + Sweep.MAX_VARIANTS
                                + "; split the sweep");
            }
        }
        Map<List<Double>, int[]> built = new LinkedHashMap<>();
        groups.forEach((point, members) -> built.put(point, members.build().toArray()));
        return built;
    }

    public BadInput refusal(int row, String reason) {
        return new BadInput(place(lines[row]) + reason);
    }

    private String place(int line) {
        return name + ":" + line + ": ";
    }

    private void readHeader(CasesHeader header, List<String> names, Collection<String> notes) {
        String place = place(header.line());
        List<String> others = new ArrayList<>();
        for (int i = 0; i < header.cells().size(); i++) {
            String cell = header.cells().get(i);
            Optional<String> column = CasesHeader.column(cell, names);
            if (column.isEmpty()) {
                others.add(cell);
            } else if (columns.put(column.get(), i) != null) {
                throw new BadInput(place + "two columns are called " + column.get() + "; keep one");
            }
        }
        others.removeIf(String::isEmpty);
        List<String> missing = new ArrayList<>(CasesHeader.AXES);
        missing.removeAll(columns.keySet());
        for (String other : others) {
            // A released list of cases may have a spare column with the name of a later key.
            Optional<MethodKey> key = Keys.match(other, Keys.METHOD.keySet()).map(Keys.METHOD::get);
            if (key.isPresent() && !key.get().yieldsToParameter()) {
                throw new BadInput(place + "a cases file cannot set " + other + "; set it in the [[grid]] block");
            }
            Optional<String> meant = Spelling.nearest(other.split("[\\s_(\\[]", 2)[0], missing);
            if (meant.isPresent()) {
                throw new BadInput(place + "unknown column \"" + other + "\"; did you mean " + meant.get() + "?");
            }
            notes.add(place + "the column \"" + other
                    + "\" is not used; a column sets eps, mu, N or a name in [parameters]");
        }
    }

    private void add(List<String> cells, int line, int width, CellNumbers numbers) {
        if (cells.size() > width) {
            throw new BadInput(place(line) + "this row has " + cells.size() + " cells and the header " + width
                    + "; with decimal commas, part the cells by semicolons");
        }
        if (rows == Sweep.MAX_CASES) {
            throw new BadInput(place(line) + "more rows than the limit of " + rows + " cases; split the sweep");
        }
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, 2 * rows);
            columns.values().forEach(column -> values[column] = Arrays.copyOf(values[column], 2 * rows));
        }
        for (Map.Entry<String, Integer> column : columns.entrySet()) {
            Axis axis = Axis.named(column.getKey());
            String cell = column.getValue() < cells.size() ? cells.get(column.getValue()) : "";
            double value;
            try {
                value = numbers.parse(cell, axis);
            } catch (IllegalArgumentException fault) {
                throw new BadInput(place(line) + column.getKey() + ": " + fault.getMessage(), fault);
            }
            Optional<String> fault = axis == null ? Optional.empty() : axis.refuse(value);
            if (fault.isPresent()) {
                throw new BadInput(place(line) + fault.get());
            }
            values[column.getValue()][rows] = value;
        }
        lines[rows++] = line;
    }
}
