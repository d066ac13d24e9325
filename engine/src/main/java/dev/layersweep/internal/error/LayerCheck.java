package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Warning;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Detects a layer that the mesh does not resolve. The two solutions of an estimate then differ by a large part of the
 * solution's range, on an edge that is longer than a layer or a feature of the data there is wide.
 */
public record LayerCheck(EquationData data, Method method) {
    private static final double[] DISAGREEMENT_BY_DIMENSION = {0.05, 0.1};

    /** The threshold for an accurate case is higher, since {@link SharedError} already tests its estimate. */
    private static final double DISAGREEMENT_IF_ACCURATE = 0.25;

    /** An error that is this many times its estimate is reported as underestimated. */
    static final double UNDERESTIMATE = 4;

    /** The solver may leave an error of this fraction of the solution's size, which no estimate sees. */
    private static final double ROUNDING = 1e-6;

    /** The number of decay lengths that an edge may span: for P1 against P2, and for all other estimates. */
    private static final double FEW_DECAY_LENGTHS = 2;

    private static final double DECAY_LENGTHS = 6;

    /**
     * A scheme of low order may pass the threshold merely by smearing the solution. So its disagreement must be GROSS
     * times the threshold, or ABRUPT times that on the neighbouring edges.
     */
    private static final double GROSS = 3;

    private static final double ABRUPT = 4;

