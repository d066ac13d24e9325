package dev.layersweep.internal.adapt.auto;

import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.problem.Coefficients;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Finds where a problem's coefficients or right-hand side jump: at points in 1D, and on lines along an axis in 2D. */
final class Jumps {
    /** In 2D, this many lines are searched. A jump lies along an axis if two of them meet it at the same place. */
    private static final int LINES = 32;

    /** This shift breaks the symmetry of the lines and times, since two symmetric lines meet a circle at the same place. */
    private static final double SHIFT = 1 / Math.PI;

    /** Places closer than this share of the largest coordinate differ only by rounding. */
    private static final double SAME_PLACE = 1e-12;

    private final Problem problem;
    private final int axis;
    private final boolean boundedOnly;
    private final Interval extent;
    private final double tolerance;

    private Jumps(Problem problem, int axis, boolean boundedOnly) {
        this.problem = problem;
        this.axis = axis;
        this.boundedOnly = boundedOnly;
        extent = problem.domain().get(axis);
        tolerance = SAME_PLACE * Math.max(Math.abs(extent.low()), Math.abs(extent.high()));
    }

    /**
     * The rising coordinates along an axis of the jumps that lie inside the domain and do not move.
     *
     * @param boundedOnly leaves out the jumps where the data may be infinite, for a scheme that samples them at its nodes
     */
    static double[] of(Problem problem, int axis, boolean boundedOnly) {
        Jumps jumps = new Jumps(problem, axis, boundedOnly);
        double[] last = jumps.at(problem.kind().finalTime());
        if (problem.kind().isSteady() || last.length == 0) {
            return last;
        }
        double[] earlier = jumps.at(problem.kind().timeAt(SHIFT));
        return jumps.metAtLeast(2, DoubleStream.concat(DoubleStream.of(last), DoubleStream.of(earlier)));
    }

    private double[] at(double time) {
        List<Field> data = data(problem.coefficients(Form.DIVERGENCE, time, 0));
        data.removeIf(field -> field.switches().stream().noneMatch(Field.Switch::jumps));
        if (data.isEmpty()) {
            return new double[0];
        }
        if (problem.dimension() == 1) {
            return on(new Transect(1, 0, 0), data);
        }
        Interval across = problem.domain().get(1 - axis);
        DoubleStream.Builder places = DoubleStream.builder();
        for (int line = 0; line < LINES; line++) {
            Transect transect = new Transect(2, axis, across.low() + (line + SHIFT) / LINES * across.length());
            DoubleStream.of(on(transect, data)).forEach(places);
        }
        return metAtLeast(2, places.build());
    }

    private double[] on(Transect line, List<Field> data) {
        DoubleStream.Builder places = DoubleStream.builder();
        for (Field field : data) {
            field.switches().stream()
                    .filter(Field.Switch::jumps)
                    .flatMapToDouble(jump -> line.signChanges(jump.level(), extent))
                    .filter(x -> x > extent.low() + tolerance && x < extent.high() - tolerance)
                    .filter(x -> !boundedOnly
                            || line.bounds(field, x - tolerance, x + tolerance).isFinite())
                    .forEach(places);
        }
        return metAtLeast(1, places.build());
    }

    private List<Field> data(Coefficients terms) {
        List<Field> fields = new ArrayList<>();
        int unknowns = problem.kind().unknowns().size();
        for (int equation = 0; equation < unknowns; equation++) {
            fields.add(terms.rhs(equation));
            for (int unknown = 0; unknown < unknowns; unknown++) {
                fields.add(terms.reaction(equation, unknown));
            }
            for (int along = 0; along < problem.dimension(); along++) {
                fields.add(terms.diffusion(equation, along));
                for (int unknown = 0; unknown < unknowns; unknown++) {
                    fields.add(terms.convection(equation, unknown, along));
                }
            }
        }
        return fields;
    }

    /** The distinct places that occur at least the given number of times. */
    private double[] metAtLeast(int times, DoubleStream places) {
        double[] sorted = places.sorted().toArray();
        DoubleStream.Builder kept = DoubleStream.builder();
        int met = 0;
        for (int i = 0; i < sorted.length; i++) {
            met = i > 0 && sorted[i] - sorted[i - 1] <= tolerance ? met + 1 : 1;
            if (met == times) {
                kept.add(sorted[i]);
            }
        }
        return kept.build().toArray();
    }
}
