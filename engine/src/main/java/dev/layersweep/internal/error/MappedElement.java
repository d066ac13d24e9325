package dev.layersweep.internal.error;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.mesh.Mesh;

/**
 * One element of a mesh as the image of the unit square in (s, t), with the nodal values of a function on it. For a
 * triangle, the side s = 0 collapses to one vertex, the apex. Corner c of the square is at s = c mod 2, t = c div 2.
 */
final class MappedElement {

    final double[] anchors = new double[2];

    /** The offsets of the corners from the anchors, by axis and corner. */
    final double[][] offsets = new double[2][4];

    /** The inverse Jacobian: by axis and direction, the derivative of ξ or η. */
    final double[][] inverse = new double[2][2];

    final double[] nodal;
    final double size;
    final int apex;

    /** How often its patches have been halved. */
    int halvings;

    /** How many of those halvings searched for a peak that no sample had found. */
    int searches;

    /**
     * The apex is put opposite the edge on which the guide, a vector of the same space, changes least. A layer would
     * run along that edge, and can then be resolved by halving s alone.
     */
    MappedElement(
            ElementBatch elements,
            int index,
            double[] u,
            double[] guide,
            int unknown,
            int[] nodeSteps,
            int[] vertexNodes) {
        Space space = elements.space();
        int first = unknown * space.nodes() + elements.corners()[index];
        nodal = new double[nodeSteps.length];
        for (int node = 0; node < nodal.length; node++) {
            nodal[node] = u[first + nodeSteps[node]];
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int vertex = 0; vertex < 3 && space.element().isTriangle(); vertex++) {
            double change = Math.abs(guide[first + nodeSteps[vertexNodes[(vertex + 1) % 3]]]
                    - guide[first + nodeSteps[vertexNodes[(vertex + 2) % 3]]]);
            best = change < least ? vertex : best;
            least = Math.min(least, change);
        }
        apex = best;
        size = Math.abs(elements.determinants()[index]);
        for (int axis = 0; axis < space.dimension(); axis++) {
            locate(elements, index, axis);
            for (int direction = 0; direction < space.dimension(); direction++) {
                inverse[axis][direction] = elements.inverse(direction, axis, index);
            }
        }
    }

    /** The reference coordinate ξ (direction 0) or η of a corner: 0 or 1. */
    static int reference(Element element, int apex, int corner, int direction) {
        if (!element.isTriangle()) {
            return direction < element.dimension() ? corner >> direction & 1 : 0;
        }
        int vertex = corner % 2 == 0 ? apex : (apex + 1 + corner / 2) % 3;
        return vertex == direction + 1 ? 1 : 0;
    }

    /**
     * Measures all corners from the anchor nearest to any of them, since one may lie in a layer and another far outside
     * it.
     */
    private void locate(ElementBatch elements, int index, int axis) {
        Element element = elements.space().element();
        Mesh mesh = elements.space().mesh();
        double[] boundaries = new double[4];
        int nearest = 0;
        for (int corner = 0; corner < 4; corner++) {
            int xi = reference(element, apex, corner, 0);
            int eta = reference(element, apex, corner, 1);
            int i = elements.column(index) + element.vertexStep(elements.kind(), xi, eta, 0);
            int j = elements.row(index) + element.vertexStep(elements.kind(), xi, eta, 1);
            boundaries[corner] = mesh.anchor(axis, i, j);
            offsets[axis][corner] = mesh.offset(axis, i, j);
            nearest = Math.abs(offsets[axis][corner]) < Math.abs(offsets[axis][nearest]) ? corner : nearest;
        }
        anchors[axis] = boundaries[nearest];
        for (int corner = 0; corner < 4; corner++) {
            offsets[axis][corner] += boundaries[corner] - boundaries[nearest];
        }
    }
}
