package dev.layersweep.internal.error;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The points at which a patch is sampled: along each direction, its two ends with Gauss points between them. Those that
 * are Gauss points in every direction come first, since only they get slopes: a slope may be infinite on a boundary.
 */
final class PatchRule {
    final Element element;

    /** Along a direction, with the ends. */
    final int side;

    final double[] places;
    final double[] weights;

    /** What each Gauss point adds to the value that their polynomial takes at the start. */
    final double[] toStart;

    /** Points in all, and those with slopes. */
    final int count;

    final int inner;

    /** By row and column of the grid of places, the number of a point; and by number, its column and row. */
    final int[][] numbers;

    final int[][] indices;

    /** By apex, the basis at each point of a whole piece. */
    private final double[][][] @Nullable [] wholeBasis = new double[3][][][];

    PatchRule(Element element) {
        this.element = element;
        boolean planar = element.dimension() == 2;
        // In 2D a point costs more; an odd number of them has the middles of the edges, where P1 errs most.
        int gauss = element.degree() + (!planar ? 4 : element.degree() == 1 ? 2 : 3);
        double[][] rule = Rule.gauss(gauss);
        side = gauss + 2;
        places = new double[side];
        weights = new double[side];
        toStart = new double[side];
        System.arraycopy(rule[0], 0, places, 1, gauss);
        System.arraycopy(rule[1], 0, weights, 1, gauss);
        places[side - 1] = 1;
        for (int a = 1; a <= gauss; a++) {
            toStart[a] = 1;
            for (int b = 1; b <= gauss; b++) {
                toStart[a] *= b == a ? 1 : places[b] / (places[b] - places[a]);
            }
        }
        count = planar ? side * side : side;
        inner = planar ? gauss * gauss : gauss;
        numbers = new int[count / side][side];
        indices = new int[2][count];
        for (int n = 0, inside = 0, outside = inner; n < count; n++) {
            int number = weights[n % side] > 0 && (!planar || weights[n / side] > 0) ? inside++ : outside++;
            numbers[n / side][n % side] = number;
            indices[0][number] = n % side;
            indices[1][number] = n / side;
        }
    }

    /** The point that is so far along a line of points that runs in a direction. */
    int point(int direction, int line, int along) {
        return direction == 0 ? numbers[line][along] : numbers[along][line];
    }

    /** By point, derivative and node. */
    double[][][] basis(Patch patch) {
        double[][][] basis = patch.isWhole() ? wholeBasis[patch.shape().apex] : null;
        if (basis == null) {
            basis = new double[count][][];
            for (int n = 0; n < count; n++) {
                double[] reference = new double[2];
                for (int corner = 0; corner < 4; corner++) {
                    double weight = patch.weight(0, corner % 2, places[indices[0][n]])
                            * patch.weight(1, corner / 2, places[indices[1][n]]);
                    reference[0] += weight * Shape.reference(element, patch.shape().apex, corner, 0);
                    reference[1] += weight * Shape.reference(element, patch.shape().apex, corner, 1);
                }
                basis[n] = element.basis(reference[0], reference[1]);
            }
            if (patch.isWhole()) {
                wholeBasis[patch.shape().apex] = basis;
            }
        }
        return basis;
    }
}
