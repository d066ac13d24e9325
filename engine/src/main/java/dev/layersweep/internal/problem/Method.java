package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.BuiltInSchemes;
import dev.layersweep.internal.equation.MeshFormula;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.linear.PreconditionerFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value for every {@link MethodKey}, and the parts that a Java caller has plugged in.
 *
 * @param given a bit for each key that has been set, by its ordinal
 * @param ownDensity replaces the published mesh density
 * @param ownPreconditioner replaces the preconditioner of the physical problem
 */
public record Method(
        List<Object> values,
        long given,
        @Nullable LayerDensity ownDensity,
        @Nullable PreconditionerFactory ownPreconditioner) {

    public static final Method DEFAULT = new Method(
            Arrays.stream(MethodKey.values()).map(MethodKey::defaultValue).toList(), 0, null, null);

    /** What a typed scheme is taken for if it claims no order. */
    private static final double UNCLAIMED_ORDER = 3;

    /** How the mesh is found. */
    public enum Mesh {
        MPDE,
        AUTO,
        TENSOR,
        BAKHVALOV,
        SHISHKIN,
        BAKHVALOV_SHISHKIN,
        VULANOVIC,
        BAKHVALOV_TYPE,
        EXPONENTIAL,
        UNIFORM,
        ARCLENGTH,
        /** The key holds a {@link MeshFormula}. */
        TYPED;

        /** Whether N is reached by doubling, so that one pass serves every N. */
        public boolean doubles() {
            return isPublished() || this == AUTO;
        }

        /** Whether it is found by Hill and Madden's iteration. */
        public boolean isPublished() {
            return this == MPDE || this == TENSOR;
        }

        /** Whether it follows from the decay rates of the layers. */
        public boolean isAPriori() {
            return compareTo(BAKHVALOV) >= 0 && compareTo(EXPONENTIAL) <= 0;
        }
    }

    /** The discretisation. */
    public enum Scheme {
        GALERKIN,
        SUPG,
        UPWIND,
        CENTRAL,
        MIDPOINT,
        HYBRID,
        FITTED,
        /** The key holds a {@link StencilFormula}. */
        TYPED;

        public boolean isDifferences() {
            return this != GALERKIN && this != SUPG;
        }
    }

    /** The shape of the elements in 2D. */
    public enum Cells {
        TRIANGLES,
        QUADRILATERALS
    }

    /** The solution that u is compared with. */
    public enum Estimate {
        /** One degree higher, on the same mesh. */
        DEGREE,
        /** With every cell halved. */
        BISECTION,
        /** On the family's own mesh for 2N. */
        DOUBLING,
        /** There is none, and the estimated errors are empty. */
        NONE
    }

    /** The scheme in time. */
    public enum Stepper {
        EULER,
        BDF2,
        CRANK_NICOLSON,
        TRAPEZOIDAL
    }

    /** The linear solver of the physical problem. */
    public enum Solver {
        AUTO,
        CG,
        BICGSTAB,
        DIRECT
    }

    /** The preconditioner of the physical problem. */
    public enum Preconditioner {
        AUTO,
        JACOBI,
        ILU,
        MULTIGRID,
        DISSECTION
    }

    /** A copy with one key set; see {@link MethodKey#accept}. */
    public Method with(MethodKey key, Object value) {
        Object[] changed = values.toArray();
        changed[key.ordinal()] = key.accept(value);
        return new Method(List.of(changed), given | 1L << key.ordinal(), ownDensity, ownPreconditioner);
    }

    /** A copy in which the keys that have not been set have the defaults that follow from the problem and the other keys. */
    public Method settled(ProblemClass problem) {
        Method method =
                withDefault(MethodKey.ESTIMATE, scheme().isDifferences() ? Estimate.BISECTION : Estimate.DEGREE);
        boolean published = problem.isHillMadden() && (problem.dimension() == 1 || !method.needsTensorMesh());
        method = method.withDefault(MethodKey.MESH, published ? Mesh.MPDE : Mesh.AUTO);
        return method.withDefault(
                MethodKey.SIGMA, method.mesh().isAPriori() ? sigmaForOrder() : MethodKey.SIGMA.defaultValue());
    }

    /**
     * A layer has fallen to about N^−σ at the end of the graded cells, so σ must exceed the order. Cancelling an even
     * term of the error gains two orders, since a symmetric scheme has no odd terms.
     */
    private double sigmaForOrder() {
        double cancelled = number(MethodKey.EXTRAPOLATE);
        double claimed = typedScheme().map(scheme -> scheme.order().orElse(0)).orElse(0.0);
        return Math.max(Math.max(degree() + 1, claimed), cancelled + (cancelled % 2 == 0 ? 2 : 1)) + 0.5;
    }

    /** A copy with one key set, unless it has been given. */
    public Method withDefault(MethodKey key, Object value) {
        return (given >> key.ordinal() & 1) == 1
                ? this
                : new Method(with(key, value).values, given, ownDensity, ownPreconditioner);
    }

    public Method withOwn(@Nullable LayerDensity density, @Nullable PreconditionerFactory preconditioner) {
        return new Method(values, given, density, preconditioner);
    }

    /** With P1 elements on triangles in place of its own: SUPG's with the default τ if it has SUPG, else Galerkin's. */
    public Method asP1() {
        return with(MethodKey.SCHEME, scheme() == Scheme.SUPG ? Scheme.SUPG : Scheme.GALERKIN)
                .with(MethodKey.DEGREE, 1)
                .with(MethodKey.CELLS, Cells.TRIANGLES)
                .with(MethodKey.SUPG_TAU, MethodKey.AUTOMATIC);
    }

    /** Whether a 2D mesh must be the product of two 1D meshes. */
    public boolean needsTensorMesh() {
        return hasRectangles() || estimate() == Estimate.DOUBLING;
    }

    /** Whether the cells of a 2D mesh stay whole, and are not cut into triangles. */
    public boolean hasRectangles() {
        return scheme().isDifferences() || value(MethodKey.CELLS) == Cells.QUADRILATERALS;
    }

    /** Whether the mesh equidistributes a density that reads the solution. */
    public boolean iteratesDensity() {
        return value(MethodKey.MESH) instanceof MeshFormula typed ? typed.readsSolution() : mesh() == Mesh.ARCLENGTH;
    }

    public Diagonal diagonal() {
        return (Diagonal) value(MethodKey.DIAGONAL);
    }

    /** Of the solution; differences give a function of degree 1. */
    public int degree() {
        return scheme().isDifferences() ? 1 : integer(MethodKey.DEGREE);
    }

    /** About the best order of the error at the nodes, which sets how accurate the rest of the work must be. */
    public double order() {
        double plain = scheme().isDifferences() ? stencil(1).order().orElse(UNCLAIMED_ORDER) : degree() + 1;
        return extrapolates() ? Math.max(plain, number(MethodKey.EXTRAPOLATE) + 1) : plain;
    }

    /** Whether the discrete equations of a problem are nonlinear. */
    public boolean isNonlinear(ProblemClass problem) {
        return problem.isNonlinear()
                || !typedScheme().map(StencilFormula::isLinear).orElse(true);
    }

    /** Whether the scheme reads earlier time levels. It is then the whole time step, and no stepper applies. */
    public boolean isOwnTimeStep() {
        return typedScheme().map(StencilFormula::levels).orElse(0) > 0;
    }

    /** The one that applies. A scheme that is its own time step has the levels of Euler's method. */
    public Stepper stepper() {
        return isOwnTimeStep() ? Stepper.EULER : (Stepper) value(MethodKey.STEPPER);
    }

    /** Empty for a built-in scheme. */
    public Optional<StencilFormula> typedScheme() {
        return value(MethodKey.SCHEME) instanceof StencilFormula typed ? Optional.of(typed) : Optional.empty();
    }

    public boolean extrapolates() {
        return number(MethodKey.EXTRAPOLATE) > 0;
    }

    public Estimate estimate() {
        return (Estimate) value(MethodKey.ESTIMATE);
    }

    /** The scheme, which must be one of differences. */
    public StencilFormula stencil(int dimension) {
        return typedScheme().orElseGet(() -> BuiltInSchemes.get(MethodKey.text(scheme()), dimension));
    }

    /** Empty where the choice is left to the engine. */
    public Optional<Formula> formula(MethodKey key) {
        return value(key) instanceof Formula formula ? Optional.of(formula) : Optional.empty();
    }

    /** The number of time steps on a mesh of n cells, rounded down; it may be anything but a valid one. */
    public double steps(Map<String, Double> parameters, int n) {
        Map<String, Double> sized = new HashMap<>(parameters);
        sized.put("N", (double) n);
        return Math.floor(formula(MethodKey.STEPS).orElseThrow().evaluate(sized) * (1 + 1e-12));
    }

    public Object value(MethodKey key) {
        return values.get(key.ordinal());
    }

    public double number(MethodKey key) {
        return (Double) value(key);
    }

    public int integer(MethodKey key) {
        return (Integer) value(key);
    }

    public Mesh mesh() {
        return value(MethodKey.MESH) instanceof Mesh named ? named : Mesh.TYPED;
    }

    public Scheme scheme() {
        return value(MethodKey.SCHEME) instanceof Scheme named ? named : Scheme.TYPED;
    }

    public Solver solver() {
        return (Solver) value(MethodKey.SOLVER);
    }

    public Preconditioner preconditioner() {
        return (Preconditioner) value(MethodKey.PRECONDITIONER);
    }
}
