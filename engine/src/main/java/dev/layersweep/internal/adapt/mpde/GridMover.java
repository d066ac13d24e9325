package dev.layersweep.internal.adapt.mpde;

import dev.layersweep.internal.mesh.GridMesh;

/** Moves a 2D mesh by the layer strengths on its boundaries. */
interface GridMover {
    /**
     * Strengths are by boundary (left, right, bottom, top), and then by mesh line.
     *
     * @param tolerance the relative error that the widths of the cells may have
     * @return false only if no node has moved by a single bit
     */
    boolean move(GridMesh mesh, double[][] strengths, double tolerance);
}
