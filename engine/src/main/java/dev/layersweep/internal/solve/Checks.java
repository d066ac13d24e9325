package dev.layersweep.internal.solve;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.error.BoundaryCheck;
import dev.layersweep.internal.error.DataCheck;
import dev.layersweep.internal.error.EquationData;
import dev.layersweep.internal.error.Fronts;
import dev.layersweep.internal.error.LayerCheck;
import dev.layersweep.internal.error.Range;
import dev.layersweep.internal.error.SharedError;
import dev.layersweep.internal.error.TailCheck;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.solve.SecondSolution.Comparison;
import dev.layersweep.internal.task.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The checks behind the status of one case. Each adds its warning to the record. Those that need a second solution are
 * left out where the method has none.
 */
final class Checks {
    /** The number of time levels that are searched for unresolved and moving layers. */
    private static final int SAMPLED_LEVELS = 8;

    /** A layer that is unresolved only while the solution has less than this fraction of its greatest range is harmless. */
    private static final double GROWN = 0.5;

    /** The solver's uncertainty is worth a warning above this fraction of max |u|, if it also exceeds the next bound. */
    private static final double LEAST_UNCERTAINTY = 1e-6;

    private static final double UNCERTAINTY_OVER_ERROR = 0.1;

    private final ProblemClass problem;
    private final Method method;
    private final SolutionPair pair;
    private final List<EquationData> equations;
    private final CaseRecord caseRecord;
    private final List<Fronts> fronts = new ArrayList<>();
    private final List<UnresolvedLayer> unresolved = new ArrayList<>();
    private final double[] greatestRanges;

    /** A warning about one unknown, and the range of that unknown at the time. */
    private record UnresolvedLayer(Warning warning, int unknown, double range) {}

    Checks(SolutionPair pair, List<EquationData> equations, CaseRecord caseRecord) {
        this.pair = pair;
        this.equations = equations;
        this.caseRecord = caseRecord;
        problem = pair.driver.problem().kind();
        method = pair.driver.method();
        greatestRanges = new double[equations.size()];
    }

    /** Must be called at each time level in turn. */
    void atTimeLevel(int level, int steps) {
        if (level > 0 && (long) level * SAMPLED_LEVELS / steps == (level - 1L) * SAMPLED_LEVELS / steps) {
            return;
        }
        DiscreteFunction u = pair.u.at(level, steps);
        for (int unknown = 0; unknown < equations.size(); unknown++) {
            if (level == 0) {
                fronts.add(new Fronts());
            }
            fronts.get(unknown).locate(u, unknown);
        }
        if (level > 0 && level < steps && pair.second != null) {
            findUnresolvedLayers(
                    u, pair.second.compare(level, steps), ranges(u), problem.timeAt((double) level / steps), false);
        }
    }

    /** Must be called once the record holds the estimated errors. */
    void atFinalTime(DiscreteFunction u, @Nullable Comparison comparison) {
        double[] ranges = ranges(u);
        if (comparison != null) {
            warnOfUnresolvedLayers(u, comparison, ranges);
        }
        for (Fronts front : fronts) {
            front.movement().ifPresent(caseRecord::warn);
        }
        SharedError shared = new SharedError();
        for (int unknown = 0; unknown < ranges.length; unknown++) {
            EquationData equation = equations.get(unknown);
            Optional<Warning> jump = BoundaryCheck.jump(equation, ranges[unknown]);
            jump.ifPresent(caseRecord::warn);
            if (comparison != null) {
                addSharedErrors(equation, u, comparison, jump.isPresent(), shared);
            }
            if (!method.scheme().isDifferences()) {
                BoundaryCheck.weakInflowCondition(equation, u).ifPresent(caseRecord::warn);
            }
        }
        shared.warning(caseRecord.get(Quantity.ENERGY_ERROR), caseRecord.get(Quantity.ENERGY_NORM), method)
                .ifPresent(caseRecord::warn);
    }

