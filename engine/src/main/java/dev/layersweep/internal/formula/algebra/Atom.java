package dev.layersweep.internal.formula.algebra;

import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Points;
import java.util.List;

/** What a {@link Product} raises to powers. */
public sealed interface Atom {
    /** The {@link Traits} of everything in it. */
    int traits();

    /** Whether it is a comparison: a factor of 1 or 0, beside which the others may be undefined where it is 0. */
    default boolean isGuard() {
        return this instanceof Call call
                && (call.function() == Operation.POSITIVE || call.function() == Operation.NOT_NEGATIVE);
    }

    /** The expressions that it is made of. */
    default List<Expression> parts() {
        if (this instanceof Call call) {
            return call.arguments();
        }
        return this instanceof Bracket bracket ? List.of(bracket.inner()) : List.of();
    }

    /** A coordinate or a parameter. */
    record Name(String name) implements Atom {
        /** Negative for a parameter. */
        public int axis() {
            return Points.COORDINATES.indexOf(name);
        }

        @Override
        public int traits() {
            return axis() < 0 ? Traits.STEEP : Traits.along(axis());
        }

        // Here and below: a record's own equals and hashCode are linked at run time, which slows start-up.
        @Override
        public boolean equals(Object other) {
            return other instanceof Name that && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /**
     * A value that differs from point to point, and that {@link Points#input} holds under its index.
     *
     * @param coordinate whether that input is an anchor, and the next one its offset
     */
    record Input(String name, int index, boolean coordinate) implements Atom {
        @Override
        public int traits() {
            return Traits.POSITION;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Input that && index == that.index && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode() + index;
        }
    }

    /** A sum that is not multiplied out. */
    record Bracket(Expression inner) implements Atom {
        @Override
        public int traits() {
            return inner.traits();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Bracket that && inner.equals(that.inner);
        }

        @Override
        public int hashCode() {
            return 31 * inner.hashCode() + 7;
        }
    }

    /** A function of one or two arguments. */
    record Call(Operation function, List<Expression> arguments) implements Atom {
        public Expression first() {
            return arguments.get(0);
        }

        public Expression last() {
            return arguments.get(arguments.size() - 1);
        }

        @Override
        public int traits() {
            return Traits.of(function, first().traits() | last().traits());
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Call that && function == that.function && arguments.equals(that.arguments);
        }

        @Override
        public int hashCode() {
            return 961 * arguments.hashCode() + function.ordinal();
        }
    }
}
