package dev.layersweep.internal.problem;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What all problems of a family have in common.
 *
 * @param unknowns their names
 * @param time null for a steady problem
 * @param traits how it departs from the class of Hill and Madden's paper, but for having time or several unknowns
 */
public record ProblemClass(
        int dimension, List<String> unknowns, @Nullable Interval time, boolean hasExact, Set<Trait> traits) {
    /** One such departure. */
    public enum Trait {
        NONLINEAR("is nonlinear"),
        /** So that it may form shocks. */
        CONVECTION_READS_UNKNOWNS("has a flow that depends on its solution"),
        VARYING_DIFFUSION("has a diffusion that varies"),
        /** So that the product rule would change the equation. */
        FLUX_JUMPS("has a jump inside a derivative"),
        /** See {@link dev.layersweep.internal.equation.DivergenceForm}. */
        NO_WEAK_FORM("has no weak form"),
        DERIVATIVE_CONDITION("has a Neumann or Robin wall"),
        /** So that each time step has a matrix of its own. */
        OPERATOR_READS_TIME("depends on time");

        private final String words;

        Trait(String words) {
            this.words = words;
        }
    }

    /** Whether it is that of Hill and Madden's paper: one steady linear equation, constant diffusion and Dirichlet values. */
    public boolean isHillMadden() {
        return time == null && unknowns.size() == 1 && traits.isEmpty();
    }

    /** Why it is not that class, in words that follow "the problem". */
    public String departure() {
        return time != null ? "depends on time" : unknowns.size() > 1 ? "is a system" : Collections.min(traits).words;
    }

    public boolean isNonlinear() {
        return traits.contains(Trait.NONLINEAR);
    }

    public boolean isSteady() {
        return time == null;
    }

    /** The time at a share of the interval; 0 for a steady problem. */
    public double timeAt(double share) {
        return time == null ? 0 : share == 1 ? time.high() : time.low() + share * time.length();
    }

    /** The rate of a single step over the whole interval, which gives the widest layer; 0 for a steady problem. */
    public double slowestRate() {
        return time == null ? 0 : 1 / time.length();
    }

    public double finalTime() {
        return timeAt(1);
    }
}
