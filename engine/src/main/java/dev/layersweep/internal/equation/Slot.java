package dev.layersweep.internal.equation;

import java.util.List;

/** What an equation may read of an unknown at a point: its value, or one derivative. */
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

    /** The first derivative along an axis. */
    public static Slot first(int axis) {
        return axis == 0 ? X : Y;
    }

    public static Slot second(int axis) {
        return axis == 0 ? XX : YY;
    }

    /** The value and the derivatives in space, up to an order. */
    public static List<Slot> upTo(int order, int dimension) {
        return (dimension == 1 ? List.of(VALUE, X, XX) : List.of(VALUE, X, Y, XX, YY))
                .subList(0, 1 + order * dimension);
    }

    /** How often it differentiates along an axis. */
    public int order(int axis) {
        return this == first(axis) ? 1 : this == second(axis) ? 2 : 0;
    }

    /** Its index among the inputs of a batch of points. */
    public int input(int unknown) {
        return COUNT * unknown + ordinal();
    }
}
