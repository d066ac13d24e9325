package dev.layersweep.internal.error;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Warning;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up errors that both solutions of an estimate share, so that their difference does not show them. */
public final class SharedError {
    /** Of the estimate. Beside √3 times as much the true error would be twice the estimate, and this is no exact sum. */
    private static final double TOLERATED = 1.2;

    /** Of the solution's norm: what rounding and the solver leave anyway. */
    static final double NEGLIGIBLE = 1e-8;

    private double total;
    private double largest;
    private String source = "";
    private @Nullable Box place;

    /** Takes in a part's energy norm, unless a coefficient was not finite and has left it NaN. */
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

    /** Both arguments are energy norms. */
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
