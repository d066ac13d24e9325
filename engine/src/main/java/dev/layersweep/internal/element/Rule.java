package dev.layersweep.internal.element;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A tensor product of Gauss rules on the reference element, with the basis at its points. On a triangle, one side of
 * the square is collapsed to a vertex. With n points along an axis, the rule is exact to degree 2n − 1, or 2n − 2 on a
 * triangle.
 */
public final class Rule {

    private final double[][] places;
    private final double[] weights;
    private final double[][][] basis;

    Rule(Element element, int points) {
        double[][] line = gauss(points);
        int count = element.dimension() == 1 ? points : points * points;
        places = new double[2][count];
        weights = new double[count];
        basis = new double[count][][];
        for (int q = 0; q < count; q++) {
            double s = line[0][q % points];
            double t = element.dimension() == 1 ? 0 : line[0][q / points];
            places[0][q] = element.isTriangle() ? s * (1 - t) : s;
            places[1][q] = element.isTriangle() ? s * t : t;
            weights[q] = line[1][q % points]
                    * (element.dimension() == 1 ? 1 : line[1][q / points])
                    * (element.isTriangle() ? s : 1);
            basis[q] = element.basis(places[0][q], places[1][q]);
        }
    }

    /** The points and the weights of the Gauss rule on (0, 1). */
    public static double[][] gauss(int points) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(points, 0, 1);
        double[][] found = new double[2][points];
        Arrays.setAll(found[0], rule::getPoint);
        Arrays.setAll(found[1], rule::getWeight);
        return found;
    }

    public int size() {
        return weights.length;
    }

    /** The coordinate ξ (direction 0) or η of a point. */
    public double place(int direction, int point) {
        return places[direction][point];
    }

    public double weight(int point) {
        return weights[point];
    }

    /** The number of points, filled up to the multiple of 3 that {@link RowKernels#combine} needs. */
    public int paddedSize() {
        return (size() + 2) / 3 * 3;
    }

    /**
     * A derivative of the basis by point and node, laid out for that kernel. If weighted, each row has the factor √w.
     */
    public double[] table(int derivative, boolean weighted) {
        int nodes = basis[0][0].length;
        double[] table = new double[paddedSize() * nodes];
        for (int n = 0; n < size() * nodes; n++) {
            table[n] = basis[n / nodes][derivative][n % nodes] * (weighted ? Math.sqrt(weights[n / nodes]) : 1);
        }
        return table;
    }

    /** One derivative of every basis function at a point; see {@link Element#DERIVATIVES}. */
    public double[] basis(int point, int derivative) {
        return basis[point][derivative];
    }
}
