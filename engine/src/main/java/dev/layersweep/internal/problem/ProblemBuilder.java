package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.BoundaryCondition;
import dev.layersweep.internal.equation.DivergenceForm;
import dev.layersweep.internal.equation.Equation;
import dev.layersweep.internal.equation.EquationReader;
import dev.layersweep.internal.equation.NotationHints;
import dev.layersweep.internal.equation.Slot;
import dev.layersweep.internal.equation.Term;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.Points;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.parser.Definition;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the keys of a [problem] table. Nothing is read until {@link #build}, since keys depend on each other. */
public final class ProblemBuilder {
    /** The keys that {@code equation} stands in place of. */
    private static final List<String> SHORTHAND = List.of("diffusion", "b", "r", "f");

    private final int dimension;
    private final Map<String, Double> typical = new HashMap<>(Map.of("eps", 0.1, "mu", 0.1));
    private final List<Definition> definitions;
    private final Map<String, List<String>> texts = new HashMap<>();
    private final Map<String, String> spelled = new LinkedHashMap<>();
    private final Map<String, String> definitionsUsed = new TreeMap<>();
    private final Set<String> used = new TreeSet<>();
    private List<Interval> domain;
    private @Nullable Interval time;

    /** A fault in the value of one key. */
    public static final class Fault extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        private final String key;
        private final int item;

        Fault(String key, int item, @Nullable String reason) {
            super(reason);
            this.key = key;
            this.item = item;
        }

        public String key() {
            return key;
        }

        /** Its place in the key's list. */
        public int item() {
            return item;
        }
    }

    /**
     * Starts a problem on the unit interval or square.
     *
     * @param parameters a value for each of the user's own, at which the signs of the equations are judged
     * @param definitions the [define] table
     */
    public ProblemBuilder(int dimension, Map<String, Double> parameters, List<Definition> definitions) {
        this.dimension = dimension;
        this.definitions = definitions;
        typical.putAll(parameters);
        domain = Collections.nCopies(dimension, Interval.UNIT);
    }

    public ProblemBuilder domain(Interval... extents) {
        requireCount("domain", extents.length, dimension, "interval", "axis");
        domain = List.of(extents);
        return this;
    }

    public ProblemBuilder time(Interval interval) {
        time = interval;
        return this;
    }

    /** Sets any other key to a formula, or to a list of them. */
    public ProblemBuilder set(String key, String... values) {
        texts.put(key, List.of(values));
        return this;
    }

    /**
     * Reads all keys.
     *
     * @throws Fault if one is not sound
     */
    public FormulaProblem build() {
        spelled.put("dimension", Integer.toString(dimension));
        spell("domain", domain.stream().map(ProblemBuilder::text).toList());
        Unknowns unknowns = unknowns();
        Scope data = Scope.of(typical.keySet()).withDefinitions(definitions);
        if (time != null) {
            Scope parameters = data;
            blaming("time", 0, () -> {
                parameters.requireFree(Unknowns.TIME, "the time");
                return time;
            });
            data = data.withNames(List.of(Unknowns.TIME));
            spelled.put("time", text(time));
        }
        Scope known = data.withNames(Points.COORDINATES.subList(0, dimension));
        List<Equation> equations =
                texts.containsKey("equation") ? equations(unknowns, known) : List.of(shorthand(unknowns, known));
        List<Expression> exact = functions("exact", unknowns, known);
        if (exact.isEmpty() && equations.stream().anyMatch(Equation::derived)) {
            throw new Fault(
                    "equation",
                    0,
                    texts.containsKey("equation")
                            ? "there is no \"=\"; add the right side, or give exact to derive it from"
                            : "give f, or an exact solution to derive it from");
        }
        Statement statement = new Statement(
                domain,
                time,
                equations,
                divergenceForms(equations),
                boundaries(unknowns, known, exact),
                exact,
                start(unknowns, known, exact, equations));
        statement.floatingUnknown().ifPresent(name -> {
            throw new Fault(
                    "left",
                    0,
                    "no equation and no wall holds " + name + " itself, so any constant could be added to it;"
                            + " give its value on a wall, as in left = \"" + name + " = 0\"");
        });
        definitionsUsed.forEach((name, text) -> spelled.put("define." + name, text));
        return blaming(exact.isEmpty() ? "equation" : "exact", 0, () -> new FormulaProblem(statement, spelled, used));
    }

    private Unknowns unknowns() {
        List<String> names = texts.getOrDefault("unknowns", List.of("u"));
        for (String key : List.of("unknowns", "initial", "guess")) {
            if (texts.containsKey(key) && !texts.containsKey("equation")) {
                throw new Fault(key, 0, "this needs the key equation, in place of diffusion, b, r and f");
            }
        }
        if (names.size() > Unknowns.MOST || Set.copyOf(names).size() < names.size()) {
            throw new Fault("unknowns", 0, "give at most " + Unknowns.MOST + " names, all different");
        }
        for (String name : names) {
            if (!Formula.isFreeName(name)
                    || !name.matches("[^_]+(_\\d+)?")
                    || name.equals("N")
                    || (time != null && name.equals(Unknowns.TIME))) {
                throw new Fault(
                        "unknowns",
                        names.indexOf(name),
                        "\"" + name + "\" cannot name an unknown; take a word of"
                                + " letters and digits that is no function, constant or coordinate, as in unknowns = [\"u1\", \"u2\"]");
            }
        }
        if (!names.equals(List.of("u"))) {
            spell("unknowns", names);
        }
        return new Unknowns(names, dimension);
    }

    private Equation shorthand(Unknowns unknowns, Scope known) {
        if (time != null) {
            throw new Fault("time", 0, "this needs the key equation, such as \"u_t - eps*u_xx + u = 1\"");
        }
        List<Expression> diffusion = read("diffusion", texts.getOrDefault("diffusion", List.of("eps")), known);
        if (diffusion.size() == 1) {
            diffusion = Collections.nCopies(dimension, diffusion.get(0));
        }
        requireCount("diffusion", diffusion.size(), dimension, "formula", "axis");
        List<Expression> b = read("b", texts.getOrDefault("b", Collections.nCopies(dimension, "0")), known);
        requireCount("b", b.size(), dimension, "formula", "axis");
        List<Expression> r = read("r", texts.getOrDefault("r", List.of("0")), known);
        requireCount("r", r.size(), 1, "formula", "unknown");
        List<Expression> f = functions("f", unknowns, known);
        List<Expression> byAxis = diffusion;
        return blaming("diffusion", 0, () -> Equation.of(unknowns, byAxis, b, r.get(0), f.isEmpty() ? null : f.get(0)));
    }

    private List<Equation> equations(Unknowns unknowns, Scope known) {
        for (String key : SHORTHAND) {
            if (texts.containsKey(key)) {
                throw new Fault(
                        key,
                        0,
                        "equation stands in place of diffusion, b, r and f; keep one or the other, or name the formula under [define]");
            }
        }
        List<Equation> equations = new ArrayList<>();
        EquationReader reader = new EquationReader(unknowns);
        for (Formula formula : conditions("equation", unknowns, known, reader::scope)) {
            int own = equations.size();
            equations.add(blaming("equation", own, () -> signs().wellPosed(reader.equation(own, formula))));
        }
        if (time != null
                && equations.stream()
                        .allMatch(equation -> equation.factor(Slot.T).isZero())) {
            throw new Fault("time", 0, "no equation holds a time derivative such as " + unknowns.slot(0, Slot.T));
        }
        return equations;
    }

    private List<DivergenceForm> divergenceForms(List<Equation> equations) {
        List<DivergenceForm> forms = new ArrayList<>();
        for (Equation equation : equations) {
            blaming("equation", equation.own(), () -> {
                        Expression factor = DivergenceForm.jumpingFactor(equation);
                        return DivergenceForm.of(
                                factor.isNumber()
                                        ? equation
                                        : signs().positive(equation.times(Expression.ONE.over(factor))));
                    })
                    .ifPresent(forms::add);
        }
        return forms.size() == equations.size() ? forms : List.of();
    }

    private Signs signs() {
        Map<String, Double> parameters = new HashMap<>(typical);
        parameters.putIfAbsent(Unknowns.TIME, time == null ? 0 : time.high());
        return new Signs(domain, parameters);
    }

    private List<List<BoundaryCondition>> boundaries(Unknowns unknowns, Scope known, List<Expression> exact) {
        List<String> fallback = texts.getOrDefault("boundary", texts.getOrDefault("exact", List.of("0")));
        List<Expression> values = read("boundary", fallback, known);
        if (values.size() != 1 && values.size() != unknowns.count()) {
            throw new Fault(
                    "boundary",
                    0,
                    "it takes one formula for all walls; give each wall its own, as in left = \"u = 2\" and right = \"u = 5\"");
        }
        List<List<BoundaryCondition>> boundaries = Stream.<List<BoundaryCondition>>generate(ArrayList::new)
                .limit(unknowns.count())
                .toList();
        for (String key : Term.SIDES) {
            int boundary = Term.SIDES.indexOf(key);
            if (boundary >= 2 * dimension && texts.containsKey(key)) {
                throw new Fault(key, 0, "the walls in 1D are left and right");
            }
            List<Formula> given = conditions(key, unknowns, known, UnaryOperator.identity());
            for (int unknown = 0; unknown < unknowns.count() && boundary < 2 * dimension; unknown++) {
                int own = unknown;
                boundaries
                        .get(own)
                        .add(
                                given.isEmpty()
                                        ? BoundaryCondition.dirichlet(
                                                unknowns, own, boundary, values.get(own % values.size()))
                                        : blaming(
                                                key,
                                                own,
                                                () -> BoundaryCondition.of(
                                                        given.get(own), unknowns, own, boundary, exact)));
            }
        }
        return boundaries;
    }

    private List<Expression> start(Unknowns unknowns, Scope known, List<Expression> exact, List<Equation> equations) {
        if (texts.containsKey(time == null ? "initial" : "guess")) {
            throw time == null
                    ? new Fault("initial", 0, "this needs time = [0, 1]; Newton's method starts from guess")
                    : new Fault("guess", 0, "each time step starts from the one before; give initial instead");
        }
        List<Expression> given = functions(time == null ? "guess" : "initial", unknowns, known);
        if (given.isEmpty() && time != null && exact.isEmpty()) {
            throw new Fault("time", 0, "there are no initial values; add, for example, initial = \"0\"");
        }
        return !given.isEmpty() ? given : time != null ? exact : Collections.nCopies(equations.size(), Expression.ZERO);
    }

    /** One function an unknown, or none if the key is not set. */
    private List<Expression> functions(String key, Unknowns unknowns, Scope known) {
        List<String> given = texts.get(key);
        if (given == null) {
            return List.of();
        }
        requireCount(key, given.size(), unknowns.count(), "formula", "unknown");
        return read(key, given, known);
    }

    /** One equation an unknown, or none if the key is not set. */
    private List<Formula> conditions(String key, Unknowns unknowns, Scope known, UnaryOperator<Scope> reading) {
        List<String> given = texts.get(key);
        if (given == null) {
            return List.of();
        }
        requireCount(key, given.size(), unknowns.count(), "equation", "unknown");
        Scope scope = reading.apply(blaming(key, 0, () -> unknowns.addTo(known)));
        String notation = key.equals("equation")
                ? "An equation reads \"-eps*u_xx + (2 - x)*u_x + u = 1\"; names of your own go in [define] or [parameters]."
                : "A condition reads \"u = 1\" or \"2*u + eps*u_x = 0\"; u_x and u_y point along their axes at every wall.";
        return formulas(key, given, text -> {
            NotationHints.checkEquation(text, unknowns, scope);
            return NotationHints.reminding(notation, () -> Formula.parseEquation(text, scope));
        });
    }

    private List<Expression> read(String key, List<String> given, Scope scope) {
        return formulas(key, given, text -> {
                    NotationHints.checkFunction(text);
                    return Formula.parse(text, scope);
                })
                .stream()
                .map(Formula::expression)
                .toList();
    }

    private List<Formula> formulas(String key, List<String> given, Function<String, Formula> parser) {
        List<Formula> formulas = new ArrayList<>();
        for (String text : given) {
            Formula formula = blaming(key, formulas.size(), () -> {
                Formula read = parser.apply(text);
                if (time != null) {
                    NotationHints.checkFinalTime(text, ownNames(List.of()));
                    definitions.stream()
                            .filter(one -> read.definitions().containsKey(one.head()))
                            .forEach(one -> NotationHints.checkFinalTime(one.text(), ownNames(one.parameters())));
                }
                return read;
            });
            formulas.add(formula);
            used.addAll(formula.names());
            definitionsUsed.putAll(formula.definitions());
        }
        spell(key, formulas.stream().map(Formula::text).toList());
        return formulas;
    }

    private Set<String> ownNames(List<String> arguments) {
        Set<String> names = new TreeSet<>(typical.keySet());
        names.addAll(arguments);
        definitions.forEach(definition -> names.add(definition.name()));
        names.addAll(texts.getOrDefault("unknowns", List.of()));
        return names;
    }

    private void spell(String key, List<String> items) {
        spelled.put(key, items.size() == 1 ? items.get(0) : items.toString());
    }

    private static String text(Interval extent) {
        return "[" + Spelling.number(extent.low()) + ", " + Spelling.number(extent.high()) + "]";
    }

    private static void requireCount(String key, int given, int wanted, String what, String each) {
        if (given != wanted) {
            String hint = each.equals("unknown") && wanted == 1
                    ? "; for a system, list the unknowns, and to vary it, use a name from [parameters] in it"
                    : "";
            throw new Fault(
                    key, 0, "it takes one " + what + " for each " + each + ": " + wanted + ", not " + given + hint);
        }
    }

    private static <T> T blaming(String key, int item, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException fault) {
            throw new Fault(key, item, fault.getMessage());
        }
    }
}
