package dev.layersweep.internal.report.table;

import dev.layersweep.internal.report.study.Axis;
import dev.layersweep.internal.report.study.GridCase;
import dev.layersweep.internal.report.study.Measure;
import dev.layersweep.internal.report.text.Format;
import dev.layersweep.internal.report.text.Text;
import java.util.List;

/**
 * What a table shows, and what it holds fixed.
 *
 * @param name for its file and its label. It stays the same when the grid gains values.
 */
public record Subject(String name, Text caption) {

    static Subject of(Measure measure, List<Axis> fixed, GridCase any) {
        Text place = Axis.describe(fixed, any);
        return new Subject(
                measure.column().name() + " " + place.in(Format.TERMINAL),
                Text.of(measure.name(), fixed.isEmpty() ? "" : " for ", place));
    }

    Subject with(String word, Object... more) {
        return new Subject(name + " " + word, Text.of(caption, Text.of(more)));
    }

    /** For one of the tables that share the columns of a wide one, counting from 0. */
    Subject part(int index, int count) {
        return count == 1 ? this : with("part " + (index + 1), "; part " + (index + 1) + " of " + count);
    }
}