    /** Checks that the discrete equations determine u. Must be called once the record holds all errors. */
    void ofUniqueness(DiscreteFunction u) {
        if (problem.isSteady()
                && method.scheme().isDifferences()
                && problem.traits().contains(ProblemClass.Trait.CONVECTION_READS_UNKNOWNS)) {
            findShocks(u);
        }
        if (pair.branchesDiffer(caseRecord.get(Quantity.NODAL_ERROR))) {
            caseRecord.warn(
                    new Warning(
                            Warning.Cause.DIFFERENT_BRANCHES,
                            "the two solutions of the estimate do not approximate the same solution; give a guess that singles one out, or raise N"));
        }
        double uncertainty = Math.max(pair.driver.statistics().doubt(), pair.secondStatistics.doubt());
        double error = caseRecord.knownError(Quantity.leading(method, false), Quantity.leading(method, true));
        if (uncertainty > LEAST_UNCERTAINTY && !(uncertainty * u.largest() <= UNCERTAINTY_OVER_ERROR * error)) {
            caseRecord.warn(new Warning(
                    Warning.Cause.ILL_CONDITIONED_SYSTEM,
                    String.format(
                            Locale.ROOT,
                            "the solver leaves the solution uncertain by %.1e of its size, which could account for the error",
                            uncertainty)));
        }
    }

    /** Warns of the layers that are unresolved at the final time, or were so while the solution was large. */
    private void warnOfUnresolvedLayers(DiscreteFunction u, Comparison comparison, double[] ranges) {
        int earlier = unresolved.size();
        findUnresolvedLayers(
                u,
                comparison,
                ranges,
                problem.finalTime(),
                !method.scheme().isDifferences() && caseRecord.isAccurate());
        for (int n = 0; n < unresolved.size(); n++) {
            UnresolvedLayer layer = unresolved.get(n);
            if (n >= earlier || layer.range >= GROWN * greatestRanges[layer.unknown]) {
                caseRecord.warn(layer.warning);
            }
        }
    }

    private void findUnresolvedLayers(
            DiscreteFunction u, Comparison comparison, double[] ranges, double time, boolean accurate) {
        for (int unknown = 0; unknown < ranges.length; unknown++) {
            greatestRanges[unknown] = Math.max(greatestRanges[unknown], ranges[unknown]);
            Optional<Warning> warning = new LayerCheck(equations.get(unknown), method)
                    .disagreement(u, comparison.difference(), ranges[unknown], time, accurate);
            if (warning.isPresent()) {
                unresolved.add(new UnresolvedLayer(warning.get(), unknown, ranges[unknown]));
            }
        }
    }

    /** max − min of each unknown. */
    private double[] ranges(DiscreteFunction u) {
        double largest = u.largest();
        double[] ranges = new double[equations.size()];
        Arrays.setAll(ranges, unknown -> Range.of(u, unknown).spread(largest));
        return ranges;
    }

    /** Estimates the errors that both solutions make alike, and that their difference therefore does not show. */
    private void addSharedErrors(
            EquationData equation,
            DiscreteFunction u,
            Comparison comparison,
            boolean boundaryValuesJump,
            SharedError shared) {
        DataCheck.addErrors(equation, u, comparison.difference(), shared, pair.driver.timer());
        if (!boundaryValuesJump) {
            BoundaryCheck.addErrors(equation, u, comparison.difference(), shared);
        }
        if (method.scheme().isDifferences()) {
            new TailCheck(equation, u)
                    .atNodes(caseRecord.get(Quantity.NODAL_ERROR), u.largest())
                    .ifPresent(caseRecord::warn);
        } else {
            new TailCheck(equation, comparison.u())
                    .addErrors(comparison.difference().values(), shared);
        }
    }

    private void findShocks(DiscreteFunction u) {
        double widest = ((TensorMesh) u.space().mesh())
                .axes().stream()
                        .mapToDouble(axis -> Vectors.largest(axis.cells(), axis.widths())
                                / axis.domain().length())
                        .max()
                        .orElseThrow();
        for (int unknown = 0; unknown < equations.size(); unknown++) {
            Fronts front = new Fronts();
            front.locate(u, unknown);
            front.freeShock(widest).ifPresent(caseRecord::warn);
        }
    }
}
