package dev.layersweep.internal.solve;

import dev.layersweep.internal.discrete.Discretisation;
import dev.layersweep.internal.element.DiscreteFunction;
import java.util.List;

/**
 * The solution of one case, with its linear system. It shares no array with the solver.
 *
 * @param unknowns their names
 * @param levels in order of time; a steady problem has one
 * @param equations the last linear system that was solved, not scaled
 */
public record Solution(Outcome outcome, List<String> unknowns, List<Level> levels, Discretisation.Equations equations) {
    /** The time is NaN for a steady problem. */
    public record Level(double time, DiscreteFunction function) {}

    public DiscreteFunction last() {
        return levels.get(levels.size() - 1).function();
    }
}
