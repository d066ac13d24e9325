package dev.layersweep.internal.formula.compiler;

import dev.layersweep.internal.formula.Bounds;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Finite;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Range;
import dev.layersweep.internal.formula.Span;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Switches;
import dev.layersweep.internal.formula.algebra.Traits;
import dev.layersweep.internal.formula.rescaling.Rescaling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A compiled formula whose parameters are still open. Threads may share it.
 *
 * <p>It runs as it was written. Only where that gives no finite value does its {@link Rescaling} run, which is slower.
 * Whatever is made on first use is the same for all threads that race to make it.
 */
public final class Program {
    /** What becomes of a value that is not finite. */
    private enum Kind {
        /** It fails the case. */
        TYPED,
        /** The same, but differentiation makes terms such as e^(−1/x)/x², where 0 meets ∞, and these count as 0. */
        DERIVED,
        /** It is handed on. */
        UNCHECKED
    }

    /** A {@link Field.Switch} whose parameters are still open. */
    private record SwitchProgram(Program level, boolean jumps) {}

    private final Expression expression;
    private final String label;
    private final Kind kind;
    private final boolean isRescaled;
    private final boolean rescalable;
    private volatile @Nullable Code code;
    private volatile @Nullable Program rescaled;
    private volatile @Nullable ArraySteps zeroWinning;
    private volatile @Nullable List<SwitchProgram> switches;

    /** Prepares an expression for many evaluations; failures will call it by the label. */
    public static Program of(Expression expression, String label) {
        return new Program(expression, label, Kind.TYPED, false);
    }

    /** The same for one that holds derivatives; see {@link Kind#DERIVED}. */
    public static Program derived(Expression expression, String label) {
        return new Program(expression, label, Kind.DERIVED, false);
    }

    /** The same for a caller that judges the values itself: those that are not finite are handed on. */
    public static Program unchecked(Expression expression) {
        return new Program(expression, "", Kind.UNCHECKED, false);
    }

    private Program(Expression expression, String label, Kind kind, boolean isRescaled) {
        this.expression = expression;
        this.label = label;
        this.kind = kind;
        this.isRescaled = isRescaled;
        rescalable = !isRescaled && (expression.traits() & Traits.EXPONENTIAL) != 0;
    }

    /** The value of a formula that does not depend on position, finite or not. */
    public double value(Map<String, Double> parameters) {
        double value = code().scalars().compute(parameters)[code().fixedPart()];
        return rescalable && !Double.isFinite(value) ? rescaled().value(parameters) : value;
    }

    /**
     * The field for these parameters, which must not change afterwards. All that does not depend on position is worked out.
     *
     * @throws dev.layersweep.internal.task.CaseFailure here or on evaluation, where a value is not finite
     */
    public Field bind(Map<String, Double> parameters) {
        double[] fixed = code().scalars().compute(parameters);
        if (!code().scalars().isConstant(fixed)) {
            return new Bound(fixed, parameters);
        }
        double value = fixed[code().fixedPart()];
        if (Double.isFinite(value)) {
            return Field.constant(value);
        }
        if (rescalable) {
            return rescaled().bind(parameters);
        }
        if (kind == Kind.UNCHECKED) {
            return Field.constant(value);
        }
        throw Finite.failure(label, value, "every point", Overflow.spoils(code().tape(), code().fixedPart(), fixed));
    }

    private Code code() {
        Code made = code;
        if (made == null) {
            made = Lowering.compile(expression, isRescaled);
            code = made;
        }
        return made;
    }

    private Program rescaled() {
        Program made = rescaled;
        if (made == null) {
            made = new Program(Rescaling.of(expression), label, kind, true);
            rescaled = made;
        }
        return made;
    }

    private ArraySteps withZeroWinning() {
        ArraySteps made = zeroWinning;
        if (made == null) {
            made = new ArraySteps(code().tape(), code().result(), true);
            zeroWinning = made;
        }
        return made;
    }

    private final class Bound implements Field {
        private final double[] fixed;
        private final Map<String, Double> parameters;
        private final boolean spoiled;
        private volatile @Nullable Bound twin;
        private volatile @Nullable Enclosure enclosure;

        Bound(double[] fixed, Map<String, Double> parameters) {
            this.fixed = fixed;
            this.parameters = parameters;
            spoiled = rescalable && code().scalars().isSpoiled(fixed);
        }

        @Override
        public void evaluate(Points points, double[] values) {
            if (!run(points, values) && kind != Kind.UNCHECKED) {
                for (int i = 0; i < points.count(); i++) {
                    if (!Double.isFinite(values[i])) {
                        boolean overflow = (rescalable ? twin() : this).overflows(points, i);
                        throw Finite.failure(label, values[i], Finite.describe(points, i), overflow);
                    }
                }
            }
        }

        /** Whether all are finite. The value at a point never depends on the others in its batch. */
        private boolean run(Points points, double[] values) {
            if (spoiled) {
                return twin().run(points, values);
            }
            code().arrays().run(fixed, points, values);
            if (Finite.all(points, values)) {
                return true;
            }
            if (!rescalable && kind != Kind.DERIVED) {
                return false;
            }
            double[] again = new double[points.count()];
            if (rescalable) {
                twin().run(points, again);
            } else {
                withZeroWinning().run(fixed, points, again);
            }
            for (int i = 0; i < again.length; i++) {
                values[i] = Double.isFinite(values[i]) ? values[i] : again[i];
            }
            return Finite.all(points, values);
        }

        private boolean overflows(Points points, int point) {
            return Overflow.spoils(code().tape(), code().result(), fixed, points, point);
        }

        private Bound twin() {
            Bound made = twin;
            if (made == null) {
                made = rescaled().new Bound(rescaled().code().scalars().compute(parameters), parameters);
                twin = made;
            }
            return made;
        }

        @Override
        public Bounds bounds(Span... box) {
            if ((expression.traits() & Traits.INPUT) != 0) {
                return Bounds.UNKNOWN;
            }
            Enclosure made = enclosure;
            if (made == null) {
                made = new Enclosure(expression, parameters);
                enclosure = made;
            }
            Enclosure.Result plain = made.on(box);
            if (!rescalable || !plain.metLargeValues()) {
                return plain.bounds();
            }
            Bounds other = twin().bounds(box);
            return Range.between(
                            Math.max(plain.bounds().low(), other.low()),
                            Math.min(plain.bounds().high(), other.high()))
                    .bounds();
        }

        @Override
        public List<Switch> switches() {
            List<SwitchProgram> made = switches;
            if (made == null) {
                made = Switches.inPosition(expression).entrySet().stream()
                        .map(level -> new SwitchProgram(unchecked(level.getKey()), level.getValue()))
                        .toList();
                switches = made;
            }
            List<Switch> bound = new ArrayList<>();
            for (SwitchProgram one : made) {
                Field level = one.level().bind(parameters);
                if (level.constantValue().isEmpty()) {
                    bound.add(new Switch(level, one.jumps()));
                }
            }
            return bound;
        }
    }
}
