package dev.layersweep.internal.sweep.tables;

import dev.layersweep.internal.equation.MeshFormula;
import dev.layersweep.internal.equation.MeshTable;
import dev.layersweep.internal.equation.NamedFormulas;
import dev.layersweep.internal.equation.StencilFormula;
import dev.layersweep.internal.equation.Typed;
import dev.layersweep.internal.equation.Unknowns;
import dev.layersweep.internal.formula.Scope;
import dev.layersweep.internal.problem.MethodKey;
import dev.layersweep.internal.sweep.Keys;
import dev.layersweep.internal.sweep.text.Entry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the tables [meshes.NAME] and [schemes.NAME]. */
public final class TypedTables {
    private final Scope scope;
    private final Unknowns unknowns;
    private final Map<Typed, Entry> places = new LinkedHashMap<>();
    private final Set<String> namesUsed = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    public TypedTables(Scope scope, Unknowns unknowns) {
        this.scope = scope;
        this.unknowns = unknowns;
    }

    public Map<MethodKey, Map<String, Typed>> read(Map<String, Entry> tables) {
        Map<MethodKey, Map<String, Typed>> typed = new EnumMap<>(MethodKey.class);
        for (MethodKey key : List.of(MethodKey.MESH, MethodKey.SCHEME)) {
            Entry all = tables.get(Keys.table(key));
            Map<String, Typed> byName = new LinkedHashMap<>();
            for (Entry one : all == null ? List.<Entry>of() : all.members()) {
                if (!one.isTable()) {
                    throw one.refusal(
                            "each " + key.key() + " needs a name; head its table [" + Keys.table(key) + ".mine]");
                }
                if (!one.key().matches("[\\p{L}\\d][-\\p{L}\\d_]*")
                        || key.choices()
                                .contains(one.key().toLowerCase(Locale.ROOT).replace('_', '-'))) {
                    throw one.refusal("\"" + one.key() + "\" cannot name a " + key.key()
                            + "; take a word of letters, digits, - and _" + " that no built-in one has, such as my-"
                            + key.key());
                }
                byName.put(one.key(), key == MethodKey.MESH ? mesh(one) : scheme(one));
                places.put(byName.get(one.key()), one);
            }
            typed.put(key, byName);
        }
        return typed;
    }

    /** Where each was read. */
    public Map<Typed, Entry> places() {
        return places;
    }

    public List<String> notes() {
        return notes;
    }

    public Set<String> namesUsed() {
        return namesUsed;
    }

    private Typed mesh(Entry table) {
        Set<String> keys = table.members().stream().map(Entry::key).collect(Collectors.toSet());
        MeshTable mesh = table.blaming(() -> new MeshTable(scope, unknowns, keys));
        fill(mesh.formulas(), table);
        List<MeshFormula.Axis> axes = IntStream.range(0, unknowns.dimension())
                .mapToObj(axis -> member(table, mesh.key(axis)).blaming(() -> mesh.axis(axis)))
                .toList();
        return new MeshFormula(table.key(), mesh.formulas().definition(), axes);
    }

    private Typed scheme(Entry table) {
        StencilFormula.Table stencil = table.blaming(() -> new StencilFormula.Table(scope, unknowns.dimension()));
        fill(stencil.formulas(), table);
        return member(table, "equation").blaming(() -> new StencilFormula(table.key(), stencil));
    }

    /** The entry of a key, or the table where it has none. */
    private static Entry member(Entry table, String key) {
        return table.members().stream()
                .filter(entry -> entry.key().equals(key))
                .findFirst()
                .orElse(table);
    }

    private void fill(NamedFormulas formulas, Entry table) {
        for (Entry entry : table.members()) {
            namesUsed.addAll(
                    entry.blaming(() -> formulas.add(entry.key(), entry.text())).names());
        }
        for (Entry entry : table.members()) {
            if (formulas.isIdle(entry.key())) {
                notes.add(entry.place() + "no formula of " + table.key() + " uses " + entry.key());
            }
        }
    }
}
