package dev.layersweep.internal.equation;

/** What a coefficient may read of an unknown at a point. */
public enum Slot {
    VALUE(""),
    X("_x"),
    Y("_y"),
    XX("_xx"),
    YY("_yy"),
    T("_t"),
    /** What the earlier time levels give to the time derivative: u_t = rate·(u − past). */
    PAST("_past");

    private static final int COUNT = values().length;

    final String suffix;

    Slot(String suffix) {
        this.suffix = suffix;
    }

    public static Slot slope(int axis) {
        return axis == 0 ? X : Y;
    }

    public static Slot curvature(int axis) {
        return axis == 0 ? XX : YY;
    }

    /** Its index among the inputs of a batch of points. */
    public int input(int unknown) {
        return COUNT * unknown + ordinal();
    }
}
