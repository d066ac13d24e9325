package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Elementary;
import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.simd.ExpKernel;

/**
 * One operation over arrays, which may be the same. The common ones have a plain loop in a method of its own, which
 * the JIT compiles early and vectorises without changing a bit.
 */
final class Loops {
    private Loops() {}

    static void apply(Operation operation, double[] a, double[] b, double[] out, int count) {
        switch (operation) {
            case MULTIPLY -> multiply(a, b, out, count);
            case DIVIDE -> divide(a, b, out, count);
            case SQRT -> sqrt(a, out, count);
            case EXP -> ExpKernel.BEST.exp(a, out, count);
            case SIN -> sin(a, out, count);
            case COS -> cos(a, out, count);
            case COPY -> System.arraycopy(a, 0, out, 0, count);
            case ABS -> abs(a, out, count);
            case POSITIVE -> step(a, 1, 0, out, count);
            case NOT_NEGATIVE -> step(a, -1, 1, out, count);
            case GUARD -> guard(a, b, out, count);
            case FLUSH -> flush(a, b, out, count);
            case SMALL -> small(a, b, out, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    out[i] = operation.apply(a[i], b[i]);
                }
            }
        }
    }

    static void apply(Operation operation, double[] a, double b, double[] out, int count) {
        switch (operation) {
            case NOT_LARGE -> notLarge(a, b, out, count);
            case NOT_SMALL -> notSmall(a, b, out, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    out[i] = operation.apply(a[i], b);
                }
            }
        }
    }

    static void apply(Operation operation, double a, double[] b, double[] out, int count) {
        if (operation == Operation.DIVIDE) {
            divide(a, b, out, count);
        } else {
            for (int i = 0; i < count; i++) {
                out[i] = operation.apply(a, b[i]);
            }
        }
    }

    /** A product or quotient in which a factor of 0, or an infinite divisor, outweighs any overflow. */
    static void withZeroWinning(Operation operation, double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            boolean vanishes = a[i] == 0 || (operation == Operation.DIVIDE ? Double.isInfinite(b[i]) : b[i] == 0);
            out[i] = vanishes ? 0 : operation.apply(a[i], b[i]);
        }
    }

    static void affine(double p, double[] a, double c, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = p * a[i] + c;
        }
    }

    static void affine(double p, double[] a, double c, double q, double[] b, double s, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (p * a[i] + c + q * b[i]) * s;
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void divide(double a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a / b[i];
        }
    }

    private static void notLarge(double[] a, double b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Operation.notLarge(a[i], b);
        }
    }

    private static void notSmall(double[] a, double b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Operation.notSmall(a[i], b);
        }
    }

    private static void sqrt(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void sin(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.sin(a[i]);
        }
    }

    private static void cos(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.cos(a[i]);
        }
    }

    private static void flush(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Operation.flush(a[i], b[i]);
        }
    }

    private static void small(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Operation.small(a[i], b[i]);
        }
    }

    private static void abs(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void step(double[] a, double sign, double base, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = base + sign * Operation.positive(sign * a[i]);
        }
    }

    private static void guard(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Operation.guard(a[i], b[i]);
        }
    }
}
