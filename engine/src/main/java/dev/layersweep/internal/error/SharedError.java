package dev.layersweep.internal.error;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Warning;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up errors that both solutions of an estimate share, so that their difference does not show them. */
public final class SharedError {
    /**
     * A shared error of up to this multiple of the estimate is tolerated. At √3 the true error would be twice the
     * estimate; the bound is lower because the sum is only approximate.
     */
    private static final double TOLERATED = 1.2;

    /** Rounding and the solver may leave an error of this fraction of the solution's norm in any case. */
    static final double NEGLIGIBLE = 1e-8;

    private double total;
    private double largest;
    private String source = "";
    private @Nullable Box place;

    /** Adds the energy norm of one contribution. A NaN, from a coefficient that is not finite, is ignored. */
    void add(double norm, String what, Box where) {
        if (norm > 0) {
            total = StrictMath.hypot(total, norm);
        }
        if (norm > largest) {
            largest = norm;
            source = what;
            place = where;
        }
    }

    /** The estimate and the size of the solution are both energy norms. */
    public Optional<Warning> warning(double estimate, double solution, Method method) {
        if (place == null || total <= TOLERATED * estimate + NEGLIGIBLE * solution) {
            return Optional.empty();
        }
        return Optional.of(warning(source, place, total, estimate, LayerCheck.advice(method)));
    }

    static Warning warning(String source, Box place, double error, double estimate, String advice) {
        return new Warning(
                Warning.Cause.UNRESOLVED_LAYER,
                String.format(
                        Locale.ROOT,
                        "%s near %s, which may add %.1e to the estimate of %.1e; %s",
                        source,
                        place.describe(),
                        error,
                        estimate,
                        advice));
    }
}
