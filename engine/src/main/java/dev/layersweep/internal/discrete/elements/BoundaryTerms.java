package dev.layersweep.internal.discrete.elements;

import dev.layersweep.internal.discrete.Dirichlet;
import dev.layersweep.internal.discrete.LinearProblem;
import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Rule;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.mesh.TensorMesh;
import org.jspecify.annotations.Nullable;

/** The weak form's term on a Neumann or Robin boundary: ∫ d (α u − g)/β v, from −d ∂u/∂n v and α u + β ∂u/∂n = g. */
final class BoundaryTerms {
    private BoundaryTerms() {}

    /** Adds it to the right-hand side, and to the matrix if one is given. */
    static void add(LinearProblem problem, Space space, @Nullable LatticeMatrix matrix, double[] rhs) {
        for (int boundary = 0; boundary < 2 * space.dimension(); boundary++) {
            for (int unknown = 0; unknown < space.unknowns(); unknown++) {
                if (!problem.coefficients().isDirichlet(unknown, boundary)) {
                    add(problem, space, boundary, unknown, matrix, rhs);
                }
            }
        }
    }

    private static void add(
            LinearProblem problem,
            Space space,
            int boundary,
            int unknown,
            @Nullable LatticeMatrix matrix,
            double[] rhs) {
        boolean planar = space.dimension() == 2;
        int degree = planar ? space.element().degree() : 0;
        Rule rule = Element.box(1, space.element().degree()).rule(planar ? degree + 2 : 1);
        int cells = ElementBatch.rows(space);
        Field diffusion = problem.coefficients().diffusion(unknown, boundary / 2);
        if (problem.state() != null && diffusion.constantValue().isEmpty()) {
            diffusion = new DiscreteFunction(space, problem.state()).inserted(diffusion);
        }
        double[] widths =
                planar ? ((TensorMesh) space.mesh()).axis(1 - boundary / 2).widths() : new double[] {1};
        for (int q = 0; q < rule.size(); q++) {
            Points points = points(space, boundary, rule.place(0, q), widths);
            double[] d = diffusion.at(points);
            double[] alpha = Dirichlet.over(
                    problem.coefficients(), Term.BOUNDARY_VALUE, Term.BOUNDARY_SLOPE, unknown, boundary, points);
            double[] g = Dirichlet.over(
                    problem.coefficients(), Term.BOUNDARY_DATA, Term.BOUNDARY_SLOPE, unknown, boundary, points);
            double[] basis = planar ? rule.basis(q, 0) : new double[] {1};
            for (int n = 0; n < cells * (degree + 1); n++) {
                int cell = n / (degree + 1);
                int test = n % (degree + 1);
                int node = space.boundaryNode(boundary, degree * cell + test);
                double weight = rule.weight(q) * widths[cell] * d[cell] * basis[test];
                rhs[unknown * space.nodes() + node] += weight * g[cell];
                for (int trial = 0; trial <= degree && matrix != null; trial++) {
                    int i = node % space.width();
                    int j = node / space.width();
                    matrix.band(
                                            unknown,
                                            unknown,
                                            i,
                                            j,
                                            boundary / 2 * (trial - test),
                                            (1 - boundary / 2) * (trial - test))[matrix.cell(i, j)] +=
                            weight * alpha[cell] * (trial == test ? 1 : basis[trial]);
                }
            }
        }
    }

    /** One in each cell along the boundary. */
    private static Points points(Space space, int boundary, double share, double[] widths) {
        int cells = ElementBatch.rows(space);
        Points points = new Points(space.dimension(), cells);
        points.setCount(cells);
        for (int cell = 0; cell < cells; cell++) {
            int node = space.boundaryNode(boundary, space.element().degree() * cell);
            space.place(node % space.width(), node / space.width(), points, cell);
            if (space.dimension() == 2) {
                points.offsets(1 - boundary / 2)[cell] += share * widths[cell];
            }
        }
        return points;
    }
}
