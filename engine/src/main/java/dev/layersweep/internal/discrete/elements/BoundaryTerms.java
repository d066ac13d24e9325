package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.mesh.TensorMesh;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Residual;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The term −∫ Φ·n v that integration by parts leaves on one Neumann or Robin side. In Φ, an unknown's derivative across
 * the side comes from its condition, ∂u/∂n = (g − α u)/β. If the unknown is given there, the element supplies it.
 */
final class BoundaryTerms {
    private final LinearProblem problem;
    private final Space space;
    private final Element element;
    private final int side;
    private final int axis;
    private final int outwards;

    /** The cells along the side, and the index across it of their row or column. */
    private final int cells;

    private final int across;
    private final Points points;

    /** By cell, at the present point: the kind of its element, and by node the basis and its derivative across the side. */
    private final int[] kinds;

    private final double[][] values;
    private final double[][] derivatives;

    /** By unknown and cell, α/β; null where the unknown is given. */
    private final double[] @Nullable [] ratios;

    private BoundaryTerms(LinearProblem problem, Space space, int side) {
        this.problem = problem;
        this.space = space;
        this.side = side;
        element = space.element();
        axis = side / 2;
        outwards = 2 * (side % 2) - 1;
        cells = ElementBatch.rows(space);
        across = side % 2 * (space.mesh().cells() - 1);
        points = new Points(space.dimension(), cells);
        points.setCount(cells);
        kinds = new int[cells];
        values = new double[cells][];
        derivatives = new double[cells][];
        ratios = new double[space.unknowns()][];
    }

    /** Adds the terms of all such sides to −R, and to the Jacobian if one is given. */
    static void add(LinearProblem problem, Space space, @Nullable LatticeMatrix jacobian, double[] rhs) {
        int free = Dirichlet.open(problem.coefficients(), space);
        for (int side = 0; free >> side != 0; side++) {
            if ((free >> side & 1) == 1) {
                new BoundaryTerms(problem, space, side).add(jacobian, rhs);
            }
        }
    }

