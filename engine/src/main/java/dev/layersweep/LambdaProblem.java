package dev.layersweep;

import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.problem.Diffusion;
import dev.layersweep.internal.problem.FieldProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Problem;
import dev.layersweep.internal.problem.ProblemClass;
import dev.layersweep.internal.problem.ProblemFamily;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/** Presents a caller's lambdas to the engine. */
record LambdaProblem(List<Interval> domain, DoubleBinaryOperator diffusion, Map<Part, Coefficient> terms)
        implements ProblemFamily {

    /** The functions that make up a problem. */
    enum Part {
        B_X("b"),
        B_Y("the y component of b"),
        R("r"),
        F("f"),
        BOUNDARY("boundary"),
        EXACT("exact"),
        EXACT_X("the x derivative of exact"),
        EXACT_Y("the y derivative of exact"),
        D_X("diffusion"),
        D_Y("diffusion"),
        LEFT_ALPHA("alpha on the left wall"),
        LEFT_DATA("g on the left wall"),
        RIGHT_ALPHA("alpha on the right wall"),
        RIGHT_DATA("g on the right wall"),
        BOTTOM_ALPHA("alpha on the bottom wall"),
        BOTTOM_DATA("g on the bottom wall"),
        TOP_ALPHA("alpha on the top wall"),
        TOP_DATA("g on the top wall");

        private final String label;

        Part(String label) {
            this.label = label;
        }

        static Part ofBoundary(int boundary, boolean data) {
            return values()[LEFT_ALPHA.ordinal() + 2 * boundary + (data ? 1 : 0)];
        }
    }

    /** Lets the engine see that a coefficient does not vary. */
    record Constant(double value) implements Coefficient {
        @Override
        public double at(Point point) {
            return value;
        }
    }

    @Override
    public ProblemClass kind() {
        Set<ProblemClass.Trait> traits = EnumSet.noneOf(ProblemClass.Trait.class);
        for (Part part : terms.keySet()) {
            if (part.compareTo(Part.D_X) >= 0) {
                traits.add(
                        part.compareTo(Part.D_Y) <= 0
                                ? ProblemClass.Trait.VARYING_DIFFUSION
                                : ProblemClass.Trait.DERIVATIVE_CONDITION);
            }
        }
        return new ProblemClass(dimension(), List.of("u"), null, hasExact(), traits);
    }

    @Override
    public int dimension() {
        return domain.size();
    }

    @Override
    public boolean hasExact() {
        return terms.containsKey(Part.EXACT);
    }

    Point.Frame frame(double eps, double mu) {
        return new Point.Frame(domain.get(0), domain.get(dimension() - 1), dimension(), eps, mu);
    }

    @Override
    public Problem at(Map<String, Double> parameters) {
        double eps = Objects.requireNonNull(parameters.get("eps"));
        double mu = Objects.requireNonNull(parameters.get("mu"));
        Point.Frame frame = frame(eps, mu);
        Field exact = field(Part.EXACT, frame);
        List<List<Field>> conditions = new ArrayList<>();
        for (int side = 0; side < 2 * dimension(); side++) {
            Part alpha = Part.ofBoundary(side, false);
            conditions.add(
                    terms.containsKey(alpha)
                            ? List.of(field(alpha, frame), Field.constant(1), field(Part.ofBoundary(side, true), frame))
                            : FieldProblem.dirichlet(
                                    terms.containsKey(Part.BOUNDARY) ? field(Part.BOUNDARY, frame) : exact));
        }
        return new FieldProblem(
                kind(),
                domain,
                parameters,
                terms.containsKey(Part.D_X)
                        ? vector(Part.D_X, Part.D_Y, frame)
                        : Collections.nCopies(
                                dimension(), Field.constant(Diffusion.checked(diffusion.applyAsDouble(eps, mu)))),
                vector(Part.B_X, Part.B_Y, frame).stream()
                        .map(b -> b.scaled(mu))
                        .toList(),
                field(Part.R, frame),
                field(Part.F, frame),
                conditions,
                hasExact() ? new Problem.Exact(exact, vector(Part.EXACT_X, Part.EXACT_Y, frame)) : null);
    }

    private List<Field> vector(Part first, Part second, Point.Frame frame) {
        return dimension() == 1 ? List.of(field(first, frame)) : List.of(field(first, frame), field(second, frame));
    }

    private Field field(Part term, Point.Frame frame) {
        Coefficient coefficient = terms.getOrDefault(term, new Constant(0));
        if (coefficient instanceof Constant constant) {
            return Field.constant(Finite.require(term.label, constant.value()));
        }
        return (Points points, double[] values) -> {
            double[] anchorsX = points.anchors(0);
            double[] offsetsX = points.offsets(0);
            double[] anchorsY = points.anchors(dimension() - 1);
            double[] offsetsY = points.offsets(dimension() - 1);
            for (int i = 0; i < points.count(); i++) {
                values[i] = coefficient.at(new Point(frame, anchorsX[i], offsetsX[i], anchorsY[i], offsetsY[i]));
            }
            Finite.require(term.label, points, values);
        };
    }
}
