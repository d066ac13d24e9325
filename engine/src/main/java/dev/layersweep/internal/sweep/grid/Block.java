package dev.layersweep.internal.sweep.grid;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.solve.Rules;
import dev.layersweep.internal.sweep.Axis;
import dev.layersweep.internal.sweep.Series;
import dev.layersweep.internal.sweep.SeriesSet;
import dev.layersweep.internal.sweep.csv.CasesFile;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Some rows of a cases file, each with every combination of the values that its [grid] table gives. */
public final class Block {
    private final Entry table;
    private final Entry sizesEntry;
    private final Map<String, Setting> settings;
    private final Map<Axis, double[]> values;
    private final @Nullable CasesFile file;
    private final int[] rows;

    /** The values are those of the axes that the file lacks. With no file, there is one row. */
    Block(
            Entry table,
            Entry sizesEntry,
            Map<String, Setting> settings,
            Map<Axis, double[]> values,
            @Nullable CasesFile file,
            int[] rows) {
        this.table = table;
        this.sizesEntry = sizesEntry;
        this.settings = settings;
        this.values = values;
        this.file = file;
        this.rows = rows;
    }

    public Entry table() {
        return table;
    }

    public Map<String, Setting> settings() {
        return settings;
    }

    /** Adds its cases of one variant: row by row, then eps, with mu changing fastest. */
    public void addTo(SeriesSet union, Series.Variant variant, ProblemClass problem) {
        Map<Double, int[]> rowSizes = new HashMap<>();
        int[] sizes = values.containsKey(Axis.N) ? sizes(0, variant.method(), problem) : new int[0];
        for (int row : rows) {
            if (file != null && file.has(Axis.N.key())) {
                sizes = rowSizes.get(file.value(Axis.N.key(), row));
                if (sizes == null) {
                    sizes = sizes(row, variant.method(), problem);
                    rowSizes.put(file.value(Axis.N.key(), row), sizes);
                }
            }
            for (double eps : along(Axis.EPS, row)) {
                for (double mu : along(Axis.MU, row)) {
                    union.add(new Series(eps, mu, variant, sizes));
                }
            }
        }
    }

    private double[] along(Axis axis, int row) {
        if (file != null && file.has(axis.key())) {
            return new double[] {file.value(axis.key(), row)};
        }
        return values.getOrDefault(axis, new double[0]);
    }

    private int[] sizes(int row, Method method, ProblemClass problem) {
        TreeSet<Integer> distinct = new TreeSet<>();
        for (double n : along(Axis.N, row)) {
            Optional<String> fault = Rules.refuseSize(problem, method, (int) n);
            if (fault.isPresent()) {
                throw file != null && file.has(Axis.N.key())
                        ? file.refusal(row, fault.get())
                        : sizesEntry.refusal(fault.get());
            }
            distinct.add((int) n);
        }
        return distinct.stream().mapToInt(Integer::intValue).toArray();
    }
}
