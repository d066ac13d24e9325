package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.Form;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.formula.Field;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.algebra.Calculus;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A problem given by formulas, each compiled once. */
public final class FormulaProblem implements ProblemFamily {
    private final Statement statement;
    private final ProblemClass kind;
    private final Map<String, String> definition;
    private final Set<String> namesUsed;
    private final Map<Form, CompiledEquations> terms = new EnumMap<>(Form.class);
    private final List<Program> start = new ArrayList<>();

    /** By unknown: the function, and then its derivative along each axis. */
    private final List<List<Program>> exact = new ArrayList<>();

    FormulaProblem(Statement statement, Map<String, String> definition, Set<String> namesUsed) {
        this.statement = statement;
        this.definition = Collections.unmodifiableMap(definition);
        this.namesUsed = Set.copyOf(namesUsed);
        kind = statement.kind();
        CompiledEquations strong = new CompiledEquations(statement, Form.STRONG);
        terms.put(Form.STRONG, strong);
        terms.put(
                Form.DIVERGENCE,
                statement.divergenceForms().isEmpty() ? strong : new CompiledEquations(statement, Form.DIVERGENCE));
        statement.start().forEach(value -> start.add(Program.of(value, kind.isSteady() ? "guess" : "initial")));
        for (Expression solution : statement.exact()) {
            List<Program> parts = new ArrayList<>(List.of(Program.of(solution, "exact")));
            for (String axis : Points.COORDINATES.subList(0, kind.dimension())) {
                parts.add(Program.derived(
                        Calculus.collected(Calculus.partial(solution, Expression.name(axis))),
                        "the " + axis + " derivative of exact"));
            }
            exact.add(parts);
        }
    }

    /** Starts a problem on the unit interval or square whose formulas may use eps, mu and the parameters named. */
    public static ProblemBuilder builder(int dimension, String... parameters) {
        Map<String, Double> typical = new HashMap<>();
        Arrays.stream(parameters).forEach(name -> typical.put(name, 1.0));
        return new ProblemBuilder(dimension, typical, List.of());
    }

    public Statement statement() {
        return statement;
    }

    /** The keys of the [problem] table with defaults filled in, and the definitions used. A derived f is left out. */
    public Map<String, String> definition() {
        return definition;
    }

    /** Whether any formula mentions this name. */
    public boolean uses(String name) {
        return namesUsed.contains(name);
    }

    @Override
    public ProblemClass kind() {
        return kind;
    }

    @Override
    public boolean mayHaveConvectionWithoutReaction() {
        Equation first = statement.equations().get(0);
        boolean bare = first.factor(Slot.VALUE).isZero()
                && IntStream.range(0, dimension())
                        .anyMatch(axis -> !first.factor(Slot.first(axis)).isZero());
        return kind.isSteady() && (bare || kind.isNonlinear() || kind.unknowns().size() > 1);
    }

    @Override
    public Problem at(Map<String, Double> parameters) {
        return new Bound(parameters);
    }

    private static List<Field> bind(List<Program> programs, Map<String, Double> parameters) {
        List<Field> fields = new ArrayList<>(programs.size());
        for (Program program : programs) {
            fields.add(program.bind(parameters));
        }
        return fields;
    }

    private final class Bound implements Problem {
        private final Map<String, Double> parameters;

        /** A steady problem has one set of equations in each form, whose fields are then bound only once. */
        private final Map<Form, Coefficients> steady = new ConcurrentHashMap<>(2);

        Bound(Map<String, Double> parameters) {
            this.parameters = parameters;
        }

        @Override
        public ProblemClass kind() {
            return kind;
        }

        @Override
        public List<Interval> domain() {
            return statement.domain();
        }

        @Override
        public Map<String, Double> parameters() {
            return parameters;
        }

        @Override
        public Coefficients coefficients(Form form, double time, double rate) {
            CompiledEquations compiled = Objects.requireNonNull(terms.get(form));
            return kind.isSteady()
                    ? steady.computeIfAbsent(form, unused -> compiled.bind(parameters))
                    : compiled.bind(statement.at(parameters, time, rate));
        }

        @Override
        public List<Exact> exact(double time) {
            List<Exact> solutions = new ArrayList<>();
            for (List<Program> parts : exact) {
                List<Field> fields = bind(parts, statement.at(parameters, time, 0));
                solutions.add(new Exact(fields.get(0), fields.subList(1, fields.size())));
            }
            return solutions;
        }

        @Override
        public Field start(int unknown) {
            return start.get(unknown).bind(statement.at(parameters, kind.timeAt(0), 0));
        }

        @Override
        public Optional<Problem> withEps(double eps) {
            Map<String, Double> changed = new HashMap<>(parameters);
            changed.put("eps", eps);
            return uses("eps") ? Optional.of(new Bound(changed)) : Optional.empty();
        }
    }
}
