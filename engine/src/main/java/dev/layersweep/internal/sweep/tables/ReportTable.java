package dev.layersweep.internal.sweep.tables;

import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.ReportOptions;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the [report] table. */
public final class ReportTable {
    private static final int MOST_DIGITS = 10;

    private ReportTable() {}

    public static ReportOptions read(@Nullable Entry table, ProblemClass problem) {
        Map<String, Entry> keys = table == null ? Map.of() : table.members(Keys.REPORT);
        return new ReportOptions(
                quantities(keys.get("quantity"), problem),
                digits(keys.get("digits")),
                isOn(keys.get("rates")),
                isOn(keys.get("iterations")));
    }

    private static List<Column> quantities(@Nullable Entry entry, ProblemClass problem) {
        return entry == null
                ? List.of()
                : entry.items().stream()
                        .map(item -> item.blaming(() -> Column.named(item.text(), problem)))
                        .distinct()
                        .toList();
    }

    private static int digits(@Nullable Entry entry) {
        if (entry == null) {
            return ReportOptions.DEFAULT.digits();
        }
        double digits = entry.number();
        if (digits < 1 || digits > MOST_DIGITS || digits != Math.rint(digits)) {
            throw entry.refusal("digits must be a whole number from 1 to " + MOST_DIGITS + ", not " + entry.text());
        }
        return (int) digits;
    }

    private static boolean isOn(@Nullable Entry entry) {
        if (entry != null && !(entry.value() instanceof Boolean)) {
            throw entry.refusal(entry.key() + " must be true or false, without quotes");
        }
        return entry == null || entry.value().equals(true);
    }
}
