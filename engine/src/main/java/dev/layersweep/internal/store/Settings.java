package dev.layersweep.internal.store;

import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.formula.parser.Formula;
import dev.layersweep.internal.problem.Method;
import dev.layersweep.internal.problem.MethodKey;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that identifies a case beside its problem, eps, mu and N, as journals spell it. It does not depend on which keys
 * are axes, so a grid may gain one.
 *
 * @param method every key of the method, and the formulas of a typed mesh or scheme
 * @param parameters "name=value" for each of the user's own, by name, joined by commas
 */
record Settings(Map<String, String> method, String parameters) {

    static Map<String, String> spell(Method method) {
        Map<String, String> spelt = new LinkedHashMap<>();
        for (MethodKey key : MethodKey.values()) {
            Object value = method.value(key);
            spelt.put(
                    key.key(),
                    value instanceof Double number
                            ? Decimal.text(number)
                            : value instanceof Formula formula ? formula.fullText() : MethodKey.text(value));
            if (value instanceof Typed typed) {
                spelt.put(key.key() + "." + typed.name(), typed.definition());
            }
        }
        return spelt;
    }

    /** A key that an older engine did not have counts as being at its default. */
    static Map<String, String> complete(Map<String, String> storedMethod) {
        Map<String, String> method = spell(Method.DEFAULT);
        method.putAll(storedMethod);
        return method;
    }

    static String spell(Map<String, Double> parameters) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, Double> entry : new TreeMap<>(parameters).entrySet()) {
            text.append(text.isEmpty() ? "" : ",").append(entry.getKey()).append('=');
            Decimal.append(text, entry.getValue());
        }
        return text.toString();
    }

    /** Each key and parameter with its value. */
    Map<String, String> byName() {
        Map<String, String> all = new LinkedHashMap<>(method);
        all.putAll(JournalLine.parsePairs(parameters.replace(',', '\t')));
        return all;
    }
}
