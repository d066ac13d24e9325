package dev.layersweep.internal.formula;

import dev.layersweep.internal.simd.KrylovKernels;
import dev.layersweep.internal.task.CaseFailure;

/** Fails a case whose coefficients are not finite. */
public final class Finite {
    private static final String CAUSE = "not finite";

    private Finite() {}

    /** The value of a field that does not vary. */
    public static double require(String label, double value) {
        if (!Double.isFinite(value)) {
            throw failure(label, value, "every point", false);
        }
        return value;
    }

    /** Names the first point at which the value is not finite, if there is one. */
    public static void require(String label, Points points, double[] values) {
        for (int i = 0; i < points.count(); i++) {
            if (!Double.isFinite(values[i])) {
                throw failure(label, values[i], describe(points, i), false);
            }
        }
    }

    public static CaseFailure failure(String label, double value, String place, boolean overflow) {
        String reason = overflow ? ", by overflow: a part of it is beyond the range of double precision" : "";
        return new CaseFailure(CAUSE, label + " is " + value + " at " + place + reason);
    }

    public static boolean all(Points points, double[] values) {
        return Double.isFinite(KrylovKernels.BEST.largest(values, 0, points.count()));
    }

    /** For example "x = 0.25, y = 1 - 1e-20". */
    public static String describe(Points points, int point) {
        StringBuilder text = new StringBuilder();
        for (int axis = 0; axis < points.dimension(); axis++) {
            text.append(axis == 0 ? "x = " : ", y = ");
            text.append(describe(points.anchors(axis)[point], points.offsets(axis)[point]));
        }
        return text.toString();
    }

    /** One coordinate, with the offset apart where the sum would hide it. */
    public static String describe(double anchor, double offset) {
        return offset != 0 && Math.abs(offset) < 1e-6 * Math.abs(anchor)
                ? Spelling.number(anchor) + (offset < 0 ? " - " : " + ") + Spelling.number(Math.abs(offset))
                : Spelling.number(anchor + offset);
    }
}
