package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Operation;

/**
 * A value on a {@link Tape} as the sum of two, the way a coordinate is an anchor plus an offset. Anchors cancel
 * exactly where a formula vanishes at a boundary, and the offsets then carry all its digits.
 */
record Split(int anchor, int offset) {
    static final Split ONE = new Split(Tape.ONE, Tape.ZERO);

    /** A value whose parts are not known. */
    static Split whole(int value) {
        return new Split(Tape.ZERO, value);
    }

    int total(Tape tape) {
        return tape.add(anchor, offset);
    }

    Split scaled(Tape tape, int factor) {
        return new Split(tape.multiply(anchor, factor), tape.multiply(offset, factor));
    }

    Split times(Tape tape, Split other) {
        return new Split(
                tape.multiply(anchor, other.anchor),
                tape.add(tape.multiplyOffset(other.offset, anchor), tape.multiplyOffset(offset, other.total(tape))));
    }

    /**
     * Moves an offset that is not small beside the scale into the anchor. Away from the boundaries the parts could cancel
     * each other, as those of (x − ½)² do at ½, and the plain value is the better one.
     */
    Split settled(Tape tape, int scale) {
        if (offset == Tape.ZERO) {
            return this;
        }
        int small = tape.apply(Operation.SMALL, offset, scale);
        return new Split(tape.add(anchor, tape.subtract(offset, small)), small);
    }

    Split settled(Tape tape) {
        return anchor == Tape.ZERO ? this : settled(tape, anchor);
    }

    /** Settled for a function that is singular at 0, so that no offset is kept beside an anchor of 0. */
    Split settledAwayFromZero(Tape tape) {
        return settled(tape, tape.add(anchor, tape.number(Double.MIN_NORMAL)));
    }
}
