package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.mesh.LineMesh;
import java.util.Arrays;

/**
 * What the pilot's solution looks like along one axis, at each inner node of the pilot's mesh. In 2D each value is the
 * root mean square over the mesh line through the node. Lengths are in units of the domain's extent, u is in units of
 * max |u|, and coefficients are in units of {@link NodalEquation#operatorSize}, so no change of units alters a profile.
 *
 * @param curvature |u″|
 * @param gradientCurvature √d |u″|, which sets the error of the gradient in the energy norm; in 2D with u_xy
 * @param sourceCurvature |f″|, scaled to compare with the curvature
 * @param diffusion the mean of d
 * @param convection the mean of |b|
 * @param jumpShare the share of the mesh lines along this axis on which u jumps within one cell; 0 in 1D
 */
record Profile(
        LineMesh mesh,
        double[] curvature,
        double[] gradientCurvature,
        double[] sourceCurvature,
        double diffusion,
        double convection,
        double jumpShare) {
    /** A curvature that counts as none. It keeps logarithms and quotients finite. */
    static final double FLAT = 1e-12;

    /** From the last inner node to the boundary, values may rise by this factor. */
    private static final double BOUNDARY_RISE = 10;

    /** The profile that serves two unknowns: the larger of each value, and the diffusion of the thinner layers. */
    Profile max(Profile other) {
        return new Profile(
                mesh,
                max(curvature, other.curvature),
                max(gradientCurvature, other.gradientCurvature),
                max(sourceCurvature, other.sourceCurvature),
                Math.min(diffusion, other.diffusion),
                Math.max(convection, other.convection),
                Math.max(jumpShare, other.jumpShare));
    }

    private static double[] max(double[] first, double[] second) {
        double[] larger = new double[first.length];
        Arrays.setAll(larger, i -> Math.max(first[i], second[i]));
        return larger;
    }

    /** Fills the dips where a second difference changes sign, and extends the inner values to the boundaries. */
    void complete(double[] values) {
        double[] h = mesh.widths();
        int last = mesh.cells();
        for (int i = 2; i < last - 1; i++) {
            if (values[i] < values[i - 1] && values[i] < values[i + 1]) {
                values[i] = Math.min(values[i - 1], values[i + 1]);
            }
        }
        values[0] = extend(values[1], values[2], h[0] / h[1]);
        values[last] = extend(values[last - 1], values[last - 2], h[last - 1] / h[last - 2]);
    }

    private static double extend(double near, double far, double widthRatio) {
        return near <= far ? near : near * Math.min(BOUNDARY_RISE, 1 + widthRatio * (near - far) / far);
    }
}
