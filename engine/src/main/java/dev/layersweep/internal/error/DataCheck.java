package dev.layersweep.internal.error;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Weighs what a quadrature rule does not see of the data: g − p on each cell that is wider than their relief, where g
 * is the {@link EquationData#residual} and p its polynomial through the cell's Gauss points. Its integrals against hats of every
 * scale give the error that it causes: within the cell those of the relief, and beyond it those of uniform grids.
 */
public final class DataCheck {
    private static final String SOURCE = "the data vary faster than the mesh";
    private static final Map<Integer, double[][]> GAUSS = new ConcurrentHashMap<>();

    private final EquationData equationData;
    private final DiscreteFunction u;
    private final Kink kink;
    private final SharedError shared;
    private final Field residual;
    private final Box domain;
    private final double[] places;
    private final double[] weights;
    private final Points points;

    /** The integral of g − p against each hat. */
    private final Map<Hat, Double> moments = new LinkedHashMap<>();

    /** The smallest part of the present cell: where its data jump, if they do. */
    private Box narrowest;

    /** Of the node (i, j) on the grid of 2 to the level cells an axis. */
    private record Hat(int level, int i, int j) {}

    private DataCheck(EquationData equationData, DiscreteFunction u, DiscreteFunction difference, SharedError shared) {
        this.equationData = equationData;
        this.u = u;
        kink = new Kink(equationData, u, difference);
        this.shared = shared;
        residual = equationData.residual(u);
        domain = Box.of(equationData.problem.domain());
        double[][] rule = GAUSS.computeIfAbsent(u.space().element().degree() + 2, Rule::gauss);
        places = rule[0];
        weights = rule[1];
        narrowest = domain;
        points = domain.lattice(places);
    }

    public static void addErrors(
            EquationData equationData,
            DiscreteFunction u,
            DiscreteFunction difference,
            SharedError shared,
            Checkpoint stop) {
        if (equationData.reliefs.isEmpty()) {
            return;
        }
        DataCheck check = new DataCheck(equationData, u, difference, shared);
        Mesh mesh = u.space().mesh();
        double[] finest = new double[mesh.dimension()];
        Arrays.setAll(finest, equationData::finest);
        for (int j = 0; j < ElementBatch.rows(u.space()); j++) {
            stop.check();
            for (int i = 0; i < mesh.cells(); i++) {
                boolean wide = mesh.step(0, i, j, 1, 0) > finest[0]
                        || (finest.length == 2 && mesh.step(1, i, j, 0, 1) > finest[1]);
                Box cell = wide ? Box.ofCell(mesh, i, j) : null;
                if (cell != null && equationData.isFiner(cell)) {
                    check.weigh(cell);
                }
            }
        }
        check.moments.forEach(check::weigh);
    }

    private void weigh(Box cell) {
        double[] seen = new double[points.capacity()];
        if (!FeatureTree.sample(residual, cell.lattice(places, points), seen)) {
            return;
        }
        narrowest = cell;
        double[] masses = masses(cell, cell, seen, FrozenOperator.on(cell, equationData, u));
        if (equationData.hasRoughCoefficient()) {
            shared.add(kink.error(cell, narrowest), "the flow jumps inside a cell", narrowest);
        }
        Points corners = cell.lattice(0, 1);
        double side = 0;
        for (int axis = 0; axis < cell.dimension(); axis++) {
            side = Math.max(side, cell.width(axis) / domain.width(axis));
        }
        for (int level = 1; level < Integer.SIZE - 1 && side * (1 << level) <= 1; level++) {
            for (int corner = 0; corner < masses.length; corner++) {
                spread(masses[corner], corners, corner, level);
            }
        }
    }

    /** The integral of g − p over a part of a cell, shared among the part's corners. It weighs the hats inside. */
    private double[] masses(Box cell, Box part, double[] seen, FrozenOperator operator) {
        FeatureTree.Split split = equationData.split(part);
        if (split == null) {
            narrowest = part.size() < narrowest.size() ? part : narrowest;
            return integrate(cell, part, seen);
        }
        double[] low = masses(cell, split.low(), seen, operator);
        double[] high = masses(cell, split.high(), seen, operator);
        int axis = split.axis();
        double before = split.low().width(axis);
        double after = split.high().width(axis);
        double[] masses = new double[low.length];
        double moment = 0;
        for (int corner = 0, step = 1 << axis; corner < masses.length; corner++) {
            if ((corner & step) == 0) {
                double between = low[corner + step] + high[corner];
                masses[corner] = low[corner] + between * after / (before + after);
                masses[corner + step] = high[corner + step] + between * before / (before + after);
                moment += between;
            }
        }
        // At this width the gain is exact for pure diffusion in 1D.
        Box scale = part.with(axis, new Span(0, 0, 2 * Math.sqrt(before * after / 3)));
        shared.add(Math.abs(moment) / Math.sqrt(part.size() / 3) * operator.gain(scale), SOURCE, part);
        return masses;
    }

    private double[] integrate(Box cell, Box part, double[] seen) {
        double[] masses = new double[1 << cell.dimension()];
        double[] values = new double[seen.length];
        if (!FeatureTree.sample(residual, part.lattice(places, points), values)) {
            return masses;
        }
        int count = places.length;
        boolean planar = cell.dimension() == 2;
        double[][][] basis = new double[2][count][];
        for (int axis = 0; axis < 2; axis++) {
            for (int k = 0; k < count; k++) {
                basis[axis][k] = axis < cell.dimension()
                        ? lagrange(cell.share(axis, part.sides()[axis].anchor(), part.offset(axis, places[k])))
                        : new double[] {1};
            }
        }
        for (int n = 0; n < values.length; n++) {
            for (int m = 0; m < seen.length; m++) {
                values[n] -= seen[m] * basis[0][n % count][m % count] * basis[1][n / count][m / count];
            }
            double mass = part.size() * values[n] * weights[n % count] * (planar ? weights[n / count] : 1);
            for (int corner = 0; corner < masses.length; corner++) {
                masses[corner] +=
                        mass * hat(corner % 2, places[n % count]) * (planar ? hat(corner / 2, places[n / count]) : 1);
            }
        }
        return masses;
    }

    private static double hat(int side, double share) {
        return side == 0 ? 1 - share : share;
    }

    private double[] lagrange(double share) {
        double[] basis = new double[places.length];
        for (int a = 0; a < basis.length; a++) {
            basis[a] = 1;
            for (int b = 0; b < basis.length; b++) {
                basis[a] *= a == b ? 1 : (share - places[b]) / (places[a] - places[b]);
            }
        }
        return basis;
    }

    /** Hands a mass at a point to the hats of one level. A boundary with given values has none. */
    private void spread(double mass, Points corners, int corner, int level) {
        int last = 1 << level;
        for (int side = 0; side < corners.count(); side++) {
            int[] node = new int[2];
            double part = mass;
            for (int axis = 0; axis < domain.dimension(); axis++) {
                double place = last * domain.share(axis, corners.anchors(axis)[corner], corners.offsets(axis)[corner]);
                int before = Math.max(0, Math.min(last - 1, (int) place));
                node[axis] = before + (side >> axis & 1);
                boolean held = node[axis] % last == 0
                        && equationData.terms.isDirichlet(equationData.equation, 2 * axis + node[axis] / last);
                part *= held ? 0 : hat(node[axis] - before, place - before);
            }
            if (part != 0) {
                moments.merge(new Hat(level, node[0], node[1]), part, Double::sum);
            }
        }
    }

    private void weigh(Hat hat, double moment) {
        Box around = domain;
        double square = 1;
        double step = 1.0 / (1 << hat.level);
        for (int axis = 0; axis < domain.dimension(); axis++) {
            double middle = (axis == 0 ? hat.i : hat.j) * step;
            around = around.part(axis, Math.max(0, middle - step / 2), Math.min(1, middle + step / 2));
            square *= 2 * around.width(axis) / 3;
        }
        shared.add(
                Math.abs(moment)
                        / Math.sqrt(square)
                        * FrozenOperator.on(around, equationData, u).gain(around),
                SOURCE,
                around);
    }
}
