package dev.layersweep.internal.discrete;

import dev.layersweep.internal.discrete.differences.Differences;
import dev.layersweep.internal.discrete.elements.Elements;
import dev.layersweep.internal.element.Space;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.linear.Arena;
import dev.layersweep.internal.linear.LaneOrder;
import dev.layersweep.internal.linear.LatticeMatrix;
import dev.layersweep.internal.linear.Stencil;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.task.Checkpoint;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The discrete equations R(u) = 0 at every node that has no Dirichlet value. They are linearised at the problem's
 * iterate w, or at w = 0 if it has none: J (u − w) = −R(w).
 */
public interface Assembler {
    /** The differences or the elements of a method, for any problem. */
    static Assembler of(Space space, Method method, Map<String, Double> parameters, Arena arena, Checkpoint stop) {
        Assembler level = method.scheme().isDifferences()
                ? new Differences(space, method.stencil(space.dimension()), parameters, stop)
                : new Elements(space, method, parameters, stop);
        return method.stepper() == Method.Stepper.TRAPEZOIDAL
                ? new TrapezoidalRule(level, space.size(), arena.take(space.size()))
                : level;
    }

    Form form();

    /** Which nodes the Jacobian couples. */
    Stencil stencil();

    /**
     * Overwrites the right-hand side with −R(w).
     *
     * @param jacobian a matrix of zeros, to which J is added; null if J is not wanted
     */
    void assemble(LinearProblem problem, @Nullable LatticeMatrix jacobian, double[] rhs);

    /** Asks it to take and give vectors in this order from now on, with no more Jacobians. Returns whether it will. */
    default boolean reorder(LaneOrder order) {
        return false;
    }

    /** The factor on a node's equation that makes the matrix of a symmetric problem symmetric. */
    default double volume(int i, int j) {
        return 1;
    }
}
