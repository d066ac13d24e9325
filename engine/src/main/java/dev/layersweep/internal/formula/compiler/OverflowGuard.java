package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.algebra.Traits;

/**
 * Makes an exponential NaN where its size could hide an overflow or an underflow, as in eᵃ·e⁻ᵇ, eᵃ/eᵇ or log eᵃ. The
 * {@link Program} then turns to {@link Rescaling} for that point. An exponential that stands alone is not watched.
 */
final class OverflowGuard {
    private final Tape tape;
    private final boolean enabled;

    OverflowGuard(Tape tape, boolean enabled) {
        this.tape = tape;
        this.enabled = enabled;
    }

    /** Whether two factors could make up for each other's size. */
    static boolean hasRivals(Product term) {
        return term.with(Traits.GROWING).powers().size() > 1;
    }

    /** The value of an atom that will be raised to this power. */
    int factor(int value, Atom atom, double power, boolean rivals) {
        boolean root = power != Math.rint(power);
        if (!Traits.grows(atom.traits()) || !(rivals || root)) {
            return value;
        }
        // What does not vary is free to watch, and spares the program a run that would be lost.
        boolean large = power > 0 || root || !Traits.varies(atom.traits());
        return watched(value, large, power < 0 || root, Math.max(1, Math.abs(power)));
    }

    /** The value of a call's first argument. */
    int argument(int value, Atom.Call call) {
        Operation function = call.function();
        if (!Traits.grows(call.first().traits())) {
            return value;
        }
        boolean both = function == Operation.LOG || function == Operation.POW;
        return watched(value, both || function.isLogarithm(), both || function == Operation.SIGN || call.isGuard(), 1);
    }

    Split factor(Split value, Atom atom, double power, boolean rivals) {
        return spoiled(value, factor(value.total(tape), atom, power, rivals));
    }

    Split argument(Split value, Atom.Call call) {
        return spoiled(value, argument(value.total(tape), call));
    }

    private Split spoiled(Split value, int watched) {
        return watched == value.total(tape)
                ? value
                : new Split(value.anchor(), tape.add(value.offset(), tape.subtract(watched, watched)));
    }

    private int watched(int value, boolean large, boolean small, double power) {
        if (!enabled || !(large || small)) {
            return value;
        }
        int scale = tape.number(Math.scalb(1.0, Double.MAX_EXPONENT - (int) (Operation.MODERATE_BITS / power)));
        int result = large ? tape.apply(Operation.NOT_LARGE, value, scale) : value;
        return small ? tape.apply(Operation.NOT_SMALL, result, scale) : result;
    }
}
