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
 * Tells when a mesh plainly misses a layer: the two solutions of an estimate disagree by a good part of the solution's
 * range, on an edge that is longer than a layer there would be wide; or than a feature of the data is; or both miss the true error alike.
 */
public record LayerCheck(EquationData equationData, Method method) {
    private static final double[] DISAGREEMENT_BY_DIMENSION = {0.05, 0.1};

    /** Only a layer that is missed outright needs saying then; {@link SharedError} tells if the estimate is in doubt. */
    private static final double DISAGREEMENT_IF_ACCURATE = 0.25;

    /** An error that is this many times its estimate has gone unseen. */
    static final double BLINDNESS = 4;

    /** Of the solution's size: the solver may leave an error that no estimate sees. */
    private static final double ROUNDING = 1e-6;

    /** The decay lengths that an edge may span: for P1 against P2, and for the pairs that have more to spare. */
    private static final double FEW_DECAY_LENGTHS = 2;

    private static final double DECAY_LENGTHS = 6;

    /**
     * A scheme of low order may disagree that much where it merely smears the solution. A missed layer makes the
     * disagreement this many times as large, or this many times that of the edges beside it.
     */
    private static final double GROSS = 3;

    private static final double ABRUPT = 4;

    /**
     * Looks at the unknown of its equation.
     *
     * @param difference on a lattice with at least two steps to a cell of u's mesh
     * @param accurate whether the error is small in the norm that the method is judged by
     */
    public Optional<Warning> disagreement(
            DiscreteFunction u, DiscreteFunction difference, double range, double time, boolean accurate) {
        int unknown = equationData.equation;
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
        boolean plain = edge != null
                && (isP1AgainstP2()
                        || worst > GROSS * DISAGREEMENT_BY_DIMENSION[0] * range
                        || worst > ABRUPT * beside(difference, unknown, edge, steps));
        return edge != null && plain ? verdict(u, unknown, edge, worst, range, time) : Optional.empty();
    }

    private boolean isP1AgainstP2() {
        return method.estimate() == Method.Estimate.DEGREE
                && method.degree() == 1
                && !(equationData.problem.dimension() == 2 && method.hasRectangles());
    }

    /** The larger gap of the edges before and after one, on its mesh line. */
    private static double beside(DiscreteFunction difference, int unknown, int[] edge, int steps) {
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

    /** In 1D the bulge inside the edge and the level at its ends count apart, since either shows a layer. */
    private static double gap(double[] e, int start, int stride, int steps, boolean apart) {
        double level = apart ? (e[start] + e[start + steps * stride]) / 2 : 0;
        double largest = Math.abs(e[start + stride] - level);
        for (int n = 2; n < steps; n++) {
            largest = Math.max(largest, Math.abs(e[start + n * stride] - level));
        }
        return largest + Math.abs(level);
    }

    private Optional<Warning> verdict(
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
                        equationData.problem.kind().isSteady() ? "" : String.format(Locale.ROOT, " at t = %.4g", time),
                        range,
                        advice(method))));
    }

    /** Data make layers of their own, even without reaction and flow. */
    private boolean hasFinerData(Box middle, int axis, double length, double lengths) {
        Span[] around = Arrays.stream(middle.sides())
                .map(side -> new Span(side.anchor(), side.from() - length, side.to() + length))
                .toArray(Span[]::new);
        return equationData.reliefs.stream()
                .anyMatch(features -> features.isFiner(new Box(around), axis, length / lengths));
    }

    static String advice(Method method) {
        return method.mesh() == Method.Mesh.AUTO ? "raise N" : "try mesh = \"auto\"";
    }

    private double decayRate(DiscreteFunction u, int unknown, int axis, Points point, double time) {
        Coefficients terms = equationData.problem.coefficients(
                Form.STRONG, time, equationData.problem.kind().slowestRate());
        double diffusion = u.inserted(terms.diffusion(unknown, axis)).at(point)[0];
        double convection = 0;
        for (int along = 0; along < equationData.problem.dimension(); along++) {
            convection += Math.abs(
                    u.inserted(terms.convection(unknown, unknown, along)).at(point)[0]);
        }
        return convection / diffusion
                + Math.sqrt(
                        Math.abs(u.inserted(terms.reaction(unknown, unknown)).at(point)[0]) / diffusion);
    }

    /** For an unknown whose largest true error is given too, in a solution of this size. */
    public static Optional<Warning> underestimate(double trueError, double estimate, double largestError, double size) {
        if (largestError <= ROUNDING * size || trueError <= BLINDNESS * estimate) {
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
