package dev.layersweep.internal.sweep;

import dev.layersweep.internal.formula.Spelling;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The three axes that every sweep has, and the values that they take. */
public enum Axis {
    EPS("eps"),
    MU("mu"),
    N("N");

    private final String key;

    Axis(String key) {
        this.key = key;
    }

    /** Null for any other name. */
    public static @Nullable Axis named(String key) {
        return switch (key) {
            case "eps" -> EPS;
            case "mu" -> MU;
            case "N" -> N;
            default -> null;
        };
    }

    public String key() {
        return key;
    }

    /** Why this value cannot stand on the axis, if it cannot. */
    public Optional<String> refuse(double value) {
        boolean allowed =
                switch (this) {
                    case EPS -> value > 0 && value <= Double.MAX_VALUE;
                    case MU -> value >= 0 && value <= Double.MAX_VALUE;
                    case N -> value >= 1 && value <= Integer.MAX_VALUE && value == Math.rint(value);
                };
        if (allowed) {
            return Optional.empty();
        }
        String given = Spelling.number(value);
        return Optional.of(
                switch (this) {
                    case EPS -> "eps must be above 0, not " + given + "; write a small value as 1e-8";
                    case MU -> "mu must be 0 or more, not " + given + "; to reverse the flow, change the sign of b";
                    case N -> "N must be a whole number of intervals below 2^31, such as 64, not " + given;
                });
    }
}
