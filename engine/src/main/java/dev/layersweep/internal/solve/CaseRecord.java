package dev.layersweep.internal.solve;

import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The values and the warnings of one case, while they are gathered. */
final class CaseRecord {
    /** A smaller residual is near enough to rounding that no error can be blamed on it. */
    private static final double LOOSE_RESIDUAL = 1e-8;

    /** Of the solution's norm. */
    private static final double ACCURATE = 0.1;

    private final double[] values;
    private final boolean byUnknown;
    private final List<String> warnings = new ArrayList<>();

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

    /** Takes in a norm of one unknown. A largest value may be given again and again. */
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

    /** Only the first of each cause is kept. */
    void warn(String warning) {
        String cause = warning.substring(0, warning.indexOf(':') + 1);
        if (warnings.stream().noneMatch(known -> known.startsWith(cause))) {
            warnings.add(warning);
        }
    }

    /** By its estimate, in the energy norm. */
    boolean isAccurate() {
        return get(Quantity.ENERGY_ERROR) < ACCURATE * get(Quantity.ENERGY_NORM);
    }

    Outcome outcome(int n, PhaseTimer timer) {
        set(Quantity.ASSEMBLY_SECONDS, timer.seconds(PhaseTimer.Phase.ASSEMBLY));
        set(Quantity.SOLVE_SECONDS, timer.seconds(PhaseTimer.Phase.SOLVE));
        set(Quantity.MESH_SECONDS, timer.seconds(PhaseTimer.Phase.MESH));
        set(Quantity.ESTIMATE_SECONDS, timer.seconds(PhaseTimer.Phase.ESTIMATE));
        set(Quantity.TOTAL_SECONDS, timer.totalSeconds());
        // The smallest eigenvalue of a scaled system is about N⁻², so its energy error is up to N times its residual.
        double residual = get(Quantity.RESIDUAL);
        if (residual > LOOSE_RESIDUAL && residual * n * get(Quantity.ENERGY_NORM) > get(Quantity.ENERGY_ERROR)) {
            warn(String.format(
                    Locale.ROOT,
                    "loose tolerance: a residual of %.1e could account for the error; lower tolerance",
                    residual));
        }
        // A mesh is judged by its error. That it still moved only helps to explain a large one, or another warning.
        if (warnings.size() == 1 && isAccurate()) {
            warnings.removeIf(warning -> warning.startsWith("mesh did not settle:"));
        }
        return new Outcome(n, warnings.isEmpty() ? Status.OK : Status.WARNING, String.join(" | ", warnings), values);
    }
}
