package dev.layersweep.internal.solve;

import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.ProblemClass;
import java.util.Locale;

/**
 * What is measured of a case; each is a column of results.csv.
 *
 * <p>Times are those that the case would take alone: the coarser levels that lead to its mesh count in full for
 * every N that they serve, and the error estimates of other N do not count.
 */
public enum Quantity {
    /** The energy norm of u less the second solution, at the final time. */
    ENERGY_ERROR(Kind.ESTIMATED_ERROR),
    /** The iterations that adapted the mesh on the case's final level. */
    MESH_ITERATIONS(Kind.COUNT),
    EXACT_ENERGY_ERROR(Kind.EXACT_ERROR),
    EXACT_L2_ERROR(Kind.EXACT_ERROR),
    EXACT_MAX_ERROR(Kind.EXACT_ERROR),
    /** The estimated error over the exact one: in the energy norm, or for differences at the vertices. */
    EFFECTIVITY(Kind.NUMBER),
    /** ‖u‖ in the energy norm, to make errors relative. */
    ENERGY_NORM(Kind.NUMBER),
    /** The iterations of all solves for u on the final mesh. */
    KRYLOV_ITERATIONS(Kind.COUNT),
    /** The iterations of all solves for the second solution. */
    ESTIMATE_KRYLOV_ITERATIONS(Kind.COUNT),
    /** The largest true, scaled, relative residual of the solves for both solutions. */
    RESIDUAL(Kind.NUMBER),
    SMALLEST_CELL(Kind.NUMBER),
    /** This is 1 in 1D. */
    MAX_ASPECT_RATIO(Kind.NUMBER),
    ASSEMBLY_SECONDS(Kind.SECONDS),
    SOLVE_SECONDS(Kind.SECONDS),
    MESH_SECONDS(Kind.SECONDS),
    ESTIMATE_SECONDS(Kind.SECONDS),
    /** The sum of the four times above. */
    TOTAL_SECONDS(Kind.SECONDS),
    /** The largest difference at the vertices, over all time levels. */
    NODAL_ERROR(Kind.ESTIMATED_ERROR),
    EXACT_NODAL_ERROR(Kind.EXACT_ERROR),
    /** As the energy error, with the root of the diffusion in place of the diffusion. */
    BALANCED_ERROR(Kind.ESTIMATED_ERROR),
    EXACT_BALANCED_ERROR(Kind.EXACT_ERROR),
    /** The energy norm of u less the interpolant of the exact solution. */
    SUPERCLOSE_ERROR(Kind.EXACT_ERROR),
    /** The steps of Newton's method for u, summed over all time steps and over the continuation in ε. */
    NEWTON_STEPS(Kind.COUNT),
    TIME_STEPS(Kind.COUNT),
    /** In a benchmark, the range of the repeats' total times, divided by their median. */
    SECONDS_SPREAD(Kind.NUMBER);

    /** Errors have rates; counts are whole numbers. */
    public enum Kind {
        ESTIMATED_ERROR,
        EXACT_ERROR,
        COUNT,
        NUMBER,
        SECONDS
    }

    private final Kind kind;
    private final String column = name().toLowerCase(Locale.ROOT);

    Quantity(Kind kind) {
        this.kind = kind;
    }

    /** The error that a method is judged by: at the vertices for differences, and in the energy norm for elements. */
    public static Quantity leading(Method method, boolean exact) {
        if (method.scheme().isDifferences()) {
            return exact ? EXACT_NODAL_ERROR : NODAL_ERROR;
        }
        return exact ? EXACT_ENERGY_ERROR : ENERGY_ERROR;
    }

    public Kind kind() {
        return kind;
    }

    public String column() {
        return column;
    }

    public boolean isError() {
        return kind == Kind.ESTIMATED_ERROR || kind == Kind.EXACT_ERROR;
    }

    /** Whether a parameter may have its name, as it may in files of release 0.1.0, which did not have this column. */
    public boolean yieldsToParameter() {
        return compareTo(NODAL_ERROR) >= 0;
    }

    /** Whether it is a maximum norm. The unknowns of a system are then combined by max, and not by a sum of squares. */
    boolean isMaximum() {
        return this == NODAL_ERROR || this == EXACT_NODAL_ERROR || this == EXACT_MAX_ERROR;
    }

    /** Whether some method can measure it on the problems of a class. */
    boolean appliesTo(ProblemClass problem) {
        return this == TIME_STEPS ? !problem.isSteady() : !needsExact() || problem.hasExact();
    }

    /** Whether it is empty because the method computes no second solution. */
    public boolean isOmittedBy(Method method) {
        return method.estimate() == Method.Estimate.NONE
                && (kind == Kind.ESTIMATED_ERROR || this == EFFECTIVITY || this == ESTIMATE_KRYLOV_ITERATIONS);
    }

    public boolean needsExact() {
        return kind == Kind.EXACT_ERROR || this == EFFECTIVITY;
    }
}
