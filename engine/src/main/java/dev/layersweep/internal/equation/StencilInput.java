package dev.layersweep.internal.equation;

/**
 * One value that a scheme reads around the node (i, j).
 *
 * @param index the unknown of a value, or {@link #OWN}; for the other kinds their axis, or 0
 * @param halvesX from the node to the point where it is taken, in half cells. A width is taken at the middle of its cell.
 * @param age how many time levels earlier it is taken
 * @param input its index among the inputs of a batch of points
 */
public record StencilInput(Kind kind, int index, int halvesX, int halvesY, int age, int input) {
    /** Stands for the unknown whose equation is in hand, where one formula serves all equations of a system. */
    public static final int OWN = -1;

    /** What it is. */
    public enum Kind {
        /** u[i]. */
        VALUE,
        /** i or j. */
        INDEX,
        /** h[i] or k[j]. */
        WIDTH,
        /** x[i] or y[j], as an anchor, with its offset in the next input. */
        COORDINATE,
        /** d[i]. */
        DIFFUSION,
        /** b[i]. */
        CONVECTION,
        /** r[i]. */
        REACTION,
        /** f[i]. */
        RHS;

        public boolean isCoefficient() {
            return compareTo(DIFFUSION) >= 0;
        }
    }

    public int halves(int axis) {
        return axis == 0 ? halvesX : halvesY;
    }

    /** Whether it is of this kind and at the new time level. */
    boolean isNew(Kind wanted) {
        return kind == wanted && age == 0;
    }

    /** Of a value, in the equation of an unknown. */
    public int unknown(int equation) {
        return index == OWN ? equation : index;
    }
}
