package dev.layersweep.internal.sweep.csv;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.sweep.Keys;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The line of a cases file that names its columns, and how its cells are parted.
 *
 * @param start the place of its first character in the text
 * @param rank how likely it is to be the header; 0 if it names no column
 */
record CasesHeader(int line, int start, char separator, List<String> cells, long rank) {
    static final List<String> AXES = List.of("eps", "mu", "N");

    /** In the order of preference: a single column may hold decimal commas. */
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|', ' ');

    private static final int LINES_ABOVE_HEADER = 100;

    /**
     * The line and separator that name the most of eps, mu and N, and then of the parameters. Of equals the later line
     * wins, since a title is above. A comment, which is how NumPy writes a header, counts only where nothing else does.
     *
     * @param names the axes and the parameters
     */
    static Optional<CasesHeader> find(String text, List<String> names) {
        CasesHeader best = new CasesHeader(0, 0, ',', List.of(), 0);
        int start = 0;
        for (int line = 1; line <= LINES_ABOVE_HEADER && start < text.length(); line++) {
            int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
            String content = text.substring(start, end);
            if (best.rank > 0 && content.matches("[\\s\",;|]*[-+]?[.\\d][-+\\d\\s.,;|\"^eEdD]*")) {
                break;
            }
            for (char separator : SEPARATORS) {
                CasesHeader header = of(line, start, separator, content, names);
                if (header.rank > best.rank || (header.rank == best.rank && line > best.line)) {
                    best = header;
                }
            }
            start = end + 1;
        }
        return best.rank == 0 ? Optional.empty() : Optional.of(best);
    }

    private static CasesHeader of(int line, int start, char separator, String content, List<String> names) {
        // A # that is a cell of its own heads a column of row numbers.
        String bare = content.replaceFirst("^ *+#++ *+(?![,;|\\t])", "");
        List<String> cells;
        try (CSVParser parser = CSVParser.parse(bare, format(separator))) {
            List<CSVRecord> records = parser.getRecords();
            cells = records.isEmpty() ? List.of() : cells(records.get(0), separator);
        } catch (IOException | UncheckedIOException notWithThisSeparator) {
            cells = List.of();
        }
        long rank = 0;
        for (String cell : cells) {
            Optional<String> name = column(cell, names);
            if (name.isPresent()) {
                rank += AXES.contains(name.get()) ? 1 << 20 : 1;
            } else if (separator == ' ') {
                // Spaces also part the words of a title, so they count only where every word is a column.
                return new CasesHeader(line, start, separator, cells, 0);
            }
        }
        return new CasesHeader(
                line, start, separator, cells, rank > 0 && bare.equals(content) ? rank + (1L << 50) : rank);
    }

    /** The axis or parameter that a cell names. An axis in another spelling yields only to a parameter spelled just so. */
    static Optional<String> column(String cell, List<String> names) {
        return names.contains(cell) ? Optional.of(cell) : Keys.match(cell, AXES).or(() -> Keys.match(cell, names));
    }

    static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .get();
    }

    /** Trimmed, and without the empty cells at the end. */
    static List<String> cells(CSVRecord row, char separator) {
        List<String> cells = new ArrayList<>(row.size());
        int used = 0;
        for (String cell : row.values()) {
            String trimmed = trim(cell);
            if (separator != ' ' || !trimmed.isEmpty()) {
                cells.add(trimmed);
                used = trimmed.isEmpty() ? used : cells.size();
            }
        }
        return cells.subList(0, used);
    }

    private static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && Spelling.isSpace(cell.charAt(from))) {
            from++;
        }
        while (from < to && Spelling.isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }
}
