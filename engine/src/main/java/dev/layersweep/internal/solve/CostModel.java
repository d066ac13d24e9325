package dev.layersweep.internal.solve;

import dev.layersweep.internal.discrete.system.SystemSolver;
import dev.layersweep.internal.discrete.tuned.TunedElements;
import dev.layersweep.internal.linear.dissection.Factorisations;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.problem.ProblemFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a pass up to N will need, known before it starts. The figures are fitted to measurements, with a tenth of room.
 * A case that needs more, as when its factors turn out to need double precision, runs again with the heap to itself.
 */
public final class CostModel {
    private static final long MEGABYTE = 1_000_000;

    /** By cell in 2D: meshes, mesh equations, the P2 matrix and the Krylov vectors. */
    private static final long COMMON_BYTES = 950;

    /** By cell along an axis: what a density reads of the solution, and the polynomial that stands for it. */
    private static final long ITERATED_DENSITY_BYTES = 600;

    private CostModel() {}

    /** Heap that one {@link CaseSolver} holds at its peak. */
    public static long bytes(ProblemFamily problem, Method method, int n) {
        return solveBytes(problem, method, n) + (method.iteratesDensity() ? ITERATED_DENSITY_BYTES * n : 0);
    }

    private static long solveBytes(ProblemFamily problem, Method method, int n) {
        ProblemClass kind = problem.kind();
        if (isClassic(kind, method)) {
            return classicBytes(problem, method, n);
        }
        double sum = 0;
        double largestFactors = 0;
        for (Matrix matrix : matrices(kind, method, n)) {
            double factors = matrix.factorBytes(method, precisions(problem, method));
            sum += matrix.bytes() + (kind.isSteady() && !kind.isNonlinear() ? 0 : factors);
            largestFactors = Math.max(largestFactors, factors);
        }
        double meshes = method.mesh().doubles()
                ? classicBytes(problem, method, n) / 2.0 * (method.estimate() == Method.Estimate.DOUBLING ? 5 : 1)
                : 0;
        return (long) (sum + (kind.isSteady() && !kind.isNonlinear() ? largestFactors : 0) + meshes)
                + (kind.dimension() == 1 ? MEGABYTE : 30 * MEGABYTE * precisions(problem, method));
    }

    /** The bytes of a number in the factors, over those of single precision. */
    private static int precisions(ProblemFamily problem, Method method) {
        boolean skew = problem.mayHaveConvectionWithoutReaction() && method.scheme() != Method.Scheme.UPWIND;
        return skew || method.solver() == Method.Solver.DIRECT ? 2 : 1;
    }

    /** Of nested dissection in single precision, for each unknown of a lattice with one at a node. */
    private static double dissectionBytes(double side, boolean diagonalCuts) {
        return Math.log(side) * (diagonalCuts ? 54 : 77);
    }

    /** Whether a case is one P1 and one P2 solve by the tuned code. */
    private static boolean isClassic(ProblemClass problem, Method method) {
        return TunedElements.serve(problem, method)
                && method.estimate() == Method.Estimate.DEGREE
                && !method.extrapolates();
    }

    /** One of the discretisations of a case. The refinement is its number of cells over N. */
    private record Matrix(
            ProblemClass problem, int degree, double cells, int refinement, boolean fivePoints, boolean diagonalCuts) {
        double side() {
            return degree * cells;
        }

        double unknowns() {
            return problem.unknowns().size() * (problem.dimension() == 1 ? side() : side() * side());
        }

        double entries() {
            double row = degree + 2;
            return unknowns()
                    * problem.unknowns().size()
                    * (problem.dimension() == 1 ? row : fivePoints ? 5 : row * row);
        }

        /** The matrix as it is assembled and as it is solved, and the vectors of the drivers and the Krylov methods. */
        double bytes() {
            return 16 * entries() + (problem.isNonlinear() || !problem.isSteady() ? 170 : 115) * unknowns();
        }

        double factorBytes(Method method, int precisions) {
            if (problem.dimension() == 1) {
                return 24 * entries();
            }
            if (!SystemSolver.usesDissection(method)) {
                return 14 * entries() * (2 + method.integer(MethodKey.FILL));
            }
            return unknowns() * problem.unknowns().size() * precisions * dissectionBytes(side(), diagonalCuts);
        }

        double seconds() {
            double count = problem.unknowns().size();
            return problem.dimension() == 1
                    ? 2e-5 + 1.5e-8 * entries() * degree * count
                    : 1e-3 + 1e-8 * entries() + unknowns() * count * (2e-7 + 3e-10 * side() * count);
        }
    }