    /**
     * Checks the unknown that belongs to the equation.
     *
     * @param difference on a lattice with at least two steps to a cell of u's mesh
     * @param accurate whether the error is small in the norm that the method is judged by
     */
    public Optional<Warning> disagreement(
            DiscreteFunction u, DiscreteFunction difference, double range, double time, boolean accurate) {
        int unknown = data.equation;
        Space fine = difference.space();
        Mesh mesh = u.space().mesh();
        int steps = (fine.width() - 1) / mesh.cells();
        double worst = (accurate ? DISAGREEMENT_IF_ACCURATE : DISAGREEMENT_BY_DIMENSION[mesh.dimension() - 1]) * range;
        // No gap is over three times the largest difference.
        if (3 * difference.largest() <= worst) {
            return Optional.empty();
        }
        int[] edge = null;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            int stride = axis == 0 ? 1 : fine.width();
            for (int j = 0; j <= (mesh.dimension() - 1) * mesh.cells() - axis; j++) {
                int start = unknown * fine.nodes() + j * steps * fine.width();
                for (int i = 0; i < mesh.cells() + axis; i++) {
                    double gap = gap(difference.values(), start + i * steps, stride, steps, mesh.dimension() == 1);
                    if (gap > worst) {
                        worst = gap;
                        edge = new int[] {i, j, 1 - axis, axis};
                    }
                }
            }
        }
        boolean significant = edge != null
                && (isP1AgainstP2()
                        || worst > GROSS * DISAGREEMENT_BY_DIMENSION[0] * range
                        || worst > ABRUPT * neighbouringGap(difference, unknown, edge, steps));
        return edge != null && significant ? warnIfEdgeIsLong(u, unknown, edge, worst, range, time) : Optional.empty();
    }

    private boolean isP1AgainstP2() {
        return method.estimate() == Method.Estimate.DEGREE
                && method.degree() == 1
                && !(data.problem.dimension() == 2 && method.hasRectangles());
    }

    /** The larger disagreement on the two neighbours of an edge along its mesh line. */
    private static double neighbouringGap(DiscreteFunction difference, int unknown, int[] edge, int steps) {
        Space fine = difference.space();
        int stride = edge[3] == 0 ? 1 : fine.width();
        int start = unknown * fine.nodes() + steps * (edge[1] * fine.width() + edge[0]);
        double largest = 0;
        for (int side = -1; side <= 1; side += 2) {
            int along = steps * (edge[edge[3]] + side);
            if (along >= 0 && along < fine.width() - 1) {
                largest = Math.max(
                        largest, gap(difference.values(), start + side * steps * stride, stride, steps, false));
            }
        }
        return largest;
    }

    /**
     * The largest |e| inside an edge. If apart, the mean at the ends and the departure from it are added in magnitude.
     */
    private static double gap(double[] e, int start, int stride, int steps, boolean apart) {
        double level = apart ? (e[start] + e[start + steps * stride]) / 2 : 0;
        double largest = Math.abs(e[start + stride] - level);
        for (int n = 2; n < steps; n++) {
            largest = Math.max(largest, Math.abs(e[start + n * stride] - level));
        }
        return largest + Math.abs(level);
    }

    private Optional<Warning> warnIfEdgeIsLong(
            DiscreteFunction u, int unknown, int[] edge, double worst, double range, double time) {
        Mesh mesh = u.space().mesh();
        Span[] sides = new Span[mesh.dimension()];
        double length = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double step = mesh.step(axis, edge[0], edge[1], edge[2], edge[3]);
            double offset = mesh.offset(axis, edge[0], edge[1]) + step / 2;
            sides[axis] = new Span(mesh.anchor(axis, edge[0], edge[1]), offset, offset);
            length = Math.max(length, Math.abs(step));
        }
        boolean lowest = isP1AgainstP2();
        Box middle = new Box(sides);
        double lengths = lowest ? FEW_DECAY_LENGTHS : DECAY_LENGTHS;
        if (length * decayRate(u, unknown, edge[3], middle.lattice(0), time) < lengths
                && !hasFinerData(middle, edge[3], length, lengths)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warning.Cause.UNRESOLVED_LAYER,
                String.format(
                        Locale.ROOT,
                        "the %s differ by %.2g near %s%s, where the solution's range is %.2g; %s",
                        lowest ? "P1 and P2 solutions" : "two solutions of the estimate",
                        worst,
                        middle.describe(),
                        data.problem.kind().isSteady() ? "" : String.format(Locale.ROOT, " at t = %.4g", time),
                        range,
                        advice(method))));
    }

    /** The data can cause layers of their own, even without reaction or convection. */
    private boolean hasFinerData(Box middle, int axis, double length, double lengths) {
        Span[] around = Arrays.stream(middle.sides())
                .map(side -> new Span(side.anchor(), side.from() - length, side.to() + length))
                .toArray(Span[]::new);
        return data.featureTrees.stream()
                .anyMatch(features -> features.hasFinerFeature(new Box(around), axis, length / lengths));
    }

    static String advice(Method method) {
        return method.mesh() == Method.Mesh.AUTO ? "raise N" : "try mesh = \"auto\"";
    }

    private double decayRate(DiscreteFunction u, int unknown, int axis, Points point, double time) {
        Coefficients coefficients =
                data.problem.coefficients(Form.STRONG, time, data.problem.kind().slowestRate());
        double diffusion = u.inserted(coefficients.diffusion(unknown, axis)).at(point)[0];
        double convection = 0;
        for (int along = 0; along < data.problem.dimension(); along++) {
            convection += Math.abs(
                    u.inserted(coefficients.convection(unknown, unknown, along)).at(point)[0]);
        }
        return convection / diffusion
                + Math.sqrt(Math.abs(u.inserted(coefficients.reaction(unknown, unknown))
                                .at(point)[0])
                        / diffusion);
    }

    /**
     * Warns if the true error of an unknown is far above its estimate, unless its maximum is at the level of rounding.
     */
    public static Optional<Warning> underestimate(double trueError, double estimate, double largestError, double size) {
        if (largestError <= ROUNDING * size || trueError <= UNDERESTIMATE * estimate) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warning.Cause.UNRESOLVED_LAYER,
                String.format(
                        Locale.ROOT,
                        "the true error is %.2g, and the estimate sees only %.2g; %s",
                        trueError,
                        estimate,
                        "the mesh misses a feature of the data, or exact does not solve the problem")));
    }
}
