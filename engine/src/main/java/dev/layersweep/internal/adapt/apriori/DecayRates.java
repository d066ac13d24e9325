package dev.layersweep.internal.adapt.apriori;

import dev.layersweep.internal.adapt.PilotSolver;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How fast a layer exp(−λ s) would decay with the distance s from a boundary. */
public final class DecayRates {
    private static final List<MethodKey> KEYS =
            List.of(MethodKey.DECAY_LEFT, MethodKey.DECAY_RIGHT, MethodKey.DECAY_BOTTOM, MethodKey.DECAY_TOP);
    private static final int BOUNDARY_SAMPLES = 64;
    private static final int TIMES = 8;
    private static final int OUTER_CELLS = 32;

    /** A rate below this, times the length of the domain, makes no layer. */
    private static final double LEAST_LAYER_RATE = 10;

    /** Beyond this, cells would leave the range of doubles. */
    private static final double GREATEST_RATE = 1e250;

    private DecayRates() {}

    /**
     * The rates by side and unknown. Unless the method gives the rate for a side, it is that of the widest layer along the
     * side. If the coefficients depend on t, it is that of the widest layer found at eight sample times. A layer decays into
     * the outer solution, so a nonlinear problem is linearised there.
     */
    public static double[][] of(PilotSolver pilotSolver, Method method) {
        Problem problem = pilotSolver.problem();
        double[][] rates =
                new double[2 * problem.dimension()][problem.kind().unknowns().size()];
        List<Integer> notGiven = new ArrayList<>();
        for (int boundary = 0; boundary < rates.length; boundary++) {
            Optional<Formula> given = method.formula(KEYS.get(boundary));
            Arrays.fill(
                    rates[boundary],
                    given.isEmpty() ? 0 : checked(boundary, given.get().evaluate(problem.parameters())));
            if (given.isEmpty()) {
                notGiven.add(boundary);
            }
        }
        if (problem.kind().isNonlinear() && !notGiven.isEmpty()) {
            pilotSolver.run(
                    TensorMesh.uniform(problem.domain(), OUTER_CELLS),
                    TIMES,
                    null,
                    (u, time) -> keepWidest(problem, u, time, notGiven, rates));
        }
        int last = problem.kind().traits().contains(ProblemClass.Trait.OPERATOR_READS_TIME) ? TIMES : 1;
        for (int level = 1; level <= last && !problem.kind().isNonlinear(); level++) {
            keepWidest(problem, null, problem.kind().timeAt((double) level / last), notGiven, rates);
        }
        return rates;
    }

    /** Takes in the layers at one time. The solution u is null for a linear problem. */
    private static void keepWidest(
            Problem problem, @Nullable DiscreteFunction u, double time, List<Integer> boundaries, double[][] rates) {
        Coefficients terms =
                problem.coefficients(Form.STRONG, time, problem.kind().slowestRate());
        for (int boundary : boundaries) {
            double least = LEAST_LAYER_RATE / problem.domain().get(boundary / 2).length();
            Points points = boundaryPoints(problem, boundary, u == null ? 0 : 1.0 / OUTER_CELLS);
            for (int unknown = 0; unknown < rates[boundary].length; unknown++) {
                for (double rate : along(
                        problem,
                        terms,
                        unknown,
                        boundary,
                        field -> (u == null ? field : u.inserted(field)).at(points))) {
                    double known = rates[boundary][unknown];
                    rates[boundary][unknown] = checked(
                            boundary, Math.min(rate, known) >= least ? Math.min(rate, known) : Math.max(rate, known));
                }
            }
        }
    }

    private static double checked(int boundary, double rate) {
        if (!(rate >= 0 && rate <= GREATEST_RATE)) {
            throw new CaseFailure(
                    "bad decay rate", KEYS.get(boundary).key() + " must be from 0 to 1e250, but is " + rate);
        }
        return Math.abs(rate);
    }

    /** The root λ ≥ 0 of −ε λ² − β λ + r = 0, where β is the convection away from the boundary. */
    static double root(double diffusion, double convection, double reaction) {
        double discriminant = StrictMath.hypot(convection, 2 * Math.sqrt(diffusion) * Math.sqrt(reaction));
        return convection > 0
                ? 2 * reaction / (convection + discriminant)
                : (discriminant - convection) / (2 * diffusion);
    }

    /**
     * The rates at the sample points of a side. Convection along the side acts as a reaction of size |b|/L, where L is the
     * side's length, which gives the parabolic layers. In a system, the couplings with other unknowns are subtracted from the
     * reaction if it outweighs them, which gives the slowest decay that they can cause.
     */
    private static double[] along(
            Problem problem, Coefficients terms, int unknown, int boundary, Function<Field, double[]> sample) {
        int axis = boundary / 2;
        boolean planar = problem.dimension() == 2;
        double[] diffusion = sample.apply(terms.diffusion(unknown, axis));
        double[] across = sample.apply(terms.convection(unknown, unknown, axis));
        double[] along = sample.apply(planar ? terms.convection(unknown, unknown, 1 - axis) : Field.ZERO);
        double[] reaction = sample.apply(terms.reaction(unknown, unknown));
        double[] net = reaction.clone();
        for (int other = 0; other < problem.kind().unknowns().size(); other++) {
            double[] coupling = sample.apply(other == unknown ? Field.ZERO : terms.reaction(unknown, other));
            Arrays.setAll(net, i -> net[i] - Math.abs(coupling[i]));
        }
        double length = planar ? problem.domain().get(1 - axis).length() : 1;
        double[] rates = new double[net.length];
        Arrays.setAll(
                rates,
                i -> root(
                        diffusion[i],
                        (boundary % 2 == 1 ? -1 : 1) * across[i],
                        (net[i] > 0 ? net[i] : Math.max(0, Math.max(reaction[i], (reaction[i] - net[i]) / 2)))
                                + Math.abs(along[i]) / length));
        return rates;
    }

    /** The sample points of a side, moved inwards by a share of the domain. */
    private static Points boundaryPoints(Problem problem, int number, double inset) {
        int axis = number / 2;
        boolean high = number % 2 == 1;
        Points boundary = new Points(problem.dimension(), problem.dimension() == 1 ? 1 : BOUNDARY_SAMPLES);
        boundary.setCount(boundary.capacity());
        Interval across = problem.domain().get(axis);
        Arrays.fill(boundary.anchors(axis), high ? across.high() : across.low());
        Arrays.fill(boundary.offsets(axis), (high ? -inset : inset) * across.length());
        if (problem.dimension() == 2) {
            Interval along = problem.domain().get(1 - axis);
            Arrays.fill(boundary.anchors(1 - axis), along.low());
            Arrays.setAll(boundary.offsets(1 - axis), i -> (i + 0.5) / BOUNDARY_SAMPLES * along.length());
        }
        return boundary;
    }
}