    private void add(@Nullable LatticeMatrix jacobian, double[] rhs) {
        Rule rule = Element.box(1, element.degree()).rule(space.dimension() == 1 ? 1 : element.degree() + 2);
        for (int q = 0; q < rule.size(); q++) {
            moveTo(space.dimension() == 1 ? 0 : rule.place(0, q));
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                fillInputs(unknown);
            }
            for (int k = 0; k < space.unknowns(); k++) {
                if (ratios[k] != null) {
                    addEquation(k, outwards * rule.weight(q), jacobian, rhs);
                }
            }
        }
    }

    /** Puts one point in each cell, at a share of its length along the side. */
    private void moveTo(double share) {
        double x = axis == 0 ? side % 2 : share;
        double y = axis == 0 ? share : side % 2;
        for (int cell = 0; cell < cells; cell++) {
            int corner = space.boundaryNode(side, element.degree() * cell);
            space.place(corner % space.width(), corner / space.width(), points, cell);
            if (space.dimension() == 2) {
                points.offsets(1 - axis)[cell] += share * length(cell);
            }
            kinds[cell] = element.kindAt(axis == 0 ? across : cell, axis == 0 ? cell : across, x, y);
            // The kinds repeat after two cells, and all cells of the side are equally deep.
            values[cell] = cell < 2 ? basis(kinds[cell], x, y)[0] : values[cell - 2];
            derivatives[cell] = cell < 2 ? derivativesAcross(kinds[cell], x, y) : derivatives[cell - 2];
        }
    }

    private double[][] basis(int kind, double x, double y) {
        return element.basis(element.reference(kind, 0, x, y), element.reference(kind, 1, x, y));
    }

    private double[] derivativesAcross(int kind, double x, double y) {
        double[][] basis = basis(kind, x, y);
        double depth = ((TensorMesh) space.mesh()).axis(axis).widths()[across];
        double[] found = new double[element.nodeCount()];
        for (int direction = 0; direction < space.dimension(); direction++) {
            double rate = element.reference(kind, direction, 1 - axis, axis) - element.reference(kind, direction, 0, 0);
            Vectors.addScaled(found.length, rate / depth, basis[1 + direction], found, found);
        }
        return found;
    }

    private void fillInputs(int unknown) {
        double[] state = problem.state();
        double[] u = points.input(Slot.VALUE.input(unknown));
        double[] derivative = points.input(Slot.first(axis).input(unknown));
        Arrays.fill(u, 0);
        Arrays.fill(derivative, 0);
        for (int cell = 0; cell < cells && state != null; cell++) {
            for (int node = 0; node < element.nodeCount(); node++) {
                double value =
                        state[unknown * space.nodes() + index(cell, node, 1) * space.width() + index(cell, node, 0)];
                u[cell] += values[cell][node] * value;
                derivative[cell] += derivatives[cell][node] * value;
            }
        }
        Coefficients conditions = problem.coefficients();
        if (!conditions.isDirichlet(unknown, side)) {
            double[] ratio =
                    Dirichlet.over(conditions, Term.BOUNDARY_VALUE, Term.BOUNDARY_SLOPE, unknown, side, points);
            double[] data = Dirichlet.over(conditions, Term.BOUNDARY_DATA, Term.BOUNDARY_SLOPE, unknown, side, points);
            Arrays.setAll(derivative, cell -> outwards * (data[cell] - ratio[cell] * u[cell]));
            ratios[unknown] = ratio;
        }
    }

    private void addEquation(int k, double weight, @Nullable LatticeMatrix jacobian, double[] rhs) {
        Residual flux = problem.coefficients().flux(k, axis);
        double[] found = flux.value().at(points);
        forEachTest(
                weight,
                (cell, test, factor) ->
                        rhs[k * space.nodes() + index(cell, test, 1) * space.width() + index(cell, test, 0)] +=
                                factor * found[cell]);
        for (int l = 0; l < space.unknowns() && jacobian != null; l++) {
            addJacobian(flux, k, l, weight, jacobian);
        }
    }

    private void addJacobian(Residual flux, int k, int l, double weight, LatticeMatrix jacobian) {
        if (flux.derivative(l, Slot.VALUE).isZero()
                && flux.derivative(l, Slot.first(axis)).isZero()) {
            return;
        }
        double[] byValue = flux.derivative(l, Slot.VALUE).at(points);
        double[] byDerivative = flux.derivative(l, Slot.first(axis)).at(points);
        double[] ratio = ratios[l];
        if (ratio != null) {
            Arrays.setAll(byValue, cell -> byValue[cell] - outwards * ratio[cell] * byDerivative[cell]);
            Arrays.fill(byDerivative, 0);
        }
        forEachTest(weight, (cell, test, factor) -> {
            int i = index(cell, test, 0);
            int j = index(cell, test, 1);
            for (int trial = 0; trial < element.nodeCount(); trial++) {
                // A node's own entry is the sum of its row, which is what the function 1 gives.
                double entry = trial == test
                        ? byValue[cell]
                        : byValue[cell] * values[cell][trial] + byDerivative[cell] * derivatives[cell][trial];
                jacobian.band(k, l, i, j, index(cell, trial, 0) - i, index(cell, trial, 1) - j)[jacobian.cell(i, j)] -=
                        factor * entry;
            }
        });
    }

    /** Is given each node on the side, with its test function's value times the quadrature weight. */
    @FunctionalInterface
    private interface TestFunction {
        void add(int cell, int node, double factor);
    }

    private void forEachTest(double weight, TestFunction term) {
        for (int cell = 0; cell < cells; cell++) {
            for (int node = 0; node < element.nodeCount(); node++) {
                if (index(cell, node, axis) == side % 2 * (space.width() - 1)) {
                    term.add(cell, node, weight * length(cell) * values[cell][node]);
                }
            }
        }
    }

    /** Along an axis, the index in the lattice of a node of a cell's element. */
    private int index(int cell, int node, int along) {
        return element.degree() * (along == axis ? across : cell) + element.step(kinds[cell], node, along);
    }

    private double length(int cell) {
        return space.dimension() == 1
                ? 1
                : ((TensorMesh) space.mesh()).axis(1 - axis).widths()[cell];
    }
}
