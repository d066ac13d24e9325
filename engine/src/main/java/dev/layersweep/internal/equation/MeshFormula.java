package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.List;

/** A mesh that a sweep file gives by one formula for each axis. {@link MeshTable} reads it. */
public record MeshFormula(String name, String definition, List<Axis> axes) implements Typed {
    /** The parameter that holds the degree of the method. */
    public static final String DEGREE = "degree";

    /** The formula of one axis. Along y too, it is a function of the coordinate x. */
    public sealed interface Axis {
        /** The key that gives it. */
        String key();

        Expression expression();

        default boolean readsN() {
            return Structure.mentions(expression(), List.of(Expression.name("N")));
        }
    }

    /** Node i as a function of s = i/N. */
    public record ByNodes(String key, Expression expression) implements Axis {}

    /**
     * A density, of which every cell holds the same integral.
     *
     * @param readsSolution whether it has inputs, which are the slots VALUE, X and XX of the unknowns
     * @param constantOnCells whether it reads neither the coordinate nor the values of the unknowns
     */
    public record ByDensity(
            String key, Expression expression, Program program, boolean readsSolution, boolean constantOnCells)
            implements Axis {}

    public boolean readsSolution() {
        return axes.stream().anyMatch(axis -> axis instanceof ByDensity density && density.readsSolution());
    }

    @Override
    public String toString() {
        return name;
    }
}
