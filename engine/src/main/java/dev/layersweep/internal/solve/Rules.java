package dev.layersweep.internal.solve;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.task.CaseFailure;
import java.util.Map;
import java.util.Optional;

/** What can be refused before any work. Each check returns the reason and the likely fix. */
public final class Rules {
    private static final int SMALLEST_N = 4;
    private static final int MOST_STEPS = 1 << 28;

    /** Of any one matrix; its entries are counted in an int. */
    private static final double MOST_ENTRIES = 2e9;

    /** A reason, and the key to change. */
    public record Refusal(MethodKey key, String reason) {}

    private Rules() {}

    /** Beyond these, an array would pass the length that Java allows. */
    public static int largestN(int dimension) {
        return dimension == 1 ? 1 << 26 : 4096;
    }

    public static Optional<String> refuseSize(ProblemClass problem, Method method, int n) {
        int dimension = problem.dimension();
        if (n > largestN(dimension)) {
            return Optional.of("N = " + n + " is above the limit of " + largestN(dimension) + " in " + dimension + "D");
        }
        if (CostModel.entries(problem, method, n) > MOST_ENTRIES) {
            return Optional.of("N = " + n
                    + " is too large for this method: the matrix of its error estimate would have over 2e9 entries");
        }
        if (!method.mesh().doubles()) {
            return n >= SMALLEST_N ? Optional.empty() : Optional.of("N = " + n + " is below " + SMALLEST_N);
        }
        int start = method.integer(MethodKey.INITIAL_N);
        int level = start;
        while (level < n) {
            level *= 2;
        }
        if (level == n) {
            return Optional.empty();
        }
        return Optional.of("N = " + n + " is not " + start + "·2^k, as mesh = \"" + MethodKey.text(method.mesh())
                + "\" needs; try " + (level > start ? level / 2 + " or " : "") + level);
    }

    public static Optional<Refusal> refuseMethod(ProblemClass problem, Method method) {
        return refuseSolver(problem, method)
                .or(() -> refuseMesh(problem, method))
                .or(() -> refuseJump(problem, method))
                .or(() -> refuseScheme(problem, method));
    }

    private static Optional<Refusal> refuseSolver(ProblemClass problem, Method method) {
        boolean preconditioned = method.preconditioner() != Method.Preconditioner.AUTO;
        if (method.solver() == Method.Solver.DIRECT && (preconditioned || method.ownPreconditioner() != null)) {
            return refusal(
                    MethodKey.PRECONDITIONER,
                    "solver = \"direct\" takes no preconditioner; give it a [[grid]] block of its own");
        }
        if (problem.dimension() == 1 && method.preconditioner() == Method.Preconditioner.DISSECTION) {
            return refusal(
                    MethodKey.PRECONDITIONER,
                    "preconditioner = \"dissection\" is for 2D; in 1D \"ilu\" is an exact factorisation");
        }
        if (method.preconditioner() == Method.Preconditioner.MULTIGRID
                && (problem.unknowns().size() > 1 || method.degree() > 4)) {
            return refusal(
                    MethodKey.PRECONDITIONER,
                    "preconditioner = \"multigrid\" is for one unknown, up to degree 4; use \"ilu\"");
        }
        return Optional.empty();
    }

    private static Optional<Refusal> refuseMesh(ProblemClass problem, Method method) {
        String mesh = "mesh = \"" + MethodKey.text(method.mesh()) + "\" ";
        if (method.mesh().isPublished() && !problem.isHillMadden()) {
            return refusal(
                    MethodKey.MESH,
                    mesh + "is for the class of Hill and Madden's paper, and this problem " + problem.departure()
                            + "; use mesh = \"auto\"");
        }
        if (method.mesh() == Method.Mesh.MPDE && problem.dimension() == 2 && method.needsTensorMesh()) {
            return refusal(
                    MethodKey.MESH,
                    mesh
                            + "bends its lines, and differences, quadrilaterals and the estimate by doubling need straight ones; use mesh = \"auto\" or \"tensor\"");
        }
        if (method.mesh() == Method.Mesh.ARCLENGTH && (problem.dimension() == 2 || !problem.isSteady())) {
            return refusal(
                    MethodKey.MESH,
                    mesh + "is for steady problems in 1D; use mesh = \"auto\", or a density of your own");
        }
        return Optional.empty();
    }

