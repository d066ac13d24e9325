package dev.layersweep.internal.sweep;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.solve.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * One case of a sweep's problem. The values that the user gives need not be in the grid; the others come from the first
 * case of the grid that agrees with them.
 *
 * @param parameters eps, mu and the user's own
 * @param named the keys other than eps, mu and N that tell this case from the sweep's others, with their values
 */
public record CaseChoice(Map<String, Double> parameters, Method method, int n, Map<String, String> named) {
    /**
     * Chooses the case.
     *
     * @param given as typed, by the name of an axis, a parameter or a key of the method
     * @throws BadInput if they give no case that can be solved
     */
    public static CaseChoice of(Sweep sweep, Map<String, String> given) {
        Map<String, Object> values = read(sweep, given);
        List<Series> agreeing = sweep.series();
        for (Map.Entry<String, Object> value : values.entrySet()) {
            Predicate<Series> agrees = series -> value.getKey().equals("N")
                    ? Arrays.binarySearch(series.sizes(), (Integer) value.getValue()) >= 0
                    : value.getValue()
                            .equals(value(series.parameters(), series.variant().method(), value.getKey()));
            agreeing = agreeing.stream().anyMatch(agrees)
                    ? agreeing.stream().filter(agrees).toList()
                    : agreeing;
        }
        Series first = agreeing.get(0);
        Map<String, Double> parameters = new HashMap<>(first.parameters());
        Method method = first.variant().method();
        int n = (Integer) values.getOrDefault("N", first.sizes()[0]);
        values.remove("N");
        for (Map.Entry<String, Object> value : values.entrySet()) {
            if (parameters.containsKey(value.getKey())) {
                parameters.put(value.getKey(), (Double) value.getValue());
            } else {
                method = method.with(methodKey(value.getKey()), value.getValue());
            }
        }
        method = method.settled(sweep.problem().kind());
        refuseIf(Rules.refuseMethod(sweep.problem().kind(), method).map(Rules.Refusal::reason));
        refuseIf(Rules.refuseSize(sweep.problem().kind(), method, n));

        List<String> names = new ArrayList<>(sweep.axes());
        names.addAll(values.keySet());
        names.removeAll(List.of("eps", "mu"));
        Map<String, String> named = new LinkedHashMap<>();
        for (String name : names) {
            named.put(name, Series.Variant.label(value(parameters, method, name)));
        }
        return new CaseChoice(parameters, method, n, named);
    }

    private static Map<String, Object> read(Sweep sweep, Map<String, String> given) {
        Series any = sweep.series().get(0);
        List<String> known = new ArrayList<>(new TreeSet<>(any.parameters().keySet()));
        known.add("N");
        known.addAll(sweep.vocabulary().keys().keySet());
        Map<String, Object> values = new LinkedHashMap<>();
        given.forEach((typed, text) -> {
            String name = Spelling.match(typed, known)
                    .orElseThrow(() -> new BadInput(typed + " is no parameter of this sweep and no key of the method; "
                            + Spelling.nearest(typed, known)
                                    .map(near -> "did you mean " + near + "?")
                                    .orElse("those are " + String.join(", ", known))));
            try {
                values.put(name, read(sweep.vocabulary(), name, text));
            } catch (IllegalArgumentException fault) {
                throw new BadInput(name + " = " + text + ": " + fault.getMessage(), fault);
            }
        });
        return values;
    }

    private static Object read(Vocabulary vocabulary, String name, String text) {
        Axis axis = Axis.named(name);
        if (axis != null) {
            double value = Numbers.parse(text);
            refuseIf(axis.refuse(value));
            return axis == Axis.N ? (Object) (int) value : (Object) value;
        }
        MethodKey key = vocabulary.key(name);
        if (key == null) {
            return Numbers.parse(text);
        }
        boolean numeric = key.kind() == MethodKey.Kind.INTEGER || key.kind() == MethodKey.Kind.NUMBER;
        return numeric ? key.accept(Numbers.parse(text)) : vocabulary.value(key, text);
    }

    private static Object value(Map<String, Double> parameters, Method method, String name) {
        Double parameter = parameters.get(name);
        return parameter != null ? parameter : method.value(methodKey(name));
    }

    private static MethodKey methodKey(String name) {
        return Objects.requireNonNull(Keys.METHOD.get(name));
    }

    private static void refuseIf(Optional<String> fault) {
        if (fault.isPresent()) {
            throw new BadInput(fault.get());
        }
    }
}
