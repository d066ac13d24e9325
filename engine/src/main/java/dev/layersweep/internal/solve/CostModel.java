package dev.layersweep.internal.solve;

import dev.layersweep.internal.discrete.DiscretisationFactory;
import dev.layersweep.internal.discrete.system.SystemSolver;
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
 * The memory and the time that a pass up to N will need, known before it starts. The figures are fitted to measurements, with
 * a tenth of room. A case that needs more, as when its factors turn out to need double precision, runs again with the heap
 * to itself.
 */
public final class CostModel {
    private static final long MEGABYTE = 1_000_000;

    private CostModel() {}

    /** Heap that one {@link CaseSolver} holds at its peak. */
    public static long bytes(ProblemFamily problem, Method method, int n) {
        ProblemClass kind = problem.kind();
        int precision = precision(problem, method);
        // Steady solutions in 2D are found one after another, and share one set of factors.
        boolean shareFactors = kind.isSteady() && kind.dimension() == 2;
        double kept = 0;
        double factors = 0;
        double work = 0;
        for (Matrix matrix : matrices(kind, method, n)) {
            kept += matrix.keptBytes();
            work = Math.max(work, matrix.workBytes());
            factors = shareFactors
                    ? Math.max(factors, matrix.factorBytes(precision))
                    : factors + matrix.factorBytes(precision);
        }
        long fixed = kind.dimension() == 1 ? MEGABYTE / 2 : (10 + 20 * precision) * MEGABYTE;
        return fixed + (long) (kept + work + factors + meshBytes(kind, method, n));
    }

    /** The bytes of a number in the factors, over those of single precision. */
    private static int precision(ProblemFamily problem, Method method) {
        boolean skew = problem.mayHaveConvectionWithoutReaction() && method.scheme() != Method.Scheme.UPWIND;
        return skew || method.solver() == Method.Solver.DIRECT ? 2 : 1;
    }

    /** The meshes, and whatever their iteration keeps beside the solves. */
    private static double meshBytes(ProblemClass problem, Method method, int n) {
        double cells = Math.pow(n, problem.dimension());
        double iterated = method.iteratesDensity() ? 600.0 * n : 0;
        if (method.mesh() == Method.Mesh.AUTO) {
            return problem.dimension() == 1 ? 250 * cells : 40 * MEGABYTE + 200 * cells;
        }
        double perCell = method.mesh().isPublished() ? 110 : 35;
        double doubled = method.estimate() == Method.Estimate.DOUBLING ? Math.pow(2, problem.dimension()) : 0;
        return iterated + perCell * cells * (1 + doubled);
    }

    /** One of the discretisations of a case. Its number of time steps is the case's times {@code refinement}. */
    private record Matrix(ProblemClass problem, Method method, int degree, double cells, int refinement) {
        int count() {
            return problem.unknowns().size();
        }

        double side() {
            return degree * cells;
        }

        double unknowns() {
            return count() * Math.pow(side(), problem.dimension());
        }

        /** The steps of a difference stencil to either side. */
        int reach() {
            return method.scheme().isDifferences()
                    ? method.stencil(problem.dimension()).reach()
                    : 1;
        }

        boolean hasFivePoints() {
            return method.scheme().isDifferences()
                    && reach() == 1
                    && !method.stencil(problem.dimension()).hasCorners();
        }

        /** The mean number of nodes that a node is coupled with. */
        double neighbours() {
            double alongAxis = degree + 2 * reach();
            if (problem.dimension() == 1) {
                return alongAxis;
            }
            double onTriangles = (degree * degree + 6 * degree + 7) / 2.0;
            return hasFivePoints() ? 5 : method.hasRectangles() ? alongAxis * alongAxis : onTriangles;
        }

        double entries() {
            return unknowns() * count() * neighbours();
        }

        boolean isTridiagonal() {
            return problem.dimension() == 1
                    && count() == 1
                    && degree <= 2
                    && reach() == 1
                    && SystemSolver.eliminates(method);
        }

        /** The matrix, and the vectors of the drivers and the estimate. */
        double keptBytes() {
            double perEntry = isTridiagonal()
                    ? 8
                    : DiscretisationFactory.effort(problem, method).bytesPerEntry();
            double perUnknown = method.isNonlinear(problem) || !problem.isSteady() ? 130 : 40;
            return perEntry * entries() + perUnknown * unknowns();
        }

        /** The vectors of one solve. */
        double workBytes() {
            boolean factored =
                    problem.dimension() == 1 ? SystemSolver.eliminates(method) : SystemSolver.usesDissection(method);
            return (isTridiagonal() ? 20 : factored ? 50 : 100) * unknowns();
        }

