package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.BoundaryCondition;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Structure;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.linear.Vectors;
import dev.layersweep.internal.task.CaseFailure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Looks at a few points for what is allowed, but is more likely a slip. */
public final class Plausibility {
    private static final double TOLERANCE = 1e-6;

    private final Statement statement;
    private final Map<String, Double> parameters;

    public Plausibility(Statement statement, Map<String, Double> parameters) {
        this.statement = statement;
        Interval time = statement.time();
        this.parameters = statement.at(parameters, time == null ? 0 : time.low() + 0.577 * time.length(), 0);
    }

    /** Says where the exact solution does not solve an equation with its given right side. That spoils every true error. */
    public Optional<String> misfit() {
        for (Equation equation : statement.equations()) {
            if (!statement.exact().isEmpty() && !equation.derived()) {
                Optional<String> found = compare(
                        equation.sourceFor(statement.exact()),
                        equation.source(),
                        statement.exact().get(equation.own()),
                        Probes.inside(statement.domain(), 0),
                        "exact does not solve the equation" + of(equation.own())
                                + ": at %s it needs f = %.7g, and f is %.7g");
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** Says where a diffusion that is known beforehand is negative. */
    public Optional<String> negativeDiffusion() {
        Points points = Probes.inside(statement.domain(), 0);
        for (Equation equation : statement.equations()) {
            for (int axis = 0; axis < statement.domain().size(); axis++) {
                Expression diffusion = equation.diffusion(axis);
                boolean known =
                        !Structure.mentions(diffusion, statement.unknowns().all());
                OptionalInt found = known ? negative(diffusion, points) : OptionalInt.empty();
                if (found.isPresent()) {
                    return Optional.of("the diffusion" + of(equation.own()) + " must be above 0, and is negative at "
                            + Finite.describe(points, found.getAsInt()));
                }
            }
        }
        return Optional.empty();
    }

    /** Says what is doubtful about each boundary, by a key that stands for the kind of doubt and its place. */
    public Map<String, String> boundaries() {
        Map<String, String> notes = new LinkedHashMap<>();
        for (int own = 0; own < statement.equations().size(); own++) {
            List<BoundaryCondition> boundaries = statement.boundaries().get(own);
            for (BoundaryCondition boundary : boundaries) {
                String place = own + " " + boundary.side();
                unmet(own, boundary).ifPresent(note -> notes.put("exact " + place, note));
                feeding(own, boundary).ifPresent(note -> notes.put("sign " + place, note));
                for (BoundaryCondition side : boundaries.subList(0, boundary.side() < 2 ? 0 : 2)) {
                    disputed(own, boundary, side).ifPresent(note -> notes.put("corner " + place + side.side(), note));
                }
            }
        }
        return notes;
    }

    private Optional<String> unmet(int own, BoundaryCondition boundary) {
        if (statement.exact().isEmpty()) {
            return Optional.empty();
        }
        return compare(
                statement.unknowns().at(boundary.leftSide(), statement.exact()),
                boundary.data(),
                Expression.ONE,
                Probes.on(statement.domain(), boundary.side()),
                "exact does not meet the " + Term.SIDES.get(boundary.side()) + " wall's condition" + of(own)
                        + ": at %s it gives %.7g, not %.7g");
    }

    /** A Robin boundary with α/β below 0 has no maximum principle, and mostly comes from taking u′ for ∂u/∂n. */
    private Optional<String> feeding(int own, BoundaryCondition boundary) {
        if (boundary.isDirichlet()
                || negative(boundary.alpha().over(boundary.beta()), Probes.on(statement.domain(), boundary.side()))
                        .isEmpty()) {
            return Optional.empty();
        }
        Expression value = statement.unknowns().slot(own, Slot.VALUE);
        Expression slope = statement.unknowns().slot(own, Slot.first(boundary.side() / 2));
        return Optional.of("the " + Term.SIDES.get(boundary.side()) + " wall's condition" + of(own)
                + " has signs that can make the problem unstable; " + slope
                + " points along the axis, so the usual form is "
                + value + (boundary.side() % 2 == 0 ? " - " : " + ") + "eps*" + slope);
    }

    private Optional<String> disputed(int own, BoundaryCondition boundary, BoundaryCondition side) {
        if (!boundary.isDirichlet() || !side.isDirichlet()) {
            return Optional.empty();
        }
        return compare(
                boundary.data().over(boundary.alpha()),
                side.data().over(side.alpha()),
                Expression.ONE,
                Probes.on(statement.domain(), side.side(), boundary.side()),
                "the walls" + of(own) + " disagree at the corner %s; it takes %.7g from "
                        + Term.SIDES.get(boundary.side()) + ", and not %.7g from "
                        + Term.SIDES.get(side.side()));
    }

    /** The first point at which a value is below 0. */
    private OptionalInt negative(Expression expression, Points points) {
        try {
            double[] values = values(expression, points);
            return IntStream.range(0, points.count()).filter(i -> values[i] < 0).findFirst();
        } catch (CaseFailure notFinite) {
            return OptionalInt.empty(); // the case will name the point
        }
    }

    private String of(int unknown) {
        return statement.equations().size() == 1
                ? ""
                : " of " + statement.unknowns().names().get(unknown);
    }

    /** The message takes a point, and the two values there. They are measured against the second and the scale. */
    private Optional<String> compare(
            Expression first, Expression second, Expression scale, Points points, String message) {
        try {
            double[] a = values(first, points);
            double[] b = values(second, points);
            double size = Vectors.largest(b.length, b) + Vectors.largest(b.length, values(scale, points));
            return IntStream.range(0, points.count())
                    .filter(i -> Math.abs(a[i] - b[i]) > TOLERANCE * size)
                    .mapToObj(i -> String.format(Locale.ROOT, message, Finite.describe(points, i), a[i], b[i]))
                    .findFirst();
        } catch (CaseFailure notFinite) {
            return Optional.empty(); // nothing to compare; the case will name the point
        }
    }

    private double[] values(Expression expression, Points points) {
        return Program.derived(expression, "a formula").bind(parameters).at(points);
    }
}
