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
 * Estimates the error from data that vary too fast for the quadrature rule. On each cell that is wider than a feature
 * of the data, the rule misses g − p, where g is the {@link EquationData#residual} and p interpolates g at the cell's
 * Gauss points. The moments of g − p against a hierarchical basis of hat functions give the error. Within the cell, the
 * hats are those of the {@link FeatureTree}; on longer scales, they are those of uniform grids.
 */
public final class DataCheck {
    private static final String SOURCE = "the data vary faster than the mesh";
    private static final Map<Integer, double[][]> GAUSS = new ConcurrentHashMap<>();

    private final EquationData data;
    private final DiscreteFunction u;
    private final KinkError kink;
    private final SharedError shared;
    private final Field residual;
    private final Box domain;
    private final double[] abscissae;
    private final double[] weights;
    private final Points points;

    /** The integral of g − p against each hat. */
    private final Map<Hat, Double> moments = new LinkedHashMap<>();

    /** The smallest leaf in the current cell. If the data jump in that cell, they do so here. */
    private Box narrowest;

    /** The hat function of node (i, j) on the uniform grid with 2^level cells along each axis. */
    private record Hat(int level, int i, int j) {}

    private DataCheck(EquationData data, DiscreteFunction u, DiscreteFunction difference, SharedError shared) {
        this.data = data;
        this.u = u;
        kink = new KinkError(data, u, difference);
        this.shared = shared;
        residual = data.residual(u);
        domain = Box.of(data.problem.domain());
        double[][] rule = GAUSS.computeIfAbsent(u.space().element().degree() + 2, Rule::gauss);
        abscissae = rule[0];
        weights = rule[1];
        narrowest = domain;
        points = domain.lattice(abscissae);
    }

    public static void addErrors(
            EquationData data, DiscreteFunction u, DiscreteFunction difference, SharedError shared, Checkpoint stop) {
        if (data.featureTrees.isEmpty()) {
            return;
        }
        DataCheck check = new DataCheck(data, u, difference, shared);
        Mesh mesh = u.space().mesh();
        double[] finest = new double[mesh.dimension()];
        Arrays.setAll(finest, data::finest);
        for (int j = 0; j < ElementBatch.rows(u.space()); j++) {
            stop.check();
            for (int i = 0; i < mesh.cells(); i++) {
                boolean wide = mesh.step(0, i, j, 1, 0) > finest[0]
                        || (finest.length == 2 && mesh.step(1, i, j, 0, 1) > finest[1]);
                Box cell = wide ? Box.ofCell(mesh, i, j) : null;
                if (cell != null && data.hasFinerFeature(cell)) {
                    check.addCell(cell);
                }
            }
        }
        check.moments.forEach(check::addHat);
    }

    private void addCell(Box cell) {
        double[] gaussValues = new double[points.capacity()];
        if (!FeatureTree.sample(residual, cell.lattice(abscissae, points), gaussValues)) {
            return;
        }
        narrowest = cell;
        double[] masses = masses(cell, cell, gaussValues, FrozenOperator.on(cell, data, u));
        if (data.hasRoughCoefficient()) {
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

    /** The moments of g − p against the hats of a part's corners. The errors of the hats inside the part are added. */
    private double[] masses(Box cell, Box part, double[] gaussValues, FrozenOperator operator) {
        FeatureTree.Split split = data.split(part);
        if (split == null) {
            narrowest = part.size() < narrowest.size() ? part : narrowest;
            return integrate(cell, part, gaussValues);
        }
        double[] low = masses(cell, split.low(), gaussValues, operator);
        double[] high = masses(cell, split.high(), gaussValues, operator);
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

    private double[] integrate(Box cell, Box part, double[] gaussValues) {
        double[] masses = new double[1 << cell.dimension()];
        double[] values = new double[gaussValues.length];
        if (!FeatureTree.sample(residual, part.lattice(abscissae, points), values)) {
            return masses;
        }
        int count = abscissae.length;
        boolean planar = cell.dimension() == 2;
        double[][][] basis = new double[2][count][];
        for (int axis = 0; axis < 2; axis++) {
            for (int k = 0; k < count; k++) {
                basis[axis][k] = axis < cell.dimension()
                        ? lagrange(cell.fraction(axis, part.sides()[axis].anchor(), part.offset(axis, abscissae[k])))
                        : new double[] {1};
            }
        }
        for (int n = 0; n < values.length; n++) {
            for (int m = 0; m < gaussValues.length; m++) {
                values[n] -= gaussValues[m] * basis[0][n % count][m % count] * basis[1][n / count][m / count];
            }
            double mass = part.size() * values[n] * weights[n % count] * (planar ? weights[n / count] : 1);
            for (int corner = 0; corner < masses.length; corner++) {
                masses[corner] += mass
                        * hat(corner % 2, abscissae[n % count])
                        * (planar ? hat(corner / 2, abscissae[n / count]) : 1);
            }
        }
        return masses;
    }

    private static double hat(int side, double fraction) {
        return side == 0 ? 1 - fraction : fraction;
    }

    private double[] lagrange(double fraction) {
        double[] basis = new double[abscissae.length];
        for (int a = 0; a < basis.length; a++) {
            basis[a] = 1;
            for (int b = 0; b < basis.length; b++) {
                basis[a] *= a == b ? 1 : (fraction - abscissae[b]) / (abscissae[a] - abscissae[b]);
            }
        }
        return basis;
    }

    /** Distributes a point mass among the hats of one level. A node on a Dirichlet boundary has no hat. */
    private void spread(double mass, Points corners, int corner, int level) {
        int last = 1 << level;
        for (int side = 0; side < corners.count(); side++) {
            int[] node = new int[2];
            double part = mass;
            for (int axis = 0; axis < domain.dimension(); axis++) {
                double place =
                        last * domain.fraction(axis, corners.anchors(axis)[corner], corners.offsets(axis)[corner]);
                int before = Math.max(0, Math.min(last - 1, (int) place));
                node[axis] = before + (side >> axis & 1);
                boolean dirichlet = node[axis] % last == 0
                        && data.coefficients.isDirichlet(data.equation, 2 * axis + node[axis] / last);
                part *= dirichlet ? 0 : hat(node[axis] - before, place - before);
            }
            if (part != 0) {
                moments.merge(new Hat(level, node[0], node[1]), part, Double::sum);
            }
        }
    }

    private void addHat(Hat hat, double moment) {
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
                        * FrozenOperator.on(around, data, u).gain(around),
                SOURCE,
                around);
    }
}
