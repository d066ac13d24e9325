package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Form;
import java.util.Map;
import java.util.stream.IntStream;

/** A problem whose parameters are still open. Threads may share it. */
public interface ProblemFamily {
    ProblemClass kind();

    /**
     * The problem at one point of the grid.
     *
     * @param parameters eps, mu and the user's own, by name
     * @throws CaseFailure if these values give no valid problem
     */
    Problem at(Map<String, Double> parameters);

    /**
     * The least diffusion of any unknown along any axis, near the middle of the domain.
     *
     * @throws CaseFailure unless it is positive and finite
     */
    default double diffusionAt(Map<String, Double> parameters) {
        Problem problem = at(parameters);
        Coefficients terms = problem.coefficients(Form.STRONG, kind().finalTime(), 1);
        return IntStream.range(0, kind().unknowns().size() * dimension())
                .mapToObj(n -> terms.diffusion(n / dimension(), n % dimension()))
                .mapToDouble(d -> d.constantValue()
                        .orElseGet(() -> d.at(Probes.inside(
                                problem.domain(), kind().unknowns().size()))[1]))
                .min()
                .orElseThrow();
    }

    /** Whether it may have a flow with no reaction to hold it, which can make its matrices very far from symmetric. */
    default boolean mayHaveConvectionWithoutReaction() {
        return kind().isSteady();
    }

    default int dimension() {
        return kind().dimension();
    }

    default boolean hasExact() {
        return kind().hasExact();
    }
}
