package dev.layersweep.internal.simd;

import java.util.Optional;

/**
 * Decides, once, between the vector kernels and their scalar twins.
 *
 * <p>The system property {@code layersweep.vectorBits} forces a width of 128, 256 or 512, or the scalar twins with 0.
 */
public final class Simd {
    static final String WIDTH_PROPERTY = "layersweep.vectorBits";

    /** Without hardware support, {@link Math#fma} is a thousand times slower than a product and a sum. */
    private static final boolean FUSED = HotSpot.hasFusedMultiplyAdd();

    private static final String OBSTACLE = findObstacle();

    private Simd() {}

    public static boolean enabled() {
        return OBSTACLE.isEmpty();
    }

    /** Why the scalar twins run, if they do. */
    public static Optional<String> obstacle() {
        return enabled() ? Optional.empty() : Optional.of(OBSTACLE);
    }

    /** For example "512-bit vectors", or "scalar" and why. */
    public static String describe() {
        return enabled() ? Species.BITS + "-bit vectors" : "scalar, since " + OBSTACLE;
    }

    /** a·b + c, rounded as the vector kernels round it. */
    public static double fma(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    static float fma(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    private static String findObstacle() {
        String width = System.getProperty(WIDTH_PROPERTY);
        if (width != null && !width.matches("128|256|512")) {
            return WIDTH_PROPERTY + " is " + width + ", not 128, 256 or 512";
        }
        if (!FUSED) {
            return "this JVM or processor offers no fused multiply-add";
        }
        if (!HotSpot.hasOptimisingCompiler()) {
            return "the JVM's optimising compiler is switched off (-Xint or -XX:TieredStopAtLevel)";
        }
        if (!HotSpot.compilesVectors()) {
            return "Graal's JIT has no support for vectors before Java 25 (-XX:-UseJVMCICompiler turns it off)";
        }
        if (!VectorModule.load()) {
            return "the Vector API is not loaded (start Java with --add-modules jdk.incubator.vector)";
        }
        return Species.BITS < 128 ? "this JVM offers no vectors of 128 bits or more" : "";
    }
}
