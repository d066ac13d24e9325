package dev.layersweep.internal.problem;

import dev.layersweep.internal.equation.Unknowns;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parameters of a case with the time and the rate of one step. A copy at every step would cost more than a small solve. */
final class TimedParameters extends AbstractMap<String, Double> {
    private final Map<String, Double> fixed;
    private final double time;
    private final double rate;

    TimedParameters(Map<String, Double> fixed, double time, double rate) {
        this.fixed = fixed;
        this.time = time;
        this.rate = rate;
    }

    @Override
    public @Nullable Double get(Object name) {
        if (Unknowns.TIME.equals(name)) {
            return time;
        }
        return Unknowns.RATE.equals(name) ? Double.valueOf(rate) : fixed.get(name);
    }

    @Override
    public Set<Map.Entry<String, Double>> entrySet() {
        Map<String, Double> all = new HashMap<>(fixed);
        all.put(Unknowns.TIME, time);
        all.put(Unknowns.RATE, rate);
        return all.entrySet();
    }
}
