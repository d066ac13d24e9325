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
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.PhaseTimer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The checks behind the status of one case. Each adds its warning to the tally. */
final class Checks {
    /** So many time levels are looked at for layers that are missed or that move. */
    private static final int LOOKS = 8;

    /** A layer that is missed while the solution is a smaller share of its greatest range does no harm. */
    private static final double GROWN = 0.5;

    /** Rounding is worth a warning from this share of the solution on, if it is also this share of the error. */
    private static final double LEAST_DOUBT = 1e-6;

    private static final double DOUBT_OF_ERROR = 0.1;

    private final Problem problem;
    private final List<EquationData> equationsData;
    private final Method method;
    private final SolutionPair pair;
    private final PhaseTimer timer;
    private final CaseRecord tally;
    private final List<Fronts> fronts = new ArrayList<>();
    private final List<Miss> misses = new ArrayList<>();
    private final double[] greatestRanges;

    /** A warning of one unknown, and its range at that time. */
    private record Miss(String warning, int unknown, double range) {}

    Checks(
            Problem problem,
            List<EquationData> equationsData,
            Method method,
            SolutionPair pair,
            PhaseTimer timer,
            CaseRecord tally) {
        this.problem = problem;
        this.equationsData = equationsData;
        this.method = method;
        this.pair = pair;
        this.timer = timer;
        this.tally = tally;
        greatestRanges = new double[equationsData.size()];
    }

    /** To be called at each time level in turn. */
    void inTime(int level, int steps) {
        if (level > 0 && (long) level * LOOKS / steps == (level - 1L) * LOOKS / steps) {
            return;
        }
        DiscreteFunction u = pair.own.at(level, steps);
        for (int unknown = 0; unknown < equationsData.size(); unknown++) {
            if (level == 0) {
                fronts.add(new Fronts());
            }
            fronts.get(unknown).see(u, unknown);
        }
        if (level > 0 && level < steps) {
            lookForLayers(u, pair.difference(level, steps), problem.kind().timeAt((double) level / steps), false);
        }
    }

    /** Once the tally has the estimates. */
    void atTheEnd(DiscreteFunction u, DiscreteFunction difference) {
        boolean accurate = !method.scheme().isDifferences() && tally.isAccurate();
        int earlier = misses.size();
        double[] ranges = lookForLayers(u, difference, problem.kind().finalTime(), accurate);
        for (int n = 0; n < misses.size(); n++) {
            Miss miss = misses.get(n);
            if (n >= earlier || miss.range >= GROWN * greatestRanges[miss.unknown]) {
                tally.warn(miss.warning);
            }
        }
        for (Fronts front : fronts) {
            front.movement().ifPresent(tally::warn);
        }
        lookPastEstimate(u, difference, ranges);
    }

    /** Whether the equations that were solved can be trusted to single out u. */
    void ofTheSolves(DiscreteFunction u) {
        if (problem.kind().isSteady()
                && method.scheme().isDifferences()
                && problem.kind().traits().contains(ProblemClass.Trait.CONVECTION_READS_UNKNOWNS)) {
            lookForShocks(u);
        }
        if (pair.branchesDiffer(tally.get(Quantity.NODAL_ERROR))) {
            tally.warn(
                    "different branches: the two solutions of the estimate do not approximate the same solution; give a guess that singles one out, or raise N");
        }
        double doubt = Math.max(pair.statistics.doubt(), pair.otherStatistics.doubt());
        if (doubt > LEAST_DOUBT && doubt * u.largest() > DOUBT_OF_ERROR * tally.get(Quantity.leading(method, false))) {
            tally.warn(String.format(
                    Locale.ROOT,
                    "ill-conditioned system: the solver leaves the solution uncertain by %.1e of its size, which could account for the error",
                    doubt));
        }
    }

    /** Returns the range of each unknown. */
    private double[] lookForLayers(DiscreteFunction u, DiscreteFunction difference, double time, boolean accurate) {
        Range[] ranges = new Range[equationsData.size()];
        double largest = 0;
        for (int unknown = 0; unknown < ranges.length; unknown++) {
            ranges[unknown] = Range.of(u, unknown);
            largest = Math.max(largest, ranges[unknown].size());
        }
        double[] spreads = new double[ranges.length];
        for (int unknown = 0; unknown < ranges.length; unknown++) {
            spreads[unknown] = ranges[unknown].spread(largest);
            greatestRanges[unknown] = Math.max(greatestRanges[unknown], spreads[unknown]);
            Optional<String> warning = new LayerCheck(equationsData.get(unknown), method)
                    .disagreement(u, difference, spreads[unknown], time, accurate);
            if (warning.isPresent()) {
                misses.add(new Miss(warning.get(), unknown, spreads[unknown]));
            }
        }
        return spreads;
    }

    /** Looks for what both solutions miss alike. */
    private void lookPastEstimate(DiscreteFunction u, DiscreteFunction difference, double[] ranges) {
        SharedError shared = new SharedError();
        for (int unknown = 0; unknown < ranges.length; unknown++) {
            EquationData equationData = equationsData.get(unknown);
            DataCheck.run(equationData, u, difference, shared, timer);
            Optional<String> jump = BoundaryCheck.jump(equationData, ranges[unknown]);
            jump.ifPresentOrElse(tally::warn, () -> BoundaryCheck.run(equationData, u, difference, shared));
            if (method.scheme().isDifferences()) {
                new TailCheck(equationData, u)
                        .atNodes(tally.get(Quantity.NODAL_ERROR), u.largest())
                        .ifPresent(tally::warn);
            } else {
                DiscreteFunction lifted = new DiscreteFunction(difference.space(), pair.lifted());
                new TailCheck(equationData, lifted).addEnergies(difference.values(), shared);
                BoundaryCheck.openInflow(equationData, u).ifPresent(tally::warn);
            }
        }
        shared.warning(tally.get(Quantity.ENERGY_ERROR), tally.get(Quantity.ENERGY_NORM), method)
                .ifPresent(tally::warn);
    }

    private void lookForShocks(DiscreteFunction u) {
        double widest = ((TensorMesh) u.space().mesh())
                .axes().stream()
                        .mapToDouble(axis -> Vectors.largest(axis.cells(), axis.widths())
                                / axis.domain().length())
                        .max()
                        .orElseThrow();
        for (int unknown = 0; unknown < equationsData.size(); unknown++) {
            Fronts front = new Fronts();
            front.see(u, unknown);
            front.freeShock(widest).ifPresent(tally::warn);
        }
    }
}
