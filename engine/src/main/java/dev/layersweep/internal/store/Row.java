package dev.layersweep.internal.store;

import dev.layersweep.internal.solve.Column;
import dev.layersweep.internal.solve.Outcome;
import dev.layersweep.internal.sweep.Case;
import org.jspecify.annotations.Nullable;

/**
 * A finished case.
 *
 * @param coarser the outcome at the grid's next smaller N with all else equal, if that is finished too
 */
public record Row(Case key, Outcome outcome, @Nullable Outcome coarser) {

    /** The observed order of an error: log₂ of the ratio of errors where N has doubled. NaN if there is none. */
    public double rate(Column error) {
        if (coarser == null) {
            return Double.NaN;
        }
        double rate = StrictMath.log(coarser.value(error) / outcome.value(error))
                / StrictMath.log((double) outcome.n() / coarser.n());
        return Double.isFinite(rate) ? rate : Double.NaN;
    }
}
