package dev.layersweep.internal.formula.algebra;

import dev.layersweep.internal.formula.Operation;

/** Bits that say what an expression holds. */
public final class Traits {
    /** A value that the caller gives for each point. */
    public static final int INPUT = 16;

    /** x, y or an input. */
    public static final int POSITION = 1 | 2 | INPUT;

    /** A parameter, or a very large or small number: either may magnify a tiny change in position. */
    public static final int STEEP = 4;

    /** A function of position other than a power. */
    static final int TRANSCENDENTAL = 8;

    /** Anywhere within, a function that is {@link Operation#isExponential}. */
    public static final int EXPONENTIAL = 32;

    /** Such a function, where it sets the size of the whole: in 1 + eˣ, but not in sin eˣ. */
    public static final int GROWING = 64;

    /** A logarithm of something that is {@link #GROWING}, as a term or a factor. */
    public static final int LOGARITHM = 128;

    private static final double MODERATE = 1e3;

    private Traits() {}

    public static int along(int axis) {
        return 1 << axis;
    }

    static int of(double number) {
        return Math.abs(number) > MODERATE || Math.abs(number) < 1 / MODERATE ? STEEP : 0;
    }

    /** Those of a call, from those of its arguments. */
    static int of(Operation function, int arguments) {
        int traits = varies(arguments) ? arguments | TRANSCENDENTAL : arguments;
        int inner = traits & ~(GROWING | LOGARITHM);
        if (function.isExponential()) {
            return inner | EXPONENTIAL | GROWING;
        }
        return switch (function) {
            case ABS, MIN, MAX, COPY -> traits;
            default -> function.isLogarithm() && grows(arguments) ? inner | LOGARITHM : inner;
        };
    }

    public static boolean grows(int traits) {
        return (traits & GROWING) != 0;
    }

    public static boolean varies(int traits) {
        return (traits & POSITION) != 0;
    }
}
