package dev.layersweep.internal.equation;

import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.compiler.Program;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.formula.parser.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one [schemes.NAME]. Its results are {@code equation} and keys such as {@code "i = N/2"}. Faults are
 * {@link IllegalArgumentException}s.
 */
public final class SchemeTable {
    public static final String EQUATION = "equation";
    public static final String ORDER = "order";

    private static final Pattern NODE = Pattern.compile("\\s*([ij])\\s*==?([^=<>]*)");
    private static final String NEXT_NODE = "(,|&&|\\band\\b)(?=\\s*[ij]\\s*=)";
    private static final double GREATEST_ORDER = 20;

    private final String name;
    private final Scope parameters;
    private final int unknowns;
    private final boolean listed;
    private final StencilNames names;
    private final NamedFormulas formulas;
    private final List<StencilFormula.Rule> rules = new ArrayList<>();

    /**
     * An empty table that will be given these keys. Its formulas may also use the names of the scope.
     *
     * @param listed whether it has an equation for each unknown of a system; if not, u is each unknown in turn
     */
    public SchemeTable(
            String name, Scope parameters, Unknowns unknowns, boolean inTime, Set<String> keys, boolean listed) {
        this.name = name;
        this.parameters = parameters;
        this.unknowns = unknowns.count();
        this.listed = listed;
        names = new StencilNames(unknowns.names(), unknowns.dimension(), listed, inTime);
        formulas = new NamedFormulas(names.addTo(parameters, keys), SchemeTable::isRule, EQUATION, names.notation());
    }

    private static boolean isRule(String key) {
        return key.equals(EQUATION) || key.matches(".*[=<>].*");
    }

    public NamedFormulas formulas() {
        return formulas;
    }

    /** Reads the equations of a result. */
    public void addRule(String key, List<String> texts) {
        if (texts.size() != (listed ? unknowns : 1)) {
            throw new IllegalArgumentException(
                    listed || key.equals(EQUATION)
                            ? "it takes one equation for each unknown: " + unknowns + ", not " + texts.size()
                            : "it takes one equation, as the key equation does");
        }
        Map<Integer, Expression> nodes = key.equals(EQUATION) ? Map.of() : nodes(key);
        Scope scope = names.at(nodes, formulas.scope(), parameters);
        List<NodeEquation> equations = new ArrayList<>();
        for (String text : texts) {
            Formula equation = formulas.read(key, () -> Formula.parseEquation(text, scope));
            equations.add(
                    new NodeEquation(name, equation.expression(), listed ? equations.size() : StencilInput.OWN, names));
        }
        Map<Integer, Program> indices = new TreeMap<>();
        nodes.forEach((axis, index) -> indices.put(axis, Program.unchecked(index)));
        rules.add(nodes.isEmpty() ? 0 : rules.size(), new StencilFormula.Rule(key, indices, equations));
    }

    /** By axis, the index that a key such as "i = 0, j = N" gives. */
    private Map<Integer, Expression> nodes(String key) {
        Map<Integer, Expression> nodes = new TreeMap<>();
        for (String part : key.split(NEXT_NODE, -1)) {
            Matcher node = NODE.matcher(part);
            int axis = node.matches() ? StencilNames.INDICES.indexOf(node.group(1)) : -1;
            if (axis < 0 || axis >= names.dimension() || nodes.containsKey(axis)) {
                throw new IllegalArgumentException("a key names nodes as \"i = N/2\" does"
                        + (names.dimension() == 1 ? "" : ", or \"j = N\", or \"i = 0, j = 0\"")
                        + "; for a range of nodes, write if(i < N/2, ..., ...) in equation");
            }
            Expression index = formulas.read(key, () -> Formula.parse(node.group(2), formulas.scope()))
                    .expression();
            if (index.varies() || names.readsTime(index)) {
                throw new IllegalArgumentException("the index of these nodes is a formula in N and the parameters");
            }
            nodes.put(axis, index);
        }
        return nodes;
    }

    /** The order that the table claims. A key of that name that other formulas use is a definition like any other. */
    public OptionalDouble order() {
        if (!formulas.isIdle(ORDER)) {
            return OptionalDouble.empty();
        }
        Expression order = formulas.result(ORDER, "2");
        if (!order.isNumber() || !(order.number() > 0 && order.number() <= GREATEST_ORDER)) {
            throw new IllegalArgumentException("the order of a scheme is a number above 0, and at most 20");
        }
        return OptionalDouble.of(order.number());
    }

    /** Once all formulas have been added. */
    public StencilFormula scheme() {
        formulas.result(EQUATION, "-d[i]*second + r[i]*u[i] = f[i]");
        return new StencilFormula(name, formulas.definition(), order(), List.copyOf(rules));
    }
}
