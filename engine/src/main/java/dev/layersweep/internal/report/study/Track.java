package dev.layersweep.internal.report.study;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.store.Row;
import dev.layersweep.internal.sweep.Series;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The results of one series, that is, of the cases that differ only in N.
 *
 * @param rows one for each size; null where the case has not run
 * @param diffusion the coefficient of −Δu, which need not be eps; NaN where the problem is not valid
 * @param ordinal its place in the sweep
 */
public record Track(Series series, @Nullable Row[] rows, double diffusion, int ordinal) {
    public int length() {
        return rows.length;
    }

    public Method method() {
        return series.variant().method();
    }

    public GridCase caseAt(int index) {
        return new GridCase(this, series.sizes()[index], rows[index]);
    }

    public GridCase finest() {
        return caseAt(rows.length - 1);
    }

    /** The case with an N that this series has. */
    public GridCase shared(int n) {
        return caseAt(Arrays.binarySearch(series.sizes(), n));
    }
}
