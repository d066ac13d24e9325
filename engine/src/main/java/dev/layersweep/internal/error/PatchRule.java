package dev.layersweep.internal.error;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The points at which a patch is sampled: along each direction, the two ends and the Gauss points between them. The
 * interior points are numbered first. Derivatives are taken only there, since they may be infinite on a boundary.
 */
final class PatchRule {
    final Element element;

    /** The number of points along one direction, with the two ends. */
    final int side;

    final double[] abscissae;
    final double[] weights;

    /** The weights that extrapolate the polynomial through the Gauss points to the start of the interval. */
    final double[] extrapolation;

    /** The number of all points, and of the interior ones. */
    final int count;

    final int interiorCount;

    /** The number of the point in each row and column; indices is the inverse map. */
    final int[][] numbers;

    final int[][] indices;

    /** The basis at the points of an undivided element, kept for each choice of apex. */
    private final double[][][] @Nullable [] wholeBasis = new double[3][][][];

    PatchRule(Element element) {
        this.element = element;
        boolean planar = element.dimension() == 2;
        // In 2D a point costs more; an odd number of them has the middles of the edges, where P1 errs most.
        int gauss = element.degree() + (!planar ? 4 : element.degree() == 1 ? 2 : 3);
        double[][] rule = Rule.gauss(gauss);
        side = gauss + 2;
        abscissae = new double[side];
        weights = new double[side];
        extrapolation = new double[side];
        System.arraycopy(rule[0], 0, abscissae, 1, gauss);
        System.arraycopy(rule[1], 0, weights, 1, gauss);
        abscissae[side - 1] = 1;
        for (int a = 1; a <= gauss; a++) {
            extrapolation[a] = 1;
            for (int b = 1; b <= gauss; b++) {
                extrapolation[a] *= b == a ? 1 : abscissae[b] / (abscissae[b] - abscissae[a]);
            }
        }
        count = planar ? side * side : side;
        interiorCount = planar ? gauss * gauss : gauss;
        numbers = new int[count / side][side];
        indices = new int[2][count];
        for (int n = 0, inside = 0, outside = interiorCount; n < count; n++) {
            int number = weights[n % side] > 0 && (!planar || weights[n / side] > 0) ? inside++ : outside++;
            numbers[n / side][n % side] = number;
            indices[0][number] = n % side;
            indices[1][number] = n / side;
        }
    }

    /** The number of a point, from its position along a line of points that runs in a direction. */
    int point(int direction, int line, int along) {
        return direction == 0 ? numbers[line][along] : numbers[along][line];
    }

    /** The basis on a patch, indexed by point, derivative and node. */
    double[][][] basis(Patch patch) {
        double[][][] basis = patch.isWhole() ? wholeBasis[patch.element().apex] : null;
        if (basis == null) {
            basis = new double[count][][];
            for (int n = 0; n < count; n++) {
                double[] reference = new double[2];
                for (int corner = 0; corner < 4; corner++) {
                    double weight = patch.weight(0, corner % 2, abscissae[indices[0][n]])
                            * patch.weight(1, corner / 2, abscissae[indices[1][n]]);
                    reference[0] += weight * MappedElement.reference(element, patch.element().apex, corner, 0);
                    reference[1] += weight * MappedElement.reference(element, patch.element().apex, corner, 1);
                }
                basis[n] = element.basis(reference[0], reference[1]);
            }
            if (patch.isWhole()) {
                wholeBasis[patch.element().apex] = basis;
            }
        }
        return basis;
    }
}
