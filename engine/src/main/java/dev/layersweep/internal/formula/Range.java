package dev.layersweep.internal.formula;

/**
 * The values from anchor + from to anchor + to, and their arithmetic. As in a {@link Split}, anchors cancel exactly
 * where a formula vanishes at a boundary. A function is bounded on the part of its argument where it is defined.
 */
public record Range(double anchor, double from, double to) {
    public static final Range ALL = new Range(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Offsets are kept apart while they are this small; beyond, a plain interval is tighter and as accurate. */
    private static final double THIN = 0x1p-10;

    public static Range of(double value) {
        return Double.isFinite(value) ? new Range(value, 0, 0) : between(value, value);
    }

    public static Range of(Bounds bounds) {
        return between(bounds.low(), bounds.high());
    }

    public static Range between(double one, double other) {
        return one == other && Double.isFinite(one) ? new Range(one, 0, 0) : around(0, one, other);
    }

    /** An end that has overflowed is only known to be large. */
    public static Range around(double anchor, double one, double other) {
        double from = Math.min(Math.min(one, other), Double.MAX_VALUE);
        double to = Math.max(Math.max(one, other), -Double.MAX_VALUE);
        return from <= to && Double.isFinite(anchor) ? new Range(anchor, from, to) : ALL;
    }

    public double low() {
        return anchor + from;
    }

    public double high() {
        return anchor + to;
    }

    public Bounds bounds() {
        return new Bounds(low(), high());
    }

    Range plus(Range other) {
        if (Math.abs(other.anchor) > Math.abs(anchor)) {
            return other.plus(this);
        }
        if (Math.abs(other.anchor) < THIN * Math.abs(anchor)) {
            return around(anchor, from + other.low(), to + other.high());
        }
        return around(Operation.flush(anchor + other.anchor, anchor), from + other.from, to + other.to);
    }

    Range scaled(double factor) {
        return Double.isFinite(anchor * factor)
                ? around(anchor * factor, Operation.guard(from, factor), Operation.guard(to, factor))
                : between(low() * factor, high() * factor);
    }

    Range times(Range other) {
        if (isPoint() || other.isPoint()) {
            return isPoint() ? other.scaled(anchor) : scaled(other.anchor);
        }
        if (!isThin() || !other.isThin() || !Double.isFinite(anchor * other.anchor)) {
            return product(0, low(), high(), other.low(), other.high());
        }
        Range rise = product(anchor * other.anchor, from, to, other.low(), other.high());
        Range more = other.scaled(anchor);
        return around(rise.anchor, rise.from + more.from, rise.to + more.to);
    }

    private static Range product(double anchor, double a, double b, double c, double d) {
        double ac = Operation.guard(a, c);
        double ad = Operation.guard(a, d);
        double bc = Operation.guard(b, c);
        double bd = Operation.guard(b, d);
        return around(
                anchor, Math.min(Math.min(ac, ad), Math.min(bc, bd)), Math.max(Math.max(ac, ad), Math.max(bc, bd)));
    }

    public Range hull(Range other) {
        return anchor == other.anchor
                ? new Range(anchor, Math.min(from, other.from), Math.max(to, other.to))
                : between(Math.min(low(), other.low()), Math.max(high(), other.high()));
    }

    Range power(double p) {
        boolean whole = p == Math.rint(p);
        if (isThin() && (whole || anchor > 0) && Math.abs(p) * reach() <= Math.abs(anchor)) {
            double size = raised(anchor, p);
            if (Double.isFinite(size)) {
                return around(size, size * growth(from / anchor, p), size * growth(to / anchor, p));
            }
        }
        if (whole && p % 2 != 0) {
            boolean pole = p < 0 && low() < 0 && high() > 0;
            return pole ? ALL : between(raised(low() + 0.0, p), raised(high() == 0 ? -0.0 : high(), p));
        }
        Range base = whole ? abs() : this;
        return between(raised(Math.max(0, base.low()), p), raised(base.high(), p));
    }

    private static double raised(double base, double p) {
        return p == 2 ? base * base : p == -1 ? 1 / base : StrictMath.pow(base, p);
    }

    /** (1 + t)ᵖ − 1. */
    private static double growth(double t, double p) {
        return p == 2 ? t * (2 + t) : t == 0 ? 0 : StrictMath.expm1(p * StrictMath.log1p(t));
    }

    public Range apply(Operation function, Range second) {
        Range result = unwidened(function, second);
        // What underflows is not 0, and may yet be multiplied by what overflows.
        boolean product = function == Operation.MULTIPLY;
        boolean lost = Math.max(-result.low(), result.high()) < Double.MIN_NORMAL
                && (product ? !second.isZero() : function.isExponential())
                && !isZero();
        boolean positive = function == Operation.EXP || (low() >= 0 && (!product || second.low() >= 0));
        return lost ? new Range(0, positive ? 0 : -Double.MIN_NORMAL, Double.MIN_NORMAL) : result;
    }

    private Range unwidened(Operation function, Range second) {
        return switch (function) {
            case ADD -> plus(second);
            case MULTIPLY -> times(second);
            case POW ->
                second.isPoint()
                        ? power(second.anchor)
                        : low() < 0 ? ALL : log().times(second).exp();
            case MAX -> max(second);
            case MIN -> scaled(-1).max(second.scaled(-1)).scaled(-1);
            case COPY -> this;
            case FLUSH -> from == to ? of(Operation.flush(low(), second.low())) : this;
            case FLUSH_ANCHOR -> new Range(Operation.flush(anchor, second.low()), from, to);
            case ABS -> abs();
            case EXP -> exp();
            case LOG -> log();
            case SIN, COS, SINH, COSH -> smooth(function);
            case TAN -> plain(Operation.COS).abs().low() > 0 ? monotone(function) : ALL;
            case LOG1P -> monotone(function, -1, Double.POSITIVE_INFINITY);
            case ASIN, ACOS, ATANH -> monotone(function, -1, 1);
            case ACOSH -> monotone(function, 1, Double.POSITIVE_INFINITY);
            case EXPM1, ATAN, TANH, ASINH, ERF, ERFC, SCALED_ERFC, SIGN, POSITIVE, NOT_NEGATIVE -> monotone(function);
            default -> throw new IllegalArgumentException(function + " is in no expression");
        };
    }

    private Range max(Range other) {
        Range lead = plus(other.scaled(-1));
        if (lead.low() >= 0 || lead.high() <= 0) {
            return lead.low() >= 0 ? this : other;
        }
        return anchor == other.anchor
                ? new Range(anchor, Math.max(from, other.from), Math.max(to, other.to))
                : between(Math.max(low(), other.low()), Math.max(high(), other.high()));
    }

    private Range abs() {
        return low() >= 0 ? this : high() <= 0 ? scaled(-1) : between(0, Math.max(-low(), high()));
    }

    private Range exp() {
        double size = reach() <= THIN ? StrictMath.exp(anchor) : Double.NaN;
        return Double.isFinite(size)
                ? around(size, size * StrictMath.expm1(from), size * StrictMath.expm1(to))
                : monotone(Operation.EXP);
    }

    private Range log() {
        return isThin() && anchor > 0
                ? around(StrictMath.log(anchor), StrictMath.log1p(from / anchor), StrictMath.log1p(to / anchor))
                : monotone(Operation.LOG, 0, Double.POSITIVE_INFINITY);
    }

    /** Next to the anchor, by the mean value theorem. */
    private Range smooth(Operation function) {
        double value = reach() <= THIN * THIN ? function.apply(anchor, 0) : Double.NaN;
        if (!Double.isFinite(value)) {
            return plain(function);
        }
        Range path = new Range(anchor, Math.min(0, from), Math.max(0, to));
        Range slope =
                switch (function) {
                    case SIN -> path.plain(Operation.COS);
                    case COS -> path.plain(Operation.SIN).scaled(-1);
                    case SINH -> path.plain(Operation.COSH);
                    default -> path.plain(Operation.SINH);
                };
        boolean wave = function == Operation.SIN || function == Operation.COS;
        return product(wave ? Operation.flush(value, anchor) : value, from, to, slope.low(), slope.high());
    }

    private Range plain(Operation function) {
        if (function == Operation.SINH || function == Operation.COSH) {
            return (function == Operation.COSH ? abs() : this).monotone(function);
        }
        // The crests are at the even numbers, and the troughs at the odd ones.
        double shift = function == Operation.SIN ? 0.5 : 0;
        double slack = Operation.ROUNDING * Math.max(-low(), high());
        double first = Math.ceil(low() / Math.PI - shift - slack);
        double last = Math.floor(high() / Math.PI - shift + slack);
        if (first > last) {
            return monotone(function);
        }
        return first == last ? monotone(function).hull(of(first % 2 == 0 ? 1 : -1)) : between(-1, 1);
    }

    private Range monotone(Operation function) {
        return between(function.apply(low(), 0), function.apply(high(), 0));
    }

    private Range monotone(Operation function, double start, double end) {
        return between(function.apply(Math.max(low(), start), 0), function.apply(Math.min(high(), end), 0));
    }

    private boolean isZero() {
        return anchor == 0 && isPoint();
    }

    private boolean isPoint() {
        return from == 0 && to == 0;
    }

    private boolean isThin() {
        return reach() < THIN * Math.abs(anchor);
    }

    private double reach() {
        return Math.max(-from, to);
    }
}
