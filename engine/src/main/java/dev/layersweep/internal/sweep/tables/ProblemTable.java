package dev.layersweep.internal.sweep.tables;

import dev.layersweep.internal.formula.parser.Definition;
import dev.layersweep.internal.problem.FormulaProblem;
import dev.layersweep.internal.problem.Interval;
import dev.layersweep.internal.problem.ProblemBuilder;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Reads the [problem] table. */
public final class ProblemTable {
    private final Entry table;
    private final Map<String, Entry> keys;
    private final int dimension;

    public ProblemTable(Entry table) {
        this.table = table;
        keys = table.members(Keys.PROBLEM);
        Entry given = keys.remove("dimension");
        if (given == null) {
            throw table.refusal("[problem] has no dimension; add dimension = 1 or dimension = 2");
        }
        if (given.number() != 1 && given.number() != 2) {
            throw given.refusal("dimension must be 1 or 2, not " + given.text());
        }
        if (Collections.disjoint(keys.keySet(), List.of("f", "exact", "equation"))) {
            throw table.refusal(
                    "[problem] has no f; add one, such as f = \"1\", or an exact solution to derive it from, or give the whole equation");
        }
        dimension = (int) given.number();
    }

    public int dimension() {
        return dimension;
    }

    public List<String> unknowns() {
        Entry given = keys.get("unknowns");
        return given == null ? List.of("u") : List.of(texts(given));
    }

    /** The entry of a key, or the table where it has none. */
    public Entry entry(String key) {
        return keys.getOrDefault(key, table);
    }

    public Entry diffusionEntry() {
        return entry(has("equation") ? "equation" : "diffusion");
    }

    public boolean has(String key) {
        return keys.containsKey(key);
    }

    /** The parameters have the first of their values. */
    public FormulaProblem read(Map<String, Double> parameters, List<Definition> definitions) {
        ProblemBuilder problem = new ProblemBuilder(dimension, parameters, definitions);
        for (Entry entry : keys.values()) {
            entry.blaming(() -> switch (entry.key()) {
                case "domain" -> problem.domain(domain(entry));
                case "time" -> problem.time(interval(entry, "time reads [0, 1], from the start to the end"));
                default -> problem.set(entry.key(), texts(entry));
            });
        }
        try {
            return problem.build();
        } catch (ProblemBuilder.Fault fault) {
            Entry entry = keys.get(fault.key());
            throw entry == null
                    ? table.refusal(fault)
                    : entry.items()
                            .get(Math.min(fault.item(), entry.items().size() - 1))
                            .refusal(fault);
        }
    }

    private static String[] texts(Entry entry) {
        return entry.items().stream().map(Entry::text).toArray(String[]::new);
    }

    private static Interval[] domain(Entry domain) {
        return (domain.items().get(0).isList() ? domain.items() : List.of(domain))
                .stream()
                        .map(extent -> interval(extent, "domain reads [0, 1] in 1D, and [[0, 1], [0, 1]] in 2D"))
                        .toArray(Interval[]::new);
    }

    private static Interval interval(Entry extent, String advice) {
        List<Entry> ends = extent.items();
        if (ends.size() != 2) {
            throw extent.refusal(advice);
        }
        return new Interval(ends.get(0).number(), ends.get(1).number());
    }
}
