package dev.layersweep.internal.sweep;

import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cases that differ only in N, and so share one pass over the levels.
 *
 * @param sizes rising
 */
public record Series(double eps, double mu, Variant variant, int[] sizes) {

    /**
     * One combination of the values on the axes other than eps, mu and N.
     *
     * @param labels the value on each such axis, as results.csv writes it
     * @param parameters all of the user's own parameters, axes or not
     */
    public record Variant(List<String> labels, Method method, Map<String, Double> parameters) {
        /** A parameter's or a key's value as results.csv writes it. */
        public static String label(Object value) {
            return value instanceof Double number ? Spelling.number(number) : MethodKey.text(value);
        }
    }

    public Case at(int n) {
        return new Case(eps, mu, n, variant.labels());
    }

    /** eps, mu and the user's own, by name. */
    public Map<String, Double> parameters() {
        Map<String, Double> all = new HashMap<>(variant.parameters());
        all.put("eps", eps);
        all.put("mu", mu);
        return all;
    }
}