    /**
     * The coefficients d, b, r and f come from the product rule, which drops a jump. A scheme that reads none of them, or
     * that has its own equation at some nodes, has taken the jump on itself.
     */
    private static Optional<Refusal> refuseJump(ProblemClass problem, Method method) {
        boolean ownTreatment = method.typedScheme()
                .filter(scheme -> !scheme.readsCoefficients() || scheme.rules().size() > 1)
                .isPresent();
        if (!method.scheme().isDifferences()
                || ownTreatment
                || !problem.traits().contains(ProblemClass.Trait.FLUX_JUMPS)) {
            return Optional.empty();
        }
        return refusal(
                MethodKey.SCHEME,
                "a flux inside dx(...) or dy(...) jumps, with position or with an unknown, and a scheme in d, b, r and f would"
                        + " drop that jump; use scheme = \"galerkin\", or a scheme of your own in conservation form. If the flux"
                        + " is continuous, write it with min, max or abs");
    }

    private static Optional<Refusal> refuseScheme(ProblemClass problem, Method method) {
        if (method.scheme().isDifferences()) {
            return method.estimate() != Method.Estimate.DEGREE
                    ? Optional.empty()
                    : refusal(
                            MethodKey.ESTIMATE,
                            "differences have no higher degree; use estimate = \"bisection\" or \"doubling\"");
        }
        if (problem.traits().contains(ProblemClass.Trait.NO_WEAK_FORM)) {
            return refusal(
                    MethodKey.SCHEME,
                    "the equation has no weak form, since the factor before a second derivative holds a derivative, or jumps and is not common to all such terms; write the term as dx(...) of a flux, or use differences, such as scheme = \"central\"");
        }
        if (problem.dimension() == 2 && method.degree() > (method.hasRectangles() ? 4 : 3)) {
            return refusal(
                    MethodKey.DEGREE,
                    "in 2D the degree goes up to 3 on triangles, and to 4 with cells = \"quadrilaterals\"");
        }
        return Optional.empty();
    }

    private static Optional<Refusal> refusal(MethodKey key, String reason) {
        return Optional.of(new Refusal(key, reason));
    }

    /**
     * The number of time steps on a mesh of n cells.
     *
     * @throws CaseFailure if the method's formula gives none
     */
    public static int steps(Method method, Map<String, Double> parameters, int n) {
        double steps = method.steps(parameters, n);
        if (!(steps >= 1 && steps <= MOST_STEPS)) {
            throw new CaseFailure(
                    "bad steps", "it is " + Spelling.number(steps) + " for N = " + n + ", and must be from 1 to 2^28");
        }
        return (int) steps;
    }

    /** Unlike the others, this depends on the case, since mu = 0 removes the convection. */
    public static Optional<String> refuseSolver(Problem problem, Method method) {
        if (method.solver() == Method.Solver.CG && problem.hasConvection()) {
            return Optional.of("solver = \"cg\" needs a symmetric matrix, and mu·b is not 0; use \"bicgstab\"");
        }
        ProblemClass kind = problem.kind();
        boolean lopsided =
                method.scheme().isDifferences() && kind.traits().contains(ProblemClass.Trait.VARYING_DIFFUSION);
        if (method.solver() == Method.Solver.CG && (kind.unknowns().size() > 1 || lopsided)) {
            return Optional.of("solver = \"cg\" needs a symmetric matrix, and this problem "
                    + (lopsided ? "has differences with a diffusion that varies" : "is a system")
                    + "; use \"bicgstab\"");
        }
        return Optional.empty();
    }
}
