package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of a sweep file's [method] table, with their defaults and the values that they take. */
public enum MethodKey {
    MESH("mesh", Method.Mesh.MPDE),
    SCHEME("scheme", Method.Scheme.GALERKIN),
    SOLVER("solver", Method.Solver.AUTO),
    PRECONDITIONER("preconditioner", Method.Preconditioner.AUTO),
    /** The level of fill of the ILU preconditioner. */
    FILL("fill", Kind.INTEGER, 0, 0, 20),
    /** The true, scaled, relative residual at which a solve is accepted. */
    TOLERANCE("tolerance", Kind.NUMBER, 1e-9, 1e-16, 1e-2),
    /** Krylov iterations in one solve. */
    MAX_ITERATIONS("max_iterations", Kind.INTEGER, 1000, 1, 10_000_000),
    K("K", Kind.NUMBER, 0.28, 1e-6, 1e6),
    SIGMA("sigma", Kind.NUMBER, 2.5, 1e-3, 1e3),
    /** Intervals on the first level. */
    INITIAL_N("initial_N", Kind.INTEGER, 16, 4, 128),
    /** 1D: the change in the end derivatives at which a level has settled. */
    MESH_TOLERANCE("mesh_tolerance", Kind.NUMBER, 1e-3, 1e-14, 1),
    /** 1D: iterations on a level before damping may start. */
    DAMPING_AFTER("damping_after", Kind.INTEGER, 50, 1, 1_000_000),
    /** Iterations before a mesh is given up as unsettled. The published iteration in 2D does not read it. */
    MAX_MESH_ITERATIONS("max_mesh_iterations", Kind.INTEGER, 500, 1, 1_000_000),
    /** 2D: iterations on the first level for each power of ten in 1/diffusion. */
    ITERATIONS_PER_DECADE("iterations_per_decade", Kind.NUMBER, 6.0, 0, 1000),
    /** 2D: iterations on each finer level. */
    LEVEL_ITERATIONS("level_iterations", Kind.INTEGER, 4, 0, 1000),
    /** 2D: the relative change in every cell width at which a mesh equation counts as solved. */
    CELL_TOLERANCE("cell_tolerance", Kind.NUMBER, 1e-3, 1e-10, 0.1),
    /** A priori meshes: the decay rate of the layer at a boundary, 0 for no layer, or "auto". */
    DECAY_LEFT("decay_left"),
    DECAY_RIGHT("decay_right"),
    DECAY_BOTTOM("decay_bottom"),
    DECAY_TOP("decay_top"),
    DEGREE("degree", Kind.INTEGER, 1, 1, 8),
    CELLS("cells", Method.Cells.TRIANGLES),
    SUPG_TAU("supg_tau"),
    ESTIMATE("estimate", Method.Estimate.DEGREE),
    /** The order of the term that Richardson's extrapolation cancels; 0 for none. */
    EXTRAPOLATE("extrapolate", Kind.NUMBER, 0.0, 0, 20),
    STEPPER("stepper", Method.Stepper.EULER),
    STEPS("steps", Kind.FORMULA, Formula.parse("N", List.of("N")), 0, 0),
    /** A mesh whose density reads the solution has settled when no cell holds more than this times the mean. */
    ARC_RATIO("arc_ratio", Kind.NUMBER, 2.0, 1.001, 100),
    DIAGONAL("diagonal", Diagonal.UNION_JACK);

    /** What {@link #SUPG_TAU} may read of a cell, in the order of its inputs. */
    public static final List<String> CELL_NAMES = List.of("h", "d", "b", "r");

    /** What a key holds: an enum constant or something {@link Typed}, an Integer, a Double, or a {@link Formula}. */
    public enum Kind {
        CHOICE,
        INTEGER,
        NUMBER,
        FORMULA
    }

    /** The value of a formula key that leaves the choice to the engine. */
    public static final String AUTOMATIC = "auto";

    private final String key;
    private final Kind kind;

    @SuppressWarnings("ImmutableEnumChecker") // an enum constant, a boxed number, a string or a formula
    private final Object defaultValue;

    private final double least;
    private final double most;

    MethodKey(String key, Enum<?> defaultChoice) {
        this(key, Kind.CHOICE, defaultChoice, 0, 0);
    }

    MethodKey(String key) {
        this(key, Kind.FORMULA, AUTOMATIC, 0, 0);
    }

    MethodKey(String key, Kind kind, Object defaultValue, double least, double most) {
        this.key = key;
        this.kind = kind;
        this.defaultValue = defaultValue;
        this.least = least;
        this.most = most;
    }

    public String key() {
        return key;
    }

    public Kind kind() {
        return kind;
    }

    public Object defaultValue() {
        return defaultValue;
    }

    /** Whether a parameter may have its name, as it may in files of release 0.1.0, which did not have this key. */
    public boolean yieldsToParameter() {
        return compareTo(DEGREE) >= 0;
    }

    /** Reads the value of a formula key, which may use the names of this scope beside its own. */
    public Object formula(String text, Scope parameters) {
        if (text.strip().equalsIgnoreCase(AUTOMATIC)) {
            return defaultValue;
        }
        Scope scope = this == STEPS ? parameters.withNames(List.of("N")) : parameters;
        for (int input = 0; this == SUPG_TAU && input < CELL_NAMES.size(); input++) {
            parameters.requireFree(CELL_NAMES.get(input), "a value of the cell");
            scope = scope.with(CELL_NAMES.get(input), Expression.input(CELL_NAMES.get(input), input));
        }
        return Formula.parse(text, scope);
    }

    /** The names that a choice takes; empty for other kinds. */
    public List<String> choices() {
        return constants().stream().map(MethodKey::text).toList();
    }

    /** A value as sweep files and tables write it. */
    public static String text(Object value) {
        if (value instanceof Formula formula) {
            return formula.text();
        }
        return value instanceof Enum<?> choice
                ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : value.toString();
    }

    /**
     * Turns a name, number or formula into the value that this key holds.
     *
     * @throws IllegalArgumentException with what the key takes, if this is none of it
     */
    public Object accept(Object given) {
        return switch (kind) {
            case CHOICE -> given instanceof Typed ? given : choice(text(given));
            case FORMULA ->
                given instanceof Formula ? given : formula(given.toString(), Scope.of(List.of("eps", "mu")));
            case INTEGER -> (Object) (int) number(given);
            case NUMBER -> (Object) number(given);
        };
    }

    private Object choice(String name) {
        return constants().stream()
                .filter(choice -> text(choice).equalsIgnoreCase(name.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> refusal(choices().stream().collect(Collectors.joining(", ", "one of ", "")), name));
    }

    private double number(Object given) {
        double value = given instanceof Number number ? number.doubleValue() : Double.NaN;
        if (kind == Kind.INTEGER && !(value >= least && value <= most && value == Math.rint(value))) {
            throw refusal("a whole number from " + (long) least + " to " + (long) most, given);
        }
        if (!(value >= least && value <= most)) {
            throw refusal("a number from " + least + " to " + most, given);
        }
        return value;
    }

    private IllegalArgumentException refusal(String wanted, Object given) {
        return new IllegalArgumentException(key + " must be " + wanted + ", not " + given);
    }

    private List<Object> constants() {
        return defaultValue instanceof Enum<?> choice
                ? Stream.<Object>of((Object[]) choice.getDeclaringClass().getEnumConstants())
                        .filter(one -> one != Method.Mesh.TYPED && one != Method.Scheme.TYPED)
                        .toList()
                : List.of();
    }
}
