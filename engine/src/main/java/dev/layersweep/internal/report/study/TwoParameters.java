package dev.layersweep.internal.report.study;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemFamily;
import dev.layersweep.internal.report.text.Text;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Problems that read −d Δu + μ b·∇u + r u = f, where r is not 0 and neither b nor r holds ε or μ. Hill and Madden's
 * regimes and bound speak of these alone.
 */
public final class TwoParameters {
    private static final double[] PLACES = {0.137, 0.419, 0.683, 0.871};

    /** A power of two, so that a convection which is proportional to μ scales without rounding. */
    private static final double MU_DIVISOR = 4;

    /** The factor of b. */
    private enum Factor {
        ZERO,
        ONE,
        MU
    }

    private final Factor factor;
    /** The formula of the diffusion, or null if the diffusion is ε. */
    private final @Nullable String diffusion;

    private TwoParameters(Factor factor, @Nullable String diffusion) {
        this.factor = factor;
        this.diffusion = diffusion;
    }

    /** Null unless the problems of these tracks, which differ in ε and μ alone, have that form. */
    public static @Nullable TwoParameters of(Study study, List<Track> tracks) {
        ProblemFamily family = study.sweep().problem();
        // Where μ is 0, the convection cannot be seen, so such tracks are tried last.
        List<Track> candidates = family.kind().isHillMadden() ? new ArrayList<>(tracks) : new ArrayList<>();
        candidates.sort(Comparator.comparing(track -> track.series().mu() == 0));
        for (Track candidate : candidates) {
            try {
                return of(study, tracks, family.at(candidate.series().parameters()));
            } catch (CaseFailure notFinite) {
                // Its own rows show the failure, and the next track may have finite data.
            }
        }
        return null;
    }

    private static @Nullable TwoParameters of(Study study, List<Track> tracks, Problem problem) {
        Map<String, Double> moved = new HashMap<>(problem.parameters());
        moved.computeIfPresent("eps", (name, eps) -> eps / 2);
        moved.computeIfPresent("mu", (name, mu) -> mu / MU_DIVISOR);
        double[][] samples = samples(problem, 1);
        Problem other = study.sweep().problem().at(moved);
        boolean constant = Arrays.deepEquals(samples, samples(other, 1));
        if (coefficients(problem).reaction(0, 0).isZero()
                || (!constant && !Arrays.deepEquals(samples, samples(other, MU_DIVISOR)))) {
            return null;
        }
        boolean isEps = tracks.stream()
                .allMatch(track -> Double.isNaN(track.diffusion())
                        || track.diffusion() == track.series().eps());
        return new TwoParameters(
                !problem.hasConvection() ? Factor.ZERO : constant ? Factor.ONE : Factor.MU,
                isEps ? null : study.sweep().definition().getOrDefault("diffusion", "the diffusion"));
    }

    /** Whether the sweep's μ is that of the form. */
    public boolean scalesWithMu() {
        return factor == Factor.MU;
    }

    public boolean diffusionIsEps() {
        return diffusion == null;
    }

    public String regime(Track track) {
        double mu = mu(track);
        if (Double.isNaN(track.diffusion())) {
            return "";
        }
        if (mu * mu <= track.diffusion()) {
            return "Reaction-diffusion";
        }
        return mu < 1 ? "Reaction-convection-diffusion" : "Convection-diffusion";
    }

    double mu(Track track) {
        return switch (factor) {
            case ZERO -> 0;
            case ONE -> 1;
            case MU -> track.series().mu();
        };
    }

    /** A clause that says what ε and μ stand for in a formula; empty if they stand for themselves. */
    Text reading() {
        List<Text> changes = new ArrayList<>();
        if (diffusion != null) {
            changes.add(Text.of(diffusion, " for ", Text.EPS));
        }
        if (factor != Factor.MU) {
            changes.add(Text.of(factor == Factor.ONE ? 1 : 0, " for ", Text.MU));
        }
        return changes.isEmpty() ? Text.EMPTY : Text.of(", with ", Text.join(" and ", changes), ",");
    }

    private static Coefficients coefficients(Problem problem) {
        return problem.coefficients(Form.STRONG, 0, 0);
    }

    /** The reaction, and the convection times a factor, at a few interior points. */
    private static double[][] samples(Problem problem, double convectionFactor) {
        Points points = new Points(problem.dimension(), PLACES.length);
        points.setCount(PLACES.length);
        List<Field> fields = new ArrayList<>(List.of(coefficients(problem).reaction(0, 0)));
        for (int axis = 0; axis < problem.dimension(); axis++) {
            fields.add(coefficients(problem).convection(0, 0, axis).scaled(convectionFactor));
            Interval extent = problem.domain().get(axis);
            for (int i = 0; i < PLACES.length; i++) {
                points.anchors(axis)[i] = extent.low();
                points.offsets(axis)[i] = PLACES[(i + axis) % PLACES.length] * extent.length();
            }
        }

        return fields.stream().map(field -> field.at(points)).toArray(double[][]::new);
    }
}
