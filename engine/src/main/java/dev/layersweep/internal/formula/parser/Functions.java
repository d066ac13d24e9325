package dev.layersweep.internal.formula.parser;

import static dev.layersweep.internal.formula.algebra.Conditions.choose;
import static dev.layersweep.internal.formula.algebra.Conditions.positive;
import static dev.layersweep.internal.formula.algebra.Expression.ONE;
import static dev.layersweep.internal.formula.algebra.Expression.ZERO;
import static dev.layersweep.internal.formula.algebra.Expression.number;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Conditions;
import dev.layersweep.internal.formula.algebra.Expression;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** The functions that a formula may call, by name. */
public final class Functions {
    /** A released sweep file may use these as parameters, which then win. So it may every name from other languages. */
    private static final List<String> UNRESERVED =
            List.of("if", "dx", "dy", "cot", "sec", "csc", "coth", "csch", "heaviside", "atan2", "hypot", "cbrt");

    /** Those of other languages that are more than another name for one of ours. */
    private static final List<String> FOREIGN =
            List.of("merge", "unitstep", "boole", "square", "exp2", "lt", "le", "gt", "ge", "and", "or");

    public static final List<String> NAMES = names();

    private Functions() {}

    private static List<String> names() {
        List<String> names = new ArrayList<>(List.of("log10", "log2", "sech"));
        for (Operation operation : EnumSet.range(Operation.POW, Operation.SIGN)) {
            names.add(operation.name().toLowerCase(Locale.ROOT));
        }
        names.addAll(UNRESERVED);
        names.sort(null);
        return List.copyOf(names);
    }

    /** The name under which the function is known here, if it is that of a function. */
    static String standardName(String written) {
        String name = usualName(written);
        return switch (name) {
            case "where", "ifelse", "conditional" -> "if";
            case "fabs", "fabsf", "dabs", "absolute" -> "abs";
            case "maximum", "fmax", "fmaxf", "dmax1", "amax1", "max_value" -> "max";
            case "minimum", "fmin", "fminf", "dmin1", "amin1", "min_value" -> "min";
            case "power", "powf" -> "pow";
            case "signum" -> "sign";
            case "cosec" -> "csc";
            case "cosech" -> "csch";
            case "heavisidetheta" -> "heaviside";
            case "logical_and", "logical_or" -> name.substring("logical_".length());
            case "alog", "alog10" -> name.substring(1);
            case "dexp", "dlog", "dlog10", "dsqrt", "dsin", "dcos", "dtan", "dsinh", "dcosh", "dtanh", "datan" ->
                name.substring(1);
            case "expf", "logf", "sqrtf", "sinf", "cosf", "tanf", "sinhf", "coshf", "tanhf", "atanf" ->
                name.substring(0, name.length() - 1);
            default -> name;
        };
    }

    private static String usualName(String written) {
        String name = Spelling.fold(written);
        return switch (name) {
            case "ln" -> "log";
            case "sgn" -> "sign";
            default -> name.startsWith("arc") ? "a" + name.substring(3) : name;
        };
    }

    static boolean isKnown(String standardName) {
        return NAMES.contains(standardName) || FOREIGN.contains(standardName);
    }

    static boolean isReserved(String written) {
        String name = usualName(written);
        return NAMES.contains(name) && !UNRESERVED.contains(name);
    }

    public static int argumentCount(String name) {
        return switch (name) {
            case "if", "merge" -> 3;
            case "pow", "min", "max", "atan2", "hypot", "lt", "le", "gt", "ge", "and", "or" -> 2;
            default -> 1;
        };
    }

    /** @throws IllegalArgumentException if the arguments are too few or too many */
    static void checkCount(String name, int count) {
        int wanted = argumentCount(name);
        if (count == wanted || (name.equals("heaviside") && count == 2)) {
            return;
        }
        String hint =
                switch (name) {
                    case "log" -> "; write log(x)/log(base) for another base";
                    case "atan" -> "; write atan2(y, x) for the angle of a point";
                    case "sign" -> "; write abs(a)*sign(b) for the size of a with the sign of b";
                    case "min", "max" -> "; write " + name + "(a, " + name + "(b, c)) for more";
                    default -> "";
                };
        throw new IllegalArgumentException(name + " takes "
                + List.of("one argument", "two arguments", "three arguments").get(wanted - 1) + ", not " + count
                + (count > wanted ? hint + "; decimals take a point, as in 0.5" : ""));
    }

    static Expression call(String name, List<Expression> arguments) {
        Expression a = arguments.get(0);
        Expression b = arguments.get(Math.min(1, arguments.size() - 1));
        return switch (name) {
            case "log10" -> Expression.call(Operation.LOG, a).over(number(StrictMath.log(10)));
            case "log2" -> Expression.call(Operation.LOG, a).over(number(StrictMath.log(2)));
            case "if" -> choose(a, b, arguments.get(2));
            case "merge" -> choose(arguments.get(2), a, b);
            case "cot" -> Expression.call(Operation.COS, a).over(Expression.call(Operation.SIN, a));
            case "sec" -> Expression.call(Operation.COS, a).power(-1);
            case "csc" -> Expression.call(Operation.SIN, a).power(-1);
            case "coth" -> Expression.call(Operation.TANH, a).power(-1);
            case "sech" -> Expression.call(Operation.COSH, a).power(-1);
            case "csch" -> Expression.call(Operation.SINH, a).power(-1);
            case "heaviside" -> step(a, arguments.size() == 1 ? number(0.5) : b);
            case "unitstep" -> step(a, ONE);
            case "boole" -> Conditions.guard(a);
            case "square" -> a.power(2);
            case "exp2" -> Expression.call(Operation.POW, number(2), a);
            case "cbrt" ->
                Expression.call(Operation.SIGN, a)
                        .times(Expression.call(Operation.ABS, a).power(1.0 / 3));
            case "hypot" -> radius(a, b);
            case "atan2" -> angle(a, b);
            case "lt" -> Conditions.compare(a, "<", b);
            case "le" -> Conditions.compare(a, "<=", b);
            case "gt" -> Conditions.compare(a, ">", b);
            case "ge" -> Conditions.compare(a, ">=", b);
            case "and" -> Conditions.both(a, b);
            case "or" -> Conditions.either(a, b);
            default -> {
                Operation operation = Operation.valueOf(name.toUpperCase(Locale.ROOT));
                yield arguments.size() == 1 ? Expression.call(operation, a) : Expression.call(operation, a, b);
            }
        };
    }

    private static Expression step(Expression a, Expression atZero) {
        return Expression.call(Operation.NOT_NEGATIVE, a).times(choose(positive(a), ONE, atZero));
    }

    private static Expression radius(Expression a, Expression b) {
        return a.power(2).plus(b.power(2)).power(0.5);
    }

    /** By the tangent of half the angle from the nearer half of the x axis, whose divisor cannot cancel. */
    private static Expression angle(Expression y, Expression x) {
        Expression r = radius(x, y);
        Expression right = Expression.call(Operation.ATAN, y.over(r.plus(x))).scaled(2);
        Expression left = Expression.call(Operation.ATAN, y.over(r.minus(x))).scaled(2);
        Expression halfTurn = choose(positive(y.scaled(-1)), number(-Math.PI), number(Math.PI));
        return choose(positive(x), right, choose(positive(r), halfTurn.minus(left), ZERO));
    }
}
