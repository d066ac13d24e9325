package dev.layersweep.internal.adapt;

import dev.layersweep.internal.element.DiscreteFunction;
import dev.layersweep.internal.mesh.Mesh;
import dev.layersweep.internal.task.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished level.
 *
 * @param mesh valid until the next level is asked for
 * @param iterations on this level
 * @param guess a solution that was found on the way, for Newton's method to start from
 */
public record Adapted(
        Mesh mesh,
        int iterations,
        List<Warning> warnings,
        @Nullable DiscreteFunction guess) {
    public Adapted(Mesh mesh, int iterations, List<Warning> warnings) {
        this(mesh, iterations, warnings, null);
    }
}
