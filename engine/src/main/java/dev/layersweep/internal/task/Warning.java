package dev.layersweep.internal.task;

import java.util.Locale;

/**
 * A reason to doubt the values of a case.
 *
 * @param detail what was seen, and what the user can do about it
 */
public record Warning(Cause cause, String detail) {
    /** The kinds of doubt. Their words stand in stored results, so they never change. */
    public enum Cause {
        MESH_DID_NOT_SETTLE,
        UNRESOLVED_LAYER,
        ASSUMPTION_FAILS,
        ASSUMPTION_NOT_CHECKED;

        public String text() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** As results.csv shows it. */
    @Override
    public String toString() {
        return cause.text() + ": " + detail;
    }
}
