package dev.layersweep.internal.error;

import dev.layersweep.internal.element.Element;
import dev.layersweep.internal.element.ElementBatch;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.mesh.Mesh;

/**
 * One piece of a mesh with a discrete function on it, as the image of the unit square in (s, t). For a triangle the side
 * s = 0 collapses to one vertex, its apex. Corner c of the square is at s = c mod 2 and t = c div 2.
 */
final class Shape {

    final double[] anchors = new double[2];

    /** By axis and corner. */
    final double[][] offsets = new double[2][4];

    /** By axis and direction: the derivative of ξ or η. */
    final double[][] inverse = new double[2][2];

    final double[] nodal;
    final double size;
    final int apex;

    /** How often its patches have been halved. */
    int halvings;

    /** How often that was in search of a feature that no point had met. */
    int searches;

    /** The guide is a vector of the same space. A layer would run along the edge on which it changes least. */
    Shape(
            ElementBatch elements,
            int piece,
            double[] u,
            double[] guide,
            int unknown,
            int[] nodeSteps,
            int[] vertexNodes) {
        Space space = elements.space();
        int first = unknown * space.nodes() + elements.corners()[piece];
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
        size = Math.abs(elements.determinants()[piece]);
        for (int axis = 0; axis < space.dimension(); axis++) {
            locate(elements, piece, axis);
            for (int direction = 0; direction < space.dimension(); direction++) {
                inverse[axis][direction] = elements.inverse(direction, axis, piece);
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

    /** From the boundary that a corner is nearest to: one may lie deep in a layer, and another far outside it. */
    private void locate(ElementBatch elements, int piece, int axis) {
        Element element = elements.space().element();
        Mesh mesh = elements.space().mesh();
        double[] boundaries = new double[4];
        int nearest = 0;
        for (int corner = 0; corner < 4; corner++) {
            int xi = reference(element, apex, corner, 0);
            int eta = reference(element, apex, corner, 1);
            int i = elements.column(piece) + element.vertexStep(elements.kind(), xi, eta, 0);
            int j = elements.row(piece) + element.vertexStep(elements.kind(), xi, eta, 1);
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
