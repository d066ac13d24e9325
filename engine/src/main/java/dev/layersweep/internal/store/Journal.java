package dev.layersweep.internal.store;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.solve.Status;
import dev.layersweep.internal.sweep.BadInput;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.Sweep;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One journal, read against a sweep. It may still be growing, or have been cut off anywhere. Kinds of line and
 * quantities that this version does not know are passed over.
 */
final class Journal {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MOST_FOREIGN_SETTINGS = 1000;
    private static final Status[] STATUSES = Status.values();

    private final Path file;
    private final List<Series> series;
    private final ProblemClass problem;
    private final SeriesIndex index;
    private final Map<String, Map<String, String>> methods = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Settings> foreignSettings = new HashSet<>();
    private final Map<String, Map<String, String>> header = new HashMap<>();
    private boolean formatKnown;
    private String algorithm = "";
    private int @Nullable [] quantityOfColumn;
    private boolean sharesSettings;
    private int outside;
    private int damaged;

    private String line = "";
    private int cursor;
    private String variantFields = "\n";
    private Series.@Nullable Variant variant;

    /** A stored case that the sweep has. */
    record Entry(int seriesIndex, Outcome outcome) {}

    private Journal(Path file, Sweep sweep, SeriesIndex index) {
        this.file = file;
        series = sweep.series();
        problem = sweep.problem().kind();
        this.index = index;
    }

    static Journal read(Path file, Sweep sweep, SeriesIndex index) {
        Journal journal = new Journal(file, sweep, index);
        try (InputStream in = Files.newInputStream(file)) {
            journal.readLines(in);
        } catch (IOException failure) {
            throw new StorageFailure("cannot read " + file, failure);
        }
        return journal;
    }

    /** Bytes after the last line feed are a line that is not finished yet, or never was. */
    private void readLines(InputStream in) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        int held = 0;
        for (int read; (read = in.read(buffer, held, buffer.length - held)) > 0; ) {
            int filled = held + read;
            int start = 0;
            for (int end; (end = lineEnd(buffer, start, filled)) < filled; start = end + 1) {
                accept(JournalLine.unseal(buffer, start, end));
            }
            held = filled - start;
            System.arraycopy(buffer, start, buffer, 0, held);
            buffer = held == buffer.length ? Arrays.copyOf(buffer, 2 * held) : buffer;
        }
    }

    private static int lineEnd(byte[] buffer, int from, int to) {
        int end = from;
        while (end < to && buffer[end] != '\n') {
            end++;
        }
        return end;
    }

    private void accept(@Nullable String fields) {
        if (fields == null) {
            damaged++;
            return;
        }
        line = fields;
        cursor = 0;
        String kind = field();
        switch (kind) {
            case JournalLine.CASE -> readCase();
            case JournalLine.MAGIC -> checkFormat(field());
            case JournalLine.ALGORITHM -> algorithm = field();
            case JournalLine.PROBLEM, JournalLine.ORIGIN -> header.put(kind, JournalLine.parsePairs(rest()));
            case JournalLine.QUANTITIES -> readQuantities();
            case JournalLine.METHOD -> methods.put(field(), Settings.complete(JournalLine.parsePairs(rest())));
            default -> {}
        }
    }

    private void checkFormat(String format) {
        formatKnown = format.equals(String.valueOf(JournalLine.FORMAT));
        if (!formatKnown) {
            throw new BadInput(file + " has format " + format + ", and this version of layersweep reads format "
                    + JournalLine.FORMAT + ". Use the newer version that wrote it, or another --out folder");
        }
    }

    private void readQuantities() {
        Map<String, Integer> places = new HashMap<>();
        Column.of(problem).forEach(column -> places.put(column.name(), column.place()));
        quantityOfColumn = Arrays.stream(rest().split("\t"))
                .mapToInt(name -> places.getOrDefault(name, -1))
                .toArray();
    }

    private void readCase() {
        int[] quantities = quantityOfColumn;
        boolean headerWhole = formatKnown && !algorithm.isEmpty() && header.containsKey(JournalLine.PROBLEM);
        if (quantities == null || !headerWhole || !readVariant()) {
            damaged++;
            return;
        }
        double eps = number();
        double mu = number();
        int seriesIndex = variant == null ? -1 : index.series().indexOf(variant, eps, mu);
        int n = Integer.parseInt(field());
        if (seriesIndex < 0 || Arrays.binarySearch(series.get(seriesIndex).sizes(), n) < 0) {
            outside++;
            return;
        }
        Status status = status(field());
        String message = JournalLine.unescape(field());
        double[] values = Outcome.noValues(Column.places(problem));
        for (int quantity : quantities) {
            double value = number();
            if (quantity >= 0) {
                values[quantity] = value;
            }
        }
        entries.add(new Entry(seriesIndex, new Outcome(n, status, message, values)));
    }

    /** False if the line that described the case's method is lost. */
    private boolean readVariant() {
        int start = cursor;
        if (line.startsWith(variantFields, start)) {
            cursor += variantFields.length();
            return true;
        }
        Map<String, String> method = methods.get(field());
        if (method == null) {
            return false;
        }
        Settings settings = new Settings(method, field());
        variantFields = line.substring(start, cursor);
        variant = index.variants().get(settings);
        sharesSettings |= variant != null;
        if (variant == null && foreignSettings.size() < MOST_FOREIGN_SETTINGS) {
            foreignSettings.add(settings);
        }
        return true;
    }

    private Status status(String text) {
        for (Status status : STATUSES) {
            if (status.text().equals(text)) {
                return status;
            }
        }
        throw new BadInput(file + " has a case with the unknown status \"" + text + "\"");
    }

    private double number() {
        String text = field();
        return text.isEmpty() ? Double.NaN : NumberInput.parseDouble(text, true);
    }

    /** Empty past the end of the line. */
    private String field() {
        int tab = line.indexOf('\t', cursor);
        if (tab < 0) {
            return "";
        }
        String field = line.substring(cursor, tab);
        cursor = tab + 1;
        return field;
    }

    private String rest() {
        return line.substring(cursor);
    }

    boolean hasCases() {
        return outside > 0 || !entries.isEmpty();
    }

    String algorithm() {
        return algorithm;
    }

    Map<String, String> definition() {
        return header.getOrDefault(JournalLine.PROBLEM, Map.of());
    }

    Map<String, String> origin() {
        return header.getOrDefault(JournalLine.ORIGIN, Map.of());
    }

    List<Entry> entries() {
        return entries;
    }

    /** Whether any of its cases has a method and parameters that the sweep has too. */
    boolean sharesSettings() {
        return sharesSettings;
    }

    /** Some of the stored settings that the sweep does not have. */
    Set<Settings> foreignSettings() {
        return foreignSettings;
    }

    /** How many of its cases the sweep does not have. */
    int outside() {
        return outside;
    }

    int damaged() {
        return damaged;
    }
}
