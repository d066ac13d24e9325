package dev.layersweep.internal.adapt.auto;

/**
 * What the pilot solution looks like along one axis, at each inner node of the pilot mesh. In 2D each value is the
 * root mean square over the mesh line through the node. Lengths are in units of the domain's extent, and u in units of
 * max |u|.
 *
 * @param curvature |∂²u/∂x²|
 * @param twist |∂²u/∂x∂y|, with y in the units of x; empty in 1D
 * @param rhsCurvature |∂²f/∂x²|, scaled to compare with the curvature
 * @param diffusion ε/L² over the size of the whole operator, which no change of units alters
 * @param convection mean |μb|/L over the same
 * @param reaction mean |r| over the same
 */
record Profile(
        double[] curvature,
        double[] twist,
        double[] rhsCurvature,
        double diffusion,
        double convection,
        double reaction) {
    /** A curvature that counts as none; it keeps logarithms and quotients finite. */
    static final double FLAT = 1e-12;

    /** From the last inner node to the boundary, values may rise by this factor. */
    private static final double BOUNDARY_RISE = 10;

    /** Second differences below this share of the largest value are the solver's error. */
    static double noise(int dimension) {
        return dimension == 1 ? 1e-13 : 1e-9;
    }

    /** Fills the dips where a second difference changes sign, and extends the inner values to the boundaries. */
    static void complete(double[] values, double[] widths) {
        int last = values.length - 1;
        for (int i = 2; i < last - 1; i++) {
            if (values[i] < values[i - 1] && values[i] < values[i + 1]) {
                values[i] = Math.min(values[i - 1], values[i + 1]);
            }
        }
        values[0] = extend(values[1], values[2], widths[0] / widths[1]);
        values[last] = extend(values[last - 1], values[last - 2], widths[last - 1] / widths[last - 2]);
    }

    private static double extend(double near, double far, double widthRatio) {
        return near <= far ? near : near * Math.min(BOUNDARY_RISE, 1 + widthRatio * (near - far) / far);
    }
}
