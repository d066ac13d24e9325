package dev.layersweep.internal.task;

/**
 * A reason to doubt the values of a case.
 *
 * @param detail what was seen, and what the user can do about it
 */
public record Warning(Cause cause, String detail) {
    /** The kinds of doubt. Their words stand in stored results, so they never change. */
    public enum Cause {
        MESH_DID_NOT_SETTLE("mesh did not settle"),
        TANGLED_MESH("tangled mesh"),
        UNRESOLVED_LAYER("unresolved layer"),
        MOVING_LAYER("moving layer"),
        FREE_SHOCK("free shock"),
        BOUNDARY_VALUES_JUMP("boundary values jump"),
        WEAK_INFLOW_CONDITION("weak wall"),
        ASSUMPTION_FAILS("assumption fails"),
        ASSUMPTION_NOT_CHECKED("assumption not checked"),
        DIFFERENT_BRANCHES("different branches"),
        ILL_CONDITIONED_SYSTEM("ill-conditioned system"),
        LOOSE_TOLERANCE("loose tolerance"),
        ROUGH_EXACT_ERRORS("rough exact errors");

        private final String text;

        Cause(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }
    }

    /** As results.csv shows it. */
    @Override
    public String toString() {
        return cause.text() + ": " + detail;
    }
}