    private static List<Matrix> matrices(ProblemClass problem, Method method, int n) {
        List<Matrix> matrices = new ArrayList<>();
        boolean higher = method.estimate() == Method.Estimate.DEGREE;
        boolean fivePoints = method.scheme().isDifferences()
                && !method.stencil(problem.dimension()).hasCorners();
        for (int solution = 0; solution < (method.extrapolates() ? 4 : 2); solution++) {
            int degree = method.degree() + (higher ? solution % 2 : 0);
            int refinement = (1 + solution % 2) * (1 + solution / 2);
            double cells = (double) n * (higher ? 1 + solution / 2 : refinement);
            matrices.add(new Matrix(
                    problem,
                    degree,
                    cells,
                    refinement,
                    fivePoints,
                    fivePoints || (!method.hasRectangles() && method.diagonal().alternates() && degree <= 2)));
        }
        return matrices;
    }

    /** About those of the largest matrix of a case. */
    static double entries(ProblemClass problem, Method method, int n) {
        return isClassic(problem, method)
                ? 0
                : matrices(problem, method, n).stream()
                        .mapToDouble(Matrix::entries)
                        .max()
                        .orElse(0);
    }

    private static long classicBytes(ProblemFamily problem, Method method, int n) {
        if (problem.dimension() == 1) {
            return 200_000 + 500L * n;
        }
        long pilot = method.mesh() == Method.Mesh.AUTO ? 40 * MEGABYTE + 200L * n * n : 0;
        return 16 * MEGABYTE
                + COMMON_BYTES * n * n
                + pilot
                + preconditionerBytes(method, n, precisions(problem, method));
    }

    private static long preconditionerBytes(Method method, long n, int precisions) {
        if (SystemSolver.usesDissection(method)) {
            // What needs double precision may need pivoting too, and small factors are kept in both precisions.
            long band = precisions == 1 ? 0 : Math.min(n, Factorisations.WIDEST_BAND);
            long factors = (long)
                    (4 * n * n * dissectionBytes(2.0 * n, method.diagonal().alternates()));
            return precisions * (20 * MEGABYTE + factors) + 24 * band * band * band;
        }
        return switch (method.preconditioner()) {
            case JACOBI -> 300 * n * n;
            case ILU -> (1400 + 1000L * method.integer(MethodKey.FILL)) * n * n;
            default -> 1400 * n * n;
        };
    }

    /** Heap that all passes up to N share, once: patterns and elimination orders. */
    public static long sharedBytes(ProblemFamily problem, Method method, int n) {
        boolean classic = isClassic(problem.kind(), method);
        if (classic && problem.dimension() == 1) {
            return 0;
        }
        boolean listsColumns = problem.dimension() == 1 || !SystemSolver.usesDissection(method);
        double entries = classic ? 46.0 * n * n : entries(problem.kind(), method, n);
        return 4 * MEGABYTE + (long) (entries * (listsColumns ? 7 : 1.5) + Math.min(8 * MEGABYTE, 6 * entries));
    }

    /** Rough seconds on one core, for ordering and balancing work. */
    public static double cost(ProblemFamily problem, Method method, Supplier<Map<String, Double>> parameters, int n) {
        ProblemClass kind = problem.kind();
        if (isClassic(kind, method)) {
            return classicCost(problem, method, n);
        }
        double steps = kind.isSteady() ? 0 : method.steps(parameters.get(), n);
        boolean refactors = kind.isNonlinear() || kind.traits().contains(ProblemClass.Trait.OPERATOR_READS_TIME);
        boolean inLanes = kind.dimension() == 1 && method.scheme().isDifferences();
        double stepShare = refactors ? 1 : inLanes ? 0.05 : 0.15;
        double sum = method.mesh().doubles() ? classicCost(problem, method, n) : 0;
        for (Matrix matrix : matrices(kind, method, n)) {
            double solves = 1 + (steps >= 1 ? steps * matrix.refinement() * stepShare : 0);
            sum += matrix.seconds() * solves * (kind.isNonlinear() ? 6 : 1);
        }
        return sum;
    }

    private static double classicCost(ProblemFamily problem, Method method, int n) {
        double share = method.mesh() == Method.Mesh.MPDE || method.mesh() == Method.Mesh.TENSOR ? 1 : 0.45;
        if (problem.dimension() == 1) {
            return share * (2e-5 + 1.5e-7 * n);
        }
        double cubic = SystemSolver.usesDissection(method) ? 1.5e-9 : 5e-7;
        return share * (0.015 + 3e-6 * n * n + cubic * n * n * n);
    }
}
