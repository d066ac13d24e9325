package dev.layersweep.internal.sweep.grid;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.sweep.Axis;
import dev.layersweep.internal.sweep.Sweep;
import dev.layersweep.internal.sweep.csv.CasesFile;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One [grid] table as it is written. Its cases are counted first, so that too many are refused at no cost. */
public final class GridTable {
    /** A larger count is not printed in full. */
    private static final double LARGEST_SHOWN = 1e15;

    private final Entry table;
    private final Map<String, Entry> keys;
    private final Map<String, Setting> settings;
    private final @Nullable CasesFile file;

    /** The rows of the cases file, by the values that they give to parameters. */
    private final Map<List<Double>, int[]> groups;

    private final List<String> columns;

    /** The settings include those of [parameters] and [method] that the table does not replace. */
    public GridTable(Entry table, Map<String, Entry> keys, Map<String, Setting> settings, @Nullable CasesFile file) {
        this.table = table;
        this.keys = keys;
        this.settings = settings;
        this.file = file;
        columns = file == null ? List.of() : file.parameters();
        groups = file == null ? Map.of(List.of(), new int[1]) : file.rowsByParameters();
        for (Entry entry : keys.values()) {
            if (isColumn(entry.key())) {
                throw entry.refusal(entry.key() + " is also a column of the cases file; keep one");
            }
        }
        for (Axis axis : List.of(Axis.EPS, Axis.N)) {
            if (!keys.containsKey(axis.key()) && !isColumn(axis.key())) {
                throw table.refusal("this grid has no " + axis.key() + "; add, for example, "
                        + (axis == Axis.EPS ? "eps = [1e-4, 1e-8]" : "N = [32, 64, 128]"));
            }
        }
    }

    private boolean isColumn(String name) {
        return file != null && file.has(name);
    }

    public static void requireFewCases(double count, Entry where) {
        if (count > Sweep.MAX_CASES) {
            String shown =
                    count > LARGEST_SHOWN ? "over " + Spelling.number(LARGEST_SHOWN) : Long.toString((long) count);
            throw where.refusal("this makes " + shown + " cases, above the limit of " + Sweep.MAX_CASES
                    + "; thin the grid, or split the sweep");
        }
    }

    public double variantCount() {
        return variantsOfRow() * groups.size();
    }

    private double variantsOfRow() {
        double count = 1;
        for (Map.Entry<String, Setting> setting : settings.entrySet()) {
            count *= columns.contains(setting.getKey())
                    ? 1
                    : setting.getValue().values().size();
        }
        return count;
    }

    /** The number of cases, where a case counts as often as it is given. */
    public double caseCount() {
        double count = variantsOfRow() * (file == null ? 1 : file.rows());
        for (Axis axis : Axis.values()) {
            Entry entry = keys.get(axis.key());
            count *= entry == null ? 1 : entry.count();
        }
        return count;
    }

    /** One block; or one for each combination of parameters that its cases file has. */
    public List<Block> blocks() {
        Map<Axis, double[]> values = new EnumMap<>(Axis.class);
        for (Axis axis : Axis.values()) {
            Entry entry = keys.get(axis.key());
            if (!isColumn(axis.key())) {
                values.put(axis, entry == null ? new double[] {1} : read(axis, entry));
            }
        }
        List<Block> blocks = new ArrayList<>();
        groups.forEach((parameters, rows) -> {
            Map<String, Setting> own = new LinkedHashMap<>(settings);
            for (int i = 0; i < columns.size(); i++) {
                own.put(
                        columns.get(i),
                        Objects.requireNonNull(settings.get(columns.get(i))).at(parameters.get(i)));
            }
            blocks.add(new Block(table, keys.getOrDefault("N", table), own, values, file, rows));
        });
        return blocks;
    }

    /** In the order of the file; a value may occur twice. */
    private static double[] read(Axis axis, Entry entry) {
        double[] values = new double[(int) entry.count()];
        int count = 0;
        for (Entry item : entry.items()) {
            for (double value : item.numbers()) {
                Optional<String> fault = axis.refuse(value);
                if (fault.isPresent()) {
                    throw item.refusal(fault.get());
                }
                values[count++] = value;
            }
        }
        return values;
    }
}