        double factorBytes(int precision) {
            if (problem.dimension() == 1 && SystemSolver.eliminates(method)) {
                return unknowns() * (isTridiagonal() ? 30 : 120 + 32 * (degree * reach() + 1) * count());
            }
            if (problem.dimension() == 1 || !SystemSolver.usesDissection(method)) {
                return method.preconditioner() == Method.Preconditioner.JACOBI
                        ? 10 * unknowns()
                        : entries() * (20 + 16 * method.integer(MethodKey.FILL));
            }
            boolean diagonalCuts = hasFivePoints()
                    || (!method.hasRectangles() && method.diagonal().alternates() && degree <= 2);
            double dissection = unknowns() * count() * reach() * reach() * Math.log(side()) * (diagonalCuts ? 54 : 77);
            // A stencil of two steps is copied to groups of four nodes, each coupled with nine groups.
            double grouped = reach() == 1 ? 0 : 8 * 36 * unknowns() * count();
            // A matrix that needs double precision may need the band with pivoting too, on its coarser meshes.
            double band = precision == 1 ? 0 : Math.min(side(), Factorisations.WIDEST_BAND);
            return precision * dissection + grouped + 35 * band * band * band;
        }

        double seconds() {
            double assembly =
                    entries() * DiscretisationFactory.effort(problem, method).secondsPerEntry();
            if (problem.dimension() == 1) {
                return 3e-6 + assembly * degree * count();
            }
            double coupled = count() * reach() * reach();
            double perSide = SystemSolver.usesDissection(method) ? 2e-10 : 6e-8;
            return 1e-3 + assembly + unknowns() * coupled * (2e-7 + perSide * side() * coupled);
        }
    }

    /** The solution's and the estimate's, each with the one on the bisected mesh that extrapolation needs. */
    private static List<Matrix> matrices(ProblemClass problem, Method method, int n) {
        List<Matrix> matrices = new ArrayList<>();
        for (int finer = 1; finer <= (method.extrapolates() ? 2 : 1); finer++) {
            double cells = (double) finer * n;
            matrices.add(new Matrix(problem, method, method.degree(), cells, finer));
            if (method.estimate() == Method.Estimate.DEGREE) {
                matrices.add(new Matrix(problem, method, method.degree() + 1, cells, 2 * finer));
            } else if (method.estimate() != Method.Estimate.NONE) {
                matrices.add(new Matrix(problem, method, method.degree(), 2 * cells, 2 * finer));
            }
        }
        return matrices;
    }

    /** About the number of entries in the largest matrix of a case. */
    static double entries(ProblemClass problem, Method method, int n) {
        List<Matrix> matrices = matrices(problem, method, n);
        return matrices.get(matrices.size() - 1).entries();
    }

    /** Heap that all passes up to N share, once: patterns and elimination orders. */
    public static long sharedBytes(ProblemFamily problem, Method method, int n) {
        List<Matrix> matrices = matrices(problem.kind(), method, n);
        Matrix largest = matrices.get(matrices.size() - 1);
        if (largest.isTridiagonal()) {
            return 0;
        }
        boolean listsColumns = problem.dimension() == 1 || !SystemSolver.usesDissection(method) || largest.reach() > 1;
        double entries = largest.entries();
        return 4 * MEGABYTE + (long) (entries * (listsColumns ? 7 : 1.5) + Math.min(8 * MEGABYTE, 6 * entries));
    }

    /** Rough seconds on one core, for ordering and balancing work. */
    public static double cost(ProblemFamily problem, Method method, Supplier<Map<String, Double>> parameters, int n) {
        ProblemClass kind = problem.kind();
        double steps = kind.isSteady() ? 0 : method.steps(parameters.get(), n);
        boolean nonlinear = method.isNonlinear(kind);
        boolean refactors = nonlinear || kind.traits().contains(ProblemClass.Trait.OPERATOR_READS_TIME);
        boolean inLanes = kind.dimension() == 1 && method.scheme().isDifferences();
        double stepShare = refactors ? 1 : inLanes ? 0.05 : 0.15;
        double sum = method.mesh().doubles() ? meshSeconds(kind.dimension(), n) : 0;
        for (Matrix matrix : matrices(kind, method, n)) {
            double solves = 1 + (steps >= 1 ? steps * matrix.refinement() * stepShare : 0);
            sum += matrix.seconds() * solves * (nonlinear ? 6 : 1);
        }
        return sum;
    }

    private static double meshSeconds(int dimension, int n) {
        return dimension == 1 ? 2e-5 + 1e-7 * n : 0.015 + 2e-6 * n * n;
    }
}
