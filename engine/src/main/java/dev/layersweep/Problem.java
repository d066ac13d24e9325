package dev.layersweep;

import dev.layersweep.LambdaProblem.Constant;
import dev.layersweep.LambdaProblem.Part;
import dev.layersweep.internal.problem.Interval;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/**
 * −ε Δu + μ b·∇u + r u = f on an interval or a rectangle, with u given on each boundary that has no other condition.
 *
 * <p>A problem never changes: each method returns a changed copy. Unless they are set, b and r are 0, and the boundary
 * values are those of the exact solution, or else 0. A coefficient given as a number is faster than a lambda.
 */
public final class Problem {
    /** The boundaries of the domain; an interval has the first two. */
    public enum Wall {
        /** With the least x. */
        LEFT,
        /** With the greatest x. */
        RIGHT,
        /** With the least y. */
        BOTTOM,
        /** With the greatest y. */
        TOP
    }

    private final List<Interval> domain;
    private final DoubleBinaryOperator diffusion;
    private final Map<Part, Coefficient> terms;

    private Problem(List<Interval> domain, DoubleBinaryOperator diffusion, Map<Part, Coefficient> terms) {
        this.domain = domain;
        this.diffusion = diffusion;
        this.terms = terms;
    }

    /** Starts a problem in 1D. */
    public static Problem onInterval(double left, double right) {
        return on(List.of(new Interval(left, right)));
    }

    /** Starts a problem in 2D. */
    public static Problem onRectangle(double left, double right, double bottom, double top) {
        return on(List.of(new Interval(left, right), new Interval(bottom, top)));
    }

    private static Problem on(List<Interval> domain) {
        return new Problem(domain, (eps, mu) -> eps, Map.of());
    }

    /** Puts a function of ε and μ in the place of ε before Δu, such as {@code (eps, mu) -> eps * eps}. */
    public Problem diffusion(DoubleBinaryOperator ofEpsAndMu) {
        return new Problem(domain, Objects.requireNonNull(ofEpsAndMu), terms);
    }

    /** Puts −∇·(d ∇u) in the place of −ε Δu, for a positive d. */
    public Problem varyingDiffusion(Coefficient d) {
        return with(Part.D_X, d).with(Part.D_Y, d);
    }

    /** The same in 2D, with one diffusion for each axis. */
    public Problem varyingDiffusion(Coefficient alongX, Coefficient alongY) {
        return in(2, "varyingDiffusion").with(Part.D_X, alongX).with(Part.D_Y, alongY);
    }

    /** Sets ∂u/∂n = g on a boundary, where n points out of the domain. */
    public Problem neumann(Wall wall, Coefficient g) {
        return robin(wall, new Constant(0), g);
    }

    /** Sets ∂u/∂n + α u = g on a boundary, where n points out of the domain. */
    public Problem robin(Wall wall, Coefficient alpha, Coefficient g) {
        Problem checked = wall.ordinal() < 2 ? this : in(2, "wall");
        return checked.with(Part.ofBoundary(wall.ordinal(), false), alpha)
                .with(Part.ofBoundary(wall.ordinal(), true), g);
    }

    /** Sets a constant flow in 1D. */
    public Problem b(double b) {
        return b(new Constant(b));
    }

    /** Sets the flow in 1D. */
    public Problem b(Coefficient b) {
        return in(1, "b").with(Part.B_X, b);
    }

    /** Sets a constant flow in 2D. */
    public Problem b(double alongX, double alongY) {
        return b(new Constant(alongX), new Constant(alongY));
    }

    /** Sets the flow in 2D. */
    public Problem b(Coefficient alongX, Coefficient alongY) {
        return in(2, "b").with(Part.B_X, alongX).with(Part.B_Y, alongY);
    }

    /** Sets a constant reaction coefficient. */
    public Problem r(double r) {
        return r(new Constant(r));
    }

    /** Sets the reaction coefficient. */
    public Problem r(Coefficient r) {
        return with(Part.R, r);
    }

    /** Sets a constant load. */
    public Problem f(double f) {
        return f(new Constant(f));
    }

    /** Sets the right-hand side, which every problem needs. */
    public Problem f(Coefficient f) {
        return with(Part.F, f);
    }

    /** Sets the values on the boundaries that have no other condition. */
    public Problem boundary(Coefficient values) {
        return with(Part.BOUNDARY, values);
    }

    /** Sets the exact solution in 1D, so that results hold the true errors. */
    public Problem exact(Coefficient u, Coefficient derivative) {
        return in(1, "exact").with(Part.EXACT, u).with(Part.EXACT_X, derivative);
    }

    /** Sets the exact solution in 2D, so that results hold the true errors. */
    public Problem exact(Coefficient u, Coefficient derivativeByX, Coefficient derivativeByY) {
        return in(2, "exact")
                .with(Part.EXACT, u)
                .with(Part.EXACT_X, derivativeByX)
                .with(Part.EXACT_Y, derivativeByY);
    }

    LambdaProblem family() {
        if (!terms.containsKey(Part.F)) {
            throw new IllegalArgumentException("the problem has no f; set one, even if it is 0");
        }
        return new LambdaProblem(domain, diffusion, terms);
    }

    private Problem in(int dimension, String method) {
        if (domain.size() != dimension) {
            throw new IllegalArgumentException(
                    "this form of " + method + " is for " + dimension + "D, and the problem is " + domain.size() + "D");
        }
        return this;
    }

    private Problem with(Part term, Coefficient coefficient) {
        Map<Part, Coefficient> changed = new EnumMap<>(Part.class);
        changed.putAll(terms);
        changed.put(term, Objects.requireNonNull(coefficient));
        return new Problem(domain, diffusion, changed);
    }
}
