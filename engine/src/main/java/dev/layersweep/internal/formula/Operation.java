package dev.layersweep.internal.formula;

/** The steps that programs are made of, each with its meaning for single numbers. */
public enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POW,
    MIN,
    MAX,
    SQRT,
    EXP,
    EXPM1,
    LOG,
    LOG1P,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    ERF,
    ERFC,
    ABS,
    SIGN,
    /** 1 where a is above 0, else 0. */
    POSITIVE,
    NOT_NEGATIVE,
    /** a·b, but 0 where either is 0, even if the other is not a number. */
    GUARD,
    /** The identity. As a call, it asks for its argument to be accurate at the boundaries. */
    COPY,
    /** a, or 0 where a is no more than the rounding error of b. */
    FLUSH,
    /** The same, but as a call it leaves the offset of a {@link Split} alone. */
    FLUSH_ANCHOR,
    /** a where it is small beside b or b is 0, else 0. */
    SMALL,
    /** erfc a, times exp(a²) where a is above 0. */
    SCALED_ERFC,
    /** a, or NaN where a·b overflows. */
    NOT_LARGE,
    /** a, or NaN where b/a overflows. */
    NOT_SMALL;

    /** The relative size below which a difference counts as rounding error. */
    static final double ROUNDING = 0x1p-50;

    /** Up to 2 to this power, a factor cannot lift a value that has underflowed to any size that matters. */
    public static final int MODERATE_BITS = 100;

    private static final double SMALL_RATIO = 0x1p-10;

    /** Functions of one argument ignore b. */
    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POW -> StrictMath.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case EXPM1 -> StrictMath.expm1(a);
            case LOG -> StrictMath.log(a);
            case LOG1P -> StrictMath.log1p(a);
            case SIN -> Elementary.sin(a);
            case COS -> Elementary.cos(a);
            case TAN -> Elementary.sin(a) / Elementary.cos(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case ASINH -> Elementary.asinh(a);
            case ACOSH -> Elementary.acosh(a);
            case ATANH -> Elementary.atanh(a);
            case ERF -> ErrorFunction.erf(a);
            case ERFC -> ErrorFunction.erfc(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case POSITIVE -> positive(a);
            case NOT_NEGATIVE -> 1 - positive(-a);
            case GUARD -> guard(a, b);
            case COPY -> a;
            case FLUSH, FLUSH_ANCHOR -> flush(a, b);
            case SMALL -> small(a, b);
            case SCALED_ERFC -> ErrorFunction.scaledErfc(a);
            case NOT_LARGE -> notLarge(a, b);
            case NOT_SMALL -> notSmall(a, b);
        };
    }

    /** Whether a moderate argument can take it out of the range of doubles. */
    public boolean isExponential() {
        return this == EXP || this == EXPM1 || this == SINH || this == COSH || this == POW || this == ERFC;
    }

    public static boolean isLarge(double value) {
        return !(Math.getExponent(value) < MODERATE_BITS);
    }

    /** Whether it brings any argument back to a moderate size. */
    public boolean isLogarithm() {
        return this == LOG || this == LOG1P || this == ASINH || this == ACOSH;
    }

    // These two have no test, so that loops over them are vectorised.
    public static double notLarge(double a, double b) {
        return a + a * b * 0.0;
    }

    public static double notSmall(double a, double b) {
        return a + b / a * 0.0;
    }

    public static double flush(double value, double scale) {
        return Math.abs(value) < ROUNDING * Math.abs(scale) ? 0 : value;
    }

    public static double small(double value, double scale) {
        return scale == 0 || Math.abs(value) <= SMALL_RATIO * Math.abs(scale) ? value : 0;
    }

    public static double positive(double a) {
        return a > 0 ? 1 : a <= 0 ? 0 : a;
    }

    public static double guard(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
