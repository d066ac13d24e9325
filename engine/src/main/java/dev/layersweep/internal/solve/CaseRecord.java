package dev.layersweep.internal.solve;

import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.PhaseTimer;
import dev.layersweep.internal.task.Warning;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The values and the warnings of one case, while they are gathered. */
final class CaseRecord {
    /** A smaller residual is near enough to rounding that no error can be blamed on it. */
    private static final double LOOSE_RESIDUAL = 1e-8;

    /** A case is accurate if its energy error is below this fraction of the solution's energy norm. */
    private static final double ACCURATE = 0.1;

    private final double[] values;
    private final boolean byUnknown;
    private final Map<Warning.Cause, Warning> warnings = new LinkedHashMap<>();

    CaseRecord(ProblemClass problem) {
        values = Outcome.noValues(Column.places(problem));
        byUnknown = problem.unknowns().size() > 1;
    }

    double get(Quantity quantity) {
        return values[quantity.ordinal()];
    }

    double get(Quantity error, int unknown) {
        return values[Column.place(error, byUnknown ? unknown : -1)];
    }

    void set(Quantity quantity, double value) {
        values[quantity.ordinal()] = value;
    }

    /** Combines a norm of one unknown with those of the others. A maximum norm may be given again for each time level. */
    void add(Quantity norm, int unknown, double value) {
        if (!Double.isFinite(value)) {
            throw new CaseFailure(
                    "overflow",
                    "the " + (norm.needsExact() ? "exact error" : "error estimate") + " is " + value
                            + "; rescale the problem");
        }
        add(norm.ordinal(), norm, value);
        if (byUnknown) {
            add(Column.place(norm, unknown), norm, value);
        }
    }

    private void add(int place, Quantity norm, double value) {
        double before = values[place];
        values[place] = Double.isNaN(before)
                ? value
                : norm.isMaximum() ? Math.max(before, value) : StrictMath.hypot(before, value);
    }

    /** Only the first warning of each cause is kept. */
    void warn(Warning warning) {
        warnings.putIfAbsent(warning.cause(), warning);
    }

    /**
     * The error against which a check weighs its doubt: the estimate, or without one the true error. It is NaN if the
     * case has neither, and then no doubt can be dismissed as small beside the error.
     */
    double knownError(Quantity estimate, Quantity truth) {
        return Double.isNaN(get(estimate)) ? get(truth) : get(estimate);
    }

    private double energyError() {
        return knownError(Quantity.ENERGY_ERROR, Quantity.EXACT_ENERGY_ERROR);
    }

    boolean isAccurate() {
        return energyError() < ACCURATE * get(Quantity.ENERGY_NORM);
    }

    Outcome outcome(int n, PhaseTimer timer) {
        set(Quantity.ASSEMBLY_SECONDS, timer.seconds(PhaseTimer.Phase.ASSEMBLY));
        set(Quantity.SOLVE_SECONDS, timer.seconds(PhaseTimer.Phase.SOLVE));
        set(Quantity.MESH_SECONDS, timer.seconds(PhaseTimer.Phase.MESH));
        set(Quantity.ESTIMATE_SECONDS, timer.seconds(PhaseTimer.Phase.ESTIMATE));
        set(Quantity.TOTAL_SECONDS, timer.totalSeconds());
        // The smallest eigenvalue of a scaled system is about N⁻², so its energy error is up to N times its residual.
        double residual = get(Quantity.RESIDUAL);
        if (residual > LOOSE_RESIDUAL && !(residual * n * get(Quantity.ENERGY_NORM) <= energyError())) {
            warn(new Warning(
                    Warning.Cause.LOOSE_TOLERANCE,
                    String.format(
                            Locale.ROOT, "a residual of %.1e could account for the error; lower tolerance", residual)));
        }
        // A mesh is judged by its error. That it was still moving only helps to explain a large error, or another
        // warning.
        if (warnings.size() == 1 && isAccurate()) {
            warnings.remove(Warning.Cause.MESH_DID_NOT_SETTLE);
        }
        return Outcome.of(n, warnings.values(), values);
    }
}
